// Decides which format each buffer of a log has.
#pragma once

#include <tool/check/logs/records.hpp>

namespace tool {

/// Returns whether a format is only named: it has no stride or byte count, and no driver is known to have given it.
inline bool is_only_named(const Record& format) {
    return !format.block && !format.has_counts();
}

/// For each of the buffers in `records`, returns the index of its format in `formats`, or nothing if the log does not
/// show it. That is the last format before the buffer on the same device and queue, or else the first one after it.
/// No format holds across a FormatChange.
///
/// A format that is only named may be what someone wished for. It gets buffers only if it is `formats[0]` and
/// `first_is_source` is true.
std::vector<std::optional<std::size_t>>
owners_of_buffers(const Records& records, const std::vector<const Record*>& formats, bool first_is_source);

} // namespace tool
