// A format, as people and other programs spell it.
#pragma once

#include <tool/cli/names.hpp>

namespace tool {

/// Whose word it is. Where several have a word, the earliest wins, unless the context says otherwise.
enum class Dialect { V4l2, Ffmpeg, Gstreamer, Libcamera, Drm };

struct Meaning {
    std::uint32_t fourcc; ///< V4L2's
    Dialect dialect;
    std::string spelling; ///< in its own case
};

/// Of a name, a macro, a fourcc or its number. The exact spelling wins over another case, and there are several
/// meanings only where case would have decided.
std::vector<Meaning> meanings(std::string_view word, Dialect context = Dialect::V4l2);

/// Whose name it was, or who means other bytes by it. Empty where that would surprise nobody.
std::string remark_on(const Meaning& meaning);

/// The one meaning, which has a pixel layout. Throws a Failure that suggests a near name or lists the rivals.
Meaning parse_meaning(std::string_view typed, Dialect context = Dialect::V4l2);

/// Adds any remark to `notes`.
const pl::Format& parse_format(std::string_view typed, Notes& notes);

} // namespace tool
