// Writes YUV4MPEG2.
#pragma once

#include <tool/frames/dump.hpp>

namespace tool {

/// Returns the Y4M header line for a dump. `rate` is in frames per second, as "30" or "30000/1001". If the source is
/// Y4M, its other parameters are kept. Throws a Failure for a format that Y4M cannot hold.
std::string y4m_header(const Dump& source, std::optional<std::string_view> rate);

/// Replaces `frame` with a picture as Y4M stores it: a FRAME line, and then unpadded planes in the order of the
/// format's channels. Samples of more than 8 bits are little-endian.
void pack_y4m(const Picture& source, Bytes& frame);

} // namespace tool
