#include <tool/guess/first_plane.hpp>

#include <tool/guess/fit.hpp>
#include <tool/guess/priors.hpp>

#include <pixlayout/formats.hpp>

#include <bit>
#include <set>

namespace tool {
namespace {

using Numbers = std::set<std::uint32_t>;

/// What costs this much more than the best so far cannot make up for it with its format and its other planes.
constexpr double hopeless = 28;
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

class Outliner {
public:
    Outliner(const Question& question, ByteEvidence& evidence)
        : question_(question), evidence_(evidence), given_size_(question.given.size),
          sizes_(given_size_ ? std::vector{*given_size_} : sizes_to_try(question.expected.size)),
          by_length_(given_size_ ? std::vector<Candidate>{}
                                 : fit(question.length, question.expected, 8, plausible_cost)) {}

    std::vector<Sighting> run() {
        std::multimap<double, std::pair<const pl::Format*, std::uint32_t>> starts;
        const pl::Format* const given = question_.given.format;
        for (const pl::Format* format :
             given != nullptr ? std::vector{given} : formats_to_try(question_.expected.format)) {
            for (const std::uint32_t stride : strides_for(*format)) {
                starts.emplace(shear(*format, stride), std::pair(format, stride));
            }
        }
        for (const auto& [doubt, start] : starts) {
            const auto [format, stride] = start;
            for (const std::uint32_t skip : doubt < least_ + hopeless ? skips_for(*format, stride) : Numbers{}) {
                const double header = skip == 0 ? 0 : skip % 4 == 0 ? 7 : 8;
                add_heights({format, {}, stride, format_cost(*format, question_.expected) + header + doubt, skip},
                            doubt);
            }
        }
        std::erase_if(found_, [this](const Sighting& sighting) { return sighting.outline.cost > least_ + hopeless; });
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
                    strides.insert(question_.length % near == 0 ? near : stride);
                }
            }
        }
        for (const Candidate& candidate : by_length_) {
            strides.insert(candidate.layout.plane(0).stride);
        }
        if (const std::optional<pl::Size> size = question_.expected.size) {
            const std::vector<std::uint32_t> usual = usual_strides(format, size->width);
            strides.insert(usual.begin(), usual.end());
            const pl::Result<pl::Layout> tight = pl::make_layout(format, *size);
            strides.insert(tight ? tight->plane(0).stride : usual[0]);
        }
        std::erase_if(strides, [&](std::uint32_t stride) {
            return stride > question_.length || !stride_cost(format, given_size_ ? given_size_->width : 1, stride);
        });
        return strides;
    }

    /// In a mosaic of a dull scene, the next row is nearer than the next of the same colours.
    double shear(const pl::Format& format, std::uint32_t stride) {
        const double own = evidence_.misfit_of(std::uint64_t{stride} * first_grid(format, 0, 0, {}).band);
        const double misfit = format.has(pl::Channel::Raw) ? std::min(own, evidence_.misfit_of(stride)) : own;
        return is_tiled(format) ? 0 : std::clamp(50 * misfit, -5.0, 25 + 5 * std::max(misfit, 0.0));
    }

    [[nodiscard]] std::uint32_t rows_in(std::uint32_t stride, std::uint64_t skip) const {
        return static_cast<std::uint32_t>(std::min<std::uint64_t>((question_.length - skip) / stride, UINT32_MAX));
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

    /// A header is what the length has beyond whole rows, or ends at a seam; and may have whole rows too.
    Numbers skips_for(const pl::Format& format, std::uint32_t stride) {
        Numbers skips = {0};
        if (!question_.may_skip) {
            return skips;
        }
        skips.insert(static_cast<std::uint32_t>(question_.length % stride));
        if (const auto layout = pl::make_layout(format, given_size_.value_or(pl::Size{}), {.strides = {stride}})) {
            skips.insert(static_cast<std::uint32_t>(
                std::min<std::uint64_t>(question_.length % layout->total_size(), longest_header + 1)));
        }
        Grid top = first_grid(format, 0, stride, {});
        top.row_bytes = stride + 2 * top.step;
        top.rows = std::min(given_size_ ? given_size_->height : rows_in(stride, 0) / 3, 256U);
        for (const std::uint32_t place :
             is_tiled(format) ? std::vector<std::uint32_t>{} : evidence_.between_columns(top).plainest()) {
            skips.insert((place - place % std::min(top.step, 4U) / 2 * 2) % stride);
        }
        for (const std::uint32_t skip : Numbers{0, static_cast<std::uint32_t>(question_.length % stride)}) {
            const Grid rows = whole_grid(format, stride, skip);
            for (const std::uint32_t row :
                 is_tiled(format) ? std::vector<std::uint32_t>{} : evidence_.between_rows(rows).likely_ends()) {
                if (row <= 8 || std::uint64_t{row} * stride <= 8192) {
                    skips.insert({skip + row * stride, skip + (row - rows.band) * stride});
                }
            }
        }
        std::erase_if(skips,
                      [&](std::uint32_t skip) { return skip > longest_header || skip + stride > question_.length; });
        return skips;
    }

    /// A plane ends at a seam, or has a usual size, or is that of a few frames that fill the file.
    Numbers heights_for(const Outline& outline, const Seams& seams) const {
        const pl::Format& format = *outline.format;
        Numbers heights;
        for (const pl::Size size : sizes_) {
            if (stride_cost(format, size.width, outline.stride).value_or(hopeless) < (given_size_ ? 100 : 7)) {
                heights.insert(size.height);
            }
        }
        if (given_size_) {
            return heights;
        }
        for (const std::uint32_t row : is_tiled(format) ? std::vector<std::uint32_t>{} : seams.likely_ends()) {
            heights.insert(is_m420(format) ? row / 3 * 2 : row);
        }
        const Group& group = groups_of(format)[0];
        const double planes = format.bits_per_pixel() * group.pixels / (8 * group.bytes());
        for (std::uint32_t frames = 1; frames <= 8; ++frames) {
            const double height = rows_in(outline.stride, outline.skip) / planes / frames;
            heights.insert(
                frames == 1 || height == static_cast<std::uint32_t>(height) ? static_cast<std::uint32_t>(height) : 0);
        }
        std::erase_if(heights, [](std::uint32_t height) { return height == 0 || height > tallest; });
        return heights;
    }

    void add_heights(Outline outline, double doubt) {
        const pl::Format& format = *outline.format;
        if (outline.cost > least_ + hopeless) {
            return;
        }
        const Seams& seams = evidence_.between_rows(whole_grid(format, outline.stride, outline.skip));
        const double so_far = outline.cost;
        for (const std::uint32_t height : heights_for(outline, seams)) {
            const double more = is_tiled(format) ? 0 : seams.cost(first_grid(format, 0, 0, {0, height}).rows);
            outline.size.height = height;
            outline.cost = so_far + more;
            if (outline.cost < least_ + hopeless && height <= rows_in(outline.stride, outline.skip)) {
                add_widths(outline, doubt + more);
            }
        }
    }

    void add_widths(Outline outline, double doubt) {
        const pl::Format& format = *outline.format;
        const Group& group = groups_of(format)[0];
        Grid grid = first_grid(format, outline.skip, outline.stride, outline.size);
        grid.row_bytes = outline.stride;
        grid.rows = given_size_ ? grid.rows : std::bit_floor(grid.rows); // which many heights share
        const Seams& seams = evidence_.between_columns(grid);

        Numbers widths;
        for (const pl::Size size : sizes_) {
            widths.insert(size.height == outline.size.height ? size.width : 0);
        }
        if (!given_size_) {
            std::vector<std::uint32_t> ends = seams.likely_ends();
            ends.push_back(outline.stride);
            for (const std::uint32_t end : ends) {
                widths.insert(
                    {end / group.bytes() * group.pixels, end / grid.step * grid.step / group.bytes() * group.pixels});
            }
        }
        const double so_far = outline.cost;
        for (const std::uint32_t width : widths) {
            outline.size.width = width;
            const std::optional<double> padding =
                width == 0 ? std::nullopt : stride_cost(format, width, outline.stride);
            if (padding) {
                grid = first_grid(format, outline.skip, outline.stride, outline.size);
                const double more = is_tiled(format) ? 0 : seams.cost(grid.row_bytes);
                outline.cost = so_far + more + *padding + size_cost(format, outline.size, question_.expected);
                found_.push_back({outline, grid, doubt + more, shear(format, outline.stride)});
                least_ = std::min(least_, outline.cost);
            }
        }
    }

    const Question& question_;
    ByteEvidence& evidence_;
    std::optional<pl::Size> given_size_;
    std::vector<pl::Size> sizes_;
    std::vector<Candidate> by_length_;
    std::vector<Sighting> found_;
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

std::vector<Sighting> find_outlines(const Question& question, ByteEvidence& evidence) {
    return Outliner(question, evidence).run();
}

} // namespace tool
