// Searches the tables of names, either way.
#pragma once

#include <pixlayout/interop/detail/foreign_names.hpp>

#include <span>

namespace pixlayout::detail {

inline constexpr std::span<const ForeignNames> foreign_tables[] = {foreign_names, newer_foreign_names};

template <class Name>
constexpr Name foreign_name(const Format& format, Name ForeignNames::*column) {
    for (const auto table : foreign_tables) {
        for (const ForeignNames& row : table) {
            if (*row.format == format && row.*column != Name{}) {
                return row.*column;
            }
        }
    }
    return {};
}

template <class Name>
constexpr const Format* format_called(const Name& name, Name ForeignNames::*column, Placement preferred) {
    const Format* best = nullptr;
    int best_fit = 0;
    for (const auto table : foreign_tables) {
        for (const ForeignNames& row : table) {
            const bool separate = row.format->memory_plane_count() > 1;
            const int fit = separate == (preferred == Placement::Separate) ? 2 : 1;
            if (fit > best_fit && name != Name{} && row.*column == name) {
                best = row.format;
                best_fit = fit;
            }
        }
    }
    return best;
}

} // namespace pixlayout::detail
