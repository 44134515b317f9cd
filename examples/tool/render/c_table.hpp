// Layouts as a table in C, which needs no header and so compiles in the kernel too.
#pragma once

#include <tool/cli/outcome.hpp>

#include <pixlayout/core/layout.hpp>

namespace tool {

/// Returns the C source of a table called `name`. Its opening comment holds `command` and `notes`.
std::string c_table(const std::vector<pl::Layout>& layouts, std::string_view name, std::string_view command,
                    const std::vector<std::string>& notes);

} // namespace tool
