// The way from `copy` and `convert` into the engine: the checks that come before any writing.
#pragma once

#include <pixlayout/algorithms/detail/differences.hpp>
#include <pixlayout/algorithms/detail/engine/engine.hpp>
#include <pixlayout/algorithms/detail/engine/typed_pair.hpp>
#include <pixlayout/algorithms/detail/overlap.hpp>
#include <pixlayout/core/view.hpp>

namespace pixlayout::detail {

/// The tests' way into a `Converter`.
struct ConverterAccess {
    template <class Converter>
    static const CachingEngine& engine(const Converter& converter) {
        return converter.engine_;
    }
};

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

/// Makes an error. It is out of line, so that the checks stay small.
PIXLAYOUT_DETAIL_COLD inline Result<void> refusal(ErrorCode code, std::uint32_t plane, std::uint32_t needed,
                                                  std::uint32_t given) {
    return Error{code, plane, needed, given};
}

PIXLAYOUT_DETAIL_COLD inline Result<void> check_mosaics(const SourceRegion& source, const TargetRegion& target) {
    if (mosaics_differ(source, target, source.size)) {
        return format_error(ErrorCode::MosaicsDiffer, *target.format, *source.format);
    }
    return {};
}

template <Transfer Kind>
PIXLAYOUT_DETAIL_NOINLINE Result<void> check_regions(const SourceRegion& source, const TargetRegion& target) {
    if (source.size.width != target.size.width) {
        return refusal(ErrorCode::WidthsDiffer, 0, source.size.width, target.size.width);
    }
    if (source.size.height != target.size.height) {
        return refusal(ErrorCode::HeightsDiffer, 0, source.size.height, target.size.height);
    }
    const Format& from = *source.format;
    const Format& to = *target.format;
    if constexpr (Kind == Transfer::Copy) {
        const auto [across, down] = from.subsampling(from.has(Channel::Cb) ? Channel::Cb : Channel::Cr);
        if (source.window.x % across != target.window.x % across) {
            return refusal(ErrorCode::ChromaPhasesDiffer, 0, source.window.x % across, target.window.x % across);
        }
        if (source.window.y % down != target.window.y % down) {
            return refusal(ErrorCode::ChromaPhasesDiffer, 0, source.window.y % down, target.window.y % down);
        }
    }
    if (from.colour_at(0, 0) != Channel::Raw) {
        if (const Result<void> alike = check_mosaics(source, target); !alike) {
            return alike;
        }
    }
    for (std::uint32_t written = 0; written < to.plane_count(); ++written) {
        if (const std::uint32_t read = first_overlap(source, target, written); read != max_planes) {
            return refusal(ErrorCode::MemoryOverlaps, written, 0, read);
        }
    }
    return {};
}

/// Checks the two views, and runs the engine. The formats have already passed their check. `encoding` is null unless
/// the colour model changes.
template <Transfer Kind, RequiredKernels R, class From, class To, class Engine>
Result<void> transfer_with(const ViewBase<From>& source_view, const ViewBase<To>& target_view, Engine& engine, Isa isa,
                           const ColourEncoding* encoding = nullptr) {
    if constexpr (require_writable<To>()) {
        const SourceRegion source = region_cast<const std::uint8_t>(ViewAccess::region(source_view));
        const TargetRegion target = region_cast<std::uint8_t>(ViewAccess::region(target_view));
        if (const Result<void> checked = check_regions<Kind>(source, target); !checked) {
            return checked;
        }
        engine.template run<R>({source, target, encoding, isa});
    }
    return {};
}

/// For views whose formats are known only at run time. `engine` is a `StackEngine` or a `CachingEngine`.
template <Transfer Kind, class From, class To, class Engine>
Result<void> transfer(const ViewBase<From>& source, const ViewBase<To>& target, Engine&& engine, Isa isa = best_isa()) {
    const Result<void> alike = check_formats<Kind>(source.format(), target.format());
    return alike ? transfer_with<Kind, all_kernels(Kind == Transfer::Convert)>(source, target, engine, isa) : alike;
}

/// For two typed views, which compile only the kernels of their pair.
template <Transfer Kind, const Format& F, class From, bool FromCropped, const Format& T, class To, bool ToCropped,
          class Engine>
Result<void> transfer(const View<F, From, FromCropped>& source, const View<T, To, ToCropped>& target, Engine&& engine,
                      Isa isa = best_isa()) {
    if constexpr (require_writable<To>() && check_formats<Kind>(F, T).has_value()) {
        constexpr bool converts = Kind == Transfer::Convert;
        constexpr RequiredKernels required =
            required_for_pair<all_kernels(converts)>(descriptor(F), descriptor(T), converts, FromCropped || ToCropped);
        return transfer_with<Kind, required>(source, target, engine, isa);
    } else {
        return check_formats<Kind>(F, T);
    }
}

/// `convert` with an encoding, for views whose formats are known only at run time.
template <class From, class To, class Engine>
Result<void> transfer(const ViewBase<From>& source, const ViewBase<To>& target, ColourEncoding encoding,
                      Engine&& engine, Isa isa = best_isa()) {
    const Result<void> checked = check_convertible(source.format(), target.format(), encoding);
    const ColourEncoding* const used = needs_encoding(source.format(), target.format()) ? &encoding : nullptr;
    return checked ? transfer_with<Transfer::Convert, all_kernels(true, true)>(source, target, engine, isa, used)
                   : checked;
}

/// `convert` with an encoding, for two typed views.
template <const Format& F, class From, bool FromCropped, const Format& T, class To, bool ToCropped, class Engine>
Result<void> transfer(const View<F, From, FromCropped>& source, const View<T, To, ToCropped>& target,
                      [[maybe_unused]] ColourEncoding encoding, Engine&& engine, Isa isa = best_isa()) {
    if constexpr (!needs_encoding(F, T)) {
        return transfer<Transfer::Convert>(source, target, engine, isa);
    } else if constexpr (require_writable<To>() && check_colour_change(F, T).has_value()) {
        constexpr RequiredKernels required =
            required_for_pair<all_kernels(true, true)>(descriptor(F), descriptor(T), true, FromCropped || ToCropped);
        const Result<void> checked = check_encoding(encoding);
        return checked ? transfer_with<Transfer::Convert, required>(source, target, engine, isa, &encoding) : checked;
    } else {
        return check_colour_change(F, T);
    }
}

} // namespace pixlayout::detail
