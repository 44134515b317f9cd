#include <tool/guess/paddings.hpp>

#include <tool/guess/priors.hpp>

#include <cmath>
#include <map>

namespace tool {
namespace {

using Strides = std::array<std::uint32_t, pl::max_planes>;

constexpr std::uint32_t page_bytes = 4096;
constexpr std::uint32_t max_padding_rows = 256;

class PaddingSearch {
public:
    PaddingSearch(const FirstPlane& first_plane, const PaddingLimits& limits, std::vector<Candidate>& candidates)
        : first_plane_(first_plane), format_(*first_plane.format), height_(first_plane.size.height), limits_(limits),
          length_(limits.length - first_plane.skip), candidates_(candidates) {}

    void run() {
        for (const auto& [strides, cost] : later_strides()) {
            for (std::uint32_t rows = height_; rows - height_ <= max_padding_rows; ++rows) {
                const bool usual = is_rounded_up(height_, rows, max_padding_rows);
                const double spare = rows - height_;
                const double so_far = first_plane_.cost + cost +
                                      (spare == 0 ? 0
                                       : usual    ? 2.5 + spare / 32
                                                  : 9 + spare / 32);
                if (so_far > limits_.budget) {
                    continue;
                }
                const auto layout =
                    pl::make_layout(format_, first_plane_.size, {.strides = strides, .stored_height = rows});
                if (!layout || layout->total_size() > 2 * length_) {
                    break;
                }
                if (usual || length_ % layout->total_size() == 0) {
                    add_frames({*layout, rows, so_far});
                }
                if (usual && format_.plane_count() > 1) {
                    add_offsets(*layout, strides, so_far);
                }
            }
        }
    }

private:
    /// Returns the possible strides of the later planes, with their costs. They may follow V4L2's rule, be aligned on
    /// their own, equal the first stride, or be unpadded. The last happens because v4l2-ctl pads only the first memory
    /// plane.
    [[nodiscard]] std::map<Strides, double> later_strides() const {
        std::map<Strides, double> all;
        const auto tight = pl::make_layout(format_, first_plane_.size, {.stride_rule = pl::StrideRule::PerPlane});
        const auto add = [&](double cost, auto stride_of) {
            Strides strides = {first_plane_.stride};
            for (std::size_t i = 1; tight && i < format_.plane_count(); ++i) {
                strides[i] = static_cast<std::uint32_t>(std::max<std::uint64_t>(stride_of(i), tight->plane(i).stride));
            }
            all.try_emplace(strides, cost);
        };
        const std::vector<Group>& groups = groups_of(format_);
        add(0, [&](std::size_t i) {
            return std::uint64_t{first_plane_.stride} * groups[i].bytes() * groups[0].pixels /
                   (groups[i].pixels * groups[0].bytes());
        });
        for (std::uint32_t align = 2; tight && align <= page_bytes; align *= 2) {
            if (round_up(tight->plane(0).stride, align) == first_plane_.stride) {
                add(2.5, [&](std::size_t i) { return round_up(tight->plane(i).stride, align); });
            }
        }
        add(4, [&](std::size_t) { return first_plane_.stride; });
        add(4, [](std::size_t) { return 0U; });
        return all;
    }

