// The table of all kernels, and how a planner finds a kernel's code in it.
#pragma once

#include <pixlayout/algorithms/detail/kernels/bit_fields_planner.hpp>
#include <pixlayout/algorithms/detail/kernels/copy_rows.hpp>
#include <pixlayout/algorithms/detail/kernels/interleave_planner.hpp>
#include <pixlayout/algorithms/detail/kernels/matrix.hpp>
#include <pixlayout/algorithms/detail/kernels/mean.hpp>
#include <pixlayout/algorithms/detail/kernels/mipi.hpp>
#include <pixlayout/algorithms/detail/kernels/partitions.hpp>
#include <pixlayout/algorithms/detail/kernels/permute.hpp>
#include <pixlayout/algorithms/detail/kernels/rgb_to_yuv.hpp>
#include <pixlayout/algorithms/detail/kernels/scalar.hpp>
#include <pixlayout/algorithms/detail/kernels/scalar_interleave.hpp>
#include <pixlayout/algorithms/detail/kernels/shuffle.hpp>
#include <pixlayout/algorithms/detail/kernels/tiles.hpp>
#include <pixlayout/algorithms/detail/kernels/yuv_to_rgb_planner.hpp>

namespace pixlayout::detail {

template <class... Kernels>
struct KernelList {
    static constexpr KernelId ids[] = {Kernels::id...};
};

// clang-format off
using KernelTable = KernelList<
    // Between one packed plane and two or three separate ones: YUYV to YUV422P, NV12 to YUV420, YUYV to NV12.
    InterleaveKernel<2, Direction::Join>, InterleaveKernel<2, Direction::Split>,
    InterleaveKernel<3, Direction::Join>, InterleaveKernel<3, Direction::Split>,
    SplitAndAverageKernel<2>, SplitAndAverageKernel<3>,

    // Whole bytes from one plane to one, with AVX-512: RGB24 to BGR24, YUYV to GREY.
    PermuteKernel,

    // Any other order of whole bytes: Y41P. The arguments are the numbers of loads and stores in a block.
    ShuffleKernel<1, 1>, ShuffleKernel<1, 2>, ShuffleKernel<1, 3>, ShuffleKernel<1, 4>,
    ShuffleKernel<2, 1>, ShuffleKernel<2, 2>, ShuffleKernel<2, 3>, ShuffleKernel<2, 4>,
    ShuffleKernel<3, 1>, ShuffleKernel<3, 2>, ShuffleKernel<3, 3>, ShuffleKernel<3, 4>,
    ShuffleKernel<4, 1>, ShuffleKernel<4, 2>, ShuffleKernel<4, 3>, ShuffleKernel<4, 4>,

    // From 16-bit words to the MIPI packings: SBGGR10 to SBGGR10P.
    MipiKernel,

    // Any other runs of bits: RGB565, IPU3. The arguments are the numbers of terms that shift left and right.
    BitFieldsKernel<1, 1>, BitFieldsKernel<2, 1>, BitFieldsKernel<2, 2>, BitFieldsKernel<3, 2>, BitFieldsKernel<3, 3>,
    AnyBitFieldsKernel,

    // Means of chroma: YUV422P to YUV420, YUV420 to YUV411P.
    MeanKernel<std::uint8_t>, MeanKernel<std::uint16_t>,

    // For a processor without vector instructions.
    ScalarInterleaveKernel<2, Direction::Join>, ScalarInterleaveKernel<2, Direction::Split>,
    ScalarInterleaveKernel<3, Direction::Join>, ScalarInterleaveKernel<3, Direction::Split>,
    ScalarInterleaveKernel<2, Direction::SplitAndAverage>, ScalarInterleaveKernel<3, Direction::SplitAndAverage>,
    ScalarBytesKernel, ScalarWordsKernel,

    // The copy kernels, which take a part of a plane and no step: NV12M to M420, MM21, MT2110T.
    CopyRowsKernel,
    TileKernel<4, Access::Read>, TileKernel<4, Access::Write>,
    TileKernel<5, Access::Read>, TileKernel<5, Access::Write>,
    TileKernel<8, Access::Read>, TileKernel<8, Access::Write>,
    TileKernel<16, Access::Read>, TileKernel<16, Access::Write>,
    TileKernel<32, Access::Read>, TileKernel<32, Access::Write>,
    TileKernel<64, Access::Read>, TileKernel<64, Access::Write>,
    PartitionKernel<false, Access::Read>, PartitionKernel<false, Access::Write>,
    PartitionKernel<true, Access::Read>, PartitionKernel<true, Access::Write>,
    WidenPartitionKernel<false>, WidenPartitionKernel<true>,

