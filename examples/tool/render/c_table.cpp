#include <tool/render/c_table.hpp>

#include <tool/cli/table.hpp>

#include <fmt/format.h>

namespace tool {
namespace {

// Programs compile against this, so members are only ever added at its end.
constexpr std::string_view declaration = R"(#ifndef PIXLAYOUT_VECTOR_DECLARED
#define PIXLAYOUT_VECTOR_DECLARED
struct pixlayout_vector {
	const char *name;
	unsigned int fourcc, width, height;
	/* Memory planes, as V4L2 counts them. A driver's sizeimage may be larger. */
	unsigned int num_planes;
	unsigned int sizeimage[4];
	/* Colour planes. The bytesperline of memory plane i is planes[i].stride. */
	unsigned int plane_count;
	struct {
		unsigned int memory_plane, stride, offset, size;
	} planes[4];
};
#endif

#ifdef __GNUC__
__attribute__((__unused__))
#endif
)";

/// C has no decimal constant between int and long, and would narrow a long.
std::string c_number(std::uint32_t number) {
    return fmt::format("{}{}", number, number > INT32_MAX ? "u" : "");
}

std::string c_row(const pl::Layout& layout) {
    Row sizes;
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        sizes.push_back(c_number(layout.memory_size(i)));
    }
    Row planes;
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        const pl::PlaneLayout plane = layout.plane(i);
        planes.push_back(fmt::format("{{{}, {}, {}, {}}}", plane.memory_plane, c_number(plane.stride),
                                     c_number(plane.offset), c_number(plane.stride * plane.rows)));
    }
    return fmt::format("\t{{\"{}\", {:#010x}, {}, {}, {}, {{{}}}, {}, {{{}}}}},\n", layout.format().name(),
                       layout.format().fourcc(), c_number(layout.size().width), c_number(layout.size().height),
                       sizes.size(), joined(sizes, ", "), planes.size(), joined(planes, ", "));
}

} // namespace

std::string c_table(const std::vector<pl::Layout>& layouts, std::string_view name, std::string_view command,
                    const std::vector<std::string>& notes) {
    std::string text = fmt::format("/* clang-format off */\n/*\n * Written by: {}\n", command);
    for (const std::string& note : notes) {
        text += fmt::format(" * {}.\n", note);
    }
    text += fmt::format(" */\n{}static const struct pixlayout_vector {}[] = {{\n", declaration, name);
    for (const pl::Layout& layout : layouts) {
        text += c_row(layout);
    }
    return text + "};\n/* clang-format on */\n";
}

} // namespace tool
