// Finds the buffer types that a function of a v4l2_format supports.
// Most such functions never look at `type`, because the kernel has already done so. So we look at what they write.
#pragma once

#include <pixlayout/testing/detail/sweep/driver_shapes.hpp>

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
        multi.num_planes = static_cast<std::uint8_t>(counted ? request.format->memory_plane_count() : 0);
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

/// Whether a driver accepts a request, and changes anything in it.
template <class Structure, class Driver>
bool works_on(Driver& driver, Request request) {
    request.strides = strides_for(StrideChoice::Padded, *request.format, request.size.width);
    const Structure asked = structure_for<Structure>(request);
    Structure format = structure_for<Structure>(request);
    return accepts(driver, &format) &&
           std::memcmp(asked.fmt.raw_data, format.fmt.raw_data, sizeof format.fmt.raw_data) != 0;
}

template <class Structure, class Driver>
bool serves(Driver& driver, std::uint32_t type, const Format& format, const std::vector<Size>& sizes) {
    for (const Size size : sizes) {
        if (const Api api = api_of_answer<Structure>(driver, {&format, size, {}, type}); api != Api::Unknown) {
            return is_multiplanar(type) == (api == Api::Multiplanar);
        }
    }
    // It gives no size of its own accord, which is for the sweep to report.
    return std::any_of(sizes.begin(), sizes.end(), [&](Size size) {
        return works_on<Structure>(driver, {&format, size, {}, type});
    });
}

/// Of capture and output on either API, those on which a driver answers for a format at any of `sizes`.
/// One that answers on none is asked on a capture queue, and the sweep shows what it does there.
template <class Structure, class Driver>
std::vector<std::uint32_t> queue_types(Driver& driver, const Format& format, std::vector<Size> sizes) {
    // A short stride could pass for a colorspace, and a long one may overflow.
    std::ranges::sort(sizes, {}, [](Size size) { return magnitude(size.width - std::int64_t{640}) + size.height; });
    const bool needs_multiplanar = format.memory_plane_count() > 1;
    std::vector<std::uint32_t> types;
    for (const std::uint32_t type : {capture_mplane_type, output_mplane_type, capture_type, output_type}) {
        if ((is_multiplanar(type) || !needs_multiplanar || types.empty()) &&
            serves<Structure>(driver, type, format, sizes)) {
            types.push_back(type);
        }
    }
    return types.empty() ? std::vector{needs_multiplanar ? capture_mplane_type : capture_type} : types;
}

} // namespace pixlayout::detail
