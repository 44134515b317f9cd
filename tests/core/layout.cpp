#include <support/always.hpp>
#include <support/image.hpp>
#include <support/refused.hpp>

namespace layout_tests {

using pl::Channel;
using pl::Error;
using pl::ErrorCode;
using support::error_of;
using namespace pl::formats;
using Numbers = std::array<std::uint32_t, 3>;

constexpr Numbers each(std::uint32_t pl::PlaneLayout::*member, const pl::Format& format, pl::Size size,
                       const pl::LayoutOptions& options) {
    const pl::Layout layout = pl::make_layout(format, size, options).value();
    Numbers numbers = {};
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        numbers[i] = layout.plane(i).*member;
    }
    return numbers;
}

constexpr Numbers strides(const pl::Format& format, std::uint32_t width, const pl::LayoutOptions& options = {}) {
    return each(&pl::PlaneLayout::stride, format, {width, 2}, options);
}

constexpr Numbers offsets(const pl::Format& format, pl::Size size, const pl::LayoutOptions& options = {}) {
    return each(&pl::PlaneLayout::offset, format, size, options);
}

constexpr Numbers rows(const pl::Format& format, std::uint32_t height, const pl::LayoutOptions& options = {}) {
    return each(&pl::PlaneLayout::rows, format, {2, height}, options);
}

constexpr Error refusal(const pl::Format& format, pl::Size size, const pl::LayoutOptions& options = {}) {
    return error_of(pl::make_layout(format, size, options));
}

constexpr pl::LayoutOptions per_plane(std::uint32_t align = 1) {
    return {.stride_align = align, .stride_rule = pl::StrideRule::PerPlane};
}

TEST_CASE("a layout is a constant") {
    constexpr auto layout = pl::make_layout(NV12M, {1920, 1080}, {.stride_align = 64}).value();
    ALWAYS(layout.memory_plane_count() == 2 && layout.memory_size(1) == 1'036'800);
    ALWAYS(layout.plane(1).stride == 1920 && layout.total_size() == 3'110'400);
    ALWAYS(layout.locate(Channel::Cr, 3, 2).value() == pl::Location{1, 1923, 0, 8});
}

TEST_CASE("a row holds whole groups, and subsampled planes round up") {
    ALWAYS(strides(YVYU, 641) == Numbers{1284});
    ALWAYS(strides(Y41P, 9) == Numbers{24});
    ALWAYS(strides(IPU3_Y10, 26) == Numbers{64});
    ALWAYS(each(&pl::PlaneLayout::row_bytes, YUV411P, {641, 1}, {}) == Numbers{641, 161, 161});
    ALWAYS(rows(YUV420M, 481) == Numbers{481, 241, 241});
    ALWAYS(rows(YUV410, 481) == Numbers{481, 121, 121});
}

TEST_CASE("M420 stores whole groups of three rows with one stride") {
    ALWAYS(pl::make_layout(M420, {4, 3})->total_size() == 24);
    ALWAYS(rows(M420, 5) == Numbers{6, 3});
    ALWAYS(offsets(M420, {4, 4}) == Numbers{0, 8});
    ALWAYS(strides(M420, 641) == Numbers{642, 642});
    ALWAYS(strides(M420, 641, per_plane()) == Numbers{642, 642});
    ALWAYS(strides(M420, 640, {.strides = {0, 700}}) == Numbers{700, 700});
    ALWAYS(refusal(M420, {640, 2}, {.strides = {704, 640}}) == Error{ErrorCode::StridesDiffer, 1, 704, 640});
    ALWAYS(refusal(M420, {641, 2}, {.strides = {641}}) == Error{ErrorCode::StrideTooShort, 1, 642, 641});
}

