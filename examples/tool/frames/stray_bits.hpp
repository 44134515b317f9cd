// Finds bits that are set where a format requires zeros, and the shift or byte swap that would explain them.
#pragma once

#include <tool/frames/partial_picture.hpp>

namespace tool {

/// A correction to each 16-bit word of a frame: first swap its bytes, then shift it.
struct WordFix {
    bool swap = false;
    int shift = 0; ///< bits to shift right; a negative number shifts left

    /// Returns the command-line options that ask for this fix.
    [[nodiscard]] std::vector<std::string> words() const;

    friend bool operator==(const WordFix&, const WordFix&) = default;
};

/// Returns whether the format has any bits that must be zero.
bool requires_zeros(const pl::Format& format);

/// Throws a Failure if the format has no 16-bit words that the fix could apply to.
void check_applies(const WordFix& fix, const pl::Format& format);

/// Returns whether the fix moves every set bit into a sample. Low bits that only repeat a sample's high bits, as on a
/// Jetson, may be lost.
bool is_lossless(const WordFix& fix, const pl::Layout& layout, std::span<const std::uint8_t> frame);

/// Returns the likeliest fix that loses no bit, which is the empty fix if the frame needs none. Returns nothing if
/// every fix loses bits.
std::optional<WordFix> lossless_fix(const pl::Layout& layout, std::span<const std::uint8_t> frame);

/// Applies the fix to the visible samples, and then clears the bits that the format requires to be zero.
void apply(const WordFix& fix, const pl::Layout& layout, std::span<std::uint8_t> frame);

/// Describes a frame in which the fix `tried` loses bits: how many are set, the likely cause, and the option that fixes
/// it.
std::string explain_stray_bits(const WordFix& tried, const pl::Layout& layout, std::span<const std::uint8_t> frame);

/// Returns whether 16-bit samples seem to have their bytes swapped. In a picture, the high byte changes more smoothly
/// than the low one.
bool looks_swapped(const PartialPicture& picture);

} // namespace tool
