#include <tool/guess/texture.hpp>

#include <tool/guess/code_length.hpp>

#include <pixlayout/formats.hpp>

#include <algorithm>
#include <cmath>

namespace tool {
namespace {

using pl::Channel;
using Rows = std::vector<std::vector<std::uint32_t>>;

// Few dumps need their words swapped or shifted, and stray bits that neither fix removes all but rule a format out.
constexpr double swap_cost = 4;
constexpr double shift_cost = 3;
constexpr double stray_bits_cost = 20;

// A format that is deeper than its samples is less likely than one that fits. These are the costs of each unused bit.
constexpr double unused_high_bit_cost = 1.2; ///< a dark picture has some
constexpr double unused_low_bit_cost = 0.8;
constexpr double widened_low_bit_cost = 0.1; ///< programs often widen 8-bit samples
/// Highlights that stop just below a power of two show the sensor's real depth. This is the cost of a deeper format.
constexpr double clipped_below_depth_cost = 4;
constexpr double clipping_level = 0.97;
/// A shift should not be chosen if it leaves bits unused, so these count for more after one.
constexpr double shifted_unused_weight = 2.5;

/// The objection to a 16-bit sample whose low five bits behave like a channel of their own, as they do in RGB565.
constexpr double separate_field_cost = 8;

// A Bayer picture of a dull scene takes more bits than the same samples do as grey, whose neighbours are nearer. But it
// has a checkerboard pattern, which grey has not. Each octave of that pattern is worth this many bits a sample, within
// these limits. It can put Bayer ahead of grey by at most `most_mosaic_lead` bits a sample.
constexpr double checkerboard_bits = 1.5;
constexpr double weakest_checkerboard = -0.3;
constexpr double strongest_checkerboard = 0.6;
constexpr double most_mosaic_lead = 0.3;

/// Returns the objection to the bits of `depth`-bit samples that no sample uses.
double unused_bits_objection(const Rows& rows, unsigned depth) {
    std::uint32_t used = 0;
    std::uint32_t highest = 0;
    for (const auto& row : rows) {
        for (const std::uint32_t sample : row) {
            used |= sample;
            highest = std::max(highest, sample);
        }
    }
    const auto width = static_cast<unsigned>(std::bit_width(used));
    const unsigned low = width - static_cast<unsigned>(std::popcount(used));
    const bool clipped = width > 8 && width < depth && highest > clipping_level * std::exp2(width);
    return unused_high_bit_cost * (depth - width) + (clipped ? clipped_below_depth_cost : 0) +
           (low + 8 == depth ? widened_low_bit_cost : unused_low_bit_cost) * low;
}

/// Returns whether the low five bits change only a little when the bits above them change. The low bits of one number
/// are then random, or are never used.
bool has_separate_field(const std::vector<int>& steps) {
    std::size_t large = 0;
    std::size_t with_small_field = 0;
    bool field_changes = false;
    for (const int step : steps) {
        const bool is_large = std::abs(step) >= 31;
        large += is_large ? 1 : 0;
        with_small_field += is_large && ((step + 2) & 31) <= 4 ? 1 : 0;
        field_changes = field_changes || (step & 31) != 0;
    }
    return field_changes && 3 * with_small_field > large; // Random bits would give 5 in 32.
}

/// Returns how much stronger a checkerboard is than a pattern with a period of four samples, in octaves. A slope has
/// neither, and noise has both. Stripes along the rows or the columns do not count.
double checkerboard_strength(const Rows& rows) {
    constexpr std::size_t run = 16;
    constexpr double octaves_in_noise = 0.5;
    double period_two = 1;
    double period_four = 1;
    for (std::size_t y = 0; y < rows.size(); y += 2) {
        const auto between_rows = [&](std::size_t x) { return 1.0 * rows[y][x] - rows[y + 1][x]; };
        for (std::size_t start = 0; start + run < rows[y].size(); start += run) {
            double steps[4] = {};
            for (std::size_t x = start; x < start + run; ++x) {
                steps[x % 4] += between_rows(x + 1) - between_rows(x);
            }
            // The square roots keep a few strong edges from deciding.
            period_two += std::sqrt(std::abs(steps[0] - steps[1] + steps[2] - steps[3]));
            period_four += std::sqrt(std::hypot(steps[0] - steps[2], steps[1] - steps[3]));
        }
    }
    return 2 * std::log2(period_two / period_four) - octaves_in_noise;
}

/// Returns the Bayer format that has this one's packing, and whose first sample is green or is not.
const pl::Format* with_greens(const pl::Format& format, bool green_first) {
    std::string name(format.name());
    if (green_first == (format.colour_at(0, 0) == Channel::G) || !name.starts_with('S')) {
        return &format;
    }
    name.replace(1, 4, green_first ? "GRBG" : "RGGB");
    const auto all = pl::all_formats();
    const auto found = std::ranges::find(all, name, &pl::Format::name);
    return found != all.end() ? *found : &format;
}

/// Strips of a grid, stacked into a small frame.
class Strips {
public:
    Strips(const pl::Format& format, const Grid& grid, std::span<const std::uint8_t> head)
        : format_(format), group_(groups_of(format)[0]),
          layout_(
              try_layout(format, {std::max(std::min(strip_bytes, grid.row_bytes) / group_.bytes(), 1U) * group_.pixels,
                                  2 * strip_row_pairs})
                  .value()),
          bytes_(layout_.total_size()) {
        // Strips start at multiples of 6 rows and 60 bytes, so that every format is measured on the same bytes.
        const std::uint32_t row_bytes = layout_.plane(0).row_bytes;
        for (std::uint32_t y = 0; y < 2 * strip_row_pairs; ++y) {
            const std::uint64_t row = std::uint64_t{y / 2} * grid.rows / strip_row_pairs / 6 * 6 + y % 2;
            const std::uint64_t x = scattered(y / 2, grid.row_bytes - std::min(strip_bytes, grid.row_bytes)) / 60 * 60;
            const std::uint64_t from = grid.start + row * grid.stride + x - x % grid.byte_period;
            if (from + row_bytes <= head.size()) {
                std::copy_n(&head[from], row_bytes, &bytes_[offset_of(y)]);
            }
        }
    }

