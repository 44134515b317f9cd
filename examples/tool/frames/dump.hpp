// A file of frames: raw, one after another, or Y4M.
#pragma once

#include <tool/cli/arguments.hpp>
#include <tool/frames/input_file.hpp>
#include <tool/frames/stray_bits.hpp>
#include <tool/frames/y4m_reader.hpp>

namespace tool {

/// Returns the Failure for a file of `length` bytes that does not hold whole frames of `frame_bytes` each.
Failure truncated(const Input& input, std::uint64_t length, const pl::Layout& layout, std::uint64_t frame_bytes);

/// Throws a Failure for the signed touch formats. The library returns their stored bits, which would be mistaken for
/// brightness.
void refuse_signed(const pl::Format& format);

/// Moves `input` past --skip and any Y4M header, and returns that header. Throws a Failure if the header disagrees with
/// `given`, if the file starts like a compressed one, or if the input is a video device, which would stream for ever.
std::optional<Y4mHeader> open_frames(Input& input, const Arguments& arguments, const Given& given);

/// Reads the input of convert and preview, one frame at a time.
class Dump {
public:
    explicit Dump(const Arguments& arguments);

    [[nodiscard]] const pl::Layout& layout() const { return layout_; }
    [[nodiscard]] std::uint64_t frame_bytes() const { return frame_bytes_; }
    [[nodiscard]] std::uint64_t skipped() const { return skipped_; }
    [[nodiscard]] const Input& input() const { return input_; }
    [[nodiscard]] const std::optional<Y4mHeader>& y4m() const { return y4m_; }
    [[nodiscard]] bool full_range() const { return given_.full_range || (y4m_ && y4m_->full_range); }

    /// Returns the notes about the operands and about the frames read so far.
    [[nodiscard]] const Notes& notes() const { return given_.notes; }

    /// Returns the error for a raw file that is not a whole number of frames. Returns nothing for any other file, for a
    /// pipe and for Y4M.
    [[nodiscard]] std::optional<Failure> length_error() const;

    /// Returns the number of whole frames in a raw file. Returns nothing for a pipe or for Y4M.
    [[nodiscard]] std::optional<std::uint64_t> count_frames() const;

    void skip(std::uint32_t frames);

    /// Returns the next frame, with --shift and --swap-bytes applied, or nothing at the end. The view is valid until
    /// the next call. Throws a Failure if the input ends within a frame or has no frame at all.
    std::optional<Picture> next();

    /// Explains the set bits that the last frame lost. It is empty if the frame lost none, and with --drop-bits.
    [[nodiscard]] const std::string& loss() const { return loss_; }

    /// Returns how many frames have been skipped or read.
    [[nodiscard]] std::uint64_t frames_passed() const { return (position_ + spare_bytes()) / frame_bytes_; }

private:
    [[nodiscard]] std::uint64_t spare_bytes() const { return frame_bytes_ - layout_.total_size(); }
    [[nodiscard]] std::optional<Failure> length_error(std::uint64_t length) const;
    bool read_frame();

    Given given_;
    Input input_;
    std::uint64_t skipped_;
    std::optional<Y4mHeader> y4m_;
    pl::Layout layout_;
    std::uint64_t frame_bytes_;
    WordFix fix_;
    bool drop_bits_;
    std::uint64_t position_ = 0; ///< bytes of frames so far, not counting Y4M's header lines
    Bytes frame_;
    std::string loss_;
};

} // namespace tool
