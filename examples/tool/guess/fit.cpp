#include <tool/guess/fit.hpp>

#include <tool/guess/frame_spacing.hpp>
#include <tool/guess/platforms.hpp>
#include <tool/guess/priors.hpp>

#include <cmath>

namespace tool {
namespace {

// The limits of the search, in pixels, rows and bytes.
constexpr std::uint32_t narrowest = 16;
constexpr std::uint32_t widest = 8192;
constexpr std::uint32_t most_filled_rows = 32768;
constexpr std::uint32_t most_row_padding = 4096;
/// A bare byte count is seldom that of several frames. Each doubling of their number adds half a bit to this.
constexpr double counted_frames_cost = 2;

/// Many frames come within a page or a few rows of any count. So spare bytes cost this much more, unless the frame has
/// the expected format and size.
constexpr double near_miss_cost = 3;

// The work grows steeply with the budget, and a small budget mostly finds enough. So it is raised in rounds.
constexpr int budget_rounds = 4;
constexpr double budget_step = 5;

class LengthSearch {
public:
    LengthSearch(const Given& expected, const Limits& limits) : expected_(expected), limits_(limits) {}

    std::vector<Candidate> run() {
        for (const pl::Format* format : formats_to_try(expected_.format)) {
            for (const pl::Size size : sizes_to_try(expected_.size)) {
                for (const std::uint32_t stride : usual_strides(*format, size.width, expected_)) {
                    add(*format, size, stride);
                    add(*format, {size.width, rows_filled(*format, stride)}, stride);
                }
            }
            for (std::uint32_t width = narrowest; width <= widest; ++width) {
                const auto stride = static_cast<std::uint32_t>(least_stride(*format, width));
                add(*format, {width, rows_filled(*format, stride)}, stride);
            }
        }
        if (expected_.format != nullptr && expected_.size && least_layout(expected_)) {
            add_unusual(*expected_.format, *expected_.size);
        }
        for (Candidate& candidate : candidates_) {
            candidate.cost += candidate.frames > 1 ? counted_frames_cost + std::log2(candidate.frames) / 2 : 0;
            const bool as_expected =
                &candidate.layout.format() == expected_.format && candidate.layout.size() == expected_.size;
            candidate.cost += as_expected || is_exact(candidate) ? 0 : near_miss_cost;
        }
        std::erase_if(candidates_, [this](const Candidate& candidate) { return candidate.cost > limits_.budget; });
        return std::move(candidates_);
    }

private:
    /// Returns the height at which one frame with this stride takes all of the bytes, or 0 if there is none.
    [[nodiscard]] std::uint32_t rows_filled(const pl::Format& format, std::uint32_t stride) const {
        const double rows = static_cast<double>(limits_.length) / (frame_per_first_plane(format) * stride);
        return rows < most_filled_rows && std::abs(rows - std::round(rows)) < 1e-9
                   ? static_cast<std::uint32_t>(std::lround(rows))
                   : 0;
    }

    /// Returns the frames of this format, size and stride. There are none if these cost too much.
    [[nodiscard]] std::vector<Candidate> frames_of(const pl::Format& format, pl::Size size,
                                                   std::uint32_t stride) const {
        const std::optional<double> padding = stride_cost(format, size.width, stride, expected_);
        const double cost =
            padding.value_or(HUGE_VAL) + format_cost(format, expected_) + size_cost(format, size, expected_);
        return cost <= limits_.budget ? padded_frames({&format, size, stride, cost}, expected_, limits_)
                                      : std::vector<Candidate>{};
    }

    void add(const pl::Format& format, pl::Size size, std::uint32_t stride) {
        if (size.width != 0 && size.height != 0 && std::uint64_t{stride} * (size.height - 1) < limits_.length) {
            for (const Candidate& frame : frames_of(format, size, stride)) {
                if (is_exact(frame)) {
                    add_usual_spacing(frame, limits_, candidates_);
                }
            }
        }
    }

    /// Tries the expected format and size with every stride, and with unexplained bytes. Together these two would fit
    /// every length, so an unusual stride must fit exactly.
    void add_unusual(const pl::Format& format, pl::Size size) {
        const Candidate as_given = candidate_as_given(expected_, limits_.length);
        const auto first = static_cast<std::ptrdiff_t>(candidates_.size());
        for (std::uint32_t padding = 1; padding <= most_row_padding; ++padding) {
            add(format, size, as_given.layout.plane(0).stride + padding);
        }
        const auto has_spare = [](const Candidate& one) { return !is_exact(one) || one.missing != 0; };
        candidates_.erase(std::remove_if(candidates_.begin() + first, candidates_.end(), has_spare), candidates_.end());

        candidates_.push_back(as_given);
    }

    const Given& expected_;
    Limits limits_;
    std::vector<Candidate> candidates_;
};

} // namespace

std::vector<Candidate> fit(std::uint64_t bytes, const Given& expected, std::size_t count, double budget) {
    std::vector<Candidate> candidates;
    for (int round = budget_rounds - 1; round >= 0 && candidates.size() < count; --round) {
        candidates = LengthSearch(expected, {bytes, budget - round * budget_step}).run();
        keep_likeliest(candidates, count);
    }
    return candidates;
}

} // namespace tool
