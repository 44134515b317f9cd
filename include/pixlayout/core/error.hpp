// Why a request was refused.
#pragma once

#include <pixlayout/core/channel.hpp>
#include <pixlayout/core/detail/placeholders.hpp>
#include <pixlayout/core/fourcc.hpp>
#include <pixlayout/core/message.hpp>

#include <cstdint>

namespace pixlayout {

/// `Error::message()` shows what `needed` and `given` count for each code.
enum class ErrorCode : std::uint8_t {
    // Layouts
    ZeroWidth,
    ZeroHeight,
    ZeroAlignment,
    StrideTooLarge,
    PlaneTooLarge,
    PoolTooLarge,
    StrideTooShort,
    StrideNotDivisible,
    StrideSplitsTile,
    StridesDiffer,
    StoredHeightTooSmall,
    PlanesOverlap,
    // Views
    WrongPlaneCount,
    MemoryTooSmall,
    NullPointer,
    WrongFormat,
    ViewIsCropped,
    NoSuchChannel,
    OutsideWidth,
    OutsideHeight,
    ValueTooLarge,
    AlreadyAField,
    UnevenFields,
    // Algorithms
    WrongValueCount,
    ArrayTooShort,
    ArrayTooNarrow,
    IncompatibleFormats,
    WidthsDiffer,
    HeightsDiffer,
    ChromaPhasesDiffer,
    MosaicsDiffer,
    MemoryOverlaps,
    // V4L2
    UnknownFormat,
    CompressedFormat,
    UndocumentedFormat,
    NotVideo,
    NeedsMultiplanarApi,
    SizeimageTooSmall,
    PayloadTooShort,
    PayloadPastMemory,
    OffsetPastPayload,
    NotExpressible,
    // Other ecosystems
    NoDrmFormat,
    PaddingMovesTiles,
    // Handing frames on, and owning them
    NoSuchPlane,
    UnalignedColumn,
    UnalignedRow,
    FieldHasNoStride,
    OutOfMemory,
    NoV4l2Format,
    HardwareFrame,
};

struct Error {
    ErrorCode code{};
    std::uint32_t plane = 0; ///< a memory plane where the message says so, otherwise a colour plane
    std::uint64_t needed = 0;
    std::uint64_t given = 0;
    detail::Particulars particulars = {}; ///< for `message()` alone

    [[nodiscard]] constexpr Message message() const {
        Message message;
        detail::expand(message.text_, wording(), plane, needed, given, particulars);
        return message;
    }

    friend constexpr bool operator==(const Error& a, const Error& b) {
        return a.code == b.code && a.plane == b.plane && a.needed == b.needed && a.given == b.given;
    }

private:
    friend detail::Raise;

    [[nodiscard]] constexpr const char* wording() const;
};

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Error& error) {
    return out << error.message();
}

