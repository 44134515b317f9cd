// Finds the queues that a function of a v4l2_format serves.
// Most never look at `type`, which the kernel has done for them, so what they write has to tell.
#pragma once

#include <pixlayout/testing/detail/driver_shapes.hpp>

#include <algorithm>
#include <vector>

namespace pixlayout::detail {

enum class Api : std::uint8_t { Unknown, SinglePlanar, Multiplanar };

/// Which member of the union a driver writes. Unknown if it refuses, or writes no size.
template <class Structure, class Driver>
Api api_of_answer(Driver& driver, const Request& request) {
    // Some set num_planes, and others go by it.
    for (const bool counted : {false, true}) {
        Structure format = structure_for<Structure>(request);
        auto& multi = format.fmt.pix_mp;
        multi.num_planes = counted && is_multiplanar(request.type) ? multi.num_planes : 0;
        if (!accepts(driver, &format)) {
            continue;
        }
        // One member has its colorspace, a small number, where the other has its first bytesperline.
        constexpr std::uint32_t last_colorspace = 16;
        const std::uint32_t stride = multi.plane_fmt[0].bytesperline;
        if ((!counted && multi.num_planes != 0) || stride > last_colorspace) {
            return Api::Multiplanar;
        }
        if (format.fmt.pix.bytesperline > last_colorspace || (counted && format.fmt.pix.sizeimage != 0)) {
            return Api::SinglePlanar;
        }
    }
    return Api::Unknown;
}

/// Of capture and output on either API, those on which a driver answers for a format at any of `sizes`.
/// One that answers on none is asked on a capture queue, and the sweep shows what it does there.
template <class Driver>
std::vector<std::uint32_t> queue_types(Driver& driver, const Format& format, [[maybe_unused]] std::vector<Size> sizes) {
    if constexpr (requires { requires WholeFormat<typename SignatureOf<Driver>::Structure>; }) {
        // A short stride could pass for a colorspace, and a long one may overflow.
        std::ranges::sort(sizes, {}, [](Size size) { return magnitude(size.width - std::int64_t{640}) + size.height; });
        std::vector<std::uint32_t> types;
        for (const std::uint32_t type : {capture_mplane_type, output_mplane_type, capture_type, output_type}) {
            Api api = Api::Unknown;
            for (std::size_t i = 0; i < sizes.size() && api == Api::Unknown; ++i) {
                api = api_of_answer<typename SignatureOf<Driver>::Structure>(driver, {&format, sizes[i], {}, type});
            }
            const bool fits = format.memory_plane_count() == 1 || types.empty();
            if (is_multiplanar(type) ? api == Api::Multiplanar : api == Api::SinglePlanar && fits) {
                types.push_back(type);
            }
        }
        return types.empty() ? std::vector{format.memory_plane_count() == 1 ? capture_type : capture_mplane_type}
                             : types;
    } else {
        return {0};
    }
}

} // namespace pixlayout::detail
