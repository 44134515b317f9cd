#include <tool/guess/first_plane.hpp>

#include <tool/guess/fit.hpp>
#include <tool/guess/priors.hpp>

#include <pixlayout/formats.hpp>

#include <bit>
#include <set>

namespace tool {
namespace {

using Numbers = std::set<std::uint32_t>;

/// A first plane that costs this much more than the best so far is dropped: its other planes cannot make up the
/// difference.
constexpr double pruning_margin = 28;
constexpr std::uint32_t tallest = 10'000;
constexpr std::uint32_t longest_header = 65536;

bool is_m420(const pl::Format& format) {
    return format == pl::formats::M420;
}

Grid first_grid(const pl::Format& format, std::uint64_t start, std::uint32_t stride, pl::Size size) {
    const Group& group = groups_of(format)[0];
    const bool mosaic = format.has(pl::Channel::Raw);
    return {start,
            stride,
            (size.width + group.pixels - 1) / group.pixels * group.bytes(),
            is_m420(format) ? size.height + (size.height + 1) / 2 : size.height,
            group.bytes() * ((mosaic && group.pixels % 2 != 0) || is_m420(format) ? 2 : 1),
            mosaic            ? 2U
            : is_m420(format) ? 3U
                              : 1U};
}

class FirstPlaneSearch {
public:
    FirstPlaneSearch(const SearchInput& input, ByteEvidence& evidence)
        : input_(input), evidence_(evidence), given_size_(input.given.size),
          sizes_(given_size_ ? std::vector{*given_size_} : sizes_to_try(input.expected.size)),
          by_length_(given_size_ ? std::vector<Candidate>{} : fit(input.length, input.expected, 8, plausible_cost)) {}

    std::vector<FirstPlaneMatch> run() {
        std::multimap<double, std::pair<const pl::Format*, std::uint32_t>> starts;
        const pl::Format* const given = input_.given.format;
        for (const pl::Format* format :
             given != nullptr ? std::vector{given} : formats_to_try(input_.expected.format)) {
            for (const std::uint32_t stride : strides_for(*format)) {
                starts.emplace(shear(*format, stride), std::pair(format, stride));
            }
        }
        for (const auto& [content_cost, start] : starts) {
            const auto [format, stride] = start;
            for (const std::uint32_t skip :
                 content_cost < least_ + pruning_margin ? skips_for(*format, stride) : Numbers{}) {
                const double header = skip == 0 ? 0 : skip % 4 == 0 ? 7 : 8;
                add_heights({format, {}, stride, format_cost(*format, input_.expected) + header + content_cost, skip},
                            content_cost);
            }
        }
        std::erase_if(
            found_, [this](const FirstPlaneMatch& match) { return match.first_plane.cost > least_ + pruning_margin; });
        return std::move(found_);
    }

private:
    static bool is_tiled(const pl::Format& format) { return format.tile(0).bytes != 0; }

    /// Slanting lines in a picture can move a period off the stride, so the round numbers near it count too.
    [[nodiscard]] Numbers strides_for(const pl::Format& format) const {
        Numbers strides;
        for (const std::uint32_t period : evidence_.periods()) {
            for (const std::uint32_t rows : {1U, first_grid(format, 0, 0, {}).band}) {
                const std::uint32_t stride = period / rows;
                strides.insert({stride, (stride + 2) / 4 * 4, (stride + 8) / 16 * 16});
                for (std::uint32_t near = stride - 4; near <= stride + 4; ++near) {
                    strides.insert(input_.length % near == 0 ? near : stride);
                }
            }
        }
        for (const Candidate& candidate : by_length_) {
            strides.insert(candidate.layout.plane(0).stride);
        }
        if (const std::optional<pl::Size> size = input_.expected.size) {
            const std::vector<std::uint32_t> usual = usual_strides(format, size->width);
            strides.insert(usual.begin(), usual.end());
            const pl::Result<pl::Layout> tight = pl::make_layout(format, *size);
            strides.insert(tight ? tight->plane(0).stride : usual[0]);
        }
        std::erase_if(strides, [&](std::uint32_t stride) {
            return stride > input_.length || !stride_cost(format, given_size_ ? given_size_->width : 1, stride);
        });
        return strides;
    }

