#include <tool/guess/paddings.hpp>

#include <tool/guess/platforms.hpp>
#include <tool/guess/priors.hpp>

#include <map>

namespace tool {
namespace {

using Strides = std::array<std::uint32_t, pl::max_planes>;

/// A platform's rule fixes the strides and the rows together, so it costs less than choosing either freely.
constexpr double platform_rule_cost = 1.5;

// The later planes' strides mostly follow V4L2's rule, which costs nothing.
constexpr double own_alignment_cost = 2.5;  ///< each plane is aligned by itself, as in FFmpeg
constexpr double unpadded_strides_cost = 4; ///< they have no padding, as v4l2-ctl writes them
constexpr double shared_stride_cost = 7;    ///< they equal the first stride, which wastes much memory

// Gaps between the planes that no stored height gives.
constexpr double unpadded_last_plane_cost = 2; ///< the last plane has no padding rows
constexpr double unpadded_chroma_cost = 3;     ///< only the first plane has padding rows
constexpr double page_boundary_cost = 3;       ///< each plane starts on a page
constexpr double other_boundary_cost = 7;      ///< each plane starts at a multiple of another power of two
constexpr double free_gap_cost = 16;           ///< any spare bytes follow the first plane; rarer than at the end
constexpr std::uint64_t least_boundary = 64;
constexpr std::uint64_t largest_boundary = 131072;

constexpr std::uint32_t most_padding_rows = 256;

class PaddingSearch {
public:
    PaddingSearch(const FirstPlane& first_plane, const Given& given, const Limits& limits)
        : first_plane_(first_plane), format_(*first_plane.format), size_(first_plane.size), known_(given.padding),
          later_strides_known_(given.stride_rule_known || known_.stride_align != 1),
          length_(limits.length - first_plane.skip), budget_(limits.budget - first_plane.cost) {}

    std::vector<Candidate> run() {
        for (const PlatformRule* rule : rules_for(format_)) {
            if (stride_by(*rule, format_, size_.width) == first_plane_.stride) {
                add(options_by(*rule, format_, size_), platform_rule_cost);
            }
        }
        for (const auto& [strides, cost] : later_strides()) {
            add_stored_heights(strides, cost);
        }
        return std::move(frames_);
    }

private:
    /// Adds a frame, in which the known padding replaces that of `options`. So with --stored-height 1088, the variant
    /// without padding rows gets 1088 rows, and still costs nothing.
    void add(pl::LayoutOptions options, double cost, Match match = Match::Exact) {
        if (later_strides_known_) {
            options.strides = {known_.stride_align != 1 ? known_.strides[0] : first_plane_.stride};
            options.stride_align = known_.stride_align;
            options.stride_rule = known_.stride_rule;
        }
        for (std::size_t i = 1; i < pl::max_planes; ++i) {
            options.strides[i] = known_.strides[i] != 0 ? known_.strides[i] : options.strides[i];
        }
        if (known_.stored_height != 0 || known_.height_align != 1) {
            options.stored_height = stored_height_in(known_, size_.height);
        }
        options.offsets = known_.offsets != Strides{} ? known_.offsets : options.offsets;
        if (const auto layout = try_layout(format_, size_, options); layout && cost <= budget_) {
            frames_.push_back({.layout = *layout,
                               .stored_height = std::max(options.stored_height, size_.height),
                               .cost = first_plane_.cost + cost,
                               .skip = first_plane_.skip,
                               .match = match,
                               .objections = first_plane_.objections});
        }
    }

    /// Returns the possible strides of all planes, each set with its cost.
    [[nodiscard]] std::map<Strides, double> later_strides() const {
        std::map<Strides, double> all;
        const auto tight = try_layout(format_, size_, {.stride_rule = pl::StrideRule::PerPlane});
        const auto offer = [&](double cost, auto stride_of) {
            Strides strides = {first_plane_.stride};
            for (std::size_t i = 1; tight && i < format_.plane_count(); ++i) {
                strides[i] = static_cast<std::uint32_t>(std::max<std::uint64_t>(stride_of(i), tight->plane(i).stride));
            }
            all.try_emplace(strides, cost);
        };
        const std::vector<Group>& groups = groups_of(format_);
        offer(0, [&](std::size_t i) {
            return std::uint64_t{first_plane_.stride} * groups[i].bytes() * groups[0].pixels /
                   (groups[i].pixels * groups[0].bytes());
        });
        for (std::uint32_t align = 2; tight && align <= page_bytes; align *= 2) {
            if (round_up(tight->plane(0).stride, align) == first_plane_.stride) {
                offer(own_alignment_cost, [&](std::size_t i) { return round_up(tight->plane(i).stride, align); });
            }
        }
        offer(unpadded_strides_cost, [](std::size_t) { return 0U; });
        offer(shared_stride_cost, [&](std::size_t) { return first_plane_.stride; });
        return all;
    }

