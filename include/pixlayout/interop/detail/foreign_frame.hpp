// What the adapters of other libraries' frames need beside those libraries.
#pragma once

#include <pixlayout/core/detail/view/region.hpp>

#include <cstdint>
#include <cstring>

namespace pixlayout::detail {

/// A negative length counts as none.
constexpr Size foreign_size(int width, int height) {
    return {static_cast<std::uint32_t>(larger(width, 0)), static_cast<std::uint32_t>(larger(height, 0))};
}

/// GStreamer's flags go past the range of their enumeration, so C++ may not read them as that.
template <class MapInfo>
int flags_of(const MapInfo& map) {
    int flags = 0;
    static_assert(sizeof flags == sizeof map.flags);
    std::memcpy(&flags, &map.flags, sizeof flags);
    return flags;
}

/// About the other library's format `number`, whose name lasts as long as the program.
constexpr Error foreign_error(ErrorCode code, int number, const char* name) {
    return {code, 0, 0, static_cast<std::uint32_t>(number), {.given_name = name}};
}

/// Gives tiled planes the rows that they really store, on which the order of their tiles can depend.
template <class Byte>
constexpr Result<Region<Byte>> with_tile_rows(Result<Region<Byte>> region, const std::uint32_t (&rows)[max_planes]) {
    for (std::uint32_t i = 0; region && i < region->format->plane_count(); ++i) {
        if (std::uint32_t& stored = region->planes[i].grid.rows; region->format->tile(i).bytes != 0) {
            if (rows[i] < stored) {
                return Error{ErrorCode::StoredHeightTooSmall, i, stored, rows[i]};
            }
            stored = rows[i];
        }
    }
    return region;
}

} // namespace pixlayout::detail
