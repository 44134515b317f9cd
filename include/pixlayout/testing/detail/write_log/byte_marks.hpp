// What a few frames did to each byte of one memory plane.
#pragma once

#include <pixlayout/core/detail/arithmetic.hpp>

#include <cstring>
#include <span>
#include <vector>

namespace pixlayout::detail {

/// Works by words and bare pointers, which keeps an unoptimised build usable on large frames.
class ByteMarks {
public:
    /// `first_guard` is whether the first frame had this guard too.
    void add(std::span<const std::uint8_t> bytes, std::uint8_t guard, bool first_guard) {
        frame_.assign(bytes.begin(), bytes.end()); // a device's memory may be uncached
        const std::size_t words = (bytes.size() + 7) / 8;
        frame_.resize(8 * words, guard);
        changed_.resize(larger(changed_.size(), words));
        kept_.resize(changed_.size());
        const std::uint8_t* const from = frame_.data();
        std::uint64_t* const changed = changed_.data();
        std::uint64_t* const kept = kept_.data();
        for (std::size_t i = 0; i < words; ++i) {
            std::uint64_t word = 0;
            std::memcpy(&word, from + 8 * i, 8);
            word ^= guard * ones;
            const std::uint64_t differs = (((word & 0x7f * ones) + 0x7f * ones) | word) >> 7 & ones;
            changed[i] |= differs;
            kept[i] |= (differs ^ ones) << (first_guard ? 0 : 1);
        }
        frame_.resize(bytes.size());
    }

    /// The last one.
    [[nodiscard]] std::span<const std::uint8_t> frame() const { return frame_; }

    /// 1 for each byte that differed from its guard in any frame, and else 0.
    [[nodiscard]] std::span<const std::uint8_t> changed() const {
        return {reinterpret_cast<const std::uint8_t*>(changed_.data()), 8 * changed_.size()};
    }

    /// Counts the bytes that changed in one frame, but kept both guards in others: no picture that stands still does
    /// so.
    [[nodiscard]] std::uint64_t count_intermittent() const {
        const std::uint64_t* const changed = changed_.data();
        const std::uint64_t* const kept = kept_.data();
        std::uint64_t count = 0;
        for (std::size_t i = 0, words = changed_.size(); i < words; ++i) {
            count += (changed[i] & kept[i] & kept[i] >> 1) * ones >> 56; // the sum of its bytes
        }
        return count;
    }

private:
    static constexpr std::uint64_t ones = 0x0101010101010101;

    std::vector<std::uint8_t> frame_;
    std::vector<std::uint64_t> changed_;
    std::vector<std::uint64_t> kept_; ///< in each byte, bit 0 for the first frame's guard and bit 1 for any other
};

} // namespace pixlayout::detail
