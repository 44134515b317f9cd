// Turns any bytes into a driver's answers, mostly nearly right, and holds the adapter to its promises.
// The seeded test and the fuzzer share it.
#pragma once

#include <pixlayout/v4l2.hpp>

#include <vector>

namespace hostile {

namespace pl = pixlayout;

class Input {
public:
    explicit Input(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

    std::uint32_t byte() { return next_ < bytes_.size() ? bytes_[next_++] : 0; }

    /// Mostly `right`; otherwise near it, an edge, or anything.
    std::uint32_t number(std::uint64_t right) {
        constexpr std::uint32_t edges[] = {0, 1, 9, 65535, 65536, (1U << 31) - 1, 1U << 31, UINT32_MAX};
        const std::uint32_t choice = byte();
        auto value = static_cast<std::uint32_t>(right);
        if (choice >= 252) {
            for (int i = 0; i < 4; ++i) {
                value = value << 8 | byte();
            }
        }
        return choice < 228 || choice >= 252 ? value : choice < 240 ? value + byte() % 32 - 8 : edges[byte() % 8];
    }

private:
    std::span<const std::uint8_t> bytes_;
    std::size_t next_ = 0;
};

struct Request {
    explicit Request(Input input) {
        const pl::Format& pixels = *pl::all_formats()[input.byte() % pl::all_formats().size()];
        const bool multi = input.byte() % 2 == 0;
        const pl::Size size = {input.number(input.byte() % 40 + 1), input.number(input.byte() % 12 + 1)};
        options = {input.number(1), input.number(0)};
        const auto right = pl::make_layout(pixels, size, {input.byte() % 16 + 1});
        const auto count = static_cast<std::uint32_t>(pixels.memory_plane_count());

        v4l2_pix_format_mplane pix = {};
        pix.pixelformat = input.number(pixels.fourcc());
        pix.width = size.width;
        pix.height = size.height;
        pix.num_planes = static_cast<std::uint8_t>(input.number(count));
        // The array is as long as the format's, so AddressSanitizer sees a read that trusts a wrong length.
        planes.resize(count);
        for (std::uint32_t i = 0; i < count; ++i) {
            planes[i].data_offset = multi ? input.number(input.byte() % 2 * 128) : 0;
            pix.plane_fmt[i].bytesperline = input.number(right ? right->plane(i).stride : 0);
            pix.plane_fmt[i].sizeimage = input.number((right ? right->memory_size(i) : 0) + planes[i].data_offset);
            planes[i].bytesused = input.number(pix.plane_fmt[i].sizeimage);
            planes[i].length = input.number(pix.plane_fmt[i].sizeimage);
            mappings.emplace_back(input.number(planes[i].length) % 65536);
        }

        const std::uint32_t capture = multi ? V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE : V4L2_BUF_TYPE_VIDEO_CAPTURE;
        format.type = input.number(capture + input.byte() % 2); // each output type follows its capture type
        buffer.type = input.number(format.type);
        buffer.flags = input.number(0);
        if (multi) {
            format.fmt.pix_mp = pix;
            buffer.length = input.number(count);
        } else {
            format.fmt.pix.pixelformat = pix.pixelformat;
            format.fmt.pix.width = size.width;
            format.fmt.pix.height = size.height;
            format.fmt.pix.bytesperline = pix.plane_fmt[0].bytesperline;
            format.fmt.pix.sizeimage = pix.plane_fmt[0].sizeimage;
            buffer.bytesused = planes[0].bytesused;
            buffer.length = planes[0].length;
        }
        if (buffer.length > count && buffer.length <= VIDEO_MAX_PLANES) { // a legal size for the array
            planes.resize(buffer.length);
        }
        for (std::size_t i = 0; input.byte() >= 224 && i < pl::max_planes; ++i) {
            options.strides[i] = input.number(right && i < pixels.plane_count() ? right->plane(i).stride : 0);
            options.offsets[i] = input.number(right && i < pixels.plane_count() ? right->plane(i).offset : 0);
        }
        buffer.m.planes = input.byte() == 255 ? nullptr : planes.data();
    }

