#include <tool/guess/first_plane.hpp>

#include <tool/guess/fit.hpp>
#include <tool/guess/priors.hpp>

#include <cmath>
#include <set>

namespace tool {
namespace {

using Numbers = std::set<std::uint32_t>;

/// A header is a free number. It costs a little less than unexplained bytes at the end, because many programs write
/// one.
constexpr double header_cost = 14;
constexpr std::uint32_t longest_header = 65536;
/// An edge between rows may be the end of a header if it is within this many bytes of the start.
constexpr std::uint32_t usual_header_bytes = 8192;
/// It may also be the end of a header if it is within this many rows of the start.
constexpr std::uint32_t usual_header_rows = 8;
/// The column at which a header ends is sought in the top third of the file, in at most this many rows.
constexpr std::uint32_t header_search_rows = 256;

/// A first plane that costs this much more than the best so far is dropped. The later stages seldom make up for it.
constexpr double pruning_margin = 32;

// Limits on the search, which keep a mistyped number from costing time and memory.
constexpr std::uint32_t longest_stride = 131072;
constexpr std::uint32_t tallest = 10'000;
constexpr std::uint32_t most_rows_per_stride_byte = 3;
constexpr std::uint32_t most_counted_frames = 500;
constexpr std::uint32_t fewest_counted_rows = 48;
constexpr std::size_t layouts_by_length = 12;

/// Slanting lines in a picture can move the best distance this many bytes off the stride.
constexpr std::uint32_t stride_error = 4;

class FirstPlaneSearch {
public:
    FirstPlaneSearch(const SearchInput& input, Evidence& evidence)
        : input_(input), given_(input.given), evidence_(evidence),
          sizes_(given_.size ? std::vector{*given_.size} : sizes_to_try(input.expected.size)),
          by_length_(fit(input.length, input.expected, layouts_by_length, plausible_cost)) {}

    /// Each step adds to the cost, so the steps after it can skip what already costs too much.
    std::vector<FirstPlane> run() {
        std::multimap<double, FirstPlane> with_strides;
        for (const pl::Format* format :
             given_.format != nullptr ? std::vector{given_.format} : formats_to_try(input_.expected.format)) {
            if (is_tiled(*format)) {
                add_tiled(*format);
                continue;
            }
            for (const std::uint32_t stride : strides_for(*format)) {
                FirstPlane plane{format, {}, stride, format_cost(*format, input_.expected)};
                object_to(plane, {.stride = evidence_.distances.stride_objection(*format, stride)});
                with_strides.emplace(plane.cost, plane);
            }
        }
        for (auto [cost, plane] : with_strides) {
            for (const std::uint32_t skip : is_hopeless(plane) ? Numbers{} : skips_for(*plane.format, plane.stride)) {
                plane.skip = skip;
                plane.cost = cost + cost_of_header(skip);
                add_heights(plane);
            }
        }
        std::erase_if(found_, [this](const FirstPlane& plane) { return is_hopeless(plane); });
        return std::move(found_);
    }

private:
    [[nodiscard]] bool is_hopeless(const FirstPlane& plane) const { return plane.cost > least_cost_ + pruning_margin; }

    [[nodiscard]] double cost_of_header(std::uint64_t skip) const {
        return skip == 0 ? 0 : header_cost + unused_bytes_cost(skip, input_.length);
    }

    /// Tiles have no straight rows to find. So their sizes and strides come from the user and from the file's length.
    void add_tiled(const pl::Format& format) {
        const std::optional<pl::Size> size = input_.expected.size;
        for (const std::uint32_t stride :
             size ? usual_strides(format, size->width, given_) : std::vector<std::uint32_t>{}) {
            add({&format, *size, stride, format_cost(format, input_.expected)});
            const auto layout = try_layout(format, *size, {.strides = {stride}});
            const std::uint64_t skip = layout && input_.may_skip ? input_.length % layout->total_size() : 0;
            if (skip != 0 && skip <= longest_header && skip < input_.length) {
                add({&format, *size, stride, format_cost(format, input_.expected) + cost_of_header(skip), skip});
            }
        }
        for (const Candidate& fitting : by_length_) {
            if (fitting.layout.format() == format &&
                given_.size.value_or(fitting.layout.size()) == fitting.layout.size()) {
                add({&format, fitting.layout.size(), fitting.layout.plane(0).stride,
                     format_cost(format, input_.expected)});
            }
        }
    }

