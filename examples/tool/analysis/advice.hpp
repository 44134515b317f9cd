// What to do about a dump whose length does not suit its layout.
//
// The length alone cannot tell a dump that is cut short from one with a header or with padding. So an option is
// advised only where the content bears it out.
#pragma once

#include <tool/input/dump.hpp>

namespace tool {

/// The dump's next frame. If the dump ends within it, the Failure has advice.
std::optional<Picture> next_frame(Dump& dump);

/// Empty if a file is a whole number of frames; or, if it is `limited` by --frames, seems merely cut short.
std::string doubt_about_length(const Dump& dump, bool limited);

} // namespace tool
