// A frame as it lies in a file: its memory planes one after another.
#pragma once

#include <tool/cli/system.hpp>

#include <pixlayout/core/make_view.hpp>

namespace tool {

using Picture = pl::AnyView<const std::uint8_t>;
using WritablePicture = pl::AnyView<std::uint8_t>;

/// Does what pl::make_layout() does, but is not inline. Where clang-tidy 14 can see into that function, it loses track
/// of the layout's format, and reports a null pointer that cannot occur.
pl::Result<pl::Layout> try_layout(const pl::Format& format, pl::Size size, const pl::LayoutOptions& options = {});

/// Returns a view of a frame's bytes. `frame` must hold at least the layout's total size.
Picture view_in(const pl::Layout& layout, std::span<const std::uint8_t> frame);

/// Returns a view through which a frame's bytes can be written. `frame` must hold at least the layout's total size.
WritablePicture writable_view_in(const pl::Layout& layout, std::span<std::uint8_t> frame);

/// Returns the bytes from the start of the frame to a plane's first row.
std::uint64_t start_of(const pl::Layout& layout, std::size_t plane);

/// Returns whether two layouts have the same strides, and start each plane at the same byte of a frame.
bool have_same_planes(const pl::Layout& a, const pl::Layout& b);

/// Returns the bytes from the start of the frame to the end of a channel's sample for pixel (x, y).
std::uint64_t sample_end(const pl::Layout& layout, pl::Channel channel, std::uint32_t x, std::uint32_t y);

/// Returns the bytes from the start of the frame to the end of its last sample. Only padding follows, so a frame of
/// this length is whole. For GREY 864x480 with stride 896, it is 479 * 896 + 864.
std::uint64_t visible_end(const pl::Layout& layout);

/// Reads a channel's samples for pixel row y into `storage`, and returns the part that was filled.
std::span<const std::uint32_t> samples_in_row(const Picture& picture, pl::Channel channel, std::uint32_t y,
                                              std::vector<std::uint32_t>& storage);

/// A plane's pixel group: the shortest run of bytes that repeats along its rows.
struct Group {
    pl::Channel channel; ///< the first of the channels in the group
    std::uint32_t pixels = 0;
    Bytes zeros = {};        ///< for each byte, the bits that the format says are zero
    Bytes padding = {};      ///< for each byte, the bits that may hold anything
    bool swappable = false;  ///< the group consists of 16-bit words, and no sample crosses from one to the next
    bool words = false;      ///< each sample has a 16-bit word of its own
    bool big_endian = false; ///< `words` is set, and each word starts with its high byte

    [[nodiscard]] std::uint32_t bytes() const { return static_cast<std::uint32_t>(zeros.size()); }
};

/// Returns the pixel group of each plane.
const std::vector<Group>& groups_of(const pl::Format& format);

} // namespace tool
