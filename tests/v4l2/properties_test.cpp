// Seeded properties, over every format.
#include "driver.hpp"
#include "hostile.hpp"

namespace properties_tests {

using namespace support;

namespace {

/// V4L2 can ask for padding rows only where they move no plane.
std::uint32_t expressible_height_align(const pl::Format& format, Random& random) {
    return format.plane_count() == format.memory_plane_count() ? random.between(1, 64) : 1;
}

/// Any size that no format's chroma splits, with any alignment.
pl::Layout padded_layout(const pl::Format& format, Random& random) {
    const pl::Size size = {4 * random.between(1, 500), 4 * random.between(1, 300)};
    pl::LayoutOptions options = {random.between(1, 300), expressible_height_align(format, random)};
    if (format.memory_plane_count() > 1 && random.between(0, 1) == 0) {
        options.stride_rule = pl::StrideRule::PerPlane;
    }
    return pl::make_layout(format, size, options).value();
}

} // namespace

TEST_CASE("every layout survives the round trip through a v4l2_format") {
    Random random(1);
    for (const pl::Format* format : pl::all_formats()) {
        for (int i = 0; i < 12; ++i) {
            const pl::Size size = {random.between(1, 2000), random.between(1, 1200)};
            const std::uint32_t height_align = expressible_height_align(*format, random);
            const pl::Layout layout = pl::make_layout(*format, size, {random.between(1, 128), height_align}).value();
            const bool single = format->memory_plane_count() == 1 && i % 2 == 0;
            const auto request =
                v4l2::format_of(layout, single ? V4L2_BUF_TYPE_VIDEO_CAPTURE : V4L2_BUF_TYPE_VIDEO_OUTPUT_MPLANE);
            INFO(format->name() << " " << size.width << "x" << size.height);
            REQUIRE(request);
            CHECK(v4l2::layout_of(*request, {height_align}).value() == layout);
            CHECK(v4l2::check(*request, {.height_align = height_align}).ok());
        }
    }
}

TEST_CASE("a request cannot say that padding rows have moved a plane") {
    const pl::Layout layout = pl::make_layout(pl::formats::NV12, {1920, 1080}, {.height_align = 16}).value();
    const auto request = v4l2::format_of(layout, V4L2_BUF_TYPE_VIDEO_OUTPUT);
    REQUIRE_FALSE(request);
    CHECK(request.error() == pl::Error{pl::ErrorCode::NotExpressible, 1, 2'073'600, 2'088'960});
}

TEST_CASE("legal padding is never a warning or an error") {
    Random random(2);
    for (const pl::Format* format : pl::all_formats()) {
        for (int i = 0; i < 24; ++i) {
            v4l2::FormatNumbers numbers = v4l2::numbers_of(padded_layout(*format, random)).value();
            v4l2::BufferNumbers buffer{.num_planes = numbers.num_planes};
            const std::uint32_t data_offset = i % 2 == 0 ? 128 : 0;
            const std::uint32_t page = i % 3 == 0 ? 4096 : 1;
            for (std::uint32_t plane = 0; plane < numbers.num_planes; ++plane) {
                std::uint32_t& sizeimage = numbers.planes[plane].sizeimage;
                const std::uint32_t spare_rows = numbers.planes[plane].bytesperline * random.between(0, 12);
                sizeimage = (sizeimage + spare_rows + data_offset + page - 1) / page * page;
                buffer.planes[plane] = {sizeimage, sizeimage + random.between(0, 4095), data_offset};
            }
            const v4l2::Report report = v4l2::check(numbers, buffer);
            INFO(format->name() << " " << numbers.width << "x" << numbers.height << ": " << report);
            CHECK(report.count(pl::Severity::Hint) == report.size());
        }
    }
}

TEST_CASE("hostile numbers are refused, or give a view that is in bounds") {
    constexpr int requests = 20'000;
    Random random(3);
    Bytes bytes(128);
    int layouts = 0;
    int views = 0;
    for (int i = 0; i < requests; ++i) {
        random.fill(bytes);
        const hostile::Outcome outcome = hostile::judge(bytes);
        if (outcome.broken != nullptr) {
            FAIL("request " << i << " breaks the promise that " << outcome.broken);
        }
        layouts += outcome.has_layout ? 1 : 0;
        views += outcome.has_view ? 1 : 0;
    }
    // Each outcome is common, or the requests show little.
    CHECK(requests - layouts > requests / 10);
    CHECK(layouts - views > requests / 10);
    CHECK(views > requests / 10);
}

TEST_CASE("at every combination of edges, what check passes has a sound layout") {
    constexpr std::uint32_t edges[] = {0, 1, 2, 65536, 1U << 31, UINT32_MAX};
    int layouts = 0;
    for (const pl::Format* format : {&formats::YUV410, &formats::NV24, &formats::M420, &formats::NV12MT, &formats::GREY,
                                     &formats::Y10P, &formats::YUV420M, &formats::NV15_4L4}) {
        for (int i = 0; i < 6 * 6 * 6 * 6; ++i) {
            const v4l2::PlaneNumbers plane = {edges[i % 6], edges[i / 6 % 6]};
            v4l2::FormatNumbers numbers = answer(*format, {edges[i / 36 % 6], edges[i / 216]}, {plane, plane, plane});
            numbers.num_planes = static_cast<std::uint32_t>(format->memory_plane_count());
            const pl::Result<pl::Layout> layout = v4l2::layout_of(numbers);
            if (layout ? !hostile::is_sound(*layout) : v4l2::check(numbers).ok()) {
                FAIL(format->name() << " at combination " << i);
            }
            layouts += layout ? 1 : 0;
        }
    }
    CHECK(layouts > 100);
}

} // namespace properties_tests
