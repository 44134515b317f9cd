// Reads the lines of a YUV4MPEG2 file: one before the frames, and one before each.
#pragma once

#include <tool/cli/outcome.hpp>

#include <pixlayout/core/layout.hpp>

namespace tool {

inline constexpr std::string_view y4m_signature = "YUV4MPEG2";
inline constexpr std::size_t max_y4m_line = 4096;

struct Y4mHeader {
    pl::Layout layout;
    std::string line; ///< without its end
    bool full_range;
};

/// `text` starts with the signature, and has the file's next max_y4m_line bytes or all that are left. Throws a
/// Failure that names the parameter at fault.
Y4mHeader parse_y4m_header(std::string_view text);

/// The length of the line that starts `text` and frame `index`, with its end. Throws a Failure if there is none.
std::size_t y4m_marker_length(std::string_view text, std::uint64_t index);

} // namespace tool