    v4l2_format format = {0, {.raw_data = {}}};
    v4l2_buffer buffer = {};
    pl::v4l2::Options options;
    std::vector<v4l2_plane> planes;
    std::vector<std::vector<std::uint8_t>> mappings;
};

struct Outcome {
    const char* broken = nullptr; ///< the promise, if one was
    bool has_layout = false;
    bool has_view = false;
};

/// Calls `holds(channel, x, y, location)` for the corners, where addresses are extreme.
template <class Holds>
bool at_corners(const pl::Layout& layout, Holds holds) {
    bool all = true;
    for (const pl::Channel channel : layout.format().channels()) {
        for (const std::uint32_t x : {0U, layout.size().width - 1}) {
            for (const std::uint32_t y : {0U, layout.size().height - 1}) {
                all = all && holds(channel, x, y, layout.locate(channel, x, y).value());
            }
        }
    }
    return all;
}

inline std::uint64_t end_of(const pl::Location& at) {
    const std::uint64_t high = std::uint64_t{at.offset} + (at.bit + at.bits + 7) / 8;
    const std::uint64_t low = std::uint64_t{at.low_offset} + (at.low_bit + at.low_bits + 7) / 8;
    return high < low ? low : high;
}

inline bool is_sound(const pl::Layout& layout) {
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        const pl::PlaneLayout plane = layout.plane(i);
        if (plane.row_bytes > plane.stride ||
            plane.offset + std::uint64_t{plane.stride} * plane.rows > layout.memory_size(plane.memory_plane)) {
            return false;
        }
    }
    return at_corners(layout, [&](pl::Channel, std::uint32_t, std::uint32_t, const pl::Location& at) {
        return end_of(at) <= layout.memory_size(at.memory_plane);
    });
}

/// Each corner sample lies in its mapping, and the view writes it where the layout and data_offset say.
inline bool is_in_bounds(Request& request, const pl::Layout& layout, const pl::AnyView<std::uint8_t>& view) {
    const bool has_offsets = V4L2_TYPE_IS_MULTIPLANAR(request.buffer.type);
    return at_corners(layout, [&](pl::Channel channel, std::uint32_t x, std::uint32_t y, const pl::Location& at) {
        const std::vector<std::uint8_t>& mapping = request.mappings[at.memory_plane];
        const std::uint32_t start = has_offsets ? request.planes[at.memory_plane].data_offset : 0;
        if (start + end_of(at) > mapping.size()) {
            return false;
        }
        view.set(channel, x, y, UINT32_MAX);
        return (mapping[start + at.offset] >> at.bit & 1) != 0;
    });
}

inline Outcome judge(std::span<const std::uint8_t> bytes) {
    Request request{Input(bytes)};
    const pl::v4l2::Report alone = pl::v4l2::check(request.format, request.options);
    const pl::v4l2::Report with_buffer = pl::v4l2::check(request.format, request.buffer, request.options);
    for (const pl::v4l2::Finding& finding : with_buffer) {
        if (finding.message().view().empty() || name(finding.code).empty() || name(finding.mistake).empty()) {
            return {"every finding has words"};
        }
    }
    if (with_buffer.ok() && !alone.ok()) {
        return {"a buffer hides no error of its format"};
    }

    const pl::Result<pl::Layout> layout = pl::v4l2::layout_of(request.format, request.options);
    if (!layout) {
        const bool passed = alone.ok() && !alone.has(pl::v4l2::FindingCode::NoPixelLayout);
        return {passed || layout.error().message().view().empty() ? "layout_of refuses only what check does" : nullptr};
    }
    if (!is_sound(*layout)) {
        return {"a layout's planes and samples lie in its memory planes"};
    }

    const auto view = pl::v4l2::view_of(*layout, request.buffer, request.mappings);
    if (!view) {
        return {view.error().message().view().empty() ? "every error has words" : nullptr, true};
    }
    return {is_in_bounds(request, *layout, *view) ? nullptr : "a view's samples lie in its mappings", true, true};
}

} // namespace hostile
