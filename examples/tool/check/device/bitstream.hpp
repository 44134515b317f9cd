// Splits a compressed file into frames, because most decoders take one frame in each buffer.
#pragma once

#include <tool/cli/system.hpp>

#include <span>

namespace tool {

struct Bitstream {
    std::string name;                   ///< of the file, for messages
    std::vector<std::uint32_t> fourccs; ///< the V4L2 formats that it may be fed as; empty if its kind is unknown
    std::vector<Bytes> frames;          ///< the first few; if its kind is unknown, all of its bytes as one
};

/// The kinds of file that split_bitstream() knows, as the end of a sentence.
inline constexpr std::string_view known_bitstreams = "H.264 or HEVC with start codes, MPEG-2 video, IVF, JPEG or FWHT";

/// Recognises a bitstream by its first bytes. `whole` says that `bytes` reach to the end of the file. Throws a Failure
/// if they do not hold one whole frame.
Bitstream split_bitstream(std::span<const std::uint8_t> bytes, bool whole, const std::string& name);

} // namespace tool