    /// In a mosaic of a dull scene, the next row is nearer than the next of the same colours.
    double shear(const pl::Format& format, std::uint32_t stride) {
        const double own = evidence_.difference_at(std::uint64_t{stride} * first_grid(format, 0, 0, {}).band);
        const double difference = format.has(pl::Channel::Raw) ? std::min(own, evidence_.difference_at(stride)) : own;
        return is_tiled(format) ? 0 : std::clamp(50 * difference, -5.0, 25 + 5 * std::max(difference, 0.0));
    }

    [[nodiscard]] std::uint32_t rows_in(std::uint32_t stride, std::uint64_t skip) const {
        return static_cast<std::uint32_t>(std::min<std::uint64_t>((input_.length - skip) / stride, UINT32_MAX));
    }

    /// As far down as a first plane may reach, and as far across.
    [[nodiscard]] Grid whole_grid(const pl::Format& format, std::uint32_t stride, std::uint64_t skip) const {
        Grid grid = first_grid(format, skip, stride, given_size_.value_or(pl::Size{}));
        if (!given_size_) {
            grid.row_bytes = stride;
            grid.rows = std::min({rows_in(stride, skip), tallest, 3 * stride});
        }
        grid.step = 1; // of no use between rows, and so shared by formats
        return grid;
    }

    /// A header is what the length has beyond whole rows, or ends at an edge; and may have whole rows too.
    Numbers skips_for(const pl::Format& format, std::uint32_t stride) {
        Numbers skips = {0};
        if (!input_.may_skip) {
            return skips;
        }
        skips.insert(static_cast<std::uint32_t>(input_.length % stride));
        if (const auto layout = pl::make_layout(format, given_size_.value_or(pl::Size{}), {.strides = {stride}})) {
            skips.insert(static_cast<std::uint32_t>(
                std::min<std::uint64_t>(input_.length % layout->total_size(), longest_header + 1)));
        }
        Grid top = first_grid(format, 0, stride, {});
        top.row_bytes = stride + 2 * top.step;
        top.rows = std::min(given_size_ ? given_size_->height : rows_in(stride, 0) / 3, 256U);
        for (const std::uint32_t place :
             is_tiled(format) ? std::vector<std::uint32_t>{} : evidence_.between_columns(top).strongest()) {
            skips.insert((place - place % std::min(top.step, 4U) / 2 * 2) % stride);
        }
        for (const std::uint32_t skip : Numbers{0, static_cast<std::uint32_t>(input_.length % stride)}) {
            const Grid rows = whole_grid(format, stride, skip);
            for (const std::uint32_t row :
                 is_tiled(format) ? std::vector<std::uint32_t>{} : evidence_.between_rows(rows).likely_ends()) {
                if (row <= 8 || std::uint64_t{row} * stride <= 8192) {
                    skips.insert({skip + row * stride, skip + (row - rows.band) * stride});
                }
            }
        }
        std::erase_if(skips,
                      [&](std::uint32_t skip) { return skip > longest_header || skip + stride > input_.length; });
        return skips;
    }

    /// A plane ends at an edge, or has a usual size, or is that of a few frames that fill the file.
    Numbers heights_for(const FirstPlane& first_plane, const Edges& edges) const {
        const pl::Format& format = *first_plane.format;
        Numbers heights;
        for (const pl::Size size : sizes_) {
            if (stride_cost(format, size.width, first_plane.stride).value_or(pruning_margin) <
                (given_size_ ? 100 : 7)) {
                heights.insert(size.height);
            }
        }
        if (given_size_) {
            return heights;
        }
        for (const std::uint32_t row : is_tiled(format) ? std::vector<std::uint32_t>{} : edges.likely_ends()) {
            heights.insert(is_m420(format) ? row / 3 * 2 : row);
        }
        const Group& group = groups_of(format)[0];
        const double planes = format.bits_per_pixel() * group.pixels / (8 * group.bytes());
        for (std::uint32_t frames = 1; frames <= 8; ++frames) {
            const double height = rows_in(first_plane.stride, first_plane.skip) / planes / frames;
            heights.insert(
                frames == 1 || height == static_cast<std::uint32_t>(height) ? static_cast<std::uint32_t>(height) : 0);
        }
        std::erase_if(heights, [](std::uint32_t height) { return height == 0 || height > tallest; });
        return heights;
    }

