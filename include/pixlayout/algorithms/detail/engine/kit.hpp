// A kit: the kernels that a call has compiled, by their numbers.
#pragma once

#include <pixlayout/algorithms/detail/engine/needs.hpp>
#include <pixlayout/algorithms/detail/kernels/plain.hpp>

namespace pixlayout::detail {

template <std::size_t Number>
constexpr auto numbered_kernel() {
    if constexpr (Number < first_weave) {
        return ShuffleKernel<Number / most_shuffled + 1, Number % most_shuffled + 1>{};
    } else if constexpr (Number < mipi_kernel) {
        return WeaveKernel<(Number - first_weave) / 3 + 2, Weave{(Number - first_weave) % 3}>{};
    } else if constexpr (Number == mipi_kernel) {
        return MipiKernel{};
    } else if constexpr (Number < any_fields_kernel) {
        constexpr auto& counts = fixed_terms[Number - first_fields_kernel];
        return FieldsKernel<counts[0], counts[1]>{};
    } else {
        return AnyFieldsKernel{};
    }
}

/// The kernel of that number, which `solve` has chosen from the set.
template <KernelSet Kernels, bool Plain = has_plain_kernels<Kernels>, bool Vectors = has_vectors>
PassFunction kernel_in([[maybe_unused]] std::size_t number, [[maybe_unused]] Isa isa) {
    [[maybe_unused]] constexpr auto first = static_cast<std::size_t>(std::countr_zero(Kernels));
    if constexpr (Plain && (Kernels == 0 || !Vectors)) {
        return number == plain_bytes_kernel ? move_bytes_plainly : move_words_plainly;
    } else if constexpr (Kernels == 0) {
        return nullptr;
    } else {
        return number == first ? Compiled<PassFunction>::at<decltype(numbered_kernel<first>())>(isa, nullptr)
                               : kernel_in<(Kernels & (Kernels - 1)), Plain>(number, isa);
    }
}

template <unsigned Movers, bool Reads>
Mover mover_in(const Tile& tile) {
    constexpr auto first = static_cast<std::size_t>(std::countr_zero(Movers));
    if constexpr (first >= mover_count) {
        return tile.partition.rows == 0 ? move_pieces<Reads> : nullptr;
    } else if (mover_of(tile) != first) {
        return mover_in<(Movers & (Movers - 1)), Reads>(tile);
    } else if constexpr (first < first_partition_mover) {
        return move_tiles<tile_widths[first], Reads>;
    } else {
        return move_partitions<first != first_partition_mover, Reads>;
    }
}

/// The kernels, for code that is compiled only once. A mover is null if no kernel knows a plane's partitions.
struct Kit {
    Isa isa;
    PassFunction (*kernel)(std::size_t number, Isa isa);
    Mover (*reader)(const Tile& tile);
    Mover (*writer)(const Tile& tile);
};

template <Needs N>
constexpr Kit kit_for(Isa isa) {
    return {isa, kernel_in<N.kernels>, mover_in<N.movers_in, true>, mover_in<N.movers_out, false>};
}

} // namespace pixlayout::detail
