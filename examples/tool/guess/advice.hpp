// Advice for a dump whose length or content does not match its layout.
//
// The length alone cannot tell a dump that is cut short from one with a header or with padding. So an option is advised
// only if the content supports it.
#pragma once

#include <tool/frames/dump.hpp>

namespace tool {

/// Returns the dump's next frame. If the dump ends within that frame, throws a Failure that includes advice.
std::optional<Picture> next_frame(Dump& dump);

/// Returns a note on why a file does not seem to match the operands and options. Returns an empty string if it matches
/// or is a pipe. If --frames has `limited` the reading, a file that is only cut short gets no note.
std::string mismatch_note(const Dump& dump, bool limited);

} // namespace tool
