// The operands FORMAT and WxH: in either order, in one word or two, or as GStreamer's caps.
#pragma once

#include <tool/cli/spellings.hpp>

#include <span>

namespace tool {

/// What is known of a frame.
struct Given {
    const pl::Format* format = nullptr;
    std::optional<pl::Size> size;
    bool full_range = false; ///< by the format's name
    Notes notes = {};
};

/// "1920x1080", "1920X1080", "1920/1080" or "1080p".
std::optional<pl::Size> size_from(std::string_view word);
/// The same, or a Failure.
pl::Size parse_size(std::string_view typed);

/// Either may be missing.
Given parse_frame(std::span<const std::string_view> words);
/// Throws a Failure if one is.
void require_both(const Given& given);

/// What a name such as "cam_1280x720_nv12.raw" or "frame.uyvy" suggests.
Given hints_in(std::string_view path);

} // namespace tool
