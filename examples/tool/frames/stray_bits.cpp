#include <tool/frames/stray_bits.hpp>

#include <pixlayout/formats.hpp>

#include <algorithm>
#include <bit>

#include <fmt/format.h>

namespace tool {
namespace {

bool has_zeros(const Group& group) {
    return std::ranges::any_of(group.zeros, [](std::uint8_t bits) { return bits != 0; });
}

/// Calls `visit(group, bytes)` for each row of visible groups, or for each tile's part of such a row. If `fix` is
/// empty, it skips the planes that have no bits that must be zero.
template <class Byte, class Visit>
void for_each_run(const WordFix& fix, const pl::Layout& layout, std::span<Byte> frame, Visit visit) {
    const pl::Format& format = layout.format();
    for (std::size_t i = 0; i < format.plane_count(); ++i) {
        const Group& group = groups_of(format)[i];
        // If the picture ends inside a packed group, the rest of that group may hold anything, so it is left alone.
        // Words are fixed one by one, up to the end of the row.
        const std::uint32_t row_bytes =
            group.words || fix.swap ? layout.plane(i).row_bytes : layout.size().width / group.pixels * group.bytes();
        const std::uint32_t run = format.tile(i).bytes != 0 ? format.tile(i).bytes : row_bytes;
        const std::uint64_t base = start_of(layout, i) - layout.plane(i).offset;
        const std::uint32_t down = format.subsampling(group.channel).height;
        for (std::uint32_t y = 0; (fix != WordFix{} || has_zeros(group)) && y < layout.size().height; y += down) {
            const std::uint32_t lead = layout.locate(group.channel, 0, 0)->offset - layout.plane(i).offset;
            for (std::uint32_t at = 0; at < row_bytes; at += run) {
                const std::uint32_t offset = layout.locate(group.channel, at / group.bytes() * group.pixels, y)->offset;
                visit(group, frame.subspan(base + offset - lead, std::min(run, row_bytes - at)));
            }
        }
    }
}

/// What a fix does to the words of one plane.
class WordFixer {
public:
    WordFixer(const WordFix& fix, const pl::Format& format, const Group& group)
        : read_high_first_(fix.swap != group.big_endian), write_high_first_(group.big_endian),
          zeros_(group.zeros[0] + 256U * group.zeros[1]), depth_(16 - std::popcount(zeros_)),
          // In INZI, the shift is meant for the 10-bit plane, and not for the 16-bit depth.
          shift_(zeros_ == 0 && has_zeros(groups_of(format)[0]) ? 0 : fix.shift) {}

    /// Returns the value of the word at `bytes`, after any swap.
    [[nodiscard]] std::uint32_t word_at(const std::uint8_t* bytes) const {
        return read_high_first_ ? 256U * bytes[0] + bytes[1] : 256U * bytes[1] + bytes[0];
    }

    /// Stores a word in the format's own byte order.
    void store(std::uint32_t word, std::uint8_t* bytes) const {
        bytes[write_high_first_ ? 1 : 0] = static_cast<std::uint8_t>(word);
        bytes[write_high_first_ ? 0 : 1] = static_cast<std::uint8_t>(word >> 8);
    }

    /// Returns a word after the shift, without the bits that must be zero.
    [[nodiscard]] std::uint32_t fixed(std::uint32_t word) const { return shifted(word) & 0xffff & ~zeros_; }

    /// Returns whether fixed() drops a set bit. Low bits that only repeat the sample's high bits do not count.
    [[nodiscard]] bool loses(std::uint32_t word) const {
        const std::uint32_t below = shift_ > 0 ? word & ((1U << shift_) - 1) : 0;
        const bool repeats = shift_ > 0 && shift_ <= depth_ && below == word >> depth_;
        const bool widened = shift_ == 0 && zeros_ < 256 && word % 257 == 0; // from 8 bits, as FFmpeg makes P010
        return (shifted(word) != fixed(word) && !widened) || (below != 0 && !repeats);
    }

private:
    [[nodiscard]] std::uint32_t shifted(std::uint32_t word) const {
        return shift_ > 0 ? word >> shift_ : word << -shift_;
    }

