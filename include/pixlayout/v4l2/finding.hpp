// What v4l2::check can find, and the messages for it.
#pragma once

#include <pixlayout/core/error.hpp>
#include <pixlayout/core/report.hpp>

namespace pixlayout::v4l2 {

/// What `v4l2::check` found. Each code's comment gives its severity, and says what the finding's `expected` and
/// `actual` hold. The codes and their names never change.
enum class FindingCode : std::uint8_t {
    /// Error: the buffer type, `actual`, is neither video capture nor video output.
    NotVideo,
    /// Error: the library does not know the fourcc `actual`.
    UnknownFormat,
    /// Hint: the fourcc `actual` is compressed or undocumented, so nothing else is checked.
    NoPixelLayout,
    /// Error: the format has `expected` memory planes, but the single-planar API carries only one.
    NeedsMultiplanarApi,
    /// Error: the format has `expected` memory planes, but `num_planes` or the buffer has `actual`.
    WrongPlaneCount,
    /// Error: the width or the height is 0.
    EmptyImage,
    /// Error: the `stored_height` or `height_align` in the options is `actual`, and must be at least `expected`.
    BadOptions,
    /// Error: a memory plane needs `expected` bytes, which is more than 2^32 - 1. `actual` is its sizeimage.
    TooLarge,
    /// Warning: a planar format's width or height, `actual`, splits a chroma sample. Rounding up gives `expected`.
    SizeNotDivisible,
    /// Warning: bytesperline is 0. It is taken to be the unpadded stride, `expected`.
    StrideZero,
    /// Error: bytesperline, `actual`, is less than the shortest stride, `expected`.
    StrideTooShort,
    /// Error: a tiled plane's bytesperline, `actual`, is not a multiple of `expected`.
    StrideSplitsTile,
    /// Warning: bytesperline, `actual`, does not give whole chroma rows, and `expected` would. It is an error if chroma
    /// then does not fit in sizeimage.
    StrideNotDivisible,
    /// Error: bytesperline, `actual`, counts the bits of all planes, as `width * 12 / 8` does in NV12, so the frame
    /// exceeds sizeimage. `expected` is the unpadded stride.
    StrideExceedsSizeimage,
    /// Error: a memory plane needs `expected` bytes, but sizeimage is `actual`.
    SizeimageTooSmall,
    /// Hint: sizeimage is exactly right for a stride of `expected`, but bytesperline is `actual`.
    SizeimageFitsStride,
    /// Hint: sizeimage is exactly right for `expected` rows, but the height is `actual`. Chroma may start later.
    SizeimageFitsHeight,
    /// Error: the buffer's length, `actual`, is less than sizeimage, `expected`.
    BufferTooShort,
    /// Error: data_offset, `actual`, is more than bytesused, `expected`.
    OffsetPastPayload,
    /// Error: bytesused, `actual`, is more than the buffer's length, `expected`.
    PayloadPastBuffer,
    /// Error: a memory plane needs `expected` bytes, but `bytesused - data_offset` is `actual`.
    PayloadTooShort,
    /// Hint: every bytesused of a capture buffer is 0, so it holds no frame. The first plane needs `expected` bytes.
    BufferUnfilled,
    /// Warning: the driver set V4L2_BUF_FLAG_ERROR.
    BufferFlagged,
    /// Hint: the two fields are stored one after the other, with `expected` rows each. `actual` is the `v4l2_field`.
    SequentialFields,
    /// Hint: sizeimage, `actual`, is exactly `expected` rows, which is more than the height. The extra rows move no
    /// plane.
    SpareRows,
    /// Error: the options give M420's chroma the stride `actual`, but it must equal the luma stride, `expected`.
    StridesDiffer,
    /// Error: the options start a plane at byte `actual`, inside another plane. It could start at byte `expected`.
    PlanesOverlap,
};

/// The likely cause of a finding. A mistake is named only if making it gives exactly the driver's wrong number.
enum class Mistake : std::uint8_t {
    /// No known mistake gives this number.
    Unknown,
    /// The stride counts pixels and not bytes: UYVY with `bytesperline = width`.
    StrideInPixels,
    /// The stride uses the whole frame's bits per pixel: NV12 with `bytesperline = width * 12 / 8`.
    FrameDepthAsStride,
    /// The stride uses the depth and not the stored size: SRGGB10 with `bytesperline = width * 10 / 8`.
    SampleDepthAsStride,
    /// A Cb Cr pair is counted as one byte: NV12M with a chroma bytesperline of `width / 2`.
    ChromaPairsAsBytes,
    /// A division rounds down: `width * height * 3 / 2` at an odd size.
    RoundedDown,
    /// The size leaves out chroma: NV12 with `sizeimage = bytesperline * height`.
    LumaOnly,
    /// The size is computed from the width, although the rows are padded.
    PaddingIgnored,
    /// A stride or a size is not rounded up to whole tiles.
    TilesIgnored,
    /// The size is that of a format with less chroma: NV16 sized as NV12.
    WrongSubsampling,
    /// The size covers only half the rows, as for one field.
    OneField,
    /// bytesused does not include data_offset.
    DataOffsetIgnored,
    /// A value was cut to 16 bits, such as a stride in a `u16`.
    Wrapped16,
    /// A product overflowed 32 bits, such as `width * height * bits` in a `u32`.
    Wrapped32,
    /// The stride is that of packed samples, rounded up to an alignment, but the fourcc is an unpacked format.
    PackedRows,
};

/// Returns a finding code's name as reports print it, such as "stride-too-short".
constexpr std::string_view name(FindingCode code) {
    constexpr const char* names[] = {"not-video",
                                     "unknown-format",
                                     "no-pixel-layout",
                                     "needs-multiplanar-api",
                                     "wrong-plane-count",
                                     "empty-image",
                                     "bad-options",
                                     "too-large",
                                     "size-not-divisible",
                                     "stride-zero",
                                     "stride-too-short",
                                     "stride-splits-tile",
                                     "stride-not-divisible",
                                     "stride-exceeds-sizeimage",
                                     "sizeimage-too-small",
                                     "sizeimage-fits-stride",
                                     "sizeimage-fits-height",
                                     "buffer-too-short",
                                     "offset-past-payload",
                                     "payload-past-buffer",
                                     "payload-too-short",
                                     "buffer-unfilled",
                                     "buffer-flagged",
                                     "sequential-fields",
                                     "spare-rows",
                                     "strides-differ",
                                     "planes-overlap"};
    return names[static_cast<std::size_t>(code)];
}

/// Returns a mistake's name as reports print it, such as "stride-in-pixels".
constexpr std::string_view name(Mistake mistake) {
    constexpr const char* names[] = {"unknown",
                                     "stride-in-pixels",
                                     "frame-depth-as-stride",
                                     "sample-depth-as-stride",
                                     "chroma-pairs-as-bytes",
                                     "rounded-down",
                                     "luma-only",
                                     "padding-ignored",
                                     "tiles-ignored",
                                     "wrong-subsampling",
                                     "one-field",
                                     "data-offset-ignored",
                                     "wrapped-16",
                                     "wrapped-32",
                                     "packed-rows"};
    return names[static_cast<std::size_t>(mistake)];
}

/// One thing that `v4l2::check` found in a driver's numbers.
struct Finding {
    Severity severity = Severity::Error; ///< Whether it is an error, a warning or a hint.
    FindingCode code{};                  ///< What was found. Its comment explains the two numbers.
    /// The memory plane that it concerns. It is a colour plane if the finding is about the options' strides or offsets.
    std::uint32_t plane = 0;
    std::uint64_t expected = 0;         ///< Usually the right value.
    std::uint64_t actual = 0;           ///< Usually the driver's value.
    Mistake mistake = Mistake::Unknown; ///< The likely cause, if one is known.
    std::uint32_t packed_bits = 0;      ///< For `Mistake::PackedRows`: the bits in a packed pixel.
    std::uint32_t packed_row = 0;       ///< For `Mistake::PackedRows`: the bytes in a packed row.

