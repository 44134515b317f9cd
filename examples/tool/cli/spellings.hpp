// Finds a format by any of the names that people and other programs use.
#pragma once

#include <tool/cli/names.hpp>

namespace tool {

/// The ecosystem that a name comes from. If several use a name, the first listed here wins unless the context says
/// otherwise.
enum class Dialect { V4l2, Ffmpeg, Gstreamer, Libcamera, Drm };

/// One format that a word can stand for.
struct Meaning {
    std::uint32_t fourcc; ///< the V4L2 code
    Dialect dialect;
    std::string spelling; ///< the word as its ecosystem capitalises it
};

/// Looks up a name, a macro, a fourcc or a fourcc's number. An exact spelling wins over one in another case. The result
/// has several entries only if case would have decided between them.
std::vector<Meaning> meanings(std::string_view word, Dialect context = Dialect::V4l2);

/// Returns a note that says which ecosystem a name came from, or which one uses it for other bytes. Returns an empty
/// string if the name would surprise nobody.
std::string note_on(const Meaning& meaning);

/// Returns the single meaning of a word. Throws a Failure if the word is unknown or ambiguous, or if its format has no
/// pixel layout.
Meaning parse_meaning(std::string_view typed, Dialect context = Dialect::V4l2);

/// Returns the format that a word names, and adds a note to `notes` if the name may surprise. Throws a Failure if the
/// word is unknown or ambiguous, or if its format has no pixel layout.
const pl::Format& parse_format(std::string_view typed, Notes& notes);

} // namespace tool
