// Writes YUV4MPEG2.
#pragma once

#include <tool/frames/dump.hpp>

namespace tool {

/// `rate` is frames a second, as "30" or "30000/1001". Throws a Failure for a format that Y4M cannot hold.
/// A Y4M source keeps what else its header says.
std::string y4m_header(const Dump& source, std::optional<std::string_view> rate);

/// Unpadded planes, in the order of the format's channels. Samples past 8 bits are little-endian.
void pack_y4m(const Picture& source, Bytes& frame);

} // namespace tool
