// Field orders. tests/vivid has them from a real driver.
#include "driver.hpp"

namespace fields_tests {

using namespace support;
using pl::Channel;
using pl::Error;
using pl::FieldStorage;

TEST_CASE("a field order has a storage if a buffer holds both fields") {
    for (std::uint32_t field = V4L2_FIELD_ANY; field <= V4L2_FIELD_INTERLACED_BT + 1; ++field) {
        CAPTURE(field);
        CHECK(v4l2::field_storage(field).has_value() == V4L2_FIELD_HAS_BOTH(field));
        CHECK((v4l2::field_storage(field) == FieldStorage::Interlaced) == V4L2_FIELD_IS_INTERLACED(field));
    }
    static_assert(v4l2::field_storage(V4L2_FIELD_SEQ_TB) == FieldStorage::TopThenBottom);
    static_assert(v4l2::field_storage(V4L2_FIELD_SEQ_BT) == FieldStorage::BottomThenTop);
}

TEST_CASE("sequential fields get a hint, on either API") {
    v4l2_format single = single_planar(formats::GREY, {4, 8}, {4, 32});
    single.fmt.pix.field = V4L2_FIELD_SEQ_TB;
    expect_finding(v4l2::check(single), {hint, v4l2::FindingCode::SequentialFields, 0, 4, V4L2_FIELD_SEQ_TB});
    CHECK(v4l2::check(single)[0].message().view().starts_with("the rows are stored field by field"));

    v4l2_format multi = multi_planar(formats::NV12M, {4, 8}, {{4, 32}, {4, 16}});
    multi.fmt.pix_mp.field = V4L2_FIELD_SEQ_BT;
    expect_finding(v4l2::check(multi), {hint, v4l2::FindingCode::SequentialFields, 0, 4, V4L2_FIELD_SEQ_BT});
}

// The driver stores 1280 rows of luma and 768 of chroma, and starts the bottom field halfway through each.
TEST_CASE("amphion starts the second field at half the stored height") {
    const v4l2_format format = single_planar(formats::NV12_8L128, {1920, 1088}, {2048, 2048 * (1280 + 768)});
    const pl::Layout second = v4l2::second_field_of(v4l2::layout_of(format, {.stored_height = 1280}).value()).value();
    CHECK(second.size() == pl::Size{1920, 544});
    CHECK(second.locate(Channel::Y, 0, 0)->offset == 1'310'720);
    CHECK(second.locate(Channel::Cb, 0, 0)->offset == 2048 * (1280 + 384));
    CHECK(second.memory_size(0) == format.fmt.pix.sizeimage);

    // Without the stored height, that field's luma would run into the chroma.
    CHECK(v4l2::second_field_of(v4l2::layout_of(format).value()).error() ==
          Error{pl::ErrorCode::PlanesOverlap, 1, 2048 * 1280, 2048 * 1152});
}

TEST_CASE("without padding rows, the second field is where V4L2 has it") {
    for (const pl::Format* format : {&formats::YUV420, &formats::YVU420M, &formats::M420, &formats::YVYU}) {
        const Image image = noise(*format, {6, 8}, {.stride_align = 8});
        const auto second = pl::make_view(v4l2::second_field_of(image.layout).value(), image.memory).value();
        const auto bottom = image.view().field(pl::Field::Bottom, FieldStorage::TopThenBottom).value();
        for (std::size_t i = 0; i < format->plane_count(); ++i) {
            CHECK(second.plane(i).value() == bottom.plane(i).value());
        }
    }
    CHECK(v4l2::second_field_of(Image(formats::NV12, {2, 6}).layout).error() ==
          Error{pl::ErrorCode::UnevenFields, 0, 4, 6});
}

} // namespace fields_tests
