// A raw dump: frames one after another, and in each its memory planes one after another.
#pragma once

#include <tool/input/arguments.hpp>
#include <tool/input/input_file.hpp>

#include <pixlayout/core/make_view.hpp>

namespace tool {

using Picture = pl::AnyView<const std::uint8_t>;

/// `frame` has at least the layout's total size.
Picture view_in(const pl::Layout& layout, std::span<const std::uint8_t> frame);

/// The samples that cover pixel row y, each once.
std::span<const std::uint32_t> samples_in_row(const Picture& picture, pl::Channel channel, std::uint32_t y,
                                              std::vector<std::uint32_t>& storage);

/// Gives the numbers: what `length` bytes hold of frames that take `frame_bytes` each.
Failure truncated(const Input& input, std::uint64_t length, const pl::Layout& layout, std::uint64_t frame_bytes);

/// Reading one would start it streaming, and never end.
void refuse_device(const Input& input);

/// The library gives a touch device's deltas as their stored bits, which would pass for brightness.
void refuse_signed(const pl::Format& format);

/// The operands FILE FORMAT WxH, read a frame at a time.
class Dump {
public:
    explicit Dump(const Arguments& arguments);

    [[nodiscard]] const pl::Layout& layout() const { return layout_; }
    [[nodiscard]] const Input& input() const { return input_; }

    /// How many frames `next()` will give, up to `most`; not known for a pipe. Refuses now, rather than
    /// after much work, a file that ends within one of them.
    [[nodiscard]] std::optional<std::uint64_t> count_frames(std::uint64_t most) const;

    void skip(std::uint32_t frames);
    /// Valid until the next call. Null at the end; a part of a frame, or none at all, is a Failure.
    std::optional<Picture> next();

    /// Those that have been skipped or read.
    [[nodiscard]] std::uint64_t frames_passed() const { return (position_ + spare_bytes()) / frame_bytes_; }

private:
    [[nodiscard]] std::uint64_t spare_bytes() const { return frame_bytes_ - layout_.total_size(); }
    void check_end(std::uint64_t length) const;

    pl::Layout layout_;
    std::uint64_t frame_bytes_;
    Input input_;
    std::uint64_t position_ = 0;
    Bytes frame_;
};

} // namespace tool
