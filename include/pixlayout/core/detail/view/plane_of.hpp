// From a region to pointers and strides: the inverse of region_at.
#pragma once

#include <pixlayout/core/detail/view/region.hpp>
#include <pixlayout/core/plane_view.hpp>

namespace pixlayout::detail {

/// The distances, in pixels, at which a format's groups, chroma samples, mosaic, bands and tiles all start anew.
constexpr Size period(const Format& format) {
    const bool mosaic = format.colour_at(0, 0) != Channel::Raw;
    std::uint64_t across = mosaic ? 2 : 1;
    std::uint64_t down = across;
    for (std::size_t i = 0; i < format.plane_count(); ++i) {
        const PlaneDescriptor& plane = descriptor(format).planes[i];
        const Tile& tile = plane.arrangement.tile;
        const bool zigzag = tile.order == TileOrder::Z; // a Z and a flipped Z span 4x2 tiles
        const std::uint64_t bytes = lcm(plane.packing.bytes, larger(tile.bytes * (zigzag ? 4U : 1U), 1U));
        across = lcm(across, bytes / plane.packing.bytes * plane.packing.pixels);
        down = lcm(down, std::uint64_t{plane.down} * plane.arrangement.band_rows * (zigzag ? 2 : 1));
    }
    return {static_cast<std::uint32_t>(across), static_cast<std::uint32_t>(down)};
}

/// In Z order an odd last row of tiles is raster, so a part of a plane with an odd number of them must end in the
/// plane's own. That row's tiles are closer together than the others', which leaves no pointer for a later column.
template <class Byte>
constexpr Result<void> check_zigzag(const Region<Byte>& region, std::uint32_t index) {
    const PlaneDescriptor& plane = descriptor(*region.format).planes[index];
    const std::uint64_t rows = stored_rows(plane, region.size.height);
    if (!ends_unpaired(plane.arrangement.tile, rows)) {
        return {};
    }
    const std::uint64_t stored = region.planes[index].grid.rows - region.window.row(0, plane.down);
    if (rows != stored) {
        return Error{
            ErrorCode::PaddingMovesTiles,
            index,
            rows,
            stored,
            {"a pointer and a stride imply the tile order of {needed} rows in plane {plane}, but {given} are stored"}};
    }
    if (region.window.x != 0) {
        return Error{ErrorCode::UnalignedColumn,
                     index,
                     0,
                     region.window.x,
                     {"a pointer needs a view with an odd number of rows of tiles to start at column 0, not {given}"}};
    }
    return {};
}

/// Whether region_at would give this region's pixels back from a pointer and a stride for each plane.
template <class Byte>
constexpr Result<void> check_has_pointers(const Region<Byte>& region) {
    const Format& format = *region.format;
    const Window& window = region.window;
    // Every second row of a mosaic is another mosaic, and those of tiles or of M420 are not evenly spaced.
    // The last plane is tiled or interleaved if any is.
    const bool in_bands = descriptor(format).planes[format.plane_count() - 1].arrangement.band_strides != 1;
    if (window.row_step != 1 && (in_bands || format.colour_at(0, 0) != Channel::Raw)) {
        return format_error(ErrorCode::FieldHasNoStride, 0, format);
    }
    const Size step = period(format);
    if (window.x % step.width != 0) {
        return Error{ErrorCode::UnalignedColumn, 0, step.width, window.x};
    }
    if (window.y % step.height != 0) {
        return Error{ErrorCode::UnalignedRow, 0, step.height, window.y};
    }
    for (std::uint32_t i = 0; i < format.plane_count(); ++i) {
        if (const Result<void> ordered = check_zigzag(region, i); !ordered) {
            return ordered;
        }
    }
    return {};
}

template <class Byte>
constexpr Result<PlaneView<Byte>> plane_of(const Region<Byte>& region, std::size_t index) {
    if (index >= region.format->plane_count()) {
        Error absent = format_error(ErrorCode::NoSuchPlane, region.format->plane_count(), *region.format);
        absent.plane = static_cast<std::uint32_t>(smaller<std::size_t>(index, UINT32_MAX));
        return absent;
    }
    if (const Result<void> describable = check_has_pointers(region); !describable) {
        return describable.error();
    }
    const PlaneDescriptor& plane = descriptor(*region.format).planes[index];
    const auto& [data, grid] = region.planes[index];
    const auto first_byte = static_cast<std::size_t>(row_bytes(plane, region.window.x));
    const bool tiled = plane.arrangement.tile.bytes != 0;
    return PlaneView<Byte>{
        data + byte_offset(plane.arrangement, grid, region.window.row(0, plane.down), first_byte),
        grid.stride * region.window.row_step,
        static_cast<std::uint32_t>(tiled ? stored_rows(plane, region.size.height) : region.rows(plane.down)),
        static_cast<std::uint32_t>(row_bytes(plane, region.size.width))};
}

} // namespace pixlayout::detail