    /// Returns one line that gives the finding, its numbers and its likely cause.
    [[nodiscard]] constexpr Message message() const {
        const Message what = fact();
        if (mistake == Mistake::Unknown) {
            return what;
        }
        return {what.view(), "; looks like ", likeness().view()};
    }

    /// Two findings are equal if all their members are.
    friend constexpr bool operator==(const Finding&, const Finding&) = default;

private:
    /// Returns the message of the error that layout_of or view_of gives for the same fault.
    [[nodiscard]] constexpr Message as(ErrorCode error) const {
        return Error{error, plane, expected, actual}.message();
    }

    [[nodiscard]] constexpr Message fact() const {
        using enum FindingCode;
        switch (code) {
        case NotVideo: return as(ErrorCode::NotVideo);
        case UnknownFormat: return as(ErrorCode::UnknownFormat);
        case NoPixelLayout:
            return {fourcc_text(static_cast<std::uint32_t>(actual)).view(),
                    " is compressed or undocumented, so there is no pixel layout to check"};
        case NeedsMultiplanarApi: return as(ErrorCode::NeedsMultiplanarApi);
        case WrongPlaneCount: return as(ErrorCode::WrongPlaneCount);
        case EmptyImage: return {"the width or the height is 0"};
        case BadOptions: return {"the stored height or its alignment is ", actual, " and must be at least ", expected};
        case TooLarge: return {"memory plane ", plane, " needs ", expected, " bytes, more than sizeimage can hold"};
        case SizeNotDivisible:
            return {"a width or height of ", actual, " splits a chroma sample; drivers must round it, for example to ",
                    expected};
        case StrideZero: return {"bytesperline of plane ", plane, " is 0, and taken as the unpadded ", expected};
        case StrideTooShort: return as(ErrorCode::StrideTooShort);
        case StrideSplitsTile: return as(ErrorCode::StrideSplitsTile);
        case StrideNotDivisible:
            return {"bytesperline ", actual, " does not give whole chroma rows, as ", expected, " would"};
        case StrideExceedsSizeimage:
            return {"bytesperline of plane ",
                    plane,
                    " is ",
                    actual,
                    ", but sizeimage implies that it should be ",
                    expected};
        case SizeimageTooSmall: return as(ErrorCode::SizeimageTooSmall);
        case SizeimageFitsStride:
            return {"sizeimage of plane ",    plane, " fits a stride of exactly ", expected,
                    ", and bytesperline is ", actual};
        case SizeimageFitsHeight:
            return {"sizeimage fits exactly ",
                    expected,
                    " rows, and the height is ",
                    actual,
                    "; if the hardware stores that many, chroma starts later: give the stored height",
                    "; but decoders keep their own data after the picture, which moves nothing"};
        case BufferTooShort:
            return {"memory plane ", plane, " of the buffer has ", actual, " bytes, but sizeimage is ", expected};
        case OffsetPastPayload: return Error{ErrorCode::OffsetPastPayload, plane, actual, expected}.message();
        case PayloadPastBuffer: return Error{ErrorCode::PayloadPastMemory, plane, actual, expected}.message();
        case PayloadTooShort: return as(ErrorCode::PayloadTooShort);
        case BufferUnfilled: return {"bytesused is 0: the buffer holds no frame, so its payload was not checked"};
        case BufferFlagged: return {"the driver set V4L2_BUF_FLAG_ERROR: the pixels may be corrupt"};
        case SequentialFields:
            return {"the rows are stored field by field, ", expected,
                    " rows of one field and then the other field: interleave them to get a picture"};
        case SpareRows:
            return {"sizeimage is exactly ", expected, " rows, more than the picture has, so frames in a dump lie ",
                    actual, " bytes apart"};
        case StridesDiffer: return as(ErrorCode::StridesDiffer);
        case PlanesOverlap: return as(ErrorCode::PlanesOverlap);
        }
        return {};
    }

