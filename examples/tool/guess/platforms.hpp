// The rules by which some platforms pad their frames. They explain where an odd stride or buffer size comes from.
#pragma once

#include <tool/guess/geometry.hpp>

namespace tool {

/// How a platform rounds a row up to its alignment.
enum class StrideRounding {
    Proportional, ///< the first plane's row is rounded up, and the other strides follow in proportion
    EachPlane,    ///< each plane's row is rounded up by itself
    Pixels,       ///< the width is rounded up
    OddMultiple,  ///< like Proportional, but the stride must be an odd multiple of the alignment
};

/// How long a platform makes the buffer for a frame.
enum class BufferRule {
    Frame,            ///< as long as the padded frame
    NineFifths,       ///< 9/5 of the first plane
    Double,           ///< twice the first plane
    UnknownSpare,     ///< whole pages, with an amount of spare bytes that depends on the kernel
    EndsAtLastSample, ///< without the padding after the last row, whatever the stride is
};

/// One platform's rule for one kind of format.
struct PlatformRule {
    std::string_view platform;
    bool (*applies_to)(const pl::Format&);
    StrideRounding rounding;
    std::uint32_t stride_align;
    std::uint32_t height_align;
    BufferRule buffer;
    std::string_view source; ///< the code that the rule was read from
};

/// Returns the rules that apply to a format.
const std::vector<const PlatformRule*>& rules_for(const pl::Format& format);

/// Returns the rules that give this layout's strides and plane offsets.
std::vector<const PlatformRule*> rules_giving(const pl::Layout& layout);

/// Returns the first plane's stride under a rule.
std::uint64_t stride_by(const PlatformRule& rule, const pl::Format& format, std::uint32_t width);

/// Returns the padding of a frame under a rule.
pl::LayoutOptions options_by(const PlatformRule& rule, const pl::Format& format, pl::Size size);

/// Returns the length of the buffer that a rule gives to a layout. If the rule does not fix the length, this is the
/// layout's own size.
std::uint64_t buffer_bytes_by(const PlatformRule& rule, const pl::Layout& layout);

/// Returns whether a rule lets a frame of this layout have a buffer of `bytes`, without fixing that number.
bool allows_spare(const PlatformRule& rule, const pl::Layout& layout, std::uint64_t bytes);

/// States a rule, such as "Jetson rounds the stride up to a multiple of 256 bytes". It mentions the buffer's length
/// only `with_buffer`.
std::string in_words(const PlatformRule& rule, bool with_buffer);

/// Says how a padded stride may have come about, such as "the row of 5440 bytes rounded up to a multiple of 256, as
/// Jetson and perhaps others do". Returns an empty string if the stride is not padded, or is no rounding of the row.
std::string stride_reason(const pl::Format& format, std::uint32_t width, std::uint32_t stride);

} // namespace tool
