// Which bytes of one memory plane were written, as runs and as blocks of rows.
#pragma once

#include <pixlayout/core/detail/arithmetic.hpp>

#include <algorithm>
#include <cstring>
#include <span>
#include <vector>

namespace pixlayout::detail {

/// Runs of about one length at even distances, or else one run, whose `period` is then its length.
struct RunBlock {
    std::uint64_t start = 0;
    std::uint64_t period = 0;
    std::uint64_t length = 0; ///< of the shortest run
    std::uint64_t count = 1;
};

class WrittenBytes {
public:
    /// `changed` is nonzero for each byte that was written.
    explicit WrittenBytes(std::span<const std::uint8_t> changed) {
        constexpr std::uint8_t untouched[64] = {};
        const std::uint8_t* const bytes = changed.data();
        for (std::size_t at = 0, size = changed.size(); at < size;) {
            if (bytes[at] == 0) {
                at += size - at >= sizeof untouched && std::memcmp(bytes + at, untouched, sizeof untouched) == 0
                          ? sizeof untouched
                          : 1;
                continue;
            }
            const auto* const gap = static_cast<const std::uint8_t*>(std::memchr(bytes + at, 0, size - at));
            runs_.push_back({at, gap == nullptr ? size : static_cast<std::size_t>(gap - bytes)});
            at = static_cast<std::size_t>(runs_.back().end);
        }
        close_chance_holes();
        for (std::size_t i = 1; i < runs_.size(); ++i) {
            runs_[i].before = runs_[i - 1].before + runs_[i - 1].length();
        }
    }

    /// After the last one.
    [[nodiscard]] std::uint64_t end() const { return runs_.empty() ? 0 : runs_.back().end; }
    [[nodiscard]] std::uint64_t count(std::uint64_t start, std::uint64_t length) const {
        return count_before(start + length) - count_before(start);
    }

    /// A run of more than `longest_row` is taken for a plane, or several, and not for a row.
    [[nodiscard]] std::vector<RunBlock> blocks(std::uint64_t longest_row) const {
        std::vector<RunBlock> blocks;
        for (std::size_t i = 0; i < runs_.size(); ++i) {
            const Run run = i == 0 ? without_header(longest_row) : runs_[i];
            RunBlock* const last = blocks.empty() ? nullptr : &blocks.back();
            // Bursts make rows differ a little in length; chroma's differ by half or more.
            if (last != nullptr && run.length() <= longest_row &&
                4 * smaller(run.length(), last->length) > 3 * larger(run.length(), last->length) &&
                (last->count == 1 || run.start == last->start + last->count * last->period)) {
                last->period = (run.start - last->start) / last->count++;
                last->length = smaller(last->length, run.length());
            } else {
                blocks.push_back({run.start, run.length(), run.length()});
            }
        }
        return blocks;
    }

private:
    struct Run {
        std::uint64_t start = 0;
        std::uint64_t end = 0;
        std::uint64_t before = 0; ///< the bytes of all earlier runs

        [[nodiscard]] std::uint64_t length() const { return end - start; }
    };

    /// In four frames of noise, one byte in 2^32 meets its guard every time. More holes than a few are no chance.
    void close_chance_holes() {
        std::vector<Run> closed;
        for (const Run& run : runs_) {
            if (!closed.empty() && closed.back().end + 1 == run.start) {
                closed.back().end = run.end;
            } else {
                closed.push_back(run);
            }
        }
        if (runs_.size() - closed.size() <= 3 && end() > UINT16_MAX) {
            runs_ = closed;
        }
    }

    /// The first run, less whatever was written just before the first of a block of rows.
    [[nodiscard]] Run without_header(std::uint64_t longest_row) const {
        const bool ends_as_a_row = runs_.size() > 3 && runs_[1].length() <= longest_row &&
                                   runs_[1].length() == runs_[2].length() && runs_[0].length() > runs_[1].length() &&
                                   runs_[1].end - runs_[0].end == runs_[2].end - runs_[1].end;
        return ends_as_a_row ? Run{runs_[0].end - runs_[1].length(), runs_[0].end} : runs_[0];
    }

    [[nodiscard]] std::uint64_t count_before(std::uint64_t offset) const {
        const auto next =
            std::partition_point(runs_.begin(), runs_.end(), [offset](const Run& run) { return run.start < offset; });
        return next == runs_.begin() ? 0 : next[-1].before + smaller(next[-1].end, offset) - next[-1].start;
    }

    std::vector<Run> runs_;
};

} // namespace pixlayout::detail