    [[nodiscard]] constexpr Message likeness() const {
        using enum Mistake;
        switch (mistake) {
        case Unknown: break;
        case StrideInPixels: return {"a stride in pixels, not bytes"};
        case FrameDepthAsStride: return {"the whole frame's bits per pixel applied to the first plane's row"};
        case SampleDepthAsStride:
            return {"a stride computed from the samples' depth, not from the bits that store them"};
        case ChromaPairsAsBytes: return {"a row of Cb Cr pairs counted at one byte a pair"};
        case RoundedDown: return {"a division rounded down, where chroma and pixel groups round up"};
        case LumaOnly: return {"the first plane alone, without chroma"};
        case PaddingIgnored: return {"a size taken from the width, not from bytesperline"};
        case TilesIgnored: return {"a size not rounded up to whole tiles"};
        case WrongSubsampling: return {"the size of a format with less chroma"};
        case OneField: return {"the size of one field with the height of a frame"};
        case DataOffsetIgnored: return {"data_offset left out of bytesused"};
        case Wrapped16: return {"a value cut to 16 bits"};
        case Wrapped32: return {"arithmetic that overflowed 32 bits"};
        case PackedRows:
            return {"rows packed to ", packed_bits, " bits a pixel (", packed_row,
                    " bytes) and aligned, under an unpacked fourcc"};
        }
        return {};
    }
};

/// The result of `v4l2::check`: a range of `Finding`s, with `ok()`.
using Report = BasicReport<Finding>;

} // namespace pixlayout::v4l2
