#include <tool/guess/texture.hpp>

#include <pixlayout/formats.hpp>

#include <algorithm>
#include <bit>
#include <cmath>

namespace tool {
namespace {

using pl::Channel;
using Samples = std::vector<std::uint32_t>;

/// The length of a code that is fitted to them, its table included. So samples that were widened cost no more.
double bits_by_value(const std::vector<int>& differences) {
    static std::vector<std::uint16_t> counts(1 << 18);
    const auto count_of = [](int difference) -> std::uint16_t& {
        return counts[static_cast<std::size_t>(difference) % counts.size()];
    };
    double spread = 1;
    for (const int difference : differences) {
        ++count_of(difference);
        spread += 6.0 * std::abs(difference) / static_cast<double>(differences.size());
    }
    double bits = 0;
    double distinct = 0;
    for (const int difference : differences) {
        if (const double count = std::exchange(count_of(difference), 0); count != 0) {
            bits += count * std::log2(static_cast<double>(differences.size()) / count);
            ++distinct;
        }
    }
    return distinct == 0 ? 0 : bits + distinct * std::log2(1 + spread / distinct);
}

/// The length of a code that gives each one's magnitude and then its digits, in units of a small one. So the fields of
/// a word cost more when they are taken for one number.
double bits_by_magnitude(const std::vector<int>& differences) {
    std::vector<unsigned> sizes;
    for (const int difference : differences) {
        if (difference != 0) {
            sizes.push_back(static_cast<unsigned>(std::abs(difference)));
        }
    }
    if (sizes.empty()) {
        return 0;
    }
    const auto small = sizes.begin() + static_cast<std::ptrdiff_t>(sizes.size() / 16);
    std::nth_element(sizes.begin(), small, sizes.end());
    const unsigned unit = *small;
    double counts[32] = {static_cast<double>(differences.size() - sizes.size())};
    for (const unsigned size : sizes) {
        ++counts[std::bit_width((size + unit / 2) / unit)];
    }
    double bits = 0;
    for (unsigned digits = 0; digits < 32; ++digits) {
        bits += counts[digits] *
                (digits + std::log2(static_cast<double>(differences.size()) / std::max(counts[digits], 1.0)));
    }
    return bits;
}

double bits_for(const std::vector<int>& differences) {
    return std::max(bits_by_value(differences), bits_by_magnitude(differences));
}

/// Strips of a grid, stacked into a small frame.
class Strips {
public:
    Strips(const pl::Format& format, const Grid& grid, std::span<const std::uint8_t> sample)
        : format_(format), group_(groups_of(format)[0]),
          layout_(pl::make_layout(format,
                                  {std::max(std::min(strip_bytes, grid.row_bytes) / group_.bytes(), 1U) * group_.pixels,
                                   2 * strip_row_pairs})
                      .value()),
          bytes_(layout_.total_size()) {
        const std::uint32_t row_bytes = layout_.plane(0).row_bytes;
        const std::uint32_t band = std::max(grid.row_period, 2U);
        for (std::uint32_t y = 0; y < 2 * strip_row_pairs; ++y) {
            const std::uint64_t row = std::uint64_t{y / 2} * grid.rows / strip_row_pairs / 6 * 6 / band * band + y % 2;
            const std::uint64_t x = scattered(y / 2, grid.row_bytes - std::min(strip_bytes, grid.row_bytes)) / 60 * 60 /
                                    grid.byte_period * grid.byte_period;
            const std::uint64_t from = grid.start + row * grid.stride + x;
            if (from + row_bytes <= sample.size()) {
                std::copy_n(&sample[from], row_bytes, &bytes_[offset_of(y)]);
            }
        }
    }

    Texture measure() {
        Texture texture{.format = &format_};
        texture.fix = lossless_fix(layout_, bytes_);
        WordFix fix = texture.fix.value_or(WordFix{});
        if (looks_swapped(view_in(layout_, bytes_)) && format_ != pl::formats::Y16_BE) {
            fix.swap = true;
        }
        texture.objection = !texture.fix ? 20 : (fix.swap ? 4 : 0) + (fix.shift != 0 ? 3 : 0);
        apply(fix, layout_, bytes_);
        texture.fix = texture.fix ? std::optional(fix) : std::nullopt;

        double bits = padding_bits();
        for (const Channel channel : format_.channels()) {
            if (format_.plane_of(channel) == 0) {
                const std::vector<Samples> rows = rows_of(channel);
                bits += channel == Channel::Raw ? mosaic_bits(rows, texture) : channel_bits(channel, rows);
                const double weight = channel != group_.channel || !group_.words ? 0 : fix.shift != 0 ? 2.5 : 1;
                texture.objection += weight * idle_bits_cost(rows, format_.bit_depth(channel));
            }
        }
        const double groups = 1.0 * layout_.size().width / group_.pixels;
        texture.bits = bits / (2 * strip_row_pairs * std::max(groups - 1, 1.0) * group_.bytes());
        return texture;
    }

private:
    [[nodiscard]] std::size_t offset_of(std::uint32_t y) const {
        return layout_.locate(group_.channel, 0, y)->offset - layout_.locate(group_.channel, 0, 0)->offset;
    }

