// Finds where planes really lie, from the bytes that were written in a memory plane.
//
// A "reading" is one guess at every plane's offset, stride and rows. Gaps between rows show those directly. Data
// without gaps shows only its length, which several readings may fit. Then the reading that assumes the fewest faults
// wins, and the picture's content breaks ties.
#pragma once

#include <pixlayout/testing/detail/write_log/row_tally.hpp>

#include <algorithm>
#include <bit>
#include <optional>
#include <span>
#include <vector>

namespace pixlayout::detail {

struct Reading {
    std::vector<PlacedRows> planes; ///< in the order of memory
    int cost = 0;                   ///< 2 for each fault that it assumes, and 1 for each oddity
    bool claimed = false;
};

class Readings {
public:
    /// `claimed` is the layout's own reading, and `frame` the last that was written.
    Readings(const Layout& layout, const Rect& visible, const Reading& claimed, const WrittenBytes& written,
             std::span<const std::uint8_t> frame)
        : layout_(layout), visible_(visible), descriptor_(descriptor(layout.format())), claimed_(claimed.planes),
          blocks_(written.blocks(2 * std::max_element(claimed_.begin(), claimed_.end(), by_stride)->stride)),
          frame_(frame.first(static_cast<std::size_t>(smaller<std::uint64_t>(frame.size(), written.end())))) {
        extend({}, 0);
        found_.push_back(claimed);
        weigh_by_content();
        std::stable_sort(found_.begin(), found_.end(),
                         [](const Reading& a, const Reading& b) { return a.cost < b.cost; });
    }

    [[nodiscard]] const Reading& best() const { return found_[0]; }

    /// Whether the layout wins only because nothing fits better, and no gap bears it out.
    [[nodiscard]] bool is_unexplained() const { return best().claimed && blocks_[0].count == 1; }

    /// The first plane that a reading nearly as good places otherwise.
    [[nodiscard]] std::optional<PlacedRows> rival() const {
        for (const Reading& other : found_) {
            for (std::size_t i = 0; i < other.planes.size() && other.cost <= best().cost + 1; ++i) {
                if (other.planes[i].offset != best().planes[i].offset ||
                    other.planes[i].stride != best().planes[i].stride) {
                    return other.planes[i];
                }
            }
        }
        return std::nullopt;
    }

private:
    static bool by_stride(const PlacedRows& a, const PlacedRows& b) { return a.stride < b.stride; }

    /// Tries each number of the planes that are left in the next block.
    void extend(const Reading& so_far, std::size_t next_block) {
        if (so_far.planes.size() == claimed_.size()) {
            const bool more = next_block < blocks_.size();
            if (!more ||
                blocks_[next_block].start >= layout_.memory_size(layout_.plane(claimed_[0].plane).memory_plane)) {
                found_.push_back({so_far.planes, so_far.cost + cost_of_rows(so_far.planes) + (more ? 1 : 0)});
            }
            return;
        }
        const std::span<const PlacedRows> left = std::span(claimed_).subspan(so_far.planes.size());
        for (std::size_t count = descriptor_.line_interleaved ? left.size() : 1;
             count <= left.size() && next_block < blocks_.size(); ++count) {
            for (Reading reading : fits(left.first(count), blocks_[next_block])) {
                reading.planes.insert(reading.planes.begin(), so_far.planes.begin(), so_far.planes.end());
                reading.cost += so_far.cost;
                extend(reading, next_block + 1);
            }
        }
    }

    /// The ways in which these planes fill a block exactly, with another stride or another height.
    [[nodiscard]] std::vector<Reading> fits(std::span<const PlacedRows> planes, const RunBlock& block) const {
        const std::uint64_t bytes = block.period * block.count;
        const PlacedRows& first = planes[0];
        const std::uint64_t down = descriptor_.planes[first.plane].down;

        std::vector<Reading> readings;
        // Of the stride and the height, the one that is 0 is sought. `cut` leaves out the last row's padding.
        const auto seek = [&](std::uint64_t stride, std::uint64_t height, bool cut) {
            const auto placed_with = [&](std::uint64_t sought) {
                return place(planes, block, stride != 0 ? stride : sought, height != 0 ? height : sought);
            };
            const auto size_with = [&](std::uint64_t sought) {
                const std::vector<PlacedRows> placed = placed_with(sought);
                return size_of(placed) -
                       (cut ? placed.back().stride - smaller(placed.back().stride, planes.back().length) : 0);
            };
            const std::uint64_t found = least(bytes, size_with);
            const std::vector<PlacedRows> placed = placed_with(found);
            const auto suits = [&block](const PlacedRows& rows) {
                return block.count == 1 ? rows.stride != 0 : rows.stride == block.period;
            };
            const int cost = cost_of_stride(placed[0].stride, first);
            if (size_with(found) == bytes && std::ranges::all_of(placed, suits)) {
                readings.push_back({placed, block.count == 1 ? cost : 0});
            }
        };
        if (block.count > 1) {
            seek(block.period, 0, false);
            return readings;
        }
        seek(first.length, 0, false);
        for (const bool cut : {false, true}) {
            seek(first.stride, 0, cut);
            seek(0, first.rows * down, cut);
            seek(0, layout_.plane(first.plane).rows * down, cut);
            seek(0, visible_.height, cut);
        }
        return readings;
    }

