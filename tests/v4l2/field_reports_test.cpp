// Numbers from public bug reports and from vivid in Linux 6.12, each followed by others of its kind.
#include "driver.hpp"

namespace field_reports_tests {

using namespace support;
using pl::Channel;
using v4l2::check;
using v4l2::layout_of;
using v4l2::Mistake;
using enum v4l2::FindingCode;

namespace {

/// Bits per pixel, from the specification's tables.
struct Depth {
    const pl::Format* format;
    std::uint32_t frame;
    std::uint32_t first_plane;

    [[nodiscard]] std::uint32_t row(std::uint32_t width) const { return width * first_plane / 8; }
    [[nodiscard]] std::uint32_t size(std::uint32_t stride, std::uint32_t rows) const {
        return stride * rows * frame / first_plane;
    }
};

constexpr Depth planar[] = {{&formats::YUV410, 9, 8},   {&formats::YUV411P, 12, 8}, {&formats::YVU420, 12, 8},
                            {&formats::YUV422P, 16, 8}, {&formats::NV21, 12, 8},    {&formats::NV16, 16, 8},
                            {&formats::NV24, 24, 8},    {&formats::P010, 24, 16},   {&formats::NV15, 15, 10}};
constexpr Depth packed[] = {{&formats::YVYU, 16, 16},     {&formats::RGB565, 16, 16}, {&formats::BGR24, 24, 24},
                            {&formats::ABGR32, 32, 32},   {&formats::Y210, 32, 32},   {&formats::Y41P, 12, 12},
                            {&formats::SGRBG10P, 10, 10}, {&formats::Y12P, 12, 12},   {&formats::Z16, 16, 16}};

template <class Test>
void for_formats(std::span<const Depth> some, std::span<const Depth> more, Test test) {
    for (const std::span<const Depth> depths : {some, more}) {
        for (const Depth& depth : depths) {
            INFO(depth.format->name());
            test(*depth.format, depth);
        }
    }
}

/// A view of a buffer whose only memory plane is as long as its payload.
pl::Result<void> view_payload(const v4l2_format& format, std::uint32_t bytesused) {
    Bytes mapping(bytesused);
    const auto view = v4l2::view_of(layout_of(format).value(), buffer_of(bytesused, bytesused), mapping);
    return view ? pl::Result<void>() : view.error();
}

} // namespace

TEST_CASE("padded rows move the later planes, and are no finding") {
    const v4l2_format format = single_planar(formats::YUV420, {720, 576}, {768, 663'552});
    CHECK(layout_of(format)->plane(1).offset == 442'368);
    CHECK(layout_of(format)->plane(2).offset == 552'960);
    CHECK(check(format).empty());

    for_formats(planar, packed, [](const pl::Format& other, const Depth& depth) {
        const std::uint32_t stride = depth.row(768);
        CHECK(check(single_planar(other, {720, 576}, {stride, depth.size(stride, 576)})).empty());
    });
}

TEST_CASE("hardware that aligns every stride needs a wider first one") {
    const pl::Layout layout = pl::make_layout(formats::YUV420, {780, 360}, {.stride_align = 32}).value();
    CHECK(layout.plane(1).stride == 416);
    CHECK(layout.plane(2).stride == 416);
    CHECK(v4l2::numbers_of(layout)->planes[0] == v4l2::PlaneNumbers{832, 449'280});

    const pl::Layout quarter = pl::make_layout(formats::YUV411P, {780, 360}, {.stride_align = 32}).value();
    CHECK(v4l2::numbers_of(quarter)->planes[0] == v4l2::PlaneNumbers{896, 896 * 360 + 2 * 224 * 360});
}

TEST_CASE("memory planes with unrelated strides are accepted as given") {
    const v4l2_format format =
        multi_planar(formats::YUV420M, {1920, 1080}, {{1920, 2'073'600}, {1024, 552'960}, {1024, 552'960}});
    CHECK(layout_of(format)->plane(2).stride == 1024);
    CHECK(check(format).empty());
    CHECK(check(multi_planar(formats::NV16M, {100, 10}, {{256, 2560}, {101, 1010}})).empty());
}

TEST_CASE("the field order changes no size") {
    v4l2_format format = single_planar(formats::YUYV, {512, 384}, {1024, 393'216});
    for (std::uint32_t field = V4L2_FIELD_ANY; field <= V4L2_FIELD_INTERLACED_BT; ++field) {
        format.fmt.pix.field = field;
        CHECK(layout_of(format)->plane(0) == pl::PlaneLayout{0, 0, 1024, 384, 1024});
        CHECK(check(format).size() == (V4L2_FIELD_IS_SEQUENTIAL(field) ? 1 : 0));
    }
}

TEST_CASE("a sizeimage that fits another stride is legal, with a hint") {
    const v4l2::Report report = check(single_planar(formats::RGB24, {624, 480}, {1872, 921'600}));
    expect_finding(report, {hint, SizeimageFitsStride, 0, 1920, 1872});
    CHECK(report.size() == 1);

    for_formats(planar, packed, [](const pl::Format& format, const Depth& depth) {
        expect_finding(check(single_planar(format, {624, 480}, {depth.row(624), depth.size(depth.row(640), 480)})),
                       {hint, SizeimageFitsStride, 0, depth.row(640), depth.row(624)});
    });
    expect_finding(check(multi_planar(formats::NV12M, {624, 480}, {{624, 624 * 480}, {624, 704 * 240}})),
                   {hint, SizeimageFitsStride, 1, 704, 624});
}

TEST_CASE("a stride in pixels is an error, and named") {
    expect_finding(check(single_planar(formats::UYVY, {1280, 720}, {1280, 1'843'200})),
                   {error, StrideTooShort, 0, 2560, 1280, Mistake::StrideInPixels});

    for_formats(packed, {}, [](const pl::Format& format, const Depth& depth) {
        expect_finding(check(single_planar(format, {1280, 720}, {1280, 1280 * 720})),
                       {error, StrideTooShort, 0, depth.row(1280), 1280, Mistake::StrideInPixels});
    });
}

TEST_CASE("the frame's bits per pixel applied to the luma row is an error, and named") {
    const v4l2_format format = single_planar(formats::NV12, {848, 480}, {1272, 610'560});
    expect_finding(check(format), {error, StrideExceedsSizeimage, 0, 848, 1272, Mistake::FrameDepthAsStride});
    CHECK_FALSE(layout_of(format));

    for_formats(planar, {}, [](const pl::Format& other, const Depth& depth) {
        const std::uint32_t stride = 848 * depth.frame / 8;
        expect_finding(check(single_planar(other, {848, 480}, {stride, stride * 480})),
                       {error, StrideExceedsSizeimage, 0, depth.row(848), stride, Mistake::FrameDepthAsStride});
    });
}

TEST_CASE("a sizeimage that fits 1088 rows moves chroma only when the caller says so") {
    const v4l2_format format = single_planar(formats::NV12, {1920, 1080}, {1920, 3'133'440});
    CHECK(layout_of(format)->plane(1).offset == 2'073'600);
    CHECK(layout_of(format, {.stored_height = 1088})->plane(1).offset == 2'088'960);
    expect_finding(check(format), {hint, SizeimageFitsHeight, 0, 1088, 1080});
    CHECK(check(format, {.stored_height = 1088}).empty());

    for_formats(planar, {}, [](const pl::Format& other, const Depth& depth) {
        expect_finding(check(single_planar(other, {1920, 1080}, {depth.row(1920), depth.size(depth.row(1920), 1088)})),
                       {hint, SizeimageFitsHeight, 0, 1088, 1080});
    });
}

TEST_CASE("rkvdec keeps motion vectors after the picture, and the hint allows for that") {
    const v4l2::Report report = check(single_planar(formats::NV12, {1280, 720}, {1280, 1'843'200}));
    expect_finding(report, {hint, SizeimageFitsHeight, 0, 960, 720});
    CHECK(report[0].message().view().find("decoders keep their own data after the picture") != std::string_view::npos);
}

TEST_CASE("IPU6 adds a row, which moves no plane but sets the frames of a dump apart") {
    const v4l2::Report report = check(single_planar(formats::SGRBG10, {1288, 800}, {2624, 2'101'824}));
    REQUIRE(report.size() == 1);
    CHECK(report[0] == v4l2::Finding{hint, SpareRows, 0, 801, 2'101'824});
    CHECK(report[0].message() ==
          "sizeimage is exactly 801 rows, more than the picture has, so frames in a dump lie 2101824 bytes apart");

    for_formats(packed, {}, [](const pl::Format& format, const Depth& depth) {
        expect_finding(check(single_planar(format, {1920, 1080}, {depth.row(1920), depth.row(1920) * 1088})),
                       {hint, SpareRows, 0, 1088, depth.row(1920) * 1088});
    });
    expect_finding(check(single_planar(formats::M420, {64, 6}, {64, 768})), {hint, SpareRows, 0, 8, 768});
}

TEST_CASE("Rockchip's CIF packs and aligns rows under an unpacked fourcc") {
    const v4l2::Report report = check(single_planar(formats::SRGGB10, {1920, 1080}, {2560, 2'764'800}));
    CHECK(report[0].message() == "a row of plane 0 needs 3840 bytes, but the stride is 2560; looks like rows packed to "
                                 "10 bits a pixel (2400 bytes) and aligned, under an unpacked fourcc");
    expect_finding(check(single_planar(formats::Y12, {1920, 1080}, {3072, 3072 * 1080})),
                   {error, StrideTooShort, 0, 3840, 3072, Mistake::PackedRows, 12, 2880});
    expect_finding(check(single_planar(formats::P010, {1280, 720}, {1664, 1664 * 1080})),
                   {error, StrideTooShort, 0, 2560, 1664, Mistake::PackedRows, 10, 1600});
}

TEST_CASE("touch devices have layouts too") {
    STATIC_REQUIRE(check(v4l2::FormatNumbers{pl::fourcc("TD16"), 21, 12, {{42, 504}}}).empty());
    for (const auto& [code, bytes] : {std::pair{V4L2_TCH_FMT_DELTA_TD08, 1U}, std::pair{V4L2_TCH_FMT_DELTA_TD16, 2U},
                                      std::pair{V4L2_TCH_FMT_TU08, 1U}, std::pair{V4L2_TCH_FMT_TU16, 2U}}) {
        CHECK(check(v4l2::FormatNumbers{code, 21, 12, {{21 * bytes, 252 * bytes}}}).empty());
        CHECK(check(v4l2::FormatNumbers{code, 21, 12, {{21 * bytes, 252 * bytes - 1}}}).has(SizeimageTooSmall));
    }
    const Bytes node = {0xfe, 0xff};
    const auto view =
        pl::make_view(layout_of(v4l2::FormatNumbers{V4L2_TCH_FMT_DELTA_TD16, 1, 1}).value(), node).value();
    CHECK(static_cast<std::int16_t>(view.get(Channel::Y, 0, 0)) == -2);
}

TEST_CASE("a payload rounded up to a page is a whole frame") {
    const v4l2_format format = single_planar(formats::YVU420, {1920, 1080}, {1920, 3'110'400});
    CHECK(check(format, buffer_of(3'112'960, 3'112'960)).empty());
    CHECK(view_payload(format, 3'112'960));
    CHECK(view_payload(single_planar(formats::YUYV, {10, 10}, {20, 200}), 65'536));
}

TEST_CASE("a short payload is an error that says by how much") {
    const v4l2_format format = single_planar(formats::Y16, {640, 480}, {1280, 614'400});
    expect_finding(check(format, buffer_of(565'328, 614'400)), {error, PayloadTooShort, 0, 614'400, 565'328});
    CHECK(view_payload(format, 565'328).error().message().view().ends_with("short by 49072"));

    for_formats(planar, packed, [](const pl::Format& other, const Depth& depth) {
        const std::uint32_t size = depth.size(depth.row(64), 48);
        const v4l2_format small = single_planar(other, {64, 48}, {depth.row(64), size});
        CHECK(view_payload(small, size));
        CHECK(view_payload(small, size - 1).error() == pl::Error{pl::ErrorCode::PayloadTooShort, 0, size, size - 1});
    });
}

TEST_CASE("in a multi-planar buffer the planes' own bytesused count, and include data_offset") {
    const v4l2_format format = multi_planar(formats::NV16M, {64, 4}, {{64, 256 + 128}, {64, 256}});
    std::vector<Bytes> mappings = {Bytes(384), Bytes(256)};
    mappings[0][128] = 16;
    mappings[1][0] = 240;
    v4l2_plane planes[] = {plane_of(384, 384, 128), plane_of(256, 256)};
    v4l2_buffer buffer = buffer_of(planes);
    for (const std::uint32_t ignored : {0U, 1U, UINT32_MAX}) {
        buffer.bytesused = ignored;
        const auto view = v4l2::view_of(layout_of(format).value(), buffer, mappings).value();
        CHECK(view.get(Channel::Y, 0, 0) == 16);
        CHECK(view.get(Channel::Cb, 0, 0) == 240);
        CHECK(check(format, buffer).count(hint) == check(format, buffer).size());
    }
}

TEST_CASE("width x height x bits / 8 is too small where chroma rounds up") {
    expect_finding(check(single_planar(formats::YUV420, {853, 480}, {853, 614'160})),
                   {error, SizeimageTooSmall, 0, 614'400, 614'160, Mistake::RoundedDown});

    for (const pl::Format* format : {&formats::YVU420, &formats::NV12}) {
        for (const auto& [width, height] : {pl::Size{853, 480}, pl::Size{854, 481}, pl::Size{853, 481}}) {
            const std::uint32_t needed = width * height + 2 * ((width + 1) / 2) * ((height + 1) / 2);
            const std::uint32_t given = width * height * 12 / 8;
            expect_finding(check(single_planar(*format, {width, height}, {width, given})),
                           {error, SizeimageTooSmall, 0, needed, given, Mistake::RoundedDown});
        }
    }
}

TEST_CASE("a bit-packed row is aligned in bytes") {
    const pl::Layout layout = pl::make_layout(formats::SBGGR10P, {1296, 972}, {.stride_align = 32}).value();
    CHECK(layout.plane(0) == pl::PlaneLayout{0, 0, 1632, 972, 1620});
    CHECK(layout_of(single_planar(formats::SBGGR10P, {1296, 972}, {1632, 1632 * 972})).value() == layout);
    CHECK(check(single_planar(formats::SBGGR12P, {1296, 972}, {1952, 1952 * 972})).empty());
    CHECK(check(single_planar(formats::SBGGR14P, {1296, 972}, {2272, 2272 * 972})).empty());
}

TEST_CASE("a pool may exceed 32 bits") {
    const v4l2_format format = single_planar(formats::XRGB32, {7680, 4320}, {30'720, 132'710'400});
    CHECK(layout_of(format)->pool_size(64).value() == 8'493'465'600);
}

TEST_CASE("vivid halves an odd width downwards") {
    const v4l2::Report report =
        check(multi_planar(formats::YUV420M, {641, 480}, {{641, 307'680}, {320, 76'800}, {320, 76'800}}));
    expect_finding(report, {error, StrideTooShort, 1, 321, 320, Mistake::RoundedDown});
    expect_finding(report, {error, StrideTooShort, 2, 321, 320, Mistake::RoundedDown});
    expect_finding(check(multi_planar(formats::NV16M, {641, 2}, {{641, 1282}, {641, 1282}})),
                   {error, StrideTooShort, 1, 642, 641, Mistake::RoundedDown});
}

TEST_CASE("vivid takes an odd bytesperline, and allocates less than its sizeimage") {
    const v4l2::Report report =
        check(single_planar(formats::YUV420, {640, 480}, {641, 461'520}), buffer_of(0, 461'280));
    expect_finding(report, {warning, StrideNotDivisible, 0, 642, 641});
    expect_finding(report, {error, BufferTooShort, 0, 461'520, 461'280});
    expect_finding(check(single_planar(formats::YUV410, {640, 480}, {642, 400'000})),
                   {warning, StrideNotDivisible, 0, 644, 642});
}

} // namespace field_reports_tests
