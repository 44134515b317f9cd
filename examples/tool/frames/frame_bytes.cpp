#include <tool/frames/frame_bytes.hpp>

#include <pixlayout/algorithms/fill.hpp>
#include <pixlayout/algorithms/rows.hpp>

#include <algorithm>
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

/// Returns a frame whose samples are all ones (`white`) or all zeros. Bits that must be zero are zero, and padding bits
/// come from `background`.
Bytes filled(const pl::Layout& layout, std::uint8_t background, bool white) {
    Bytes frame(layout.total_size(), background);
    std::array<std::uint32_t, pl::max_channels> pixel = {};
    for (std::size_t i = 0; white && i < layout.format().channels().size(); ++i) {
        pixel[i] = (1U << layout.format().bit_depth(layout.format().channels()[i])) - 1;
    }
    pl::fill(view_over(layout, std::span(frame)), pixel).value();
    return frame;
}

/// Returns the width in pixels of a plane's pixel group. A row holds whole groups, so this is the greatest width that
/// needs no more bytes than one pixel does.
std::uint32_t pixels_in_group(const pl::Format& format, std::size_t plane) {
    const auto row_bytes = [&](std::uint32_t width) {
        return pl::make_layout(format, {width, 1})->plane(plane).row_bytes;
    };
    std::uint32_t pixels = 1;
    while (row_bytes(pixels + 1) == row_bytes(1)) {
        ++pixels;
    }
    return pixels;
}

/// Returns whether all the bits of a sample lie in one 16-bit word.
bool in_one_word(const pl::Location& at) {
    const std::uint32_t word = at.offset / 2;
    const auto in_word = [word](std::uint32_t offset, std::uint32_t bit, std::uint32_t bits) {
        return bits == 0 || (offset / 2 == word && (8 * offset + bit + bits - 1) / 16 == word);
    };
    return in_word(at.offset, at.bit, at.bits) && in_word(at.low_offset, at.low_bit, at.low_bits);
}

Group group_of(const pl::Format& format, std::size_t plane) {
    const auto in_plane = [&](pl::Channel channel) { return format.plane_of(channel) == plane; };
    Group group{*std::ranges::find_if(format.channels(), in_plane), pixels_in_group(format, plane)};
    // A tile may mix the bytes of its rows, so all of them are filled.
    const std::uint32_t height =
        std::max<std::uint32_t>(format.tile(plane).rows, 1) * format.subsampling(group.channel).height;
    const pl::Layout layout = pl::make_layout(format, {group.pixels, height}).value();
    const Bytes samples = filled(layout, 0, true);
    const Bytes padding = filled(layout, 0xff, false);
    for (std::size_t at = start_of(layout, plane); group.bytes() < layout.plane(plane).row_bytes; ++at) {
        group.zeros.push_back(static_cast<std::uint8_t>(~(samples[at] | padding[at])));
        group.padding.push_back(padding[at]);
    }

    std::uint32_t count = 0;
    group.swappable = group.bytes() % 2 == 0;
    for (const pl::Channel channel : format.channels()) {
        for (std::uint32_t x = 0; in_plane(channel) && x < group.pixels; x += format.subsampling(channel).width) {
            group.swappable = group.swappable && in_one_word(layout.locate(channel, x, 0).value());
            ++count;
        }
    }
    group.words = group.swappable && group.bytes() == 2 * count;
    group.big_endian = group.words && layout.locate(group.channel, 0, 0)->low_bits != 0;
    return group;
}

} // namespace

pl::Result<pl::Layout> try_layout(const pl::Format& format, pl::Size size, const pl::LayoutOptions& options) {
    return pl::make_layout(format, size, options);
}

Picture view_in(const pl::Layout& layout, std::span<const std::uint8_t> frame) {
    return view_over(layout, frame);
}

WritablePicture writable_view_in(const pl::Layout& layout, std::span<std::uint8_t> frame) {
    return view_over(layout, frame);
}

std::uint64_t start_of(const pl::Layout& layout, std::size_t plane) {
    std::uint64_t start = layout.plane(plane).offset;
    for (std::size_t i = 0; i < layout.plane(plane).memory_plane; ++i) {
        start += layout.memory_size(i);
    }
    return start;
}

bool have_same_planes(const pl::Layout& a, const pl::Layout& b) {
    bool same = a.plane_count() == b.plane_count();
    for (std::size_t i = 0; same && i < a.plane_count(); ++i) {
        same = start_of(a, i) == start_of(b, i) && a.plane(i).stride == b.plane(i).stride;
    }
    return same;
}

std::uint64_t sample_end(const pl::Layout& layout, pl::Channel channel, std::uint32_t x, std::uint32_t y) {
    const std::size_t plane = layout.format().plane_of(channel);
    const pl::Location at = layout.locate(channel, x, y).value();
    return start_of(layout, plane) - layout.plane(plane).offset +
           std::max(at.offset + (at.bit + at.bits + 7) / 8, at.low_offset + (at.low_bit + at.low_bits + 7) / 8);
}

std::uint64_t visible_end(const pl::Layout& layout) {
    const pl::Format& format = layout.format();
    const std::uint32_t right = layout.size().width - 1;
    const std::uint32_t bottom = layout.size().height - 1;
    std::uint64_t end = 0;
    for (const pl::Channel channel : format.channels()) {
        end = std::max(end, sample_end(layout, channel, right, bottom));
        // In Z order, the last tile in memory may belong to the row of tiles above the bottom one.
        const std::uint32_t tile_height =
            format.tile(format.plane_of(channel)).rows * format.subsampling(channel).height;
        if (tile_height != 0 && bottom >= tile_height) {
            end = std::max(end, sample_end(layout, channel, right, bottom - bottom % tile_height - 1));
        }
    }
    return end;
}

std::span<const std::uint32_t> samples_in_row(const Picture& picture, pl::Channel channel, std::uint32_t y,
                                              std::vector<std::uint32_t>& storage) {
    storage.resize(picture.width());
    return {storage.data(), pl::read_row(picture, channel, y, std::span(storage)).value()};
}

const std::vector<Group>& groups_of(const pl::Format& format) {
    static std::map<const pl::Format*, std::vector<Group>> known;
    std::vector<Group>& groups = known[&format];
    while (groups.size() < format.plane_count()) {
        groups.push_back(group_of(format, groups.size()));
    }
    return groups;
}

} // namespace tool