    /// One after another from the start of a block, with strides in the format's proportions.
    [[nodiscard]] std::vector<PlacedRows> place(std::span<const PlacedRows> planes, const RunBlock& block,
                                                std::uint64_t stride, std::uint64_t height) const {
        const PlaneDescriptor& first = descriptor_.planes[planes[0].plane];
        std::vector<PlacedRows> placed;
        std::uint64_t offset = block.start;
        for (const PlacedRows& claimed : planes) {
            const PlaneDescriptor& plane = descriptor_.planes[claimed.plane];
            const std::uint64_t own =
                stride * plane.ratio_times * first.ratio_over / plane.ratio_over / first.ratio_times;
            const std::uint64_t rows = divide_up(height, plane.down);
            placed.push_back({claimed.plane, offset, own, rows, block.count == 1 ? own : block.length});
            offset += own * (descriptor_.line_interleaved ? plane.arrangement.band_rows : rows);
        }
        return placed;
    }

    static std::uint64_t size_of(const std::vector<PlacedRows>& planes) {
        std::uint64_t size = 0;
        for (const PlacedRows& plane : planes) {
            size = add(size, multiply(plane.stride, plane.rows));
        }
        return size;
    }

    /// The least number for which `size_at`, which never falls, reaches `bytes`.
    template <class SizeAt>
    static std::uint64_t least(std::uint64_t bytes, SizeAt size_at) {
        std::uint64_t below = 0;
        for (std::uint64_t step = std::bit_floor(4 * bytes); step != 0; step /= 2) {
            below += size_at(below + step) < bytes ? step : 0;
        }
        return below + 1;
    }

    /// Another stride is a fault, and padding that is written is an oddity. A stride between the visible width and the
    /// frame's costs less: it is a decoder's likeliest mistake, and may end exactly where the visible rows do.
    [[nodiscard]] int cost_of_stride(std::uint64_t stride, const PlacedRows& claimed) const {
        if (stride >= row_bytes(descriptor_.planes[claimed.plane], visible_.width) && stride < claimed.length) {
            return 1;
        }
        return (stride != claimed.stride ? 2 : 0) + (stride != claimed.length ? 1 : 0);
    }

    /// Too few rows are a fault, as are too many, and planes of different heights one more.
    [[nodiscard]] int cost_of_rows(const std::vector<PlacedRows>& planes) const {
        const std::uint64_t height = planes[0].rows * descriptor_.planes[planes[0].plane].down;
        bool fewer = false;
        bool more = false;
        bool uneven = false;
        for (const PlacedRows& placed : planes) {
            fewer = fewer || (placed.rows < visible_rows(layout_, placed.plane) &&
                              !completes_a_block(RowRange(layout_, placed.plane, visible_).end, placed.rows));
            more = more || placed.rows > layout_.plane(placed.plane).rows;
            uneven = uneven || placed.rows != divide_up(height, descriptor_.planes[placed.plane].down);
        }
        return (fewer ? 2 : 0) + (more ? 2 : 0) + ((fewer || more) && uneven ? 2 : 0);
    }

    /// A row resembles the next at the true stride, and differs from it where the first plane ends.
    void weigh_by_content() {
        const std::uint64_t strides_to_a_like_row = descriptor_.planes[claimed_[0].plane].arrangement.band_strides;
        const auto roughness = [&](const Reading& reading) {
            return contrast(reading.planes[0].offset, frame_.size(), reading.planes[0].stride * strides_to_a_like_row);
        };
        const auto sign = [this](const Reading& reading) { return sign_of_an_end(reading); };
        const double smoothest = roughness(std::ranges::min(found_, {}, roughness));
        const int clearest = sign(std::ranges::max(found_, {}, sign));
        for (Reading& reading : found_) {
            const bool stride_is_seen = blocks_[0].count > 1 && blocks_[0].period == reading.planes[0].stride;
            reading.cost +=
                (!stride_is_seen && roughness(reading) > 2 * smoothest + 1 ? 3 : 0) + clearest - sign(reading);
        }
    }

    /// Where a reading starts its second plane: 2 for a gap or an edge in the picture, 1 if the writing ends there.
    [[nodiscard]] int sign_of_an_end(const Reading& reading) const {
        if (reading.planes.size() == 1 || descriptor_.line_interleaved) {
            return 0;
        }
        const std::uint64_t at = reading.planes[1].offset;
        const std::uint64_t stride = reading.planes[0].stride;
        if (at >= frame_.size() || at < 2 * stride) {
            return at == frame_.size() ? 1 : 0;
        }
        const bool edge = contrast(at - stride, at + stride, stride) > 2 * contrast(at - 2 * stride, at, stride) + 4;
        return edge || std::ranges::count(blocks_, at, &RunBlock::start) != 0 ? 2 : 0;
    }

    /// The mean difference between bytes of [start, end) that lie `distance` apart, from a sample.
    [[nodiscard]] double contrast(std::uint64_t start, std::uint64_t end, std::uint64_t distance) const {
        end = smaller<std::uint64_t>(end, frame_.size());
        double sum = 0;
        double count = 0;
        // The step shares no factor with the size of a common pixel.
        for (std::uint64_t at = start; at + distance < end; at += (end - start) / (30 * 1024) * 30 + 1, ++count) {
            sum += static_cast<double>(
                magnitude(frame_[static_cast<std::size_t>(at)] - frame_[static_cast<std::size_t>(at + distance)]));
        }
        return count == 0 ? UINT8_MAX : sum / count;
    }

    const Layout& layout_;
    Rect visible_;
    const Descriptor& descriptor_;
    std::vector<PlacedRows> claimed_;
    std::vector<RunBlock> blocks_;
    std::span<const std::uint8_t> frame_;
    std::vector<Reading> found_;
};

} // namespace pixlayout::detail