    [[nodiscard]] std::vector<Samples> rows_of(Channel channel) const {
        const Picture picture = view_in(layout_, bytes_);
        std::vector<Samples> rows(picture.height());
        for (std::uint32_t y = 0; y < picture.height(); ++y) {
            rows[y].resize(samples_in_row(picture, channel, y, rows[y]).size());
        }
        return rows;
    }

    /// From the sample `back` before, but for those of the first group.
    [[nodiscard]] std::vector<int> steps_of(Channel channel, const std::vector<Samples>& rows, std::size_t back) const {
        std::vector<int> steps;
        for (const Samples& row : rows) {
            for (std::size_t x = group_.pixels / format_.subsampling(channel).width; x < row.size(); ++x) {
                steps.push_back(static_cast<int>(row[x] - row[x - std::min(back, x)]));
            }
        }
        return steps;
    }

    /// Red and blue mostly go up and down with green. Samples of few bits may be dithered, with a period of two.
    [[nodiscard]] double channel_bits(Channel channel, const std::vector<Samples>& rows) const {
        std::vector<int> steps = steps_of(channel, rows, 1);
        const double alone = format_.bit_depth(channel) < 8
                                 ? std::min(bits_for(steps), bits_for(steps_of(channel, rows, 2)))
                                 : bits_for(steps);
        if (channel != Channel::R && channel != Channel::B) {
            return alone;
        }
        const std::vector<int> green = steps_of(Channel::G, rows_of(Channel::G), 1);
        for (std::size_t i = 0; i < steps.size(); ++i) {
            steps[i] -= green[i] / (format_.bit_depth(Channel::G) > format_.bit_depth(channel) ? 2 : 1);
        }
        return std::min(alone, bits_for(steps));
    }

    /// A green follows the green across its corner, and red or blue the one two before it.
    double mosaic_bits(const std::vector<Samples>& rows, Texture& texture) const {
        double bits[2] = {}; // with the first sample not green, and green
        for (const std::size_t phase : {0U, 1U}) {
            std::vector<int> steps[2];
            for (std::size_t y = 0; y < rows.size(); ++y) {
                for (std::size_t x = 2; x < rows[y].size(); ++x) {
                    const bool green = (x + y + phase) % 2 == 1;
                    steps[green ? 1 : 0].push_back(
                        static_cast<int>(rows[y][x] - (green ? rows[y ^ 1][x - 1] : rows[y][x - 2])));
                }
            }
            const double counted = static_cast<double>(rows[0].size()) - 2;
            bits[phase] =
                (bits_for(steps[0]) + bits_for(steps[1])) * (counted + 2 - group_.pixels) / std::max(counted, 1.0);
        }
        for (const pl::Format* twin : pl::all_formats()) {
            const bool green_first = bits[1] < bits[0];
            if (green_first != (format_.colour_at(0, 0) == Channel::G) &&
                twin->name() == with_mosaic(green_first ? "GRBG" : "RGGB")) {
                texture.format = twin;
            }
        }
        // A mosaic of a dull scene reads as well as grey, whose neighbours are nearer. But it alternates, as grey does
        // not.
        const std::vector<int> as_grey = steps_of(Channel::Raw, rows, 1);
        const auto count = static_cast<double>(as_grey.size());
        const double own = std::min(bits[0], bits[1]);
        const double behind = std::max(own - bits_for(as_grey), 0.0) + 0.3 * count;
        return own - std::min(1.5 * count * std::clamp(alternation(rows), -0.3, 0.6), behind);
    }

    [[nodiscard]] std::string with_mosaic(const char* mosaic) const {
        std::string name(format_.name());
        return name.starts_with('S') ? name.replace(1, 4, mosaic) : name;
    }

    /// How much stronger a period of two samples is than one of four, in octaves. A slope has neither, and an edge or
    /// noise has both.
    static double alternation(const std::vector<Samples>& rows) {
        double sums[2] = {1, 1};
        for (const Samples& row : rows) {
            for (std::size_t start = 0; start + 16 < row.size(); start += 16) {
                double steps[4] = {};
                for (std::size_t x = start; x < start + 16; ++x) {
                    steps[x % 4] += 1.0 * row[x + 1] - row[x];
                }
                sums[0] += std::sqrt(std::abs(steps[0] - steps[1] + steps[2] - steps[3]));
                sums[1] += std::sqrt(std::hypot(steps[0] - steps[2], steps[1] - steps[3]));
            }
        }
        return 2 * std::log2(sums[0] / sums[1]) - 0.5;
    }

    /// Padding is mostly the same everywhere.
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

    /// A format deeper than its samples is less likely than one that fits, unless they were widened from 8 bits.
    static double idle_bits_cost(const std::vector<Samples>& rows, unsigned depth) {
        std::uint32_t used = 0;
        for (const Samples& row : rows) {
            for (const std::uint32_t sample : row) {
                used |= sample;
            }
        }
        const auto idle_below =
            static_cast<unsigned>(std::bit_width(used)) - static_cast<unsigned>(std::popcount(used));
        return 1.2 * (depth - static_cast<unsigned>(std::bit_width(used))) +
               (idle_below + 8 == depth ? 0.1 : 0.8) * idle_below;
    }

    const pl::Format& format_;
    const Group& group_;
    pl::Layout layout_;
    Bytes bytes_;
};

} // namespace

Texture texture_of(const pl::Format& format, const Grid& grid, std::span<const std::uint8_t> sample) {
    return Strips(format, grid, sample).measure();
}

} // namespace tool
