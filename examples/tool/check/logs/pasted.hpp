// Finds the formats and their buffers in what a program printed, however it was pasted.
#pragma once

#include <tool/check/answer.hpp>

#include <pixlayout/v4l2/numbers.hpp>

namespace tool {

inline constexpr std::size_t max_text_bytes = 16 << 20;

/// A buffer that the text shows being queued or dequeued.
struct Buffer {
    pl::v4l2::BufferNumbers numbers;
    std::optional<std::uint32_t> expected; ///< the size expected by a program that rejected it
    bool ends_text = false;                ///< its last bytesused ends the text, and may be cut short
    bool holds_frame = true;               ///< if false, only its length is checked
};

/// Everything that was found in pasted text.
struct Paste {
    std::vector<Answer> answers;
    std::vector<std::vector<Buffer>> buffers; ///< the buffers of each answer
    std::vector<std::size_t> unread;          ///< lines that look relevant and were not understood, counted from 1
    Notes notes;                              ///< quotes of the first few unread lines
};

/// Throws a Failure if there is nothing to audit, or if one of v4l2-ctl's labels has an unreadable value.
Paste parse_pasted(std::string_view bytes);

} // namespace tool
