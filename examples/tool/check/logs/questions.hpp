// Turns what a text mentions into questions for `fit`: a byte count, with the format, size and stride that go with it.
#pragma once

#include <tool/check/logs/mentions.hpp>
#include <tool/cli/operands.hpp>

namespace tool {

/// One byte count to explain.
struct Question {
    std::uint64_t bytes;
    std::size_t line;
    /// Up to three ways to read the text, of which the first is the most literal. An array's shape has several: its
    /// size may be right and its channels wrong, or the reverse.
    std::vector<Given> readings;
    bool size_must_match = false; ///< the count may not be that of a raw frame, so other sizes would be coincidences
};

struct Questions {
    std::vector<Question> asked;    ///< at most four, because each takes several searches
    std::vector<std::string> taken; ///< what the questions use, such as "size 800x600 (line 1)"
    Notes notes;
};

Questions questions_about(const Mentions& mentions);

} // namespace tool
