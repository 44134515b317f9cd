// A picture whose frame may be cut short, and which of its samples are present.
#pragma once

#include <tool/frames/frame_bytes.hpp>

namespace tool {

/// A picture that knows which of its samples the file held. In every format, the samples that are present in a row are
/// at its left end, and the rows that have any are at the top.
class PartialPicture : public Picture {
public:
    /// Wraps a picture that has all its samples.
    PartialPicture(const Picture& whole) : Picture(whole) {}

    /// Wraps a frame of which only the first `present` bytes came from the file. `frame` must hold at least the
    /// layout's total size.
    PartialPicture(const pl::Layout& layout, std::span<const std::uint8_t> frame, std::uint64_t present)
        : Picture(view_in(layout, frame)), layout_(layout), present_(present) {}

    /// Returns how many pixels of row y, from the left, have their sample of a channel.
    [[nodiscard]] std::uint32_t columns_present(pl::Channel channel, std::uint32_t y) const;

    /// Returns how many pixel rows, from the top, have at least one sample of a channel.
    [[nodiscard]] std::uint32_t rows_present(pl::Channel channel) const;

    /// Reads a channel's samples for pixel row y into `storage`, and returns those that are present.
    std::span<const std::uint32_t> samples_present(pl::Channel channel, std::uint32_t y,
                                                   std::vector<std::uint32_t>& storage) const;

private:
    [[nodiscard]] bool is_present(pl::Channel channel, std::uint32_t x, std::uint32_t y) const;

    std::optional<pl::Layout> layout_; ///< empty if the picture is whole
    std::uint64_t present_ = 0;
};

} // namespace tool