    bool read_high_first_;
    bool write_high_first_;
    std::uint32_t zeros_;
    int depth_;
    int shift_;
};

struct StrayBitCount {
    std::uint64_t units = 0;    ///< the words examined, or the groups in a format without words
    std::uint64_t affected = 0; ///< how many words, or bytes of groups, have stray bits
    std::uint32_t bits = 0;     ///< the bitwise OR of all words
};

/// Counts the set bits that a fix would lose. With `to_first`, it stops after the first row that has one.
StrayBitCount count_stray_bits(const WordFix& fix, const pl::Layout& layout, std::span<const std::uint8_t> frame,
                               bool to_first = false) {
    StrayBitCount found;
    for_each_run(fix, layout, frame, [&](const Group& group, std::span<const std::uint8_t> run) {
        if (to_first && found.affected != 0) {
            return;
        }
        if (!group.words) {
            for (std::size_t at = 0; at < run.size(); ++at) {
                found.affected += (run[at] & group.zeros[at % group.bytes()]) != 0 ? 1U : 0U;
            }
            found.units += run.size() / group.bytes();
            return;
        }
        const WordFixer fixer(fix, layout.format(), group);
        for (std::size_t at = 0; at < run.size(); at += 2) {
            const std::uint32_t word = fixer.word_at(&run[at]);
            found.affected += fixer.loses(word) ? 1U : 0U;
            found.bits |= word;
        }
        found.units += run.size() / 2;
    });
    return found;
}

/// Returns the largest shift that loses no bit. The largest is right, because noise always sets a sensor's lowest bit
/// somewhere.
std::optional<WordFix> lossless_shift(bool swap, const pl::Layout& layout, std::span<const std::uint8_t> frame) {
    const Bytes& zeros = groups_of(layout.format())[0].zeros;
    for (int bits = std::popcount(zeros[0]) + std::popcount(zeros[1]); bits > 0; --bits) {
        if (const WordFix fix{swap, zeros[0] != 0 ? -bits : bits}; is_lossless(fix, layout, frame)) {
            return fix;
        }
    }
    return {};
}

/// Returns the format with the fewest bits per sample that holds the same words without loss, or null.
const pl::Format* deeper_format(const pl::Layout& layout, std::uint32_t bits) {
    const pl::Format* best = nullptr;
    const pl::Channel channel = layout.format().channels()[0];
    for (const pl::Format* format : pl::all_formats()) {
        const auto other = pl::make_layout(*format, {2, 2});
        if (format->bits_per_pixel() != layout.format().bits_per_pixel() ||
            !pl::can_convert(layout.format(), *format) ||
            format->channels().size() != layout.format().channels().size() ||
            format->tile(0) != layout.format().tile(0)) {
            continue;
        }
        const pl::Location at = other->locate(channel, 0, 0).value();
        const std::uint32_t held = ((1U << at.bits) - 1) << (8 * at.offset + at.bit) % 16;
        if (at.low_bits == 0 && (bits & ~held) == 0 && (best == nullptr || at.bits < best->bit_depth(channel))) {
            best = format;
        }
    }
    return best;
}

} // namespace

std::vector<std::string> WordFix::words() const {
    std::vector<std::string> options(swap ? 1 : 0, "--swap-bytes");
    if (shift != 0) {
        options.insert(options.end(), {"--shift", std::to_string(shift)});
    }
    return options;
}

bool requires_zeros(const pl::Format& format) {
    return std::ranges::any_of(groups_of(format), has_zeros);
}

void check_applies(const WordFix& fix, const pl::Format& format) {
    const Group& group = groups_of(format)[0];
    if (fix.shift != 0 && !group.words) {
        throw bad_usage(fmt::format("--shift is for samples in 16-bit words, which {} does not have", format.name()));
    }
    if (fix.swap && !group.words && !(group.swappable && format.bits_per_pixel() == 16)) {
        throw bad_usage(fmt::format("--swap-bytes is for 16-bit words, which {} does not have", format.name()));
    }
}

bool is_lossless(const WordFix& fix, const pl::Layout& layout, std::span<const std::uint8_t> frame) {
    return count_stray_bits(fix, layout, frame, true).affected == 0;
}

std::optional<WordFix> lossless_fix(const pl::Layout& layout, std::span<const std::uint8_t> frame) {
    if (is_lossless({}, layout, frame)) {
        return WordFix{};
    }
    if (!groups_of(layout.format())[0].words) {
        return {};
    }
    // If one byte of every word is zero, both a shift and a swap are lossless. The frame is then either an 8-bit
    // picture that was shifted up, or a dark one that was swapped. A word with its top bit set decides for the shift.
    const std::optional<WordFix> shift = lossless_shift(false, layout, frame);
    if (is_lossless({.swap = true}, layout, frame) && (!shift || count_stray_bits({}, layout, frame).bits < 0x8000)) {
        return WordFix{.swap = true};
    }
    return shift ? shift : lossless_shift(true, layout, frame);
}

void apply(const WordFix& fix, const pl::Layout& layout, std::span<std::uint8_t> frame) {
    for_each_run(fix, layout, frame, [&](const Group& group, std::span<std::uint8_t> run) {
        if (!group.words && !fix.swap) {
            for (std::size_t at = 0; at < run.size(); ++at) {
                run[at] &= static_cast<std::uint8_t>(~group.zeros[at % group.bytes()]);
            }
            return;
        }
        const WordFixer fixer(fix, layout.format(), group);
        for (std::size_t at = 0; at < run.size(); at += 2) {
            fixer.store(fixer.fixed(fixer.word_at(&run[at])), &run[at]);
        }
    });
}

std::string explain_stray_bits(const WordFix& tried, const pl::Layout& layout, std::span<const std::uint8_t> frame) {
    const bool words = groups_of(layout.format())[0].words;
    const StrayBitCount found = count_stray_bits(tried, layout, frame);
    const std::string fact =
        fmt::format("{}unused bits are set in {} of {} {} of {}",
                    tried == WordFix{} ? "" : "even with " + joined(tried.words()) + ", ", found.affected, found.units,
                    words ? "samples" : "groups", layout.format().name());
    if (const std::optional<WordFix> fix = lossless_fix(layout, frame)) {
        if (*fix == WordFix{}) {
            return fact + "; the frame is correct without that: leave the option out";
        }
        const std::string moved =
            fmt::format("the samples lie {} too {}", count_of(static_cast<unsigned>(std::abs(fix->shift)), "bit"),
                        fix->shift > 0 ? "high" : "low");
        const std::string cause =
            !fix->swap ? moved : "the words are big-endian" + (fix->shift == 0 ? "" : " and " + moved);
        const bool either = is_lossless({.swap = true}, layout, frame) && lossless_shift(false, layout, frame);
        const char* const rival =
            fix->swap ? " (or are 8-bit samples that lie too high)" : " (or are big-endian, and all below 256)";
        return fmt::format("{}; it looks as if {}{}: pass {}", fact, cause, either ? rival : "", joined(fix->words()));
    }
    const pl::Format* const deeper =
        words && found.affected > found.units / 50 ? deeper_format(layout, found.bits) : nullptr;
    return fmt::format(
        "{}; {}the layout may be wrong, so try 'pixlayout guess'; to discard those bits, pass --drop-bits", fact,
        deeper != nullptr                             ? fmt::format("the format may be {}, or ", deeper->name())
        : groups_of(layout.format())[0].zeros[0] != 0 ? "the samples may have more bits, or "
                                                      : "");
}

bool looks_swapped(const PartialPicture& picture) {
    const pl::Channel channel = picture.format().channels()[0];
    std::int64_t steps[2] = {}; // the summed differences of neighbours' low bytes, and of their high bytes
    std::int64_t count = 0;
    std::vector<std::uint32_t> storage;
    const std::uint32_t rows = picture.format().bit_depth(channel) == 16 ? picture.rows_present(channel) : 0;
    for (std::uint32_t y = 0; y < rows; y += 1 + rows / 32) {
        const std::span<const std::uint32_t> row = picture.samples_present(channel, y, storage);
        for (std::size_t x = 2; x < row.size(); ++x, ++count) {
            for (const unsigned byte : {0U, 1U}) {
                steps[byte] += std::abs(static_cast<int>(row[x] >> 8 * byte & 0xff) -
                                        static_cast<int>(row[x - 2] >> 8 * byte & 0xff));
            }
        }
    }
    return count >= 256 && steps[0] != 0 && steps[1] > 16 * count && steps[1] > 4 * steps[0];
}

} // namespace tool