    // From YUV to 8-bit RGB: NV12, YUYV, YUV420, P010 and AYUV32 to RGB24.
    YuvToRgbKernel<YuvSource::SemiPlanar>, YuvToRgbKernel<YuvSource::Packed>, YuvToRgbKernel<YuvSource::Planar>,
    YuvToRgbKernel<YuvSource::EightPerLoad>, YuvToRgbKernel<YuvSource::FourPerLoad>,

    // From 8-bit RGB to 8-bit YUV: RGB24 to GREY, NV16 and NV12. The argument is the rows that share their chroma.
    RgbToYuvKernel<0>, RgbToYuvKernel<1>, RgbToYuvKernel<2>,

    // Any other change between YUV and RGB: P010 to ARGB2101010, RGB24 to YUV411P.
    MatrixKernel>;
// clang-format on

/// Whether a kernel is a `CopyFunction`. The others are `StepFunction`s.
constexpr bool is_copy_kernel(KernelId kernel) {
    using enum Family;
    return kernel.family == CopyRows || kernel.family == Tiles || kernel.family == Partitions ||
           kernel.family == WidenPartitions;
}

/// Whether a family changes the colour model. Only a call with an encoding compiles those.
constexpr bool is_colour_kernel(Family family) {
    return family == Family::YuvToRgb || family == Family::RgbToYuv || family == Family::Matrix;
}

/// A subset of `KernelTable`. As a template argument, it says which kernels to compile.
struct KernelSet {
    static constexpr std::size_t table_size = sizeof KernelTable::ids / sizeof(KernelId);
    static_assert(table_size <= 128);

    // A bit for each entry. They are not an array, because GCC 12 can give one symbol to two template arguments that
    // differ only in which elements of an array were assigned.
    std::uint64_t first_64 = 0;
    std::uint64_t last_64 = 0;

    [[nodiscard]] constexpr bool has_entry(std::size_t entry) const {
        return ((entry < 64 ? first_64 : last_64) >> entry % 64 & 1) != 0;
    }

    constexpr void add_entry(std::size_t entry) { (entry < 64 ? first_64 : last_64) |= std::uint64_t{1} << entry % 64; }

    /// Does nothing if the table has no such kernel.
    constexpr void add(KernelId kernel) {
        for (std::size_t entry = 0; entry < table_size; ++entry) {
            // Comparing the family first saves compile time.
            if (KernelTable::ids[entry].family == kernel.family && KernelTable::ids[entry] == kernel) {
                add_entry(entry);
            }
        }
    }

    /// Adds every kernel of a family.
    constexpr void add(Family family) {
        for (std::size_t entry = 0; entry < table_size; ++entry) {
            if (KernelTable::ids[entry].family == family) {
                add_entry(entry);
            }
        }
    }

    /// Whether the set has any kernel of a family.
    [[nodiscard]] constexpr bool has(Family family) const {
        for (std::size_t entry = 0; entry < table_size; ++entry) {
            if (KernelTable::ids[entry].family == family && has_entry(entry)) {
                return true;
            }
        }
        return false;
    }
};

/// If `Kernel` is compiled and is the one that is wanted, sets `code` to it and returns true.
template <class Kernel, bool IsCompiled, bool WithScalar, bool Vectors = has_vectors>
bool take_if_wanted(KernelCode& code, KernelId wanted, Isa isa) {
    if constexpr (IsCompiled) {
        if (wanted == Kernel::id) {
            if constexpr (is_copy_kernel(Kernel::id)) {
                code.copy = Compiled<CopyFunction>::for_isa<Kernel>(isa);
            } else {
                code.step = Compiled<StepFunction>::for_isa<Kernel, WithScalar>(isa);
            }
            return true;
        }
    }
    return false;
}

/// The `KernelFinder` for a set. Instantiating it is what compiles the set's kernels, and no others.
template <KernelSet Set, bool Vectors = has_vectors>
KernelCode find_kernel(KernelId wanted, Isa isa) {
    constexpr bool with_scalar = Set.has(Family::ScalarWords);
    KernelCode code;
    [&]<class... Kernels, std::size_t... Entries>(KernelList<Kernels...>, std::index_sequence<Entries...>) {
        (take_if_wanted<Kernels, Set.has_entry(Entries), with_scalar>(code, wanted, isa) || ...);
    }(KernelTable{}, std::make_index_sequence<KernelSet::table_size>{});
    return code;
}

} // namespace pixlayout::detail