    /// Tries the height rounded up to each power of two, and any other number of rows that fills the file exactly.
    void add_stored_heights(const Strides& strides, double strides_cost) {
        for (std::uint32_t rows = size_.height; rows - size_.height <= most_padding_rows; ++rows) {
            const bool rounded = alignment_from(size_.height, rows) != 0;
            const double cost = strides_cost + stored_height_cost(size_.height, rows);
            if (cost > budget_ || (!rounded && std::uint64_t{rows} * strides[0] > length_)) {
                continue;
            }
            const pl::LayoutOptions options{.strides = strides, .stored_height = rows};
            const auto layout = try_layout(format_, size_, options);
            if (layout && (rounded || length_ % layout->total_size() == 0)) {
                add(options, cost);
            }
            if (layout && rounded && format_.plane_count() > 1) {
                add_gaps(*layout, options, cost);
            }
        }
    }

    /// Adds the variants of `padded` that have gaps between their planes.
    void add_gaps(const pl::Layout& padded, const pl::LayoutOptions& options, double cost) {
        for (std::uint64_t align = least_boundary; align <= largest_boundary; align *= 2) {
            add_with_gaps(options, cost + (align == page_bytes ? page_boundary_cost : other_boundary_cost),
                          [align](std::size_t, std::uint64_t end) { return round_up(end, align) - end; });
        }
        const pl::LayoutOptions unpadded{.strides = options.strides};
        const pl::Layout short_planes = *try_layout(format_, size_, unpadded);
        const auto padding_rows = [&](std::size_t i) { return plane_bytes(padded, i) - plane_bytes(short_planes, i); };
        add_with_gaps(unpadded, cost + unpadded_last_plane_cost,
                      [&](std::size_t i, std::uint64_t) { return padding_rows(i); });
        add_with_gaps(unpadded, cost + unpadded_chroma_cost,
                      [&](std::size_t i, std::uint64_t) { return i == 0 ? padding_rows(i) : 0; });
        const std::uint64_t frames = length_ / short_planes.total_size();
        if (padded == short_planes && frames != 0 && length_ % frames == 0) {
            add_with_gaps(
                unpadded, cost + free_gap_cost,
                [&](std::size_t i, std::uint64_t) { return i == 0 ? length_ / frames - short_planes.total_size() : 0; },
                Match::Unexplained);
        }
    }

    /// Adds a frame with `gap_after(plane, end)` bytes after each plane but the last, where `end` is the byte at which
    /// that plane ends. Adds nothing if there are no gaps.
    template <class Gap>
    void add_with_gaps(pl::LayoutOptions options, double cost, Gap gap_after, Match match = Match::Exact) {
        if (cost > budget_) {
            return;
        }
        const pl::Layout gapless = *try_layout(format_, size_, options);
        std::uint64_t end = 0;
        for (std::size_t i = 1; i < format_.plane_count(); ++i) {
            end += plane_bytes(gapless, i - 1);
            const std::uint64_t gap = gap_after(i - 1, end);
            end += gap;
            options.offsets[i] = static_cast<std::uint32_t>(format_.memory_plane_count() > 1 ? gap : end);
        }
        if (const std::uint64_t gaps = end - start_of(gapless, format_.plane_count() - 1);
            gaps != 0 && end <= UINT32_MAX) {
            add(options, cost + unused_bytes_cost(gaps, gaps + gapless.total_size()), match);
        }
    }

    static std::uint64_t plane_bytes(const pl::Layout& layout, std::size_t i) {
        return std::uint64_t{layout.plane(i).stride} * layout.plane(i).rows;
    }

    const FirstPlane& first_plane_;
    const pl::Format& format_;
    pl::Size size_;
    const pl::LayoutOptions& known_;
    bool later_strides_known_; ///< they follow from the first stride, or from the alignment
    std::uint64_t length_;     ///< without the header
    double budget_;            ///< what is left after the first plane's cost
    std::vector<Candidate> frames_;
};

} // namespace

pl::Result<pl::Layout> least_layout(const Given& given) {
    pl::LayoutOptions padding = given.padding;
    const pl::Result<pl::Layout> as_given = try_layout(*given.format, *given.size, padding);
    if (given.stride_rule_known || (as_given && (padding.stride_align != 1 || padding.strides[0] != 0))) {
        return as_given;
    }
    padding.stride_rule = pl::StrideRule::PerPlane; // V4L2's rule would pad an odd width.
    return try_layout(*given.format, *given.size, padding);
}

std::vector<Candidate> padded_frames(const FirstPlane& first_plane, const Given& given, const Limits& limits) {
    return PaddingSearch(first_plane, given, limits).run();
}

} // namespace tool
