#include <tool/guess/fit.hpp>

#include <tool/guess/paddings.hpp>
#include <tool/guess/priors.hpp>

#include <cmath>

namespace tool {
namespace {

constexpr std::uint32_t widest = 8192;
constexpr std::uint32_t most_padding = 4096;

class LengthSearch {
public:
    LengthSearch(const Given& expected, const PaddingLimits& limits) : expected_(expected), limits_(limits) {}

    std::vector<Candidate> run() {
        for (const pl::Format* format : formats_to_try(expected_.format)) {
            for (const pl::Size size : sizes_to_try(expected_.size)) {
                for (const std::uint32_t stride : usual_strides(*format, size.width)) {
                    add(*format, size, stride);
                    add(*format, {size.width, rows_filled(*format, stride)}, stride);
                }
            }
            for (std::uint32_t width = 16; width <= widest; ++width) {
                const Group& group = groups_of(*format)[0];
                const std::uint32_t stride = (width + group.pixels - 1) / group.pixels * group.bytes();
                add(*format, {width, rows_filled(*format, stride)}, stride);
            }
        }
        if (expected_.format != nullptr && expected_.size) {
            const std::uint32_t row = usual_strides(*expected_.format, expected_.size->width)[0];
            for (std::uint32_t padding = 1; padding <= most_padding; ++padding) {
                add(*expected_.format, *expected_.size, row + padding);
            }
        }
        return std::move(candidates_);
    }

private:
    /// The height at which one frame of that stride has the length. 0 if there is none.
    [[nodiscard]] std::uint32_t rows_filled(const pl::Format& format, std::uint32_t stride) const {
        const Group& group = groups_of(format)[0];
        const double rows =
            static_cast<double>(limits_.length) * 8 * group.bytes() / (format.bits_per_pixel() * group.pixels * stride);
        return rows < 4 * widest && rows == std::round(rows) ? static_cast<std::uint32_t>(rows) : 0;
    }

    void add(const pl::Format& format, pl::Size size, std::uint32_t stride) {
        if (size.width == 0 || size.height == 0 || std::uint64_t{stride} * size.height > limits_.length) {
            return;
        }
        if (const std::optional<double> padding = stride_cost(format, size.width, stride)) {
            const double cost = *padding + format_cost(format, expected_) + size_cost(format, size, expected_);
            if (cost <= limits_.budget) {
                add_paddings({&format, size, stride, cost}, limits_, candidates_);
            }
        }
    }

    const Given& expected_;
    PaddingLimits limits_;
    std::vector<Candidate> candidates_;
};

} // namespace

std::vector<Candidate> fit(std::uint64_t bytes, const Given& expected, std::size_t count, double budget) {
    std::vector<Candidate> candidates;
    // The work grows steeply with the budget, and a small one mostly does.
    for (double less = 15; less >= 0 && candidates.size() < count; less -= 5) {
        candidates = LengthSearch(expected, {bytes, budget - less, true}).run();
        keep_likeliest(candidates, count);
    }
    return candidates;
}

} // namespace tool
