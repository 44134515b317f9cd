// Looks for the formats, sizes and layouts that explain a raw dump.
#pragma once

#include <tool/guess/first_plane.hpp>

#include <functional>

namespace tool {

/// Returns how many bytes of a dump the search needs: 72 MiB, or two and a half frames of the given size if that is
/// more.
std::uint64_t bytes_to_search(const Given& given);

enum class Confidence { Low, Medium, High };

struct Guess {
    std::vector<Candidate> candidates; ///< the best first; none if not even one frame fits
    Confidence confidence = Confidence::Low;
    bool has_rows = false;           ///< the bytes are neither noise nor flat
    std::optional<Candidate> better; ///< a far better candidate that ignores the given format or size
    bool test_pattern = false;       ///< the picture looks like a test pattern
};

/// Receives the number of steps that are done, and the total.
using ProgressCallback = std::function<void(std::uint64_t, std::uint64_t)>;

/// Ranks the layouts that explain a dump. `sample` is the start of the dump.
Guess search(const SearchInput& input, std::span<const std::uint8_t> sample, const ProgressCallback& progress = {});

/// Returns the sentence that recommends a Guess's `better` candidate.
std::string far_better(const Candidate& better);

/// Returns the bytes of the candidate's first frame, with its WordFix applied.
Bytes first_frame(const Candidate& candidate, std::span<const std::uint8_t> sample);

} // namespace tool
