// What the check of a driver's numbers can find, and how it says so.
#pragma once

#include <pixlayout/core/error.hpp>
#include <pixlayout/core/report.hpp>

namespace pixlayout::v4l2 {

/// Stable, as are their names. docs/testing-a-driver.md says what `expected` and `actual` count.
enum class FindingCode : std::uint8_t {
    NotVideo,
    UnknownFormat,
    NoPixelLayout,
    NeedsMultiplanarApi,
    WrongPlaneCount,
    EmptyImage,
    BadOptions,
    TooLarge,
    SizeNotDivisible,
    StrideZero,
    StrideTooShort,
    StrideSplitsTile,
    StrideNotDivisible,
    StrideExceedsSizeimage,
    SizeimageTooSmall,
    SizeimageFitsStride,
    SizeimageFitsHeight,
    BufferTooShort,
    OffsetPastPayload,
    PayloadPastBuffer,
    PayloadTooShort,
    BufferUnfilled,
    BufferFlagged,
    SequentialFields,
    SpareRows,
    StridesDiffer,
    PlanesOverlap,
};

/// The slip that would give exactly the wrong number.
enum class Mistake : std::uint8_t {
    Unknown,
    StrideInPixels,
    FrameDepthAsStride,
    SampleDepthAsStride,
    ChromaPairsAsBytes,
    RoundedDown,
    LumaOnly,
    PaddingIgnored,
    TilesIgnored,
    WrongSubsampling,
    OneField,
    DataOffsetIgnored,
    Wrapped16,
    Wrapped32,
    PackedRows,
};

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

struct Finding {
    Severity severity = Severity::Error;
    FindingCode code{};
    std::uint32_t plane = 0; ///< memory plane
    std::uint64_t expected = 0;
    std::uint64_t actual = 0;
    Mistake mistake = Mistake::Unknown;
    std::uint32_t packed_bits = 0; ///< for Mistake::PackedRows: a pixel's bits, and
    std::uint32_t packed_row = 0;  ///< the bytes of a row of those

    [[nodiscard]] constexpr Message message() const {
        const Message what = fact();
        if (mistake == Mistake::Unknown) {
            return what;
        }
        return {what.view(), "; looks like ", likeness().view()};
    }

    friend constexpr bool operator==(const Finding&, const Finding&) = default;

private:
    /// Where layout_of or view_of refuses the same thing, the words are theirs.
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
            return {"a width or height of ", actual, " splits a chroma sample; drivers must round it, as to ",
                    expected};
        case StrideZero: return {"bytesperline of plane ", plane, " is 0, and taken as the unpadded ", expected};
        case StrideTooShort: return as(ErrorCode::StrideTooShort);
        case StrideSplitsTile: return as(ErrorCode::StrideSplitsTile);
        case StrideNotDivisible:
            return {"bytesperline ", actual, " does not divide into whole chroma rows, as ", expected, " would"};
        case StrideExceedsSizeimage:
            return {"bytesperline of plane ", plane, " is ", actual, ", but by sizeimage it should be ", expected};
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
                    " of one and then those of the other: weave them for a picture"};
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
        case SampleDepthAsStride: return {"the samples' depth taken for the room that they are stored in"};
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

using Report = BasicReport<Finding>;

} // namespace pixlayout::v4l2
