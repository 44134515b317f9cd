// One way to read some bytes as frames.
//
// Candidates are ranked by cost, which is measured in bits: one more bit makes a candidate half as likely.
#pragma once

#include <tool/frames/stray_bits.hpp>

#include <algorithm>

namespace tool {

/// How well a candidate's frames account for the number of bytes.
enum class Match {
    Exact,       ///< no byte is unexplained
    UsualSpare,  ///< spare bytes follow each frame, of a kind that is common, such as the rest of a page
    Unexplained, ///< bytes are spare, left over or missing, for no known reason
};

/// How strongly a file's content speaks against each part of a candidate, in bits. A negative number speaks for it.
struct Objections {
    double stride = 0; ///< rows do not resemble the rows above them
    double format = 0; ///< another format explains the samples better, or their values are implausible
    double edges = 0;  ///< a straight edge lies within the picture, or none lies where the picture ends
    double frames = 0; ///< one frame does not resemble the next

    [[nodiscard]] double total() const { return stride + format + edges + frames; }
};

/// A layout, and the way in which frames of that layout fill a file or a byte count.
struct Candidate {
    pl::Layout layout;
    std::uint32_t stored_height;
    double cost = 0;               ///< includes the objections
    std::uint64_t skip = 0;        ///< bytes before the first frame
    std::uint64_t frame_bytes = 0; ///< the distance from one frame to the next
    std::uint64_t frames = 1;
    std::uint64_t left_over = 0; ///< bytes after the last frame
    std::uint64_t missing = 0;   ///< bytes that the last frame lacks. They may all be padding
    Match match = Match::Exact;
    WordFix fix = {};
    Objections objections = {};
    std::optional<double> mismatch = {}; ///< see row_mismatch(). Empty if the content was not looked at
    bool y4m = false;                    ///< the file gives its own layout
};

/// Returns whether the candidate explains every byte.
inline bool is_exact(const Candidate& candidate) {
    return candidate.match == Match::Exact;
}

/// Returns whether the candidate's last frame lacks samples, and not only padding.
bool is_cut_short(const Candidate& candidate);

/// Returns the options that convert and preview need for this candidate, besides the format and the size.
std::vector<std::string> options_for(const Candidate& candidate);

/// Describes a candidate's frames, such as "2 frames of NV12 1920x1080 with stride 2048,2048 and 1088 stored rows".
std::string frames_in_words(const Candidate& candidate);

/// Returns whether two candidates read the same samples, counting twins as one format.
bool read_alike(const Candidate& a, const Candidate& b);

/// Sorts the candidates by cost and keeps the first `count`, leaving out any that reads like an earlier one.
void keep_likeliest(std::vector<Candidate>& candidates, std::size_t count);

/// Returns the first candidate's share of the total likelihood, from 0 to 1.
double likelihood_of_first(const std::vector<Candidate>& candidates);

} // namespace tool