/// Text with placeholders, not code: every file that calls value() compiles this.
constexpr const char* Error::wording() const {
    if (particulars.wording != nullptr) {
        return particulars.wording;
    }
    using enum ErrorCode;
    switch (code) {
    case ZeroWidth: return "the width is 0 and must be at least 1";
    case ZeroHeight: return "the height is 0 and must be at least 1";
    case ZeroAlignment: return "an alignment is 0 and must be at least 1";
    case StrideTooLarge: return "plane {plane} needs a stride of {needed} bytes, but the limit is {given}";
    case PlaneTooLarge: return "memory plane {plane} needs at least {needed} bytes, but the limit is {given}";
    case PoolTooLarge: return "a pool of {given} buffers of {needed} bytes exceeds 64 bits";
    case StrideTooShort: return "a row of plane {plane} needs {needed} bytes, but the stride is {given}";
    case StrideNotDivisible:
        return "plane {plane} takes its stride from the first, which must be a multiple of {needed} but is {given}";
    case StrideSplitsTile:
        return "plane {plane} is tiled and needs a positive multiple of {needed} as its stride, not {given}";
    case StridesDiffer: return "the planes' rows alternate, so plane {plane} needs the stride {needed}, not {given}";
    case StoredHeightTooSmall: return "the image has {needed} rows, but the stored height is {given}";
    case PlanesOverlap: return "plane {plane} starts at {given} and overlaps another plane; it could start at {needed}";
    case WrongPlaneCount: return "the number of planes must be {needed}, but is {given}";
    case MemoryTooSmall: return "memory plane {plane} needs {needed} bytes, but has {given}";
    case NullPointer: return "the pointer for plane {plane} is null";
    case WrongFormat: return "a view of {needed format} was asked for, but the frame is {given format}";
    case ViewIsCropped: return "the view is a crop or a field: use as_cropped() for those";
    case NoSuchChannel: return "{given format} has no {needed channel} channel";
    case OutsideWidth: return "column {needed - 1} is outside an image {given} pixels wide";
    case OutsideHeight: return "row {needed - 1} is outside an image {given} pixels high";
    case ValueTooLarge: return "the channel holds values up to {needed}, not {given}";
    case AlreadyAField: return "the view is one field already";
    case UnevenFields: return "a frame splits into fields if its height is a multiple of {needed}, but it is {given}";
    case WrongValueCount: return "a pixel has {needed} channels, but {given} values were given";
    case ArrayTooShort: return "the row has {needed} samples, but the array holds {given}";
    case ArrayTooNarrow: return "the samples have {needed} bits, but the array's elements have {given}";
    case IncompatibleFormats:
        return "{given format} and {needed format} differ in their channels, depths or subsampling";
    case WidthsDiffer: return "the source is {needed} pixels wide, but the target {given}";
    case HeightsDiffer: return "the source is {needed} pixels high, but the target {given}";
    case ChromaPhasesDiffer: return "the source starts {needed} pixels into a chroma sample, but the target {given}";
    case MosaicsDiffer:
        return "these views of {given format} and {needed format} have different colours at the same pixel";
    case MemoryOverlaps: return "plane {plane} of the target overlaps plane {given} of the source";
    case UnknownFormat: return "{given format} is an unknown fourcc";
    case CompressedFormat: return "{given format} is compressed and has no pixel layout";
    case UndocumentedFormat: return "{given format} is a vendor format with no documented pixel layout";
    case NotVideo: return "buffer type {given} is neither video capture nor video output";
    case NeedsMultiplanarApi: return "the format has {needed} memory planes, but the single-planar API carries {given}";
    case SizeimageTooSmall: return "memory plane {plane} needs {needed} bytes, but sizeimage is {given}";
    case PayloadTooShort:
        return "memory plane {plane} needs {needed} bytes, but its payload has {given}: short by {shortfall}";
    case PayloadPastMemory: return "memory plane {plane} has bytesused {needed}, but only {given} bytes of memory";
    case OffsetPastPayload: return "memory plane {plane} has data_offset {needed}, past its bytesused of {given}";
    case NotExpressible:
        return "V4L2 implies {needed} for the stride or offset of plane {plane} and cannot say {given}";
    case NoDrmFormat: return "{given format} has no DRM format";
    case PaddingMovesTiles: return "DRM orders the tiles of plane {plane} for {needed} rows, but {given} are stored";
    case NoSuchPlane: return "{given format} has no plane {plane}: its last is {needed - 1}";
    case UnalignedColumn: return "a pointer needs a view that starts at a multiple of {needed} columns, not at {given}";
    case UnalignedRow: return "a pointer needs a view that starts at a multiple of {needed} rows, not at {given}";
    case FieldHasNoStride: return "no stride describes an interlaced field of {given format}";
    case OutOfMemory: return "there is no room for the {needed} bytes of memory plane {plane}";
    case NoV4l2Format: return "V4L2 has no format with the bytes of {given format}";
    case HardwareFrame: return "this {given format} frame is in a device's memory: download or map it first";
    }
    return "unknown error";
}

} // namespace pixlayout
