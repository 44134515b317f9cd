// A frame as it lies in a file: its memory planes one after another.
#pragma once

#include <tool/cli/system.hpp>

#include <pixlayout/core/make_view.hpp>

namespace tool {

using Picture = pl::AnyView<const std::uint8_t>;

/// `frame` has at least the layout's total size.
Picture view_in(const pl::Layout& layout, std::span<const std::uint8_t> frame);

/// From the start of the frame to the plane's first row.
std::uint64_t start_of(const pl::Layout& layout, std::size_t plane);

/// The samples that cover pixel row y, each once.
std::span<const std::uint32_t> samples_in_row(const Picture& picture, pl::Channel channel, std::uint32_t y,
                                              std::vector<std::uint32_t>& storage);

/// The shortest run of bytes that repeats along a plane's rows.
struct Group {
    pl::Channel channel; ///< one of those in it
    std::uint32_t pixels = 0;
    Bytes zeros = {};   ///< for each byte, the bits that the format says are zero
    Bytes padding = {}; ///< and those that may hold anything
    bool words = false; ///< each sample has a 16-bit word of its own

    [[nodiscard]] std::uint32_t bytes() const { return static_cast<std::uint32_t>(zeros.size()); }
};

/// One for each plane.
const std::vector<Group>& groups_of(const pl::Format& format);

} // namespace tool
