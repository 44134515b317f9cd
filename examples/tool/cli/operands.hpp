// The operands FORMAT and WxH: in either order, in one word or two, or as GStreamer's caps.
#pragma once

#include <tool/cli/spellings.hpp>

#include <pixlayout/core/layout.hpp>

#include <span>

namespace tool {

/// What the user has said about a frame. The format and the size may each be missing.
struct Given {
    const pl::Format* format = nullptr;
    std::optional<pl::Size> size = {};
    bool full_range = false; ///< the format's name implies full range, as "yuvj420p" does
    Notes notes = {};
    pl::LayoutOptions padding = {}; ///< the padding that is known. A member at its default value is unknown
    bool stride_rule_known = false; ///< `padding.stride_rule` was given, even if it has its default value
};

/// Parses "1920x1080", "1920X1080", "1920/1080" or "1080p". Returns nothing if the word is not a size.
std::optional<pl::Size> size_from(std::string_view word);

/// Parses a size such as "1920x1080" or "1080p". Throws a Failure if the word is not a size.
pl::Size parse_size(std::string_view typed);

/// Parses the operands FORMAT and WxH. Either may be missing.
Given parse_frame(std::span<const std::string_view> words);

/// Throws a Failure if the format or the size is missing.
void require_both(const Given& given);

/// Returns the format and the size that a file name suggests, as in "cam_1280x720_nv12.raw" or "frame.uyvy".
Given hints_in(std::string_view path);

} // namespace tool
