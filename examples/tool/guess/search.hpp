// Looks for the formats, sizes and layouts that explain a raw dump.
#pragma once

#include <tool/guess/first_plane.hpp>

#include <functional>

namespace tool {

/// How much of a dump's start the search wants to see: two frames of 4K at 32 bits, or two of what is given.
std::uint64_t bytes_to_search(const Given& given);

enum class Confidence { Low, Medium, High };

struct Guess {
    std::vector<Candidate> candidates; ///< the best first; none if not even one frame fits
    Confidence confidence = Confidence::Low;
    bool has_rows = false;           ///< the bytes are neither noise nor flat
    std::optional<Candidate> better; ///< one that fits far better, without what was given
    bool drawn = false;              ///< the picture is like a test pattern
};

/// Told the steps that are done, and how many there are.
using Tell = std::function<void(std::uint64_t, std::uint64_t)>;

/// `sample` is the start of the dump.
Guess search(const Question& question, std::span<const std::uint8_t> sample, const Tell& tell = {});

/// Says so of a Guess's `better`.
std::string far_better(const Candidate& better);

/// The candidate's first frame, mended.
Bytes first_frame(const Candidate& candidate, std::span<const std::uint8_t> sample);

} // namespace tool
