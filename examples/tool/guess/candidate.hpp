// One way to read some bytes as frames.
#pragma once

#include <tool/frames/stray_bits.hpp>

#include <algorithm>

namespace tool {

struct Candidate {
    pl::Layout layout;
    std::uint32_t stored_height;
    /// How unlikely the candidate is, in bits. One more bit makes it half as likely.
    double cost = 0;
    std::uint64_t frame_bytes = 0; ///< the distance from one frame to the next
    std::uint64_t frames = 1;
    std::uint64_t left_over = 0; ///< bytes after the last whole frame
    std::uint64_t skip = 0;      ///< bytes before the first frame
    WordFix fix = {};
    /// The mean difference between a sample and the one above it, in 8-bit steps. Empty if there are no pixels to look
    /// at.
    std::optional<double> mismatch = {};
    double content_cost = 0;   ///< the part of `cost` that comes from the file's content
    double structure_cost = 0; ///< the part of `content_cost` that no straight line in the picture could cause
    bool y4m = false;          ///< the file gives its own layout
};

/// Returns the options that convert and preview need for this candidate, besides the format and the size.
std::vector<std::string> options_for(const Candidate& candidate);

/// Describes a candidate, such as "NV12 1920x1080 with stride 2048 and 1088 stored rows".
std::string in_words(const Candidate& candidate);

/// Returns a format's twins: the formats that differ from it only in the order or meaning of the channels, such as NV21
/// for NV12. Content cannot tell twins apart.
std::vector<const pl::Format*> twins_of(const pl::Format& format);

/// Returns whether two twins show the same bytes in different colours.
bool looks_different(const pl::Format& format, const pl::Format& twin);

/// Returns whether two candidates read the same samples, counting twins as one format.
bool read_alike(const Candidate& a, const Candidate& b);

/// Sorts the candidates by cost and keeps the first `count`, leaving out any that reads like an earlier one.
void keep_likeliest(std::vector<Candidate>& candidates, std::size_t count);

/// Returns the first candidate's share of the total likelihood, from 0 to 1.
double likelihood_of_first(const std::vector<Candidate>& candidates);

} // namespace tool
