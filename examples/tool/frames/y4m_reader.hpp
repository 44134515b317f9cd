// Reads the lines of a YUV4MPEG2 file: one before the frames, and one before each.
#pragma once

#include <tool/cli/outcome.hpp>

#include <pixlayout/core/colour_encoding.hpp>
#include <pixlayout/core/layout.hpp>

namespace tool {

inline constexpr std::string_view y4m_signature = "YUV4MPEG2";
inline constexpr std::size_t max_y4m_line = 4096;

struct Y4mHeader {
    pl::Layout layout;
    std::string line;                     ///< the header line, without its newline
    std::string colour_space;             ///< the value of C, or else of XYSCSS, in lower case
    std::optional<pl::ColourRange> range; ///< the value of XCOLORRANGE
};

/// Returns the format for a colour space in lower case, such as "420jpeg" or "444p10". Throws a Failure if it is
/// unknown.
const pl::Format& y4m_format(std::string_view space);

/// Parses the header line. `text` starts with the signature, and holds the next max_y4m_line bytes or all that are
/// left. Throws a Failure that names the parameter at fault.
Y4mHeader parse_y4m_header(std::string_view text);

/// Returns the length of the FRAME line at the start of `text`, with its newline. Throws a Failure about frame `index`
/// if there is no such line.
std::size_t y4m_marker_length(std::string_view text, std::uint64_t index);

/// Returns whether the frame with the FRAME line `marker` is interlaced, and each of its fields was subsampled alone.
bool has_chroma_per_field(const Y4mHeader& header, std::string_view marker);

} // namespace tool