    Texture measure() {
        Texture texture{.fix = lossless_fix(layout_, bytes_), .format = &format_};
        WordFix fix = texture.fix.value_or(WordFix{});
        fix.swap = fix.swap || (looks_swapped(view_in(layout_, bytes_)) && format_ != pl::formats::Y16_BE);
        texture.fix = texture.fix ? std::optional(fix) : std::nullopt;
        texture.objection =
            !texture.fix ? stray_bits_cost : (fix.swap ? swap_cost : 0) + (fix.shift != 0 ? shift_cost : 0);
        apply(fix, layout_, bytes_);

        double bits = padding_bits();
        for (const Channel channel : format_.channels()) {
            if (format_.plane_of(channel) == 0) {
                bits += channel == Channel::Raw ? mosaic_bits(texture) : channel_bits(channel);
            }
        }
        if (group_.words) {
            const Rows rows = rows_of(group_.channel);
            const unsigned depth = format_.bit_depth(group_.channel);
            texture.objection += (fix.shift != 0 ? shifted_unused_weight : 1) * unused_bits_objection(rows, depth);
            texture.objection +=
                depth == 16 && has_separate_field(steps_of(group_.channel, rows, 2)) ? separate_field_cost : 0;
        }
        const double groups = 1.0 * layout_.size().width / group_.pixels;
        texture.bits = bits / (2 * strip_row_pairs * std::max(groups - 1, 1.0) * group_.bytes());
        return texture;
    }

private:
    [[nodiscard]] std::size_t offset_of(std::uint32_t y) const {
        return layout_.locate(group_.channel, 0, y)->offset - layout_.locate(group_.channel, 0, 0)->offset;
    }

    [[nodiscard]] Rows rows_of(Channel channel) const {
        const Picture picture = view_in(layout_, bytes_);
        Rows rows(picture.height());
        for (std::uint32_t y = 0; y < picture.height(); ++y) {
            rows[y].resize(samples_in_row(picture, channel, y, rows[y]).size());
        }
        return rows;
    }