    /// A stride is near a distance at which bytes are alike, or explains the file's length, or is usual for the size.
    [[nodiscard]] Numbers strides_for(const pl::Format& format) const {
        Numbers strides = {given_.padding.strides[0]};
        for (const std::uint32_t distance : evidence_.distances.best_distances()) {
            for (const std::uint32_t rows : {1U, 2U, first_grid(format, 0, 0, {}).row_period}) {
                const std::uint32_t stride = distance / rows;
                strides.insert({stride, (stride + 2) / 4 * 4, (stride + 8) / 16 * 16});
                for (std::uint32_t near = stride - stride_error; near <= stride + stride_error; ++near) {
                    if (input_.length % near == 0) {
                        strides.insert(near);
                    }
                }
            }
        }
        for (const Candidate& fitting : by_length_) {
            strides.insert(fitting.layout.plane(0).stride);
        }
        if (const std::optional<pl::Size> size = input_.expected.size) {
            const std::vector<std::uint32_t> usual = usual_strides(format, size->width, given_);
            strides.insert(usual.begin(), usual.end());
        }
        std::erase_if(strides, [&](std::uint32_t stride) {
            return stride == 0 || stride > std::min<std::uint64_t>(input_.length, longest_stride) ||
                   (given_.size && !stride_cost(format, given_.size->width, stride, given_));
        });
        return strides;
    }

    [[nodiscard]] std::uint32_t rows_in(std::uint32_t stride, std::uint64_t skip) const {
        return static_cast<std::uint32_t>(std::min<std::uint64_t>((input_.length - skip) / stride, UINT32_MAX));
    }

    /// Returns the edges between rows, as far down as a first plane may reach.
    const Edges& row_edges(const pl::Format& format, std::uint32_t stride, std::uint64_t skip) {
        Grid grid = first_grid(format, skip, stride, given_.size.value_or(pl::Size{}));
        if (!given_.size) {
            grid.row_bytes = stride;
            grid.rows = std::min({rows_in(stride, skip), tallest, most_rows_per_stride_byte * stride});
        }
        grid.byte_period = 1; // It plays no part between rows, and without it many formats share the result.
        return evidence_.edges.between_rows(grid);
    }

    /// A header is what the file has beyond whole rows or whole frames, or it ends at an edge.
    Numbers skips_for(const pl::Format& format, std::uint32_t stride) {
        Numbers skips = {0};
        if (!input_.may_skip) {
            return skips;
        }
        const auto beyond_rows = static_cast<std::uint32_t>(input_.length % stride);
        skips.insert(beyond_rows);
        for (const pl::Size size : sizes_) {
            if (const auto layout = try_layout(format, size, {.strides = {stride}});
                layout && (given_.size || layout->plane(0).row_bytes == stride)) {
                skips.insert(static_cast<std::uint32_t>(
                    std::min<std::uint64_t>(input_.length % layout->total_size(), UINT32_MAX)));
            }
        }
        Grid top = first_grid(format, 0, stride, {});
        top.row_bytes = stride + 2 * top.byte_period;
        top.rows = std::min(given_.size ? given_.size->height : rows_in(stride, 0) / 3, header_search_rows);
        for (const std::uint32_t column : evidence_.edges.between_columns(top).likely_starts()) {
            // The edge may show only in a pixel group's second word, so the column moves back to the first.
            skips.insert((column - column % std::min(top.byte_period, 4U) / 2 * 2) % stride);
        }
        for (const std::uint32_t skip : Numbers{0, beyond_rows}) {
            for (const std::uint32_t row : row_edges(format, stride, skip).likely_ends()) {
                if (row <= usual_header_rows || std::uint64_t{row} * stride <= usual_header_bytes) {
                    skips.insert({skip + row * stride, skip + (row - top.row_period) * stride});
                }
            }
        }
        std::erase_if(skips,
                      [&](std::uint32_t skip) { return skip > longest_header || skip + stride > input_.length; });
        return skips;
    }

