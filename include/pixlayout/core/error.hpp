// Error and ErrorCode: why a call failed.
#pragma once

#include <pixlayout/core/channel.hpp>
#include <pixlayout/core/detail/placeholders.hpp>
#include <pixlayout/core/fourcc.hpp>
#include <pixlayout/core/message.hpp>

#include <cstdint>

namespace pixlayout {

/// The reason for an `Error`. Each code's comment says what the error's `needed` and `given` hold.
enum class ErrorCode : std::uint8_t {
    // Layouts
    /// The width is 0.
    ZeroWidth,
    /// The height is 0, or a field has no rows.
    ZeroHeight,
    /// An alignment option is 0.
    ZeroAlignment,
    /// A stride would be `needed` bytes, which is above the limit `given`, 2^32 - 1.
    StrideTooLarge,
    /// A memory plane would have at least `needed` bytes, which is above the limit `given`, 2^32 - 1.
    PlaneTooLarge,
    /// The size of `given` buffers of `needed` bytes each does not fit in 64 bits.
    PoolTooLarge,
    /// A row needs `needed` bytes, but the stride is only `given`.
    StrideTooShort,
    /// The first stride, `given`, must be a multiple of `needed` for a chroma stride to be derived from it.
    StrideNotDivisible,
    /// The stride of a tiled plane, `given`, is not a positive multiple of `needed` bytes.
    StrideSplitsTile,
    /// The planes' rows alternate, as in M420, so both need the stride `needed`. One has `given`.
    StridesDiffer,
    /// The stored height, `given`, is less than the visible height, `needed`.
    StoredHeightTooSmall,
    /// A plane starts at byte `given` and overlaps another plane. It could start at byte `needed`.
    PlanesOverlap,

    // Views
    /// The format has `needed` planes or memory planes, but the caller passed `given`.
    WrongPlaneCount,
    /// A memory plane needs `needed` bytes, but its memory has only `given`.
    MemoryTooSmall,
    /// A plane's pointer is null, or a multi-planar `v4l2_buffer` has no array of planes.
    NullPointer,
    /// The format with fourcc `needed` was asked for, but the frame has fourcc `given`.
    WrongFormat,
    /// `as()` was called on an interlaced field, or on a view that does not start at its frame's first pixel. Use
    /// `as_cropped()` instead.
    ViewIsCropped,
    /// The format with fourcc `given` does not have the `Channel` whose value is `needed`.
    NoSuchChannel,
    /// A pixel or a crop needs a width of `needed` pixels, but the image has `given`.
    OutsideWidth,
    /// A pixel or a crop needs a height of `needed` pixels, but the image has `given`.
    OutsideHeight,
    /// The value `given` is above the channel's largest value, `needed`.
    ValueTooLarge,
    /// `field()` was called on a view that is already a single field.
    AlreadyAField,
    /// The height, `given`, must be a multiple of `needed` for the frame to split into fields.
    UnevenFields,

    // Algorithms
    /// A pixel has `needed` channels, but `given` values were passed.
    WrongValueCount,
    /// A row has `needed` samples, but the array holds only `given`.
    ArrayTooShort,
    /// The samples have `needed` bits, but the array's elements have only `given`.
    ArrayTooNarrow,
    /// The source format, fourcc `given`, cannot be copied or converted to the target format, fourcc `needed`.
    IncompatibleFormats,
    /// The source is `needed` pixels wide, but the target is `given`.
    WidthsDiffer,
    /// The source is `needed` pixels high, but the target is `given`.
    HeightsDiffer,
    /// The source crop starts `needed` pixels into a chroma sample, but the target crop starts `given` pixels into one.
    ChromaPhasesDiffer,
    /// Two Bayer views have different colours at the same pixel. `given` is the source's fourcc, `needed` the target's.
    MosaicsDiffer,
    /// Plane `plane` of the target shares memory with plane `given` of the source.
    MemoryOverlaps,

    // V4L2
    /// The library does not know the fourcc `given`.
    UnknownFormat,
    /// The fourcc `given` is a compressed format, which has no pixel layout.
    CompressedFormat,
    /// The fourcc `given` is a vendor format whose pixel layout is not documented.
    UndocumentedFormat,
    /// The `v4l2_buf_type` `given` is neither video capture nor video output.
    NotVideo,
    /// The format has `needed` memory planes, but the single-planar API carries only one.
    NeedsMultiplanarApi,
    /// A memory plane needs `needed` bytes, but the driver's sizeimage is `given`.
    SizeimageTooSmall,
    /// A memory plane needs `needed` bytes, but `bytesused - data_offset` is `given`.
    PayloadTooShort,
    /// A plane's bytesused, `needed`, is more than the `given` bytes that are mapped.
    PayloadPastMemory,
    /// A plane's data_offset, `needed`, is more than its bytesused, `given`.
    OffsetPastPayload,
    /// A plane has the stride or offset `given`, but a `v4l2_format` can only describe `needed`.
    NotExpressible,

