// What to do about a dump whose length or content does not suit its layout.
//
// The length alone cannot tell a dump that is cut short from one with a header or with padding. So an option is
// advised only where the content bears it out.
#pragma once

#include <tool/frames/dump.hpp>

namespace tool {

/// The dump's next frame. If the dump ends within it, the Failure has advice.
std::optional<Picture> next_frame(Dump& dump);

/// Why a file seems not to be what the operands and options say. Empty if it seems to be, or is a pipe; and if it is
/// `limited` by --frames, and seems merely cut short.
std::string doubt_about(const Dump& dump, bool limited);

} // namespace tool
