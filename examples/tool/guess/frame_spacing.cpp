#include <tool/guess/frame_spacing.hpp>

#include <tool/guess/platforms.hpp>
#include <tool/guess/priors.hpp>

#include <cmath>

namespace tool {
namespace {

constexpr double several_frames_cost = 1;
constexpr double unpadded_end_cost = 4; ///< the file stops at the last sample
constexpr double whole_pages_cost = 3;  ///< each frame is rounded up to whole pages
constexpr double spare_rows_cost = 4;   ///< a few rows follow each frame, such as a sensor's metadata; each adds 1
constexpr std::uint32_t most_spare_rows = 4;
/// A platform's rule gives the number of spare bytes. A padded frame with none is still the simpler explanation.
constexpr double platform_buffer_cost = 5;
/// A platform is known to add spare bytes, but not how many. A common format that fits exactly is likelier.
constexpr double platform_spare_cost = 10;

// Unexplained bytes make any layout fit any length. So they must cost more than a rare size that fits exactly.
constexpr double unexplained_cost = 15;
/// A recording can stop anywhere, so the number of missing bytes counts for less than that of spare ones.
constexpr double missing_bytes_weight = 0.5;
/// Frames that are evenly spaced are no coincidence: each doubling of their number takes this off, up to 8 frames.
constexpr double even_spacing_discount = 2;
/// A header that fits before every frame has been paid for once, and explains the spare bytes too.
constexpr double repeated_header_cost = 5;
constexpr std::uint64_t most_frame_counts = 1000;

/// Adds frames that are `frame_bytes` apart, as many as there are. The last one need not have its spare bytes.
void add_spaced(Candidate frame, std::uint64_t frame_bytes, Match match, double cost, const Limits& limits,
                std::vector<Candidate>& candidates) {
    if (frame.cost + cost > limits.budget) {
        return;
    }
    const std::uint64_t length = limits.length - frame.skip;
    const std::uint64_t total = frame.layout.total_size();
    frame.frame_bytes = frame_bytes;
    frame.frames = std::max<std::uint64_t>((length + frame_bytes - visible_end(frame.layout)) / frame_bytes, 1);
    frame.left_over = length - std::min(length, frame.frames * frame_bytes);
    frame.missing = total - std::min(total, length - (frame.frames - 1) * frame_bytes);
    frame.match = std::max(frame.match, match);
    frame.cost += cost + (frame.frames > 1 ? several_frames_cost : 0);
    candidates.push_back(frame);
}

} // namespace

bool add_usual_spacing(const Candidate& frame, const Limits& limits, std::vector<Candidate>& candidates) {
    const std::uint64_t length = limits.length - frame.skip;
    const std::uint64_t total = frame.layout.total_size();
    bool found = false;
    const auto add_if = [&](bool fits, std::uint64_t frame_bytes, Match match, double cost) {
        if (fits && !found) {
            add_spaced(frame, frame_bytes, match, cost, limits, candidates);
            found = true;
        }
    };
    const auto add = [&](std::uint64_t frame_bytes, Match match, double cost) {
        add_if(length % frame_bytes == 0, frame_bytes, match, cost);
    };
    const std::vector<const PlatformRule*> rules = rules_giving(frame.layout);
    add(total, Match::Exact, 0);
    for (const PlatformRule* rule : rules) {
        add(buffer_bytes_by(*rule, frame.layout), Match::Exact, platform_buffer_cost);
    }
    // The file may stop at the last sample. But a lone NV12 frame without its last padding rows is better read with
    // --offsets, and a header that takes the place of the missing padding is a coincidence.
    const std::uint64_t visible = visible_end(frame.layout);
    const bool may_stop = frame.skip == 0 && (length > total || total - visible < frame.layout.plane(0).stride);
    add_if(may_stop && length % total == visible, total, Match::Exact, unpadded_end_cost);
    const std::uint64_t pages = round_up(total, page_bytes);
    add(pages, Match::UsualSpare, whole_pages_cost + unused_bytes_cost(pages - total, pages));
    for (std::uint32_t rows = 1; rows <= most_spare_rows && frame.stored_height == frame.layout.size().height; ++rows) {
        add(total + std::uint64_t{rows} * frame.layout.plane(0).stride, Match::UsualSpare, spare_rows_cost + rows);
    }
    for (const PlatformRule* rule : rules) {
        add_if(allows_spare(*rule, frame.layout, length), length, Match::UsualSpare, platform_spare_cost);
    }
    return found;
}

void add_any_spacings(const Candidate& frame, const Limits& limits, std::vector<Candidate>& candidates) {
    if (add_usual_spacing(frame, limits, candidates)) {
        return;
    }
    const std::uint64_t length = limits.length - frame.skip;
    const std::uint64_t total = frame.layout.total_size();
    const std::uint64_t most = length / total;
    // The bytes after the last whole frame are spare, or they are one more frame that is cut short.
    const std::uint64_t rest = length % total;
    const double as_spare = most == 0 ? HUGE_VAL : unused_bytes_cost(rest, length);
    const double as_cut_short = missing_bytes_weight * unused_bytes_cost(total - rest, length + total - rest);
    add_spaced(frame, total, Match::Unexplained, unexplained_cost + std::min(as_spare, as_cut_short), limits,
               candidates);

    // Decoders keep their own data after each picture, and some programs put a header before each.
    for (std::uint64_t frames = most;
         frames > std::max<std::uint64_t>(most / 2, 1) && most - frames < most_frame_counts; --frames) {
        const double cost = unused_bytes_cost(length - frames * total, length) -
                            even_spacing_discount * std::min(std::log2(frames), 3.0);
        // Spare bytes follow every frame, or lie only between the frames.
        const std::uint64_t spare = length - frames * total;
        for (const std::uint64_t gaps : {frames, frames - 1}) {
            if (spare % gaps == 0) {
                const double base =
                    spare / gaps == frame.skip && gaps < frames ? repeated_header_cost : unexplained_cost;
                add_spaced(frame, total + spare / gaps, Match::Unexplained, std::max(base + cost, 0.0), limits,
                           candidates);
            }
        }
    }
}

Candidate candidate_as_given(const Given& given, std::uint64_t length) {
    const Candidate frame{*least_layout(given), stored_height_in(given.padding, given.size->height)};
    std::vector<Candidate> candidates;
    add_any_spacings(frame, {length, HUGE_VAL}, candidates);
    return candidates[0];
}

} // namespace tool