    void add_heights(FirstPlane first_plane, double content_cost) {
        const pl::Format& format = *first_plane.format;
        if (first_plane.cost > least_ + pruning_margin) {
            return;
        }
        const Edges& edges = evidence_.between_rows(whole_grid(format, first_plane.stride, first_plane.skip));
        const double so_far = first_plane.cost;
        for (const std::uint32_t height : heights_for(first_plane, edges)) {
            const double more = is_tiled(format) ? 0 : edges.cost(first_grid(format, 0, 0, {0, height}).rows);
            first_plane.size.height = height;
            first_plane.cost = so_far + more;
            if (first_plane.cost < least_ + pruning_margin && height <= rows_in(first_plane.stride, first_plane.skip)) {
                add_widths(first_plane, content_cost + more);
            }
        }
    }

    void add_widths(FirstPlane first_plane, double content_cost) {
        const pl::Format& format = *first_plane.format;
        const Group& group = groups_of(format)[0];
        Grid grid = first_grid(format, first_plane.skip, first_plane.stride, first_plane.size);
        grid.row_bytes = first_plane.stride;
        grid.rows = given_size_ ? grid.rows : std::bit_floor(grid.rows); // which many heights share
        const Edges& edges = evidence_.between_columns(grid);

        Numbers widths;
        for (const pl::Size size : sizes_) {
            widths.insert(size.height == first_plane.size.height ? size.width : 0);
        }
        if (!given_size_) {
            std::vector<std::uint32_t> ends = edges.likely_ends();
            ends.push_back(first_plane.stride);
            for (const std::uint32_t end : ends) {
                widths.insert(
                    {end / group.bytes() * group.pixels, end / grid.step * grid.step / group.bytes() * group.pixels});
            }
        }
        const double so_far = first_plane.cost;
        for (const std::uint32_t width : widths) {
            first_plane.size.width = width;
            const std::optional<double> padding =
                width == 0 ? std::nullopt : stride_cost(format, width, first_plane.stride);
            if (padding) {
                grid = first_grid(format, first_plane.skip, first_plane.stride, first_plane.size);
                const double more = is_tiled(format) ? 0 : edges.cost(grid.row_bytes);
                first_plane.cost = so_far + more + *padding + size_cost(format, first_plane.size, input_.expected);
                found_.push_back({first_plane, grid, content_cost + more, shear(format, first_plane.stride)});
                least_ = std::min(least_, first_plane.cost);
            }
        }
    }

    const SearchInput& input_;
    ByteEvidence& evidence_;
    std::optional<pl::Size> given_size_;
    std::vector<pl::Size> sizes_;
    std::vector<Candidate> by_length_;
    std::vector<FirstPlaneMatch> found_;
    double least_ = 1000;
};

} // namespace

std::size_t grid_count(const pl::Format& format) {
    return is_m420(format) ? 1 : format.plane_count();
}

Grid grid_of(const pl::Layout& layout, std::size_t plane, std::uint64_t start) {
    const pl::Format& format = layout.format();
    const Group& group = groups_of(format)[plane];
    const std::uint32_t down = format.subsampling(group.channel).height;
    return plane == 0 ? first_grid(format, start, layout.plane(0).stride, layout.size())
                      : Grid{start + start_of(layout, plane),
                             layout.plane(plane).stride,
                             layout.plane(plane).row_bytes,
                             (layout.size().height + down - 1) / down,
                             group.bytes(),
                             1};
}

std::vector<FirstPlaneMatch> find_first_planes(const SearchInput& input, ByteEvidence& evidence) {
    return FirstPlaneSearch(input, evidence).run();
}

} // namespace tool
