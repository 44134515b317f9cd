// Finds the formats and their buffers in what a program printed, however it was pasted.
//
// The files of this folder are steps. Take the line "> w=640 h=480 fmt=YUYV bpl=1280":
//
//   decode     turns the bytes into plain UTF-8.
//   pairs      finds Width 640, Height 480, Format YUYV and Stride 1280, with the spellings in keys and the
//              parsers in values.
//   lines      adds the ioctl and the plane. It marks failed calls, requests and source changes, whose words are in
//              caveats.
//   records    groups the pairs of neighbouring lines into formats and buffers.
//   owners     decides which format each buffer has.
//   pasted     turns the records into a Paste.
//   buffers    audits the Paste's formats and buffers.
//
// If that leaves nothing to check, ../fallback.cpp has the lines read again:
//
//   mentions   lists every size, format, stride and byte count. It finds the byte counts with counts.
//   questions  chooses up to four byte counts for `fit`, each with the size and the format that go with it.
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
    Notes unread_quotes;                      ///< quotes of the first few unread lines
    std::size_t left_out = 0; ///< how many lines were understood, but have numbers that must not be checked
    Notes notes;              ///< why those lines were left out
    std::string lacking;      ///< completes "the text has no ", for when there is nothing to check
    std::string text;         ///< the decoded text
};

/// Throws a Failure if there are too many formats, or if one of v4l2-ctl's labels has an unreadable value.
Paste parse_pasted(std::string_view bytes);

} // namespace tool
