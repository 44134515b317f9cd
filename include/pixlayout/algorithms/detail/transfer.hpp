// What copy and convert refuse before they write anything.
#pragma once

#include <pixlayout/algorithms/detail/differences.hpp>
#include <pixlayout/algorithms/detail/engine/engine.hpp>
#include <pixlayout/algorithms/detail/overlap.hpp>
#include <pixlayout/core/view.hpp>

namespace pixlayout::detail {

/// A copy changes no sample; a conversion may.
enum class Transfer : std::uint8_t { Copy, Convert };

template <Transfer Kind>
constexpr Result<void> check_formats(const Format& from, const Format& to) {
    if constexpr (Kind == Transfer::Copy) {
        return check_same_samples(from, to);
    } else {
        return check_convertible(from, to);
    }
}

template <Transfer Kind>
PIXLAYOUT_DETAIL_NOINLINE Result<void> check_regions(const SourceRegion& source, const TargetRegion& target) {
    const Format& from = *source.format;
    const Format& to = *target.format;
    if (const Result<void> alike = check_formats<Kind>(from, to); !alike) {
        return alike;
    }
    if (source.size.width != target.size.width) {
        return Error{ErrorCode::WidthsDiffer, 0, source.size.width, target.size.width};
    }
    if (source.size.height != target.size.height) {
        return Error{ErrorCode::HeightsDiffer, 0, source.size.height, target.size.height};
    }
    for (const Channel channel : from.channels()) {
        const auto [across, down] = Kind == Transfer::Copy ? from.subsampling(channel) : Size{1, 1};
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
    for (std::uint32_t written = 0; written < to.plane_count(); ++written) {
        for (std::uint32_t read = 0; read < from.plane_count(); ++read) {
            if (overlap(TouchedBytes(source, read), TouchedBytes(target, written))) {
                return Error{ErrorCode::MemoryOverlaps, written, 0, read};
            }
        }
    }
    return {};
}

/// A pair that will be refused needs no kernel.
template <Transfer Kind, const Format& From, const Format& To, bool Crops>
inline constexpr Needs pair_needs = check_formats<Kind>(From, To)
                                        ? needs_of(descriptor(From), descriptor(To), Kind == Transfer::Convert, Crops)
                                        : Needs{};

template <Transfer Kind, Needs N = all_needs(Kind == Transfer::Convert), class From, class To>
Result<void> transfer(const ViewBase<From>& source_view, const ViewBase<To>& target_view, Isa isa = best_isa()) {
    if constexpr (require_writable<To>()) {
        const SourceRegion source = region_cast<const std::uint8_t>(ViewAccess::region(source_view));
        const TargetRegion target = region_cast<std::uint8_t>(ViewAccess::region(target_view));
        if (const Result<void> checked = check_regions<Kind>(source, target); !checked) {
            return checked;
        }
        run_engine<N>(source, target, isa);
    }
    return {};
}

} // namespace pixlayout::detail
