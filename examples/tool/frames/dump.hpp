// A file of frames: raw, one after another, or Y4M.
#pragma once

#include <tool/cli/arguments.hpp>
#include <tool/frames/input_file.hpp>
#include <tool/frames/partial_picture.hpp>
#include <tool/frames/stray_bits.hpp>
#include <tool/frames/y4m_reader.hpp>

#include <cstdlib>
#include <memory>

namespace tool {

/// Returns the Failure for a file of `length` bytes that does not hold whole frames of `frame_bytes` each.
Failure truncated(const Input& input, std::uint64_t length, const pl::Layout& layout, std::uint64_t frame_bytes);

/// Throws a Failure for the signed touch formats. The library returns their stored bits, which would be mistaken for
/// brightness.
void refuse_signed(const pl::Format& format);

/// Moves `input` past --skip and any Y4M header, and returns that header. Throws a Failure if the header disagrees with
/// `given`, if the file starts like a compressed one, or if the input is a video device, which would stream for ever.
std::optional<Y4mHeader> open_frames(Input& input, const Arguments& arguments, const Given& given);

/// Reads the input of convert and preview, one frame at a time. A frame is whole if all its samples are there, even if
/// the padding after the last one is not.
class Dump {
public:
    explicit Dump(const Arguments& arguments);

    [[nodiscard]] const pl::Layout& layout() const { return layout_; }
    [[nodiscard]] std::uint64_t frame_bytes() const { return frame_bytes_; }
    [[nodiscard]] std::uint64_t skipped() const { return skipped_; }
    [[nodiscard]] const Input& input() const { return input_; }
    [[nodiscard]] const std::optional<Y4mHeader>& y4m() const { return y4m_; }

    /// Returns the range that the format's name implies, as "yuvj420p" does, or else any range in the Y4M header.
    [[nodiscard]] std::optional<pl::ColourRange> range() const;

    /// Returns the notes about the operands and about the frames read so far.
    [[nodiscard]] const Notes& notes() const { return given_.notes; }

    /// Returns the error for a raw file that is not a whole number of frames. Returns nothing for any other file, for a
    /// pipe and for Y4M.
    [[nodiscard]] std::optional<Failure> length_error() const;

    /// Returns the number of whole frames in a raw file. Returns nothing for a pipe or for Y4M.
    [[nodiscard]] std::optional<std::uint64_t> count_frames() const;

    /// Moves past this many frames, or to the end of the input.
    void skip(std::uint32_t frames);

    /// Returns the next frame, with --shift and --swap-bytes applied, or nothing at the end. The view is valid until
    /// the next call. Throws a Failure if the input ends within a frame or has no frame at all.
    std::optional<Picture> next();

    /// Returns whether next() failed because the input ends within the very frame that it was to return.
    [[nodiscard]] bool ended_in_frame() const { return ended_in_frame_; }

    /// Returns whether cut_frame() could return a frame of which only `length` bytes are there. It must have at least
    /// one sample, and must not be so large for its length that the size is surely mistyped.
    [[nodiscard]] bool can_show(std::uint64_t length) const;

    /// Returns the frame at which next() failed, with --shift and --swap-bytes applied. ended_in_frame() and
    /// can_show(bytes_read()) must be true.
    PartialPicture cut_frame();

    /// Returns how many bytes of the frame that was read last are in the input.
    [[nodiscard]] std::uint64_t bytes_read() const { return frame_.size(); }

    /// Returns the FRAME line of the frame that was read last, with its newline. For a raw input it has no parameters.
    [[nodiscard]] const std::string& y4m_marker() const { return marker_; }

    /// Explains the set bits that the last frame lost. It is empty if the frame lost none, and with --drop-bits.
    [[nodiscard]] const std::string& loss() const { return loss_; }

    /// Returns how many whole frames have been skipped or read.
    [[nodiscard]] std::uint64_t frames_passed() const { return whole_frames_in(position_); }

private:
    struct Free {
        void operator()(std::uint8_t* block) const { std::free(block); }
    };

    [[nodiscard]] std::uint64_t whole_frames_in(std::uint64_t length) const;
    [[nodiscard]] std::optional<Failure> length_error(std::uint64_t length) const;
    void note_ignored_options(const Arguments& arguments);
    bool read_frame();
    std::span<const std::uint8_t> fixed_frame();

    Given given_;
    Input input_;
    std::uint64_t skipped_;
    std::optional<Y4mHeader> y4m_;
    pl::Layout layout_;
    std::uint64_t frame_bytes_;
    WordFix fix_;
    bool drop_bits_;
    std::uint64_t needed_bytes_ = 0; ///< the length of the shortest whole frame
    std::uint64_t position_ = 0;     ///< bytes of frames so far, not counting Y4M's header lines
    bool ended_in_frame_ = false;
    bool any_fixed_ = false;                       ///< fixed_frame() has been called
    Bytes frame_;                                  ///< the bytes that were read
    std::unique_ptr<std::uint8_t, Free> extended_; ///< a copy of a short `frame_`, with zeros up to the layout's size
    std::string marker_ = "FRAME\n";
    std::string loss_;
};

} // namespace tool
