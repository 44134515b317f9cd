#include <tool/guess/evidence.hpp>

#include <tool/guess/frame_samples.hpp>
#include <tool/guess/priors.hpp>

namespace tool {
namespace {

constexpr double test_pattern_weight = 0.25;

/// The objection to a format that needs one more bit for each byte than the best format does. It grows steeply at
/// first, and slowly once it is decisive.
constexpr double extra_bit_cost = 25;
constexpr double decisive_format_objection = 20;
constexpr double decisive_extra_bit_cost = 4;

/// Chroma planes are small and smooth, so their edges say less than those of the first plane.
constexpr double later_edges_weight = 0.7;

// The second frame mostly resembles the first. If it differs by more bits than neighbouring rows do, plus this
// allowance for motion, each further bit costs. The limit is low, because scenes do change.
constexpr double motion_allowance = 0.7;
constexpr double frame_difference_cost = 4;
constexpr double most_frame_objection = 5;
constexpr std::uint32_t fewest_second_frame_rows = 8;

/// Rounds a grid down, so that grids that differ by a little are measured once.
std::pair<const pl::Format*, Grid> texture_key(const pl::Format& format, const Grid& grid) {
    Grid key = first_grid(format, grid.start, grid.stride, {});
    key.rows = grid.rows < strip_row_pairs ? grid.rows : std::bit_floor(grid.rows);
    key.row_bytes =
        grid.row_bytes < 4 * strip_bytes ? grid.row_bytes : grid.row_bytes / (2 * strip_bytes) * 2 * strip_bytes;
    return {&format, key};
}

Grid grid_of(const FirstPlane& first_plane) {
    return first_grid(*first_plane.format, first_plane.skip, first_plane.stride, first_plane.size);
}

} // namespace

double Evidence::pattern_weight() const {
    return distances.is_test_pattern() ? test_pattern_weight : 1;
}

bool Evidence::knows_texture(const FirstPlane& first_plane) const {
    return is_tiled(*first_plane.format) || textures_.contains(texture_key(*first_plane.format, grid_of(first_plane)));
}

const Texture& Evidence::texture(const pl::Format& format, const Grid& grid) {
    const auto key = texture_key(format, grid);
    const auto known = textures_.find(key);
    return known != textures_.end() ? known->second : textures_[key] = texture_of(format, key.second, sample);
}

Objections Evidence::against_samples(const FirstPlane& first_plane) {
    const pl::Format& format = *first_plane.format;
    if (is_tiled(format)) {
        const auto layout = pl::make_layout(format, first_plane.size, {.strides = {first_plane.stride}});
        return {.stride = layout ? distances.objection_to(difference_across_tiles(*layout, sample)) : 0};
    }
    const Grid grid = grid_of(first_plane);
    const Texture& own = texture(format, grid);
    double extra_bits = 0;
    for (const pl::Format* rival : formats_to_try(nullptr)) {
        if (!is_tiled(*rival) && texture(*rival, grid).fix) {
            extra_bits = std::max(extra_bits, own.bits - texture(*rival, grid).bits);
        }
    }
    return {.format = own.objection + std::min(extra_bit_cost * extra_bits,
                                               decisive_format_objection + decisive_extra_bit_cost * extra_bits)};
}

Objections Evidence::against_later_parts(const Candidate& candidate) {
    const pl::Layout& layout = candidate.layout;
    const auto frame = sample.subspan(static_cast<std::size_t>(candidate.skip));
    Objections objections{.format = pattern_weight() * chroma_objection(layout, frame)};
    if (is_tiled(layout.format())) {
        return objections;
    }
    const std::vector<Grid> grids = grids_of(layout, candidate.skip);
    for (std::size_t i = 1; i < grids.size() && grids[i].start < sample.size(); ++i) {
        const double share = 1 / static_cast<double>(grids.size() - 1);
        objections.stride += share * distances.later_stride_objection(grids[i]);
        objections.edges += share * later_edges_weight * edges_objection(grids[i]);
    }
    objections.edges += second_frame_objection(grids[0], candidate.frame_bytes);
    return objections;
}

double Evidence::edges_objection(const Grid& grid) {
    const Edges& rows = edges.between_rows(grid);
    return pattern_weight() *
           (rows.inner_objection(grid.rows) + (distances.has_rows() ? rows.end_objection(grid.rows) : 0) +
            edges.between_columns(grid).inner_objection(grid.row_bytes));
}

/// The second frame has no edge that the first lacks, and mostly resembles it.
double Evidence::second_frame_objection(const Grid& first, std::uint64_t frame_bytes) {
    Grid second = first;
    second.start += frame_bytes;
    const std::uint64_t rows = (sample.size() - std::min<std::uint64_t>(second.start, sample.size())) / first.stride;
    second.rows = static_cast<std::uint32_t>(std::min<std::uint64_t>(first.rows, rows));
    if (second.rows < fewest_second_frame_rows) {
        return 0;
    }
    const double difference = distances.difference_in(first, frame_bytes) -
                              distances.difference_in(first, std::uint64_t{first.stride} * first.row_period);
    return std::max(edges_objection(second) - edges_objection(first), 0.0) +
           std::clamp(frame_difference_cost * (difference - motion_allowance), 0.0, most_frame_objection);
}

} // namespace tool
