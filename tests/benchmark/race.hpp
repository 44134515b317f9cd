// A race: pixlayout and a peer do the same work in turns, and their median times are compared.
#pragma once

#include <support/image.hpp>

#include <functional>
#include <memory>
#include <string>

namespace race {

using support::Plane;
using support::plane;

struct Contest {
    std::function<void()> ours;
    std::function<void()> peer;
    /// Runs both once and says whether they did the same. Empty where the peer only moves as many bytes.
    std::function<bool()> agree;
};

struct Frame {
    pl::Size size;
    std::uint32_t stride_align = 1;
    int count = 1; ///< frames that the work goes round. With many, none is still in the cache when its turn comes.
};

/// Adds one race for each size and number of frames, named "work/peer/size". Memory is set up only when it runs.
void add(const std::string& work, const std::string& peer, const std::function<Contest(Frame)>& prepare);

/// Adds one race that has no frame size.
void add_once(const std::string& work, const std::string& peer, const Contest& contest);

inline std::shared_ptr<support::Image> image(const pl::Format& format, Frame frame) {
    return std::make_shared<support::Image>(support::noise(format, frame.size, {.stride_align = frame.stride_align}));
}

inline std::string title(const pl::Format& from, const pl::Format& to) {
    return (pl::can_copy(from, to) ? "copy " : "convert ") + std::string(from.name()) + " to " + std::string(to.name());
}

/// The instruction level of copies, conversions and libyuv.
extern pl::detail::Isa level;

/// Keeps libyuv to `level`.
void limit_libyuv();

/// A copy or conversion against one memcpy of its larger side. `extra_align` gives the target another stride.
Contest memcpy_contest(const pl::Format& from, const pl::Format& to, Frame frame, std::uint32_t extra_align = 1);

/// Ours over the peer's: the ratio of their median times in so many turns.
double time_ratio(const Contest& contest, int turns);

/// Ratios of time, each with the name of its work.
using Ratios = std::vector<std::pair<double, std::string>>;

/// Prints the ratios with the worst last, and how many are small.
void print_ratios(Ratios ratios, std::string_view peer);

/// Times every pair that `copy` or `convert` accepts, and prints the ratios.
void time_pairs(bool converts);

/// Times every untiled 8-bit or 10-bit YUV format to three kinds of 8-bit RGB, and prints the ratios.
void time_colour_pairs();

void print_colour_errors();

/// Whether two writers leave samples in an image that differ by at most `tolerance`.
bool write_alike(support::Image& target, const std::function<void()>& ours, const std::function<void()>& peer,
                 unsigned tolerance = 0);

void add_accessors();
void add_colours();
void add_copies();
void add_lookups();
void add_row_writes();

} // namespace race