TEST_CASE("a tiled plane stores whole tiles") {
    ALWAYS(strides(NV12MT, 641) == Numbers{768, 768});
    ALWAYS(strides(NV12_16L16, 100, {.stride_align = 24}) == Numbers{144, 144});
    ALWAYS(strides(NV12_16L16, 100, per_plane(24)) == Numbers{144, 144});
    ALWAYS(rows(NV12_32L32, 720) == Numbers{736, 384});
    ALWAYS(rows(MM21, 720) == Numbers{736, 368});
    ALWAYS(refusal(NV12MT, {64, 32}, {.strides = {192}}) == Error{ErrorCode::StrideSplitsTile, 0, 128, 192});
}

TEST_CASE("proportional strides are the smallest that are all whole, aligned and long enough") {
    ALWAYS(strides(YUV420, 641) == Numbers{642, 321, 321});
    ALWAYS(strides(YUV420, 672, {.stride_align = 64}) == Numbers{768, 384, 384});
    ALWAYS(strides(YUV420, 780, {.stride_align = 32}) == Numbers{832, 416, 416});
    ALWAYS(strides(YUV411P, 641) == Numbers{644, 161, 161});
    ALWAYS(strides(YUV411P, 100, {.stride_align = 3}) == Numbers{108, 27, 27});
    ALWAYS(strides(NV12M, 641) == Numbers{642, 642});
    ALWAYS(strides(NV24, 641, {.stride_align = 16}) == Numbers{656, 1312});
    ALWAYS(strides(SBGGR10P, 1296, {.stride_align = 32}) == Numbers{1632});
}

TEST_CASE("per-plane strides round alone") {
    ALWAYS(strides(YUV420, 641, per_plane()) == Numbers{641, 321, 321});
    ALWAYS(strides(YUV420, 672, per_plane(64)) == Numbers{704, 384, 384});
    ALWAYS(strides(NV12M, 641, per_plane()) == Numbers{641, 642});
}

TEST_CASE("explicit strides are taken as given, and the rest follow") {
    ALWAYS(strides(YUV420M, 1920, {.stride_align = 128, .strides = {1921, 1025, 961}}) == Numbers{1921, 1025, 961});
    ALWAYS(strides(YUV420M, 640, {.strides = {700}}) == Numbers{700, 350, 350});
    ALWAYS(strides(YUV420M, 640, {.strides = {700, 0, 333}}) == Numbers{700, 350, 333});
    ALWAYS(strides(YUV420M, 641, {.strides = {0, 512, 512}}) == Numbers{641, 512, 512});
    ALWAYS(strides(YUV420M, 640, {.strides = {700}, .stride_rule = pl::StrideRule::PerPlane}) ==
           Numbers{700, 320, 320});
}

TEST_CASE("a stride that cannot work is refused with its numbers") {
    ALWAYS(refusal(UYVY, {1280, 720}, {.strides = {2559}}) == Error{ErrorCode::StrideTooShort, 0, 2560, 2559});
    ALWAYS(refusal(YUV420M, {641, 480}, {.strides = {641, 321, 320}}) == Error{ErrorCode::StrideTooShort, 2, 321, 320});
    ALWAYS(refusal(YUV411P, {640, 480}, {.strides = {642}}) == Error{ErrorCode::StrideNotDivisible, 1, 4, 642});
    ALWAYS(refusal(NV12, {4, 4}, {.strides = {4, 4, 4}}) == Error{ErrorCode::WrongPlaneCount, 0, 2, 3});
}

TEST_CASE("a padded height moves later planes and leaves the visible size") {
    ALWAYS(offsets(NV12, {1920, 1080}, {.height_align = 16}) == Numbers{0, 2'088'960});
    ALWAYS(offsets(YUV420, {1920, 1080}, {.stored_height = 1088}) == Numbers{0, 2'088'960, 2'611'200});
    ALWAYS(rows(NV12, 10, {.height_align = 7, .stored_height = 15}) == Numbers{21, 11});
    ALWAYS(pl::make_layout(NV12, {1920, 1080}, {.height_align = 16})->size() == pl::Size{1920, 1080});
    ALWAYS(refusal(NV12, {8, 8}, {.stored_height = 7}) == Error{ErrorCode::StoredHeightTooSmall, 0, 8, 7});
}

