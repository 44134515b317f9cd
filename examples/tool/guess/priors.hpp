// What each format, size and padding costs before the content is looked at. A cost is in bits: one more bit means half
// as likely. The costs are judgements, not statistics.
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

/// Returns the first plane's stride if the given padding fixes it.
std::optional<std::uint32_t> known_stride(const pl::Format& format, std::uint32_t width, const Given& given);

/// Returns the usual strides of the first plane: its row rounded up to a power of two of bytes or of pixels, or by a
/// platform's rule. Returns only the known stride if there is one.
std::vector<std::uint32_t> usual_strides(const pl::Format& format, std::uint32_t width, const Given& given);

/// Returns the cost of the first plane's stride. Returns nothing if the stride is too short, splits a 16-bit word, or
/// is not the known stride.
std::optional<double> stride_cost(const pl::Format& format, std::uint32_t width, std::uint32_t stride,
                                  const Given& given);

/// Returns the cost of storing `stored` rows for a picture of `height` rows.
double stored_height_cost(std::uint32_t height, std::uint32_t stored);

/// Returns the cost of a `part` of the `whole` bytes that holds no samples. The larger its share, the more it costs.
double unused_bytes_cost(std::uint64_t part, std::uint64_t whole);

} // namespace tool
