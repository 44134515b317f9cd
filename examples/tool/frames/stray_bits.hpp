// Bits that are set where a format has zeros, and the ways in which samples come to lie there.
#pragma once

#include <tool/frames/frame_bytes.hpp>

namespace tool {

/// Done to each 16-bit word, in this order.
struct Mend {
    bool swap = false;
    int shift = 0; ///< bits, downwards

    /// As options.
    [[nodiscard]] std::vector<std::string> words() const;

    friend bool operator==(const Mend&, const Mend&) = default;
};

/// Throws a Failure if the format has no words that it could apply to.
void check_applies(const Mend& mend, const pl::Format& format);

/// Whether the mend, which may be none, puts every set bit into a sample. Low bits that only repeat a sample's
/// high ones, as on a Jetson, may be lost.
bool is_lossless(const Mend& mend, const pl::Layout& layout, std::span<const std::uint8_t> frame);

/// The likeliest that is lossless: none, if none is needed.
std::optional<Mend> lossless_mend(const pl::Layout& layout, std::span<const std::uint8_t> frame);

/// Mends the visible samples, and clears what is then set where the format has zeros.
void apply(const Mend& mend, const pl::Layout& layout, std::span<std::uint8_t> frame);

/// For a frame that `tried` is not lossless on: what is set, the likely cause, and the option that mends it.
std::string explain_stray_bits(const Mend& tried, const pl::Layout& layout, std::span<const std::uint8_t> frame);

/// Samples of 16 bits have no zeros to give their byte order away. But in a picture the high byte is the smooth one.
bool looks_swapped(const Picture& picture);

} // namespace tool
