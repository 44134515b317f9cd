// Makes the table that ends docs/formats.md.
//
//     formats_table --check|--write PAGE
#include "data.hpp"

#include <pixlayout/interop.hpp>

#include <algorithm>
#include <iterator>

namespace pl = pixlayout;
using pl::detail::ForeignNames;

namespace {

constexpr std::string_view heading = "| Format | Code | Planes | Subsampling | Depth | DRM | FFmpeg | GStreamer | "
                                     "Verified against |\n";

void append(std::string& list, std::string_view separator, std::string_view item) {
    list.append(list.empty() ? "" : separator).append(item);
}

/// The row that tests/peers proves, or an empty one.
ForeignNames tested_names(const pl::Format& format) {
    for (const ForeignNames& row : pl::detail::foreign_names) {
        if (row.format == &format) {
            return row;
        }
    }
    return {};
}

std::string drm_name(const pl::interop::DrmFormat& drm) {
    char modifier[32] = {};
    if (drm.modifier != 0) {
        std::snprintf(modifier, sizeof modifier, ":0x%016llx", static_cast<unsigned long long>(drm.modifier));
    }
    return drm.fourcc == 0 ? "" : std::string(pl::fourcc_text(drm.fourcc)) + modifier;
}

std::string foreign_cell(std::string_view name, std::string_view tested) {
    return std::string(name) + (name == tested ? "" : " †");
}

std::string planes(const pl::Format& format) {
    const std::string count = std::to_string(format.plane_count());
    return format.plane_count() == 1 ? count : count + " in " + std::to_string(format.memory_plane_count());
}

std::string subsampling(const pl::Format& format) {
    const pl::Size shared = format.subsampling(pl::Channel::Cb);
    return format.has(pl::Channel::Cb) ? std::to_string(shared.width) + "x" + std::to_string(shared.height) : "";
}

/// "Y Cb Cr 8", or "R 5, G 6, B 5".
std::string depths(const pl::Format& format) {
    std::string text;
    const auto channels = format.channels();
    for (std::size_t i = 0; i < channels.size(); ++i) {
        const unsigned depth = format.bit_depth(channels[i]);
        const bool last = i + 1 == channels.size();
        append(text, " ", name(channels[i]));
        if (last || format.bit_depth(channels[i + 1]) != depth) {
            append(text, " ", std::to_string(depth) + (last ? "" : ","));
        }
    }
    return text;
}

/// From the same files and tables that the tests go through.
std::string evidence(const pl::Format& format) {
    static const auto vectors = data::read("vectors.txt");
    static const auto sizes = data::read("kernel-helper-6.12.tsv");
    static const auto peers = data::read("peers.txt");
    const auto names_it = [&format](const data::Record& record) {
        const auto end = std::find(record.begin(), record.end(), ":");
        return std::find(record.begin(), end, format.name()) != end;
    };
    const ForeignNames tested = tested_names(format);
    const std::pair<const char*, bool> sources[] = {{"vector", std::any_of(vectors.begin(), vectors.end(), names_it)},
                                                    {"sizes", std::any_of(sizes.begin(), sizes.end(), names_it)},
                                                    {"DRM", tested.drm.fourcc != 0},
                                                    {"FFmpeg", !tested.ffmpeg.empty()},
                                                    {"GStreamer", !tested.gstreamer.empty()}};
    std::string text;
    for (const auto& [source, covers] : sources) {
        if (covers) {
            append(text, ", ", source);
        }
    }
    for (const data::Record& peer : peers) {
        if (names_it(peer)) {
            append(text, ", ", peer[0]);
        }
    }
    return text;
}

std::string table() {
    std::string text = std::string(heading) + "|---|---|---|---|---|---|---|---|---|\n";
    for (const pl::Format* format : pl::all_formats()) {
        const ForeignNames tested = tested_names(*format);
        const auto drm = pl::interop::drm_format(*format).value_or(pl::interop::DrmFormat{});
        for (const std::string& cell :
             {std::string(format->name()), std::string(pl::fourcc_text(format->fourcc())), planes(*format),
              subsampling(*format), depths(*format), foreign_cell(drm_name(drm), drm_name(tested.drm)),
              foreign_cell(pl::interop::ffmpeg_name(*format), tested.ffmpeg),
              foreign_cell(pl::interop::gstreamer_name(*format), tested.gstreamer), evidence(*format)}) {
            text.append("| ").append(cell).append(cell.empty() ? "" : " ");
        }
        text += "|\n";
    }
    return text;
}

} // namespace

int main(int argc, char** argv) {
    const std::string_view mode = argc == 3 ? argv[1] : "";
    if (mode != "--check" && mode != "--write") {
        std::fputs("usage: formats_table --check|--write PAGE\n", stderr);
        return 2;
    }
    std::ifstream file(argv[2]);
    const std::string page(std::istreambuf_iterator<char>(file), {});
    const std::size_t start = page.find(heading);
    if (start == std::string::npos) {
        std::fprintf(stderr, "%s cannot be read, or lacks the table's heading\n", argv[2]);
        return 1;
    }
    const std::string current = page.substr(0, start) + table();
    if (current == page || (mode == "--write" && (std::ofstream(argv[2]) << current).flush())) {
        return 0;
    }
    std::fprintf(stderr, "%s is stale: build the target update_formats_table to rewrite it\n", argv[2]);
    return 1;
}
