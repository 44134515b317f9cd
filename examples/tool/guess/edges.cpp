#include <tool/guess/edges.hpp>

#include <algorithm>
#include <cmath>

namespace tool {
namespace {

// An edge's strength is a change in the difference between lines, in bits, beyond the noise.
constexpr double least_noise = 0.25;
constexpr double clear_edge = 1;
constexpr double faint_edge = 0.3;

/// The objection to a clear edge within a picture. It is about the cost of a rare size, so that one edge can favour a
/// rare size, but not a rare size with a header and an odd stride too.
constexpr double inner_edge_cost = 12;
/// Sensors often have junk in their outermost pixels, so an edge this close to a side counts for a share only.
constexpr std::uint32_t junk_periods = 2;
constexpr double junk_share = 0.25;

/// Padding and planes make edges along the whole line. An object in the picture seldom does. This is the weight of an
/// edge that shows in none, one, two, three or all of a line's quarters.
constexpr double weight_by_quarters[] = {0, 0.1, 0.2, 0.4, 1};
constexpr double least_quarter_change = 0.2;

// The objections to a picture that goes on before its start and after its end. The second is the larger, because
// otherwise any picture could be cropped to a commoner size.
constexpr double open_start_cost = 5;
constexpr double open_end_cost = 12;
/// Lines that differ by less than this are flat, and a picture may end anywhere among them.
constexpr double flat_lines = 0.5;

constexpr std::size_t most_ends = 12;
constexpr std::size_t most_starts = 2;

// How much of each row, and of each column, is compared.
constexpr std::uint32_t runs_in_row = 40;
constexpr std::uint32_t bytes_in_run = 8;
constexpr std::uint32_t rows_in_column = 160;

/// Adds to each sum how much the row's byte in that column differs from the byte `period` before it.
void add_differences(const std::uint8_t* row, std::uint32_t period, std::span<float> sums) {
    const std::uint8_t* const before = row - period;
    for (std::size_t x = 0; x < sums.size(); ++x) {
        sums[x] += difference_bits(row[x], before[x]);
    }
}

} // namespace

Edges::Edges(std::vector<QuarterDifferences> quarters, std::uint32_t period)
    : quarters_(std::move(quarters)), period_(period) {
    for (const QuarterDifferences& line : quarters_) {
        differences_.push_back((line[0] + line[1] + line[2] + line[3]) / 4);
    }
    std::vector<float> changes;
    for (std::size_t line = 2 * period; line < differences_.size(); ++line) {
        if (differences_[line] >= 0 && differences_[line] != differences_[line - period]) {
            changes.push_back(std::abs(differences_[line] - differences_[line - period]));
        }
    }
    // Where nearly all is flat, the few changes are the edges themselves, and not noise.
    noise_ = least_noise + (changes.size() > differences_.size() / 8 ? 2 * percentile(changes, 0.9) : 0);
    for (std::uint32_t line = 2 * period; line < differences_.size() && differences_[line] >= 0; ++line) {
        if (strength(line) > 0) {
            edges_.push_back(line);
        }
    }
}

/// The start and the end of the file count as clear edges.
double Edges::strength(std::size_t line) const {
    const bool known = line < differences_.size() && differences_[line] >= 0 && differences_[line - period_] >= 0;
    return known ? std::abs(differences_[line] - differences_[line - period_]) - noise_ : clear_edge;
}

double Edges::share_of_line(std::uint32_t line) const {
    // A quarter shows the edge if it changes in the same direction as the whole line, by a fair part of as much.
    const float change = differences_[line] - differences_[line - period_];
    std::size_t showing = 0;
    for (std::size_t i = 0; i < 4; ++i) {
        showing += (quarters_[line][i] - quarters_[line - period_][i]) / change > least_quarter_change ? 1U : 0U;
    }
    return weight_by_quarters[showing];
}

bool Edges::has_edge_near(std::uint32_t line) const {
    const auto next = std::ranges::lower_bound(edges_, line - std::min(line, 2 * period_));
    return next != edges_.end() && *next <= line + 2 * period_;
}

double Edges::inner_objection(std::uint32_t lines) const {
    double worst = 0;
    for (std::size_t i = 0; i < edges_.size() && edges_[i] < lines; ++i) {
        const std::uint32_t margin = std::min(edges_[i] - period_, lines - edges_[i]);
        // A border or a pair of black bars is the same on both sides. Padding is on one side only.
        const bool is_border = margin <= lines / 4 && has_edge_near(lines - edges_[i]);
        const double share = is_border ? 0 : margin <= junk_periods * period_ ? junk_share : 1;
        worst = std::max(worst, share * share_of_line(edges_[i]) * std::min(strength(edges_[i]), clear_edge));
    }
    return inner_edge_cost * worst / clear_edge;
}

double Edges::end_objection(std::uint32_t lines) const {
    const auto openness = [this](std::size_t end) {
        double strongest = -noise_;
        double difference = 0;
        for (std::size_t line = end; line < end + period_; ++line) {
            strongest = std::max(strongest, strength(line));
            difference = std::max<double>(difference, line < differences_.size() ? differences_[line] : 0);
        }
        return std::clamp((faint_edge - strongest) / (faint_edge + noise_), 0.0, 1.0) *
               std::min(difference / flat_lines, 1.0);
    };
    // A last line of junk hides the edge after it.
    const double end_share = has_edge_near(lines - std::min(lines, 2 * period_)) ? junk_share : 1;
    return open_start_cost * openness(period_) + end_share * open_end_cost * openness(std::max(lines, period_));
}

std::vector<std::uint32_t> Edges::likely_ends() const {
    std::vector<std::uint32_t> ends;
    double record = 0;
    for (std::size_t i = 0; i < edges_.size() && ends.size() < most_ends; ++i) {
        const bool new_edge = i == 0 || edges_[i] - edges_[i - 1] > period_;
        if (strength(edges_[i]) > record + (new_edge ? 0 : clear_edge) ||
            (new_edge && (ends.size() < 3 || strength(edges_[i]) > clear_edge))) {
            ends.push_back(edges_[i]);
        }
        record = std::max(record, strength(edges_[i]));
    }
    return ends;
}

std::vector<std::uint32_t> Edges::likely_starts() const {
    std::vector<std::uint32_t> starts = edges_;
    std::erase_if(starts, [this](std::uint32_t line) { return differences_[line] < differences_[line - period_]; });
    std::ranges::sort(starts, std::greater(), [this](std::uint32_t line) { return strength(line); });
    starts.resize(std::min(starts.size(), most_starts));
    return starts;
}

const Edges& EdgeFinder::between_rows(const Grid& grid) {
    if (const auto known = rows_.find(grid); known != rows_.end()) {
        return known->second;
    }
    const std::uint64_t above = std::uint64_t{grid.row_period} * grid.stride;
    const std::uint32_t run = std::clamp(grid.row_bytes / runs_in_row, 1U, bytes_in_run);
    const std::uint64_t rows = std::min<std::uint64_t>(grid.rows, head_.size() / grid.stride + 1);
    std::vector<QuarterDifferences> quarters(static_cast<std::size_t>(rows) + grid.row_period);
    for (std::size_t y = 0; y < quarters.size(); ++y) {
        const std::uint64_t row = grid.start + y * grid.stride;
        if (row < above || row + grid.row_bytes > head_.size()) {
            quarters[y].fill(-1);
            continue;
        }
        for (std::uint32_t i = 0; i < runs_in_row; ++i) {
            const std::uint8_t* const first = &head_[row + std::uint64_t{i} * grid.row_bytes / runs_in_row];
            float sum = 0;
            for (const std::uint8_t* at = first; at < first + run; ++at) {
                sum += difference_bits(*at, *(at - above));
            }
            quarters[y][4 * i / runs_in_row] += 4 * sum / static_cast<float>(runs_in_row * run);
        }
    }
    return rows_.try_emplace(grid, std::move(quarters), grid.row_period).first->second;
}

const Edges& EdgeFinder::between_columns(const Grid& grid) {
    if (const auto known = columns_.find(grid); known != columns_.end()) {
        return known->second;
    }
    const std::size_t columns = std::size_t{grid.row_bytes} + grid.byte_period;
    std::vector<QuarterDifferences> quarters(columns);
    for (std::uint32_t quarter = 0; quarter < 4; ++quarter) {
        std::vector<float> sums(columns);
        for (std::uint32_t i = quarter * rows_in_column / 4; i < (quarter + 1) * rows_in_column / 4; ++i) {
            const std::uint64_t row = grid.start + std::uint64_t{i} * grid.rows / rows_in_column * grid.stride;
            if (row >= grid.byte_period && row + columns <= head_.size()) {
                add_differences(&head_[row], grid.byte_period, sums);
            }
        }
        for (std::size_t x = 0; x < columns; ++x) {
            quarters[x][quarter] = 4 * sums[x] / rows_in_column;
        }
    }
    return columns_.try_emplace(grid, std::move(quarters), grid.byte_period).first->second;
}

} // namespace tool
