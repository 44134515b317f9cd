// What the content of a dump says against a candidate.
#pragma once

#include <tool/guess/edges.hpp>
#include <tool/guess/paddings.hpp>
#include <tool/guess/row_distance.hpp>
#include <tool/guess/texture.hpp>

namespace tool {

/// Adds objections to a first plane or a candidate, and to its cost.
template <class PlaneOrCandidate>
void object_to(PlaneOrCandidate& guess, const Objections& more) {
    guess.objections.stride += more.stride;
    guess.objections.format += more.format;
    guess.objections.edges += more.edges;
    guess.objections.frames += more.frames;
    guess.cost += more.total();
}

/// Measures the start of a dump, and remembers the results.
class Evidence {
public:
    explicit Evidence(std::span<const std::uint8_t> start) : head(start), distances(start), edges(start) {}

    /// Returns the weight of edges and of loud colours. It is below 1 in a test pattern, which is full of both.
    [[nodiscard]] double pattern_weight() const;

    /// Returns the texture of a grid, read as the first plane of an untiled format. Similar grids share one result.
    const Texture& texture(const pl::Format& format, const Grid& grid);

    /// Returns the objections to a first plane's samples. They are compared with what each common format makes of the
    /// same bytes. For a tiled format, the rows on both sides of the tiles' edges are compared instead.
    Objections against_samples(const FirstPlane& first_plane);

    /// Returns the objections to a candidate's later planes, and to the distance between its frames. They are negative
    /// if the content speaks for the candidate.
    Objections against_later_parts(const Candidate& candidate);

    /// Returns how many textures have been measured, which is the slow part of a search.
    [[nodiscard]] std::size_t textures_measured() const { return textures_.size(); }

    /// Returns whether the texture of a first plane has been measured already.
    [[nodiscard]] bool knows_texture(const FirstPlane& first_plane) const;

    std::span<const std::uint8_t> head; ///< the start of the dump
    RowDistances distances;
    EdgeFinder edges;

private:
    double edges_objection(const Grid& grid);
    [[nodiscard]] double spacing_objection(const Candidate& candidate, Grid frame) const;

    std::map<std::pair<const pl::Format*, Grid>, Texture> textures_;
};

} // namespace tool