    /// Returns how each sample differs from the one `back` before it. The first pixel group of each row is left out.
    [[nodiscard]] std::vector<int> steps_of(Channel channel, const Rows& rows, std::size_t back) const {
        std::vector<int> steps;
        for (const auto& row : rows) {
            for (std::size_t x = group_.pixels / format_.subsampling(channel).width; x < row.size(); ++x) {
                steps.push_back(static_cast<int>(row[x] - row[x - std::min(back, x)]));
            }
        }
        return steps;
    }

    /// Returns the bits that a channel takes.
    [[nodiscard]] double channel_bits(Channel channel) const {
        const Rows rows = rows_of(channel);
        std::vector<int> steps = steps_of(channel, rows, 1);
        double bits = code_length(steps);
        if (format_.bit_depth(channel) < 8) { // Such samples may be dithered, with a period of two.
            bits = std::min(bits, code_length(steps_of(channel, rows, 2)));
        }
        if (channel == Channel::R || channel == Channel::B) { // These mostly go up and down with green.
            const std::vector<int> green = steps_of(Channel::G, rows_of(Channel::G), 1);
            for (std::size_t i = 0; i < steps.size(); ++i) {
                steps[i] -= green[i] / (format_.bit_depth(Channel::G) > format_.bit_depth(channel) ? 2 : 1);
            }
            bits = std::min(bits, code_length(steps));
        }
        return bits;
    }

    /// Returns the bits that Bayer samples take if the first one is green, or if it is not. A green sample is compared
    /// with the green diagonally before it, and a red or blue one with the sample two before it.
    [[nodiscard]] double bits_with_greens(const Rows& rows, bool green_first) const {
        std::vector<int> greens;
        std::vector<int> others;
        for (std::size_t y = 0; y < rows.size(); ++y) {
            for (std::size_t x = 2; x < rows[y].size(); ++x) {
                const bool green = ((x + y) % 2 == 0) == green_first;
                (green ? greens : others)
                    .push_back(static_cast<int>(rows[y][x] - (green ? rows[y ^ 1][x - 1] : rows[y][x - 2])));
            }
        }
        // Other formats leave out one pixel group of each row, and not two samples.
        const auto width = static_cast<double>(rows[0].size());
        return (code_length(greens) + code_length(others)) * (width - group_.pixels) / std::max(width - 2, 1.0);
    }

    /// Returns the bits that Bayer samples take, and sets the texture's format to the one whose greens match.
    double mosaic_bits(Texture& texture) const {
        const Rows rows = rows_of(Channel::Raw);
        const double green_first = bits_with_greens(rows, true);
        const double green_second = bits_with_greens(rows, false);
        texture.format = with_greens(format_, green_first < green_second);

        const std::vector<int> as_grey = steps_of(Channel::Raw, rows, 1);
        const auto count = static_cast<double>(as_grey.size());
        const double bits = std::min(green_first, green_second);
        const double strength = std::clamp(checkerboard_strength(rows), weakest_checkerboard, strongest_checkerboard);
        return bits - std::min(checkerboard_bits * strength * count,
                               std::max(bits - code_length(as_grey), 0.0) + most_mosaic_lead * count);
    }

    /// Returns the bits that the padding within pixel groups takes. It is free where it repeats the first group's.
    [[nodiscard]] double padding_bits() const {
        double bits = 0;
        for (std::uint32_t y = 0; y < 2 * strip_row_pairs; ++y) {
            const std::uint8_t* const row = &bytes_[offset_of(y)];
            for (std::uint32_t x = group_.bytes(); x < layout_.plane(0).row_bytes; ++x) {
                const std::uint8_t mask = group_.padding[x % group_.bytes()];
                bits += ((row[x] ^ bytes_[x % group_.bytes()]) & mask) != 0 ? std::popcount(mask) : 0;
            }
        }
        return bits;
    }

    const pl::Format& format_;
    const Group& group_;
    pl::Layout layout_;
    Bytes bytes_;
};

} // namespace

Texture texture_of(const pl::Format& format, const Grid& grid, std::span<const std::uint8_t> head) {
    return Strips(format, grid, head).measure();
}

} // namespace tool
