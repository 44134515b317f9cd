// A file of frames: raw, one after another, or Y4M.
#pragma once

#include <tool/cli/arguments.hpp>
#include <tool/frames/input_file.hpp>
#include <tool/frames/stray_bits.hpp>
#include <tool/frames/y4m_reader.hpp>

namespace tool {

/// Gives the numbers: what `length` bytes hold of frames that take `frame_bytes` each.
Failure truncated(const Input& input, std::uint64_t length, const pl::Layout& layout, std::uint64_t frame_bytes);

/// The library gives a touch device's deltas as their stored bits, which would pass for brightness.
void refuse_signed(const pl::Format& format);

/// Passes over --skip and a Y4M header, which must agree with `given`. Refuses a device, which would start streaming
/// and never end, and a file that starts as a compressed one does.
std::optional<Y4mHeader> open_frames(Input& input, const Arguments& arguments, const Given& given);

/// The operands FILE [FORMAT WxH] OUTPUT, read a frame at a time.
class Dump {
public:
    explicit Dump(const Arguments& arguments);

    [[nodiscard]] const pl::Layout& layout() const { return layout_; }
    [[nodiscard]] std::uint64_t frame_bytes() const { return frame_bytes_; }
    [[nodiscard]] std::uint64_t skipped() const { return skipped_; }
    [[nodiscard]] const Input& input() const { return input_; }
    [[nodiscard]] const std::optional<Y4mHeader>& y4m() const { return y4m_; }
    [[nodiscard]] bool full_range() const { return given_.full_range || (y4m_ && y4m_->full_range); }
    /// Of the operands, and of the frames so far.
    [[nodiscard]] const Notes& notes() const { return given_.notes; }

    /// Why a raw file is not a whole number of frames. Null if it is, or is a pipe.
    [[nodiscard]] std::optional<Failure> misfit() const;
    /// The whole frames of a raw file.
    [[nodiscard]] std::optional<std::uint64_t> count_frames() const;

    void skip(std::uint32_t frames);
    /// Mended as the options say, and valid until the next call. Null at the end; a part of a frame, or none at all,
    /// is a Failure.
    std::optional<Picture> next();
    /// Why that frame has lost set bits, if it has and --drop-bits does not allow it.
    [[nodiscard]] const std::string& loss() const { return loss_; }

    /// Those that have been skipped or read.
    [[nodiscard]] std::uint64_t frames_passed() const { return (position_ + spare_bytes()) / frame_bytes_; }

private:
    [[nodiscard]] std::uint64_t spare_bytes() const { return frame_bytes_ - layout_.total_size(); }
    [[nodiscard]] std::optional<Failure> misfit(std::uint64_t length) const;
    bool read_frame();

    Given given_;
    Input input_;
    std::uint64_t skipped_;
    std::optional<Y4mHeader> y4m_;
    pl::Layout layout_;
    std::uint64_t frame_bytes_;
    Mend mend_;
    bool drop_bits_;
    std::uint64_t position_ = 0; ///< in the frames, without Y4M's lines
    Bytes frame_;
    std::string loss_;
};

} // namespace tool
