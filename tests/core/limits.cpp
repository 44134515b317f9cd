// Layouts at the edges of 32 bits, against the rules worked out again in 128.
#include <support/catch.hpp>
#include <support/image.hpp>

#include <algorithm>
#include <optional>

namespace limit_tests {

using namespace pl::formats;

#ifdef __SIZEOF_INT128__
__extension__ using Wide = unsigned __int128;
#else
// Enough here too: products are formed only of factors that were checked against 2^32, or are tiny.
using Wide = std::uint64_t;
#endif

/// A plane as the specification words it.
struct Plane {
    Wide group_pixels = 1;
    Wide group_bytes = 1;
    Wide down = 1;
    Wide tile_bytes = 1;
    Wide tile_rows = 1;
};

struct Reference {
    const pl::Format* format;
    std::vector<Plane> planes;
    Wide first_over_later = 1; ///< the first stride over the later ones; 0 for a half
    bool one_stride = false;
};

const std::vector<Reference>& references() {
    static const std::vector<Reference> all = {
        {&YUV420M, {{}, {2, 1, 2}, {2, 1, 2}}, 2},
        {&YUV420, {{}, {2, 1, 2}, {2, 1, 2}}, 2},
        {&YUV411P, {{}, {4, 1, 1}, {4, 1, 1}}, 4},
        {&NV12M, {{}, {2, 2, 2}}},
        {&NV24, {{}, {1, 2, 1}}, 0},
        {&M420, {{1, 1, 1, 1, 2}, {2, 2, 2}}, 1, true},
        {&YVYU, {{2, 4}}},
        {&ABGR64_12, {{1, 8}}},
        {&IPU3_Y10, {{25, 32}}},
        {&NV15, {{4, 5}, {4, 5, 2}}},
        {&NV12MT, {{1, 1, 1, 128, 32}, {2, 2, 2, 128, 32}}},
        {&MT2110T, {{16, 20, 1, 20, 32}, {16, 20, 2, 20, 16}}},
    };
    return all;
}

Wide ceiling(Wide value, Wide step) {
    return (value + step - 1) / step;
}

/// The first multiple of `step` from `least` on that passes, by trying them.
template <class Test>
Wide search(Wide least, Wide step, Test passes) {
    Wide value = ceiling(least, step) * step;
    while (!passes(value)) {
        value += step;
    }
    return value;
}

struct Expected {
    std::vector<Wide> strides;
    std::vector<Wide> sizes;
};

std::optional<Expected> expect(const Reference& reference, pl::Size size, const pl::LayoutOptions& options) {
    const Wide align = options.stride_align;
    if (size.width == 0 || size.height == 0 || align == 0 || options.height_align == 0) {
        return std::nullopt;
    }
    const Wide over = reference.first_over_later;
    const auto row = [&](const Plane& plane) { return ceiling(size.width, plane.group_pixels) * plane.group_bytes; };
    const auto later = [&](Wide first) { return over == 0 ? 2 * first : first / over; };
    const auto whole = [&](Wide first) { return over == 0 || first % over == 0; };
    const bool proportional = options.stride_rule == pl::StrideRule::Proportional || reference.one_stride;

    Expected expected;
    expected.sizes.resize(reference.format->memory_plane_count());
    for (const Plane& plane : reference.planes) {
        const std::size_t index = expected.strides.size();
        const auto tiles = [&](Wide stride) { return stride % plane.tile_bytes == 0; };
        Wide stride = search(row(plane), align, tiles);
        if (index == 0 && options.strides[0] != 0) {
            stride = options.strides[0];
        } else if (index == 0 && proportional && reference.planes.size() > 1) {
            stride = search(stride, align, [&](Wide first) {
                return tiles(first) && whole(first) && later(first) % align == 0 &&
                       later(first) >= row(reference.planes[1]);
            });
        } else if (index != 0 && proportional) {
            stride = whole(expected.strides[0]) ? later(expected.strides[0]) : 0;
        }
        const Wide height = ceiling(size.height, options.height_align) * options.height_align;
        const Wide rows = ceiling(ceiling(height, plane.down), plane.tile_rows) * plane.tile_rows;
        if (stride < row(plane) || !tiles(stride) || stride > UINT32_MAX || rows > UINT32_MAX) {
            return std::nullopt;
        }
        Wide& total = expected.sizes[std::min(index, expected.sizes.size() - 1)];
        total += stride * rows;
        if (total > UINT32_MAX) {
            return std::nullopt;
        }
        expected.strides.push_back(stride);
    }
    return expected;
}

std::uint32_t edge(support::Random& random) {
    constexpr std::uint32_t edges[] = {0, 1, 1, 4, 64, 1080, 46341, 65536, 1U << 30, 1U << 31, UINT32_MAX};
    const std::uint32_t near = edges[random.between(0, 10)] + random.between(0, 4) - 2;
    return random.between(0, 3) != 0 ? near : static_cast<std::uint32_t>(random.next()) >> random.between(0, 31);
}

bool agrees(const pl::Layout& layout, const Expected& expected) {
    bool same = true;
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        same = same && layout.plane(i).stride == expected.strides[i];
    }
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        same = same && layout.memory_size(i) == expected.sizes[i];
    }
    for (const pl::Channel channel : layout.format().channels()) {
        const pl::Location last = layout.locate(channel, layout.size().width - 1, layout.size().height - 1).value();
        const pl::PlaneLayout plane = layout.plane(layout.format().plane_of(channel));
        same = same && last.offset >= plane.offset &&
               Wide{last.offset} * 8 + last.bit + last.bits <= expected.sizes[last.memory_plane] * 8;
    }
    return same;
}

TEST_CASE("a request at the edges is refused exactly when wide arithmetic says so, and is right otherwise") {
    support::Random random(2026);
    int accepted = 0;
    int refused = 0;
    for (int round = 0; round < 5000; ++round) {
        for (const Reference& reference : references()) {
            const pl::Size size{edge(random), edge(random)};
            const auto sometimes = [&](std::uint32_t usual) {
                return random.between(0, 2) == 0 ? edge(random) : usual;
            };
            const pl::LayoutOptions options{
                sometimes(1), sometimes(1), {sometimes(0)}, static_cast<pl::StrideRule>(random.between(0, 1))};
            const pl::Result<pl::Layout> layout = pl::make_layout(*reference.format, size, options);
            const std::optional<Expected> expected = expect(reference, size, options);
            if (layout.has_value() != expected.has_value() || (expected && !agrees(*layout, *expected))) {
                CAPTURE(reference.format->name(), size.width, size.height, options.stride_align, options.height_align,
                        options.strides[0], options.stride_rule);
                FAIL_CHECK("the layout differs from the reference");
                return;
            }
            ++(layout ? accepted : refused);
        }
    }
    CHECK(accepted > 5000);
    CHECK(refused > 5000);
}

} // namespace limit_tests