    /// A plane has a usual size, or ends at an edge, or has the height of a few frames that fill the file.
    [[nodiscard]] Numbers heights_for(const FirstPlane& plane, const Edges& edges) const {
        const pl::Format& format = *plane.format;
        if (given_.size) {
            return {given_.size->height};
        }
        Numbers heights;
        for (const pl::Size size : sizes_) {
            const std::uint64_t row = least_stride(format, size.width);
            if (row <= plane.stride && plane.stride < 2 * row) {
                heights.insert(size.height);
            }
        }
        const double grid_rows_per_row = first_grid(format, 0, 0, {0, 2}).rows / 2.0; // 1.5 for M420
        for (const std::uint32_t row : edges.likely_ends()) {
            heights.insert(static_cast<std::uint32_t>(row / grid_rows_per_row));
        }
        const std::uint32_t rows = rows_in(plane.stride, plane.skip);
        for (std::uint32_t frames = 1; frames <= std::min(most_counted_frames, rows / fewest_counted_rows + 1);
             ++frames) {
            const double height = rows / frame_per_first_plane(format) / frames;
            if (frames == 1 || height == std::floor(height)) {
                heights.insert(static_cast<std::uint32_t>(height));
            }
        }
        // At least half of a frame that is cut short must be there.
        std::erase_if(heights,
                      [rows](std::uint32_t height) { return height == 0 || height > tallest || height / 2 > rows; });
        return heights;
    }

    void add_heights(const FirstPlane& without_size) {
        if (is_hopeless(without_size)) {
            return;
        }
        const Edges& edges = row_edges(*without_size.format, without_size.stride, without_size.skip);
        for (const std::uint32_t height : heights_for(without_size, edges)) {
            FirstPlane plane = without_size;
            plane.size.height = height;
            object_to(plane, {.edges = evidence_.pattern_weight() *
                                       edges.objection(first_grid(*plane.format, 0, 0, plane.size).rows)});
            if (!is_hopeless(plane)) {
                add_widths(plane);
            }
        }
    }

    /// A row has a usual width, or ends at an edge, or fills the stride.
    void add_widths(const FirstPlane& without_width) {
        const Group& group = groups_of(*without_width.format)[0];
        Grid grid = first_grid(*without_width.format, without_width.skip, without_width.stride, without_width.size);
        grid.row_bytes = grid.stride;
        grid.rows = given_.size ? grid.rows : std::bit_floor(grid.rows); // Many heights then share the result.
        const Edges& edges = evidence_.edges.between_columns(grid);

        Numbers widths;
        for (const pl::Size size : sizes_) {
            if (size.height == without_width.size.height) {
                widths.insert(size.width);
            }
        }
        if (!given_.size) {
            std::vector<std::uint32_t> ends = edges.likely_ends();
            ends.push_back(grid.stride);
            for (const std::uint32_t end : ends) {
                widths.insert({end / group.bytes() * group.pixels,
                               (end - end % grid.byte_period) / group.bytes() * group.pixels});
            }
        }
        widths.erase(0);
        for (const std::uint32_t width : widths) {
            FirstPlane plane = without_width;
            plane.size.width = width;
            // Padding does not take half of a row. Such a width is one of several pictures that lie side by side.
            const std::uint64_t row = least_stride(*plane.format, width);
            if (row <= grid.stride && (grid.stride < 2 * row || given_.size)) {
                object_to(plane,
                          {.edges = evidence_.pattern_weight() * edges.objection(static_cast<std::uint32_t>(row))});
                add(plane);
            }
        }
    }

    /// Adds the costs of the size and the stride, and keeps the plane.
    void add(FirstPlane plane) {
        if (const std::optional<double> padding = stride_cost(*plane.format, plane.size.width, plane.stride, given_)) {
            plane.cost += *padding + size_cost(*plane.format, plane.size, input_.expected);
            found_.push_back(plane);
            // The content has not yet had a say on a tiled plane, so its cost is no measure for the others.
            least_cost_ = is_tiled(*plane.format) ? least_cost_ : std::min(least_cost_, plane.cost);
        }
    }

    const SearchInput& input_;
    const Given& given_;
    Evidence& evidence_;
    std::vector<pl::Size> sizes_;
    std::vector<Candidate> by_length_;
    std::vector<FirstPlane> found_;
    double least_cost_ = HUGE_VAL;
};

} // namespace

std::vector<FirstPlane> find_first_planes(const SearchInput& input, Evidence& evidence) {
    return FirstPlaneSearch(input, evidence).run();
}

} // namespace tool
