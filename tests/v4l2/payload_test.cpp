// Buffers on their way to an output queue.
#include "driver.hpp"

namespace payload_tests {

using namespace support;
using pl::Error;
using enum pl::ErrorCode;

namespace {

constexpr pl::Layout nv12 = pl::make_layout(formats::NV12, {8, 4}).value();
constexpr pl::Layout nv12m = pl::make_layout(formats::NV12M, {8, 4}).value();

v4l2_buffer output_of(std::span<v4l2_plane> planes) {
    v4l2_buffer buffer = buffer_of(planes);
    buffer.type = V4L2_BUF_TYPE_VIDEO_OUTPUT_MPLANE;
    return buffer;
}

} // namespace

TEST_CASE("set_payload gives a single-planar buffer the size of a frame") {
    v4l2_buffer buffer = buffer_of(0, 4096);
    buffer.type = V4L2_BUF_TYPE_VIDEO_OUTPUT;
    CHECK(v4l2::set_payload(nv12, buffer).has_value());
    CHECK(buffer.bytesused == 48);
    CHECK(v4l2::set_payload(nv12m, buffer).error() == Error{NeedsMultiplanarApi, 0, 2, 1});
    buffer.length = 47;
    CHECK(v4l2::set_payload(nv12, buffer).error() == Error{MemoryTooSmall, 0, 48, 47});
}

TEST_CASE("an array of VIDEO_MAX_PLANES is legal, and only the format's planes are touched") {
    v4l2_plane planes[VIDEO_MAX_PLANES] = {plane_of(0, 32), plane_of(0, 0, 128), plane_of(7, 1)};
    v4l2_buffer buffer = output_of(planes);
    CHECK(v4l2::set_payload(nv12m, buffer).has_value());
    CHECK(std::array{planes[0].bytesused, planes[1].bytesused, planes[2].bytesused} == std::array{32U, 128U + 16, 7U});
    CHECK(buffer.length == VIDEO_MAX_PLANES);

    std::vector<Bytes> mappings = {Bytes(32), Bytes(144)};
    CHECK(v4l2::view_of(nv12m, buffer, mappings).value().plane(1)->data == &mappings[1][128]);
    CHECK(v4l2::check(v4l2::format_of(nv12m, buffer.type).value(), buffer).empty());
}

TEST_CASE("a capture buffer's array may have room to spare too, but no further plane that is filled") {
    v4l2_plane planes[] = {plane_of(32, 32), plane_of(16, 16), plane_of(0, 0)};
    const v4l2_format format = v4l2::format_of(nv12m, V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE).value();
    CHECK(v4l2::check(format, buffer_of(planes)).empty());
    planes[2] = plane_of(16, 16);
    expect_finding(v4l2::check(format, buffer_of(planes)), {error, v4l2::FindingCode::WrongPlaneCount, 0, 2, 3});
}

TEST_CASE("set_payload changes nothing when it refuses") {
    v4l2_plane planes[] = {plane_of(1, 32), plane_of(1, 16, 1)};
    v4l2_buffer buffer = output_of(planes);
    CHECK(v4l2::set_payload(nv12m, buffer).error() == Error{MemoryTooSmall, 1, 17, 16});
    planes[1] = plane_of(1, 0, UINT32_MAX);
    CHECK(v4l2::set_payload(nv12m, buffer).error() == Error{PlaneTooLarge, 1, UINT32_MAX + 16ULL, UINT32_MAX});
    buffer.length = 1;
    CHECK(v4l2::set_payload(nv12m, buffer).error() == Error{WrongPlaneCount, 0, 2, 1});
    buffer.m.planes = nullptr;
    CHECK(v4l2::set_payload(nv12m, buffer).error().code == NullPointer);
    buffer.type = V4L2_BUF_TYPE_VBI_OUTPUT;
    CHECK(v4l2::set_payload(nv12m, buffer).error().code == NotVideo);
    CHECK(planes[0].bytesused == 1);
}

} // namespace payload_tests
