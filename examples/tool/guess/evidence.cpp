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

/// The rows across tiles' edges are the only evidence on a tiled frame, so they stand in for its edges and texture too.
constexpr double tile_weight = 2.5;

/// Chroma planes are small and smooth, so their edges say less than those of the first plane.
constexpr double later_edges_weight = 0.7;

// A frame mostly resembles the one before it, and does so less if one of them is shifted by some rows. The gain is the
// share of the difference that goes away without the shift. No gain is a small objection, because scenes do change.
constexpr double unlike_frames_cost = 3;
constexpr double frame_gain_support = 50;
constexpr double most_frame_support = 8;
/// Added to what is divided by, so that the gain is 0 in a flat picture.
constexpr double still_difference = 0.05;
constexpr std::uint32_t fewest_next_frame_rows = 8;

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
    return known != textures_.end() ? known->second : textures_[key] = texture_of(format, key.second, head);
}

Objections Evidence::against_samples(const FirstPlane& first_plane) {
    const pl::Format& format = *first_plane.format;
    if (is_tiled(format)) {
        const auto layout = try_layout(format, first_plane.size, {.strides = {first_plane.stride}});
        const auto frame = head.subspan(static_cast<std::size_t>(first_plane.skip));
        const double objection = layout ? distances.objection_to(difference_across_tiles(*layout, frame)) : 0;
        return {.stride = tile_weight * std::max(objection, 0.0)};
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
    // Videos often start with a blank frame, so one from the middle is examined.
    const std::uint64_t frames = std::min(candidate.frames, (head.size() - candidate.skip) / candidate.frame_bytes);
    const std::uint64_t start = candidate.skip + (std::max<std::uint64_t>(frames, 1) - 1) / 2 * candidate.frame_bytes;
    const auto frame = head.subspan(static_cast<std::size_t>(start));
    const double chroma = chroma_objection(layout, frame);
    Objections objections{.format = chroma > 0 ? pattern_weight() * chroma : chroma};
    if (is_tiled(layout.format())) {
        return objections;
    }
    // An edge that the first plane has too is part of the picture, and has been counted.
    const std::vector<Grid> grids = grids_of(layout, start);
    const double counted = edges_objection(grids[0]);
    for (std::size_t i = 1; i < grids.size() && grids[i].start < head.size(); ++i) {
        const double share = 1 / static_cast<double>(grids.size() - 1);
        objections.stride += share * distances.later_stride_objection(grids[i]);
        objections.edges += share * later_edges_weight * std::max(edges_objection(grids[i]) - counted, 0.0);
    }
    Grid next = grids[0];
    next.start += candidate.frame_bytes;
    const std::uint64_t rows = (head.size() - std::min<std::uint64_t>(next.start, head.size())) / next.stride;
    next.rows = static_cast<std::uint32_t>(std::min<std::uint64_t>(next.rows, rows));
    if (next.rows >= fewest_next_frame_rows) {
        objections.edges += std::max(edges_objection(next) - counted, 0.0);
        objections.frames = spacing_objection(candidate, grids[0]);
    }
    return objections;
}

double Evidence::edges_objection(const Grid& grid) {
    const Edges& rows = edges.between_rows(grid);
    return pattern_weight() *
           (rows.inner_objection(grid.rows) + (distances.has_rows() ? rows.end_objection(grid.rows) : 0) +
            edges.between_columns(grid).inner_objection(grid.row_bytes));
}

double Evidence::spacing_objection(const Candidate& candidate, Grid frame) const {
    frame.rows = static_cast<std::uint32_t>(candidate.layout.total_size() / frame.stride);
    const std::uint64_t shift =
        std::uint64_t{frame.stride} * frame.row_period * std::max(frame.rows / (16 * frame.row_period), 1U);
    const double shifted =
        std::min(distances.difference_in(frame, candidate.frame_bytes + shift),
                 distances.difference_in(frame, candidate.frame_bytes - std::min(shift, candidate.frame_bytes)));
    const double gain =
        (shifted - distances.difference_in(frame, candidate.frame_bytes)) / (shifted + still_difference);
    return std::clamp(unlike_frames_cost - frame_gain_support * gain, -most_frame_support, unlike_frames_cost);
}

} // namespace tool
