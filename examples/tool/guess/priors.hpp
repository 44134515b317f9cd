// What is usual in a frame. A cost is in bits, and is a judgement, not a statistic.
#pragma once

#include <tool/cli/operands.hpp>

namespace tool {

/// One of each set of twins, with `expected` for its own.
std::vector<const pl::Format*> formats_to_try(const pl::Format* expected);
/// The common ones, and `expected` both ways round.
std::vector<pl::Size> sizes_to_try(std::optional<pl::Size> expected);

/// What is `expected` costs nothing, and makes all else dearer.
double format_cost(const pl::Format& format, const Given& expected);
double size_cost(const pl::Format& format, pl::Size size, const Given& expected);

/// Of the first plane, from its row rounded up to a power of two of bytes or of pixels.
std::vector<std::uint32_t> usual_strides(const pl::Format& format, std::uint32_t width);
/// Null for one that is too short, or splits a word.
std::optional<double> stride_cost(const pl::Format& format, std::uint32_t width, std::uint32_t stride);

/// Whether `padded` is `length` rounded up to a power of two of at most `most`.
bool is_rounded_up(std::uint64_t length, std::uint64_t padded, std::uint64_t most);
std::uint64_t round_up(std::uint64_t value, std::uint64_t step);

} // namespace tool
