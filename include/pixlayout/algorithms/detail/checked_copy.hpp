// What copy refuses before it writes anything.
#pragma once

#include <pixlayout/algorithms/detail/copy_rows.hpp>
#include <pixlayout/algorithms/detail/differences.hpp>
#include <pixlayout/algorithms/detail/overlap.hpp>

namespace pixlayout::detail {

inline Result<void> check_compatible(const SourceRegion& source, const TargetRegion& target) {
    const Format& from = *source.format;
    const Format& to = *target.format;
    if (const Result<void> alike = check_same_samples(from, to); !alike) {
        return alike;
    }
    if (source.size.width != target.size.width) {
        return Error{ErrorCode::WidthsDiffer, 0, source.size.width, target.size.width};
    }
    if (source.size.height != target.size.height) {
        return Error{ErrorCode::HeightsDiffer, 0, source.size.height, target.size.height};
    }
    for (const Channel channel : from.channels()) {
        const auto [across, down] = from.subsampling(channel);
        if (source.window.x % across != target.window.x % across) {
            return Error{ErrorCode::ChromaPhasesDiffer, 0, source.window.x % across, target.window.x % across};
        }
        if (source.window.y % down != target.window.y % down) {
            return Error{ErrorCode::ChromaPhasesDiffer, 0, source.window.y % down, target.window.y % down};
        }
    }
    if (mosaics_differ(source, target, source.size)) {
        return format_error(ErrorCode::MosaicsDiffer, to, from);
    }
    return {};
}

template <class Deferred = void>
Result<void> checked_copy(const SourceRegion& source, const TargetRegion& target, Isa isa) {
    if (const Result<void> compatible = check_compatible(source, target); !compatible) {
        return compatible;
    }
    for (std::uint32_t to = 0; to < target.format->plane_count(); ++to) {
        for (std::uint32_t from = 0; from < source.format->plane_count(); ++from) {
            if (overlap(TouchedBytes(source, from), TouchedBytes(target, to))) {
                return Error{ErrorCode::MemoryOverlaps, to, 0, from};
            }
        }
    }
    copy_regions<Deferred>(source, target, isa);
    return {};
}

} // namespace pixlayout::detail
