// RequiredKernels: which parts of the engine a call compiles.
#pragma once

#include <pixlayout/algorithms/detail/kernels/table.hpp>

namespace pixlayout::detail {

/// The template argument that says which parts of the engine to compile. A call with an `AnyView` needs them all. A
/// call with two typed views needs only those for its pair of formats, which typed_pair.hpp works out.
struct RequiredKernels {
    KernelSet kernels;
    bool plane_copies = false;     ///< whether a job may use `Method::CopyPlane`
    bool tiles = false;            ///< whether a plane may be tiled
    bool steps = false;            ///< whether a job may use `Method::Steps`
    bool temporaries = false;      ///< whether those steps may need temporary planes
    bool keeps_other_bits = false; ///< whether the target may have bits, such as padding, that must stay as they are
    bool clears_zeros = false;     ///< whether groups outside the span may have bits that must be zero
    bool any_edges = false;        ///< whether samples outside the span may need a mean, a new depth or tiles
    bool colour = false;           ///< whether a job may go between YUV and RGB
    bool vectors = has_vectors;    ///< Never read. It keeps files with and without vectors from sharing code.
};

/// Everything that `copy` may need. With `converts` it is everything for `convert`, and with `colour` as well it is
/// everything for `convert` with an encoding.
constexpr RequiredKernels all_kernels(bool converts, bool colour = false) {
    RequiredKernels all{.kernels = {},
                        .plane_copies = true,
                        .tiles = true,
                        .steps = true,
                        .temporaries = true,
                        .keeps_other_bits = true,
                        .clears_zeros = true,
                        .any_edges = true,
                        .colour = colour};
    for (std::size_t entry = 0; entry < KernelSet::table_size; ++entry) {
        const Family family = KernelTable::ids[entry].family;
        if (is_colour_kernel(family) ? colour : converts || family != Family::Mean) {
            all.kernels.add_entry(entry);
        }
    }
    return all;
}

} // namespace pixlayout::detail
