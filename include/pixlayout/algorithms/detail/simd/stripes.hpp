// Stripes: the order in which the fused colour kernels hold pixels in a vector of more than 16 bytes.
//
// An instruction interleaves bytes only within each 16 of a vector. So the groups of four pixels are dealt out to the
// 16-byte parts in turn. With 32 bytes of one colour, the low 16 hold the pixels 0-3, 8-11, 16-19 and 24-27, and the
// high 16 hold the rest. Interleaving the colours within each 16 then gives whole vectors of pixels in memory order.
//
// In a vector of 16 bytes, the pixels are simply in order.
#pragma once

#include <pixlayout/algorithms/detail/simd/vector.hpp>

namespace pixlayout::detail {

#if PIXLAYOUT_DETAIL_VECTORS

template <std::size_t PerVector, std::size_t Half>
struct InTurnWithin16 {
    static constexpr std::size_t source(std::size_t lane, std::size_t lanes) {
        return lane % 2 * lanes + lane / PerVector * PerVector + Half * PerVector / 2 + lane % PerVector / 2;
    }
};

/// Does `zip_runs` within each 16 bytes, which takes one instruction for each result at any width.
template <class Run, class Bytes>
PIXLAYOUT_DETAIL_INLINE void zip_within_16(Bytes& first, Bytes& second) {
    using Runs = Vector<Run, sizeof(Bytes)>;
    Runs low;
    Runs high;
    shuffle<InTurnWithin16<vector_bytes / sizeof(Run), 0>>(low, Runs(first), Runs(second));
    shuffle<InTurnWithin16<vector_bytes / sizeof(Run), 1>>(high, Runs(first), Runs(second));
    first = Bytes(low);
    second = Bytes(high);
}

template <std::size_t Columns>
struct Transposed {
    static constexpr std::size_t source(std::size_t lane, std::size_t lanes) {
        return lane % (lanes / Columns) * Columns + lane / (lanes / Columns);
    }
};

/// Takes a vector as a matrix with so many columns, whose elements are the size of `Run`, and transposes it.
template <class Run, std::size_t Columns, class V>
PIXLAYOUT_DETAIL_INLINE void transpose(V& vector) {
    using Runs = Vector<Run, sizeof(V)>;
    Runs runs;
    shuffle<Transposed<Columns>>(runs, Runs(vector), Runs(vector));
    vector = V(runs);
}

/// Puts a vector's pixels in stripes. `Run` has as many bytes as four pixels do.
template <class Run = std::uint32_t, class V>
PIXLAYOUT_DETAIL_INLINE void to_stripes(V& vector) {
    transpose<Run, sizeof(V) / vector_bytes>(vector);
}

/// Puts a vector's pixels back in order. It has four bytes for each four pixels.
template <class V>
PIXLAYOUT_DETAIL_INLINE void from_stripes(V& vector) {
    transpose<std::uint32_t, 4>(vector);
}

#endif

} // namespace pixlayout::detail
