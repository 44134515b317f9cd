// Looks for the formats, sizes and layouts that explain a raw dump.
#pragma once

#include <tool/guess/confidence.hpp>
#include <tool/guess/first_plane.hpp>

#include <functional>

namespace tool {

/// Returns how many bytes of a dump the search needs: 72 MiB, or two and a half frames of the given size if that is
/// more.
std::uint64_t bytes_to_search(const Given& given);

/// The result of a search.
struct Guess {
    std::vector<Candidate> candidates;    ///< the best first; none if no frame was found
    Verdict verdict = {};                 ///< how sure the first candidate is
    std::optional<Candidate> better = {}; ///< a sure candidate with another format or size than the given one
};

/// Receives the number of steps that are done, and the total.
using ProgressCallback = std::function<void(std::uint64_t, std::uint64_t)>;

/// Ranks the layouts that explain a dump. `head` is the start of the dump.
Guess search(const SearchInput& input, std::span<const std::uint8_t> head, const ProgressCallback& progress = {});

/// Returns the sentence that recommends a Guess's `better` candidate.
std::string far_better(const Candidate& better);

/// Returns whether the dump holds the first row and at least a quarter of the candidate's first frame. If it does not,
/// the size is probably mistyped, and the frame could take too much memory.
bool can_examine(const Candidate& candidate, std::span<const std::uint8_t> head);

/// Returns the bytes of the candidate's first frame, with its WordFix applied. Bytes that the dump lacks are 0.
/// can_examine() must be true.
Bytes first_frame(const Candidate& candidate, std::span<const std::uint8_t> head);

} // namespace tool