    // Other ecosystems
    /// DRM has no format that matches the fourcc `given`.
    NoDrmFormat,
    /// A receiver would assume the tile order of `needed` rows, but `given` rows are stored in another order.
    PaddingMovesTiles,

    // Planes, images and other libraries' frames
    /// The format with fourcc `given` has only `needed` planes, so there is no plane `plane`.
    NoSuchPlane,
    /// A pointer needs a crop that starts at a multiple of `needed` columns, but the crop starts at column `given`.
    /// `needed` is 0 if the crop must start at column 0.
    UnalignedColumn,
    /// A pointer needs a crop that starts at a multiple of `needed` rows, but the crop starts at row `given`.
    UnalignedRow,
    /// No pointer and stride can describe an interlaced field of the format with fourcc `given`.
    FieldHasNoStride,
    /// `needed` bytes could not be allocated for a memory plane.
    OutOfMemory,
    /// V4L2 has no format that matches an FFmpeg or GStreamer frame. `given` is that library's number for the format.
    NoV4l2Format,
    /// An FFmpeg or GStreamer frame is in a device's memory. `given` is that library's number for the format.
    HardwareFrame,

    // Colour
    /// The colours are encoded in a way that `convert` does not support. `given` is the number that says so, such as a
    /// driver's `ycbcr_enc`.
    UnsupportedEncoding,
};

/// Why a call failed, with the numbers involved. `message()` puts it into words. For a negative stride, `needed` and
/// `given` hold its magnitude, and only the message shows its sign.
struct Error {
    ErrorCode code{};         ///< The reason. Its comment says what `needed` and `given` hold.
    std::uint32_t plane = 0;  ///< The plane's index: a memory plane if the message says so, else a colour plane.
    std::uint64_t needed = 0; ///< Usually the value that would have been right.
    std::uint64_t given = 0;  ///< Usually the value that was passed or found.
    detail::Particulars particulars = {}; ///< Internal. It holds extra words for `message()`.

    /// Returns one line that names the cause and the numbers. It does not allocate.
    [[nodiscard]] constexpr Message message() const {
        Message message;
        detail::expand(message.text_, wording(), plane, needed, given, particulars);
        return message;
    }

    /// Two errors are equal if their code, plane and numbers are.
    friend constexpr bool operator==(const Error& a, const Error& b) {
        return a.code == b.code && a.plane == b.plane && a.needed == b.needed && a.given == b.given;
    }

private:
    friend detail::Raise;

    [[nodiscard]] constexpr const char* wording() const;
};

/// Prints the error's message.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Error& error) {
    return out << error.message();
}

/// Returns the message with placeholders for the numbers. It is text and not code, because every file that calls
/// value() has to compile it.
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
        return "the stride of plane {plane} is derived from the first stride, which must be a multiple of {needed} but "
               "is {given}";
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
    case AlreadyAField: return "the view is already a single field";
    case UnevenFields: return "a frame splits into fields if its height is a multiple of {needed}, but it is {given}";
    case WrongValueCount: return "a pixel has {needed} channels, but {given} values were given";
    case ArrayTooShort: return "the row has {needed} samples, but the array holds {given}";
    case ArrayTooNarrow: return "the samples have {needed} bits, but the array's elements have {given}";
    case IncompatibleFormats:
        return "{given format} and {needed format} differ in their channels, depths or subsampling";
    case WidthsDiffer: return "the source is {needed} pixels wide, but the target {given}";
    case HeightsDiffer: return "the source is {needed} pixels high, but the target {given}";
    case ChromaPhasesDiffer:
        return "the source starts {needed} pixels into a chroma sample, but the target starts {given} into one";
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
        return "V4L2 cannot express {given} as the stride or offset of plane {plane}: the other numbers imply {needed}";
    case NoDrmFormat: return "{given format} has no DRM format";
    case PaddingMovesTiles: return "DRM orders the tiles of plane {plane} for {needed} rows, but {given} are stored";
    case NoSuchPlane: return "{given format} has no plane {plane}: its last is {needed - 1}";
    case UnalignedColumn: return "a pointer needs a view that starts at a multiple of {needed} columns, not at {given}";
    case UnalignedRow: return "a pointer needs a view that starts at a multiple of {needed} rows, not at {given}";
    case FieldHasNoStride: return "no stride describes an interlaced field of {given format}";
    case OutOfMemory: return "cannot allocate {needed} bytes for memory plane {plane}";
    case NoV4l2Format: return "V4L2 has no format that matches {given format}";
    case HardwareFrame: return "this {given format} frame is in a device's memory: download or map it first";
    case UnsupportedEncoding: return "the colour encoding {given} is not supported";
    }
    return "unknown error";
}

} // namespace pixlayout
