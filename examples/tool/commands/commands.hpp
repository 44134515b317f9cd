// The commands. Each is given as many operands as main.cpp allows it.
#pragma once

#include <tool/cli/arguments.hpp>

namespace tool {

Outcome run_layout(const Arguments& arguments);
Outcome run_list(const Arguments& arguments);
Outcome run_map(const Arguments& arguments);
Outcome run_vectors(const Arguments& arguments);
Outcome run_check(const Arguments& arguments);
Outcome run_fit(const Arguments& arguments);
Outcome run_guess(const Arguments& arguments);
Outcome run_convert(const Arguments& arguments);
Outcome run_preview(const Arguments& arguments);

} // namespace tool
