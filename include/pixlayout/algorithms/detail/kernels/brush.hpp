// The kernel that repeats one group of bytes.
#pragma once

#include <pixlayout/algorithms/detail/byte_rows.hpp>
#include <pixlayout/algorithms/detail/kernels/simd.hpp>

namespace pixlayout::detail {

/// Repeats the first `period` bytes up to `count`: by doubling, while the original fits the second-level cache.
inline void replicate(std::uint8_t* bytes, std::size_t period, std::size_t count) {
    constexpr std::size_t cached = std::size_t{256} << 10;
    for (std::size_t done = period; done < count;) {
        period = done <= cached ? done : period;
        std::memcpy(bytes + done, bytes, smaller(period, count - done));
        done += period;
    }
}

/// Writes a repeating group, or those of its bits that a mask selects.
class Brush {
public:
    void dip(const GroupBytes& paint, const GroupBytes& mask, std::size_t group_bytes) {
        group_bytes_ = group_bytes;
        span_ = chunk_bytes / group_bytes * group_bytes;
        for (std::size_t i = 0; i < group_bytes; ++i) {
            opaque_ = opaque_ && mask.bytes[i] == 0xff;
            uniform_ = uniform_ && paint.bytes[i] == paint.bytes[0];
        }
        repeat(paint_, paint, opaque_ && (uniform_ || fits_word()) ? 2 * sizeof(Word) : span_);
        repeat(mask_, mask, opaque_ ? 0 : span_);
    }

    [[nodiscard]] bool opaque() const { return opaque_; }

    /// `phase` is the first byte's place in its group.
    void stroke(std::uint8_t* to, std::size_t count, std::size_t phase) const {
        if (opaque_ && uniform_) {
            std::memset(to, paint_[0], count);
            return;
        }
        if (opaque_ && fits_word()) {
            stamp(to, count, phase);
            return;
        }
        for (; count != 0; phase = 0) {
            const std::size_t many = smaller(count, span_ - phase);
            if (opaque_) {
                std::memcpy(to, paint_ + phase, many);
            } else {
                blend(to, phase, many);
            }
            to += many;
            count -= many;
        }
    }

private:
#if PIXLAYOUT_DETAIL_VECTORS
    using Word = Vector<std::uint8_t, 16>;
#else
    using Word = std::uint64_t;
#endif

    [[nodiscard]] bool fits_word() const {
        return group_bytes_ <= sizeof(Word) && is_power_of_two(group_bytes_);
    }

    /// Stores from a register, where a copy would load as much as it stores.
    void stamp(std::uint8_t* to, std::size_t count, std::size_t phase) const {
        Word word;
        load(word, paint_ + phase);
        std::size_t done = 0;
#if PIXLAYOUT_DETAIL_STRING_INSTRUCTIONS
        if (count >= 1024 && group_bytes_ <= 8) {
            std::uint64_t pattern = 0;
            load(pattern, paint_ + phase);
            std::uint8_t* at = to;
            std::size_t words = count / 8;
            done = 8 * words;
            __asm__ volatile("rep stosq" : "+D"(at), "+c"(words) : "a"(pattern) : "memory");
        }
#endif
        for (; done + 4 * sizeof word <= count; done += 4 * sizeof word) {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 4; ++i) {
                store(to + done + i * sizeof word, word);
            }
        }
        for (; done + sizeof word <= count; done += sizeof word) {
            store(to + done, word);
        }
        if (done != count) {
            std::memcpy(to + done, paint_ + phase, count - done);
        }
    }

    void repeat(std::uint8_t* to, const GroupBytes& group, std::size_t count) const {
        std::memcpy(to, group.bytes, group_bytes_);
        replicate(to, group_bytes_, count);
    }

    void blend(std::uint8_t* to, std::size_t phase, std::size_t count) const {
        std::size_t i = 0;
        for (; i + sizeof(Word) <= count; i += sizeof(Word)) {
            Word old;
            Word paint;
            Word mask;
            load(old, to + i);
            load(paint, paint_ + phase + i);
            load(mask, mask_ + phase + i);
            store(to + i, (old & ~mask) | paint);
        }
        for (; i < count; ++i) {
            store_byte(to + i, mask_[phase + i], paint_[phase + i]);
        }
    }

    alignas(cache_line) std::uint8_t paint_[chunk_bytes];
    alignas(cache_line) std::uint8_t mask_[chunk_bytes];
    std::size_t group_bytes_ = 1;
    std::size_t span_ = 0; ///< whole groups
    bool opaque_ = true;
    bool uniform_ = true;
};

} // namespace pixlayout::detail