    /// Gaps between the planes that no stored height gives: each starts on a boundary; or the last, or all but the
    /// first, have no padding rows; or the later ones end with the file.
    void add_offsets(const pl::Layout& tall, const Strides& strides, double cost) {
        const auto low = pl::make_layout(format_, first_plane_.size, {.strides = strides});
        const auto bytes = [](const pl::Layout& layout, std::size_t i) {
            return std::uint64_t{layout.plane(i).stride} * layout.plane(i).rows;
        };
        const auto add = [&](double extra, auto gap_after) {
            pl::LayoutOptions options{.strides = strides};
            std::uint64_t end = 0;
            std::uint64_t gaps = 0;
            for (std::size_t i = 1; cost + extra <= limits_.budget && i < format_.plane_count(); ++i) {
                end += bytes(*low, i - 1);
                const std::uint64_t gap = gap_after(i - 1, end);
                gaps += gap;
                end += gap;
                options.offsets[i] = static_cast<std::uint32_t>(format_.memory_plane_count() > 1 ? gap : end);
            }
            if (const auto layout =
                    gaps != 0 && end <= UINT32_MAX ? pl::make_layout(format_, first_plane_.size, options) : low;
                gaps != 0 && layout) {
                add_frames({*layout, height_, cost + extra},
                           bytes(tall, format_.plane_count() - 1) - bytes(*low, format_.plane_count() - 1));
            }
        };
        const auto padding = [&](std::size_t i) { return bytes(tall, i) - bytes(*low, i); };
        for (std::uint64_t align = 64; align <= 65536; align *= 2) {
            add(align == page_bytes ? 3 : 7,
                [&](std::size_t i, std::uint64_t end) { return round_up(end + padding(i), align) - end; });
        }
        add(2, [&](std::size_t i, std::uint64_t) { return padding(i); });
        add(3, [&](std::size_t i, std::uint64_t) { return i == 0 ? padding(i) : 0; });
        const std::uint64_t frames = length_ / low->total_size();
        if (!limits_.exact && tall == *low && frames != 0 && length_ % frames == 0) {
            add(10, [&](std::size_t i, std::uint64_t) { return i == 0 ? length_ / frames - low->total_size() : 0; });
        }
    }

    /// `tail` is padding rows that the last plane may have.
    void add_frames(const Candidate& frame, std::uint64_t tail = 0) {
        const std::uint64_t total = frame.layout.total_size();
        bool filled = false;
        const auto add = [&](std::uint64_t frame_bytes, double cost, bool must_fill = true) {
            const std::uint64_t frames = (length_ + frame_bytes - total) / frame_bytes;
            const std::uint64_t left_over = length_ - std::min(length_, frames * frame_bytes);
            const bool fills = length_ % frame_bytes == 0 || limits_.length % frame_bytes == 0;
            // A bare count of bytes is seldom that of several frames.
            cost += frame.cost + (frames == 1 ? 0 : limits_.exact ? 3 + std::log2(frames) / 2 : 1);
            if (frames != 0 && (!must_fill || (fills && left_over == 0)) && cost <= limits_.budget) {
                candidates_.push_back(
                    {frame.layout, frame.stored_height, cost, frame_bytes, frames, left_over, first_plane_.skip});
                filled = true;
            }
        };
        add(total, 0);
        if (filled) {
            return;
        }
        add(total + tail, 0);
        add(round_up(total, page_bytes), 2.5);
        add(round_up(total + tail, page_bytes), 2.5);
        for (std::uint32_t rows = 1; rows <= 4; ++rows) {
            add(total + std::uint64_t{rows} * first_plane_.stride, 3.5 + rows);
        }
        if (limits_.exact || filled) {
            return;
        }
        // Decoders keep their own data after the picture, and some programs put a header before each.
        const std::uint64_t most = length_ / total;
        for (std::uint64_t frames = most; frames > std::max<std::uint64_t>(most / 2, 1) && most - frames < 1000;
             --frames) {
            const double waste = static_cast<double>(length_) / static_cast<double>(frames * total) - 1;
            for (const std::uint64_t length : {length_, limits_.length}) {
                add(length / frames, (length == length_ ? 11 : 5) - std::min(std::log2(frames), 3.0) + 8 * waste);
            }
        }
        add(total, 11, false);
    }

    const FirstPlane& first_plane_;
    const pl::Format& format_;
    std::uint32_t height_;
    const PaddingLimits& limits_;
    std::uint64_t length_; ///< of the frames
    std::vector<Candidate>& candidates_;
};

} // namespace

void add_paddings(const FirstPlane& first_plane, const PaddingLimits& limits, std::vector<Candidate>& candidates) {
    PaddingSearch(first_plane, limits, candidates).run();
}

} // namespace tool
