#include <tool/frames/frame_bytes.hpp>

#include <pixlayout/algorithms/fill.hpp>
#include <pixlayout/algorithms/rows.hpp>

#include <map>

namespace tool {
namespace {

template <class Byte>
pl::AnyView<Byte> view_over(const pl::Layout& layout, std::span<Byte> frame) {
    std::vector<std::span<Byte>> memory;
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        memory.push_back(frame.first(layout.memory_size(i)));
        frame = frame.subspan(layout.memory_size(i));
    }
    return pl::make_view(layout, memory).value();
}

/// A frame of `background` after fill, which clears the bits that must be zero and leaves padding alone.
Bytes filled(const pl::Layout& layout, std::uint8_t background, bool white) {
    Bytes frame(layout.total_size(), background);
    std::array<std::uint32_t, pl::max_channels> pixel = {};
    for (std::size_t i = 0; white && i < layout.format().channels().size(); ++i) {
        pixel[i] = (1U << layout.format().bit_depth(layout.format().channels()[i])) - 1;
    }
    pl::fill(view_over(layout, std::span(frame)), pixel).value();
    return frame;
}

std::vector<Group> measure_groups(const pl::Format& format) {
    constexpr std::uint32_t width = 1200; // whole groups in every format
    // In a vector, where the static analyser does not lose track of their format.
    const std::vector layouts = {pl::make_layout(format, {1, 1}).value(), pl::make_layout(format, {width, 4}).value()};
    const pl::Layout& one = layouts[0];
    const pl::Layout& row = layouts[1];
    const Bytes samples = filled(row, 0, true);
    const Bytes padding = filled(row, 0xff, false);
    std::vector<Group> groups;
    for (std::size_t plane = 0; plane < format.plane_count(); ++plane) {
        const std::uint32_t bytes = one.plane(plane).row_bytes;
        Group& group = groups.emplace_back(Group{{}, width * bytes / row.plane(plane).row_bytes});
        std::uint32_t count = 0;
        for (const pl::Channel channel : format.channels()) {
            if (format.plane_of(channel) == plane) {
                group.channel = count == 0 ? channel : group.channel;
                count += group.pixels / format.subsampling(channel).width;
            }
        }
        const bool scattered = format.tile(plane).bytes % bytes != 0; // and so has samples only
        group.words = bytes == 2 * count;
        for (std::size_t at = start_of(row, plane); group.bytes() < bytes; ++at) {
            group.zeros.push_back(scattered ? 0 : static_cast<std::uint8_t>(~(samples[at] | padding[at])));
            group.padding.push_back(scattered ? 0 : padding[at]);
        }
    }
    return groups;
}

} // namespace

Picture view_in(const pl::Layout& layout, std::span<const std::uint8_t> frame) {
    return view_over(layout, frame);
}

std::uint64_t start_of(const pl::Layout& layout, std::size_t plane) {
    std::uint64_t start = layout.plane(plane).offset;
    for (std::size_t i = 0; i < layout.plane(plane).memory_plane; ++i) {
        start += layout.memory_size(i);
    }
    return start;
}

std::span<const std::uint32_t> samples_in_row(const Picture& picture, pl::Channel channel, std::uint32_t y,
                                              std::vector<std::uint32_t>& storage) {
    storage.resize(picture.width());
    return {storage.data(), pl::read_row(picture, channel, y, std::span(storage)).value()};
}

const std::vector<Group>& groups_of(const pl::Format& format) {
    static std::map<const pl::Format*, std::vector<Group>> known;
    std::vector<Group>& groups = known[&format];
    if (groups.empty()) {
        groups = measure_groups(format);
    }
    return groups;
}

} // namespace tool
