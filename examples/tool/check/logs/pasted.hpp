// Finds the formats and their buffers in what a program printed, however it was pasted.
#pragma once

#include <tool/check/answer.hpp>

#include <pixlayout/v4l2/numbers.hpp>

namespace tool {

inline constexpr std::size_t max_text_bytes = 16 << 20;

/// One that a text shows on its way to or from the driver.
struct Buffer {
    pl::v4l2::BufferNumbers numbers;
    std::optional<std::uint32_t> expected; ///< by a program that refused it
    bool ends_text = false;                ///< with its last bytesused, which may so be cut
    bool holds_frame = true;               ///< or else only its length counts
};

struct Paste {
    std::vector<Answer> answers;
    std::vector<std::vector<Buffer>> buffers; ///< of each answer
    std::vector<std::size_t> unread;          ///< lines that look relevant and were not understood, counted from 1
    Notes notes;                              ///< which quote the first of those
};

/// Throws a Failure if there is nothing to audit, or if one of v4l2-ctl's labels has an unreadable value.
Paste parse_pasted(std::string_view bytes);

} // namespace tool
