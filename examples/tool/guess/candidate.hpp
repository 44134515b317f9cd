// One way to read some bytes as frames.
#pragma once

#include <tool/frames/stray_bits.hpp>

#include <algorithm>

namespace tool {

struct Candidate {
    pl::Layout layout;
    std::uint32_t stored_height;
    /// How unlikely it is, in bits: with one more, it is half as likely.
    double cost = 0;
    std::uint64_t frame_bytes = 0; ///< from one frame to the next
    std::uint64_t frames = 1;
    std::uint64_t left_over = 0; ///< bytes after the last whole frame
    std::uint64_t skip = 0;      ///< and before the first
    Mend mend = {};
    /// The mean difference between a sample and the one above it, in 8-bit steps. Null without pixels to look at.
    std::optional<double> mismatch = {};
    double doubt = 0;  ///< the part of the cost that the pixels cause
    double misfit = 0; ///< and of that, the part that no line in the picture itself could cause
    bool y4m = false;  ///< the file gives its own layout
};

/// What convert and preview need to be told, besides the format and the size.
std::vector<std::string> options_for(const Candidate& candidate);

/// Such as "NV12 1920x1080 with stride 2048 and 1088 stored rows". Mentions only padding that there is.
std::string in_words(const Candidate& candidate);

/// The formats that no content can tell from this one: with its bytes, but the colours in another order.
std::vector<const pl::Format*> twins_of(const pl::Format& format);

/// Whether twins show the same bytes in other colours.
bool looks_different(const pl::Format& format, const pl::Format& twin);

/// Whether they read the same samples, or would as twins.
bool read_alike(const Candidate& a, const Candidate& b);

/// Sorts by cost, and drops each one that reads like one before it.
void keep_likeliest(std::vector<Candidate>& candidates, std::size_t count);

/// The share of the first among them all, from 0 to 1.
double likelihood_of_first(const std::vector<Candidate>& candidates);

} // namespace tool