TEST_CASE("explicit offsets may leave gaps and reorder planes, but not overlap them") {
    ALWAYS(offsets(NV12, {4, 4}, {.offsets = {0, 4096}}) == Numbers{0, 4096});
    ALWAYS(pl::make_layout(NV12, {4, 4}, {.offsets = {0, 4096}})->memory_size(0) == 4104);
    ALWAYS(pl::make_layout(NV12, {4, 4}, {.offsets = {8, 0}})->memory_size(0) == 24);
    ALWAYS(pl::make_layout(NV12M, {4, 4}, {.offsets = {2, 3}})->memory_size(1) == 11);
    ALWAYS(pl::make_layout(M420, {4, 4}, {.offsets = {100}})->locate(Channel::Cr, 3, 3)->offset == 123);
    ALWAYS(refusal(NV12, {4, 4}, {.offsets = {0, 15}}) == Error{ErrorCode::PlanesOverlap, 1, 16, 15});
    ALWAYS(refusal(NV12, {4, 4}, {.offsets = {7, 0}}).code == ErrorCode::PlanesOverlap);
    ALWAYS(refusal(M420, {4, 4}, {.offsets = {0, 16}}) == Error{ErrorCode::PlanesOverlap, 1, 8, 16});
}

TEST_CASE("zero is no dimension and no alignment") {
    ALWAYS(refusal(NV12, {0, 4}).code == ErrorCode::ZeroWidth);
    ALWAYS(refusal(NV12, {4, 0}).code == ErrorCode::ZeroHeight);
    ALWAYS(refusal(NV12, {4, 4}, {.stride_align = 0}).code == ErrorCode::ZeroAlignment);
    ALWAYS(refusal(NV12, {4, 4}, {.height_align = 0}).code == ErrorCode::ZeroAlignment);
}

TEST_CASE("a stride or a memory plane ends at 32 bits, and totals go on to 64") {
    ALWAYS(pl::make_layout(GREY, {65537, 65535})->memory_size(0) == UINT32_MAX);
    ALWAYS(refusal(GREY, {65536, 65536}) == Error{ErrorCode::PlaneTooLarge, 0, 1ULL << 32, UINT32_MAX});
    ALWAYS(refusal(YVYU, {1U << 31, 1}) == Error{ErrorCode::StrideTooLarge, 0, 1ULL << 32, UINT32_MAX});
    ALWAYS(refusal(NV12, {65536, 65534}) == Error{ErrorCode::PlaneTooLarge, 0, 6'442'254'336, UINT32_MAX});
    ALWAYS(pl::make_layout(NV12M, {65536, 65534})->total_size() == 6'442'254'336);
    ALWAYS(*pl::make_layout(NV12M, {7680, 4320})->pool_size(128) == 6'370'099'200);
    ALWAYS(error_of(pl::make_layout(NV12M, {65536, 65534})->pool_size(UINT32_MAX)).code == ErrorCode::PoolTooLarge);
}

TEST_CASE("locate gives both runs of a split sample") {
    ALWAYS(*pl::make_layout(SBGGR10P, {8, 2})->locate(Channel::Raw, 6, 1) == pl::Location{0, 17, 0, 8, 19, 4, 2});
    ALWAYS(*pl::make_layout(P010, {4, 2})->locate(Channel::Cr, 2, 1) == pl::Location{0, 22, 6, 10});
}

TEST_CASE("locate refuses a pixel outside the image and an absent channel") {
    constexpr pl::Layout layout = pl::make_layout(NV12, {5, 3}, {.stride_align = 16, .height_align = 16}).value();
    ALWAYS(error_of(layout.locate(Channel::Y, 5, 0)) == Error{ErrorCode::OutsideWidth, 0, 6, 5});
    ALWAYS(error_of(layout.locate(Channel::Cb, 0, 3)) == Error{ErrorCode::OutsideHeight, 0, 4, 3});
    ALWAYS(error_of(layout.locate(Channel::A, 0, 0)).message().view() == "NV12 has no A channel");
}

} // namespace layout_tests
