// Where the two fields of a frame lie. Needs no Linux header.
#pragma once

#include <pixlayout/core/view_base.hpp>

#include <cstdint>
#include <optional>

namespace pixlayout::v4l2 {

/// Converts a `v4l2_field` to the `FieldStorage` that a view's `field()` takes. Returns nothing if a buffer does not
/// hold both fields, as with V4L2_FIELD_NONE and V4L2_FIELD_ALTERNATE.
constexpr std::optional<FieldStorage> field_storage(std::uint32_t field) {
    switch (field) {
    case 4:                                     // V4L2_FIELD_INTERLACED
    case 8:                                     // V4L2_FIELD_INTERLACED_TB
    case 9: return FieldStorage::Interlaced;    // V4L2_FIELD_INTERLACED_BT
    case 5: return FieldStorage::TopThenBottom; // V4L2_FIELD_SEQ_TB
    case 6: return FieldStorage::BottomThenTop; // V4L2_FIELD_SEQ_BT
    default: return std::nullopt;
    }
}

/// Returns the layout of the second of two sequential fields, for hardware that starts that field at half the stored
/// height. V4L2 itself leaves no gap between the fields. Make a view of the same buffer with this layout.
///
/// In a tiled format each field has whole tiles, so the result can need more memory than `frame` does. Fails if the
/// height or the stored height does not split into two equal fields with whole chroma rows, or if the field would
/// overlap the next plane.
constexpr Result<Layout> second_field_of(const Layout& frame) {
    const Format& format = frame.format();
    const std::uint32_t stored_height = frame.plane(0).rows;
    for (const std::uint32_t height : {frame.size().height, stored_height}) {
        if (const std::uint32_t step = 2 * detail::tallest_sample(format); height % step != 0) {
            return Error{ErrorCode::UnevenFields, 0, step, height};
        }
    }
    LayoutOptions options{.stored_height = stored_height / 2};
    for (std::uint32_t i = 0; i < frame.plane_count(); ++i) {
        const detail::PlaneDescriptor& described = detail::descriptor(format).planes[i];
        const PlaneLayout plane = frame.plane(i);
        const std::uint64_t bytes =
            detail::strides_spanned(described, detail::stored_rows(described, stored_height / 2)) * plane.stride;
        const std::uint64_t end = plane.offset + 2 * bytes;
        for (std::uint32_t next = 0; next < frame.plane_count() && !detail::descriptor(format).line_interleaved;
             ++next) {
            const PlaneLayout other = frame.plane(next);
            if (other.memory_plane == plane.memory_plane && other.offset > plane.offset && other.offset < end) {
                return Error{ErrorCode::PlanesOverlap, next, end, other.offset};
            }
        }
        if (plane.offset + bytes > detail::size_limit) {
            return Error{ErrorCode::PlaneTooLarge, plane.memory_plane, end, detail::size_limit};
        }
        options.strides[i] = plane.stride;
        options.offsets[i] = static_cast<std::uint32_t>(plane.offset + bytes);
    }
    return make_layout(format, {frame.size().width, frame.size().height / 2}, options);
}

} // namespace pixlayout::v4l2
