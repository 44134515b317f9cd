// Finds the frame within a buffer's mappings.
#pragma once

#include <pixlayout/core/detail/view/make_region.hpp>
#include <pixlayout/v4l2/numbers.hpp>

namespace pixlayout::detail {

template <class Byte>
constexpr Result<Region<Byte>> region_in_buffer(const Layout& layout, const v4l2::BufferNumbers& buffer,
                                                MemorySpans<Byte> memory) {
    const std::size_t count = layout.memory_plane_count();
    if (buffer.num_planes != count || memory.count != count) {
        return Error{ErrorCode::WrongPlaneCount, 0, count, memory.count != count ? memory.count : buffer.num_planes};
    }
    for (std::uint32_t i = 0; i < count; ++i) {
        const v4l2::BufferPlaneNumbers& plane = buffer.planes[i];
        const std::size_t mapped = memory.planes[i].size();
        const std::size_t used = plane.bytesused == 0 && buffer.output ? mapped : plane.bytesused;
        if (plane.data_offset > used) {
            return Error{ErrorCode::OffsetPastPayload, i, plane.data_offset, used};
        }
        if (used > mapped) {
            return Error{ErrorCode::PayloadPastMemory, i, used, mapped};
        }
        const std::size_t payload = used - plane.data_offset;
        if (payload < layout.memory_size(i)) {
            return Error{ErrorCode::PayloadTooShort, i, layout.memory_size(i), payload};
        }
        memory.planes[i] = memory.planes[i].subspan(plane.data_offset, payload);
    }
    return region_in(layout, memory);
}

} // namespace pixlayout::detail
