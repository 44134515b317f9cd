// How likely each format, size and stride is before the content is looked at. Costs are in bits: one more bit means
// half as likely. They are judgements, not statistics.
#pragma once

#include <tool/cli/operands.hpp>

namespace tool {

/// Returns the common formats, one from each set of twins. If `expected` is not null, it comes first and replaces its
/// twin.
std::vector<const pl::Format*> formats_to_try(const pl::Format* expected);

/// Returns the common sizes, and `expected` both as given and with its sides swapped.
std::vector<pl::Size> sizes_to_try(std::optional<pl::Size> expected);

/// Returns the cost of a format. The `expected` one costs nothing, and raises the cost of all others.
double format_cost(const pl::Format& format, const Given& expected);

/// Returns the cost of a size. The `expected` one costs nothing, and raises the cost of all others.
double size_cost(const pl::Format& format, pl::Size size, const Given& expected);

/// Returns the usual strides of the first plane: its row rounded up to each power of two of bytes or of pixels.
std::vector<std::uint32_t> usual_strides(const pl::Format& format, std::uint32_t width);

/// Returns the cost of a stride, or nothing if the stride is too short or splits a 16-bit word.
std::optional<double> stride_cost(const pl::Format& format, std::uint32_t width, std::uint32_t stride);

/// Returns whether `padded` is `length` rounded up to a multiple of a power of two that is at most `most`.
bool is_rounded_up(std::uint64_t length, std::uint64_t padded, std::uint64_t most);
std::uint64_t round_up(std::uint64_t value, std::uint64_t step);

} // namespace tool
