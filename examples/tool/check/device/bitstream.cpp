#include <tool/check/device/bitstream.hpp>

#include <pixlayout/core/fourcc.hpp>

#include <algorithm>

#include <fmt/format.h>

namespace tool {
namespace {

using namespace std::string_view_literals;

/// More than any decoder holds back before it gives the few frames that are measured.
constexpr std::size_t frames_to_keep = 32;

using CodedBytes = std::span<const std::uint8_t>;

bool begins_with(CodedBytes bytes, std::string_view start) {
    return std::string_view(reinterpret_cast<const char*>(bytes.data()), bytes.size()).starts_with(start);
}

/// Returns the byte at `index`, or 0 after the end.
std::uint32_t byte_at(CodedBytes bytes, std::size_t index) {
    return index < bytes.size() ? bytes[index] : 0;
}

std::uint32_t integer_at(CodedBytes bytes, std::size_t index, bool big_endian) {
    std::uint32_t word = 0;
    for (std::size_t i = 0; i < 4; ++i) {
        word |= byte_at(bytes, index + i) << 8 * (big_endian ? 3 - i : i);
    }
    return word;
}

/// Where the first frame of some bytes lies. `end` is beyond them if the frame is cut off.
struct FrameExtent {
    std::uint64_t start = 0;
    std::uint64_t end = UINT64_MAX;
};

constexpr std::string_view fwht_magic = "OOOO\xff\xff\xff\xff"sv;

/// A header of 44 bytes ends with the length of the rest.
FrameExtent fwht_frame(CodedBytes bytes) {
    return begins_with(bytes, fwht_magic) ? FrameExtent{0, std::uint64_t{44} + integer_at(bytes, 40, true)}
                                          : FrameExtent{};
}

/// A header of 12 bytes, which the decoder is not given, starts with the frame's length.
FrameExtent ivf_frame(CodedBytes bytes) {
    return {12, std::uint64_t{12} + integer_at(bytes, 0, false)};
}

/// A picture ends at the marker EOI. Segments are skipped by their length, because one may hold a thumbnail.
FrameExtent jpeg_frame(CodedBytes bytes) {
    for (std::size_t at = 2; at + 1 < bytes.size();) {
        const std::uint32_t marker = bytes[at] == 0xff ? bytes[at + 1] : 0;
        if (marker == 0xd9) {
            return {0, at + 2};
        }
        const bool has_length = marker >= 0xc0 && marker != 0xff && (marker < 0xd0 || marker > 0xd8);
        at += has_length ? 2 + (integer_at(bytes, at, true) & 0xffff) : 1;
    }
    return {};
}

/// What follows a start code.
enum class Unit {
    Header,     ///< belongs to the next picture
    FirstSlice, ///< starts a picture
    Other,      ///< belongs to the current picture
};

Unit h264_unit(CodedBytes unit) {
    const std::uint32_t type = byte_at(unit, 0) & 0x1f;
    if (type == 1 || type == 5) {
        return (byte_at(unit, 1) & 0x80) != 0 ? Unit::FirstSlice : Unit::Other; // first_mb_in_slice is 0
    }
    return type >= 6 && type <= 9 ? Unit::Header : Unit::Other;
}

Unit hevc_unit(CodedBytes unit) {
    const std::uint32_t type = byte_at(unit, 0) >> 1 & 0x3f;
    if (type < 32) {
        return (byte_at(unit, 2) & 0x80) != 0 ? Unit::FirstSlice : Unit::Other; // first_slice_segment_in_pic_flag
    }
    return type <= 35 || type == 39 ? Unit::Header : Unit::Other;
}

Unit mpeg2_unit(CodedBytes unit) {
    const std::uint32_t code = byte_at(unit, 0);
    return code == 0 ? Unit::FirstSlice : code == 0xb3 || code == 0xb8 ? Unit::Header : Unit::Other;
}

/// A frame ends before the first header or picture that follows its own picture. Only the end of the file can end the
/// last frame, so that is reported as cut off.
template <Unit (*classify)(CodedBytes)>
FrameExtent start_code_frame(CodedBytes bytes) {
    bool has_picture = false;
    for (std::size_t at = 0; at + 3 < bytes.size(); ++at) {
        if (bytes[at] != 0 || bytes[at + 1] != 0 || bytes[at + 2] != 1) {
            continue;
        }
        const Unit unit = classify(bytes.subspan(at + 3));
        if (has_picture && unit != Unit::Other) {
            const bool long_code = classify != mpeg2_unit && bytes[at - 1] == 0;
            return {0, long_code ? at - 1 : at};
        }
        has_picture = has_picture || unit == Unit::FirstSlice;
    }
    return {};
}

struct Codec {
    std::vector<std::uint32_t> fourccs;
    FrameExtent (*first_frame)(CodedBytes) = nullptr;
    bool ends_with_file = false; ///< the last frame has neither a length nor an end marker
    std::size_t file_header = 0;
};

Codec codec_of(CodedBytes bytes) {
    using pl::fourcc;
    if (begins_with(bytes, fwht_magic)) {
        return {{fourcc("FWHT")}, fwht_frame};
    }
    if (begins_with(bytes, "DKIF")) {
        return {{integer_at(bytes, 8, false)}, ivf_frame, false, integer_at(bytes, 4, false) >> 16};
    }
    if (begins_with(bytes, "\xff\xd8\xff")) {
        return {{fourcc("JPEG"), fourcc("MJPG")}, jpeg_frame};
    }
    const std::size_t start = begins_with(bytes, "\0\0\1"sv) ? 3 : begins_with(bytes, "\0\0\0\1"sv) ? 4 : 0;
    const CodedBytes unit = bytes.subspan(start);
    if (start == 0) {
        return {};
    }
    if (byte_at(unit, 0) == 0xb3) {
        return {{fourcc("MPG2"), fourcc("MPG1")}, start_code_frame<mpeg2_unit>, true};
    }
    if ((byte_at(unit, 0) & 0x81) == 0 && byte_at(unit, 1) == 1 && hevc_unit(unit) == Unit::Header) {
        return {{fourcc("HEVC")}, start_code_frame<hevc_unit>, true};
    }
    if (byte_at(unit, 0) < 0x80 && h264_unit(unit) == Unit::Header) {
        return {{fourcc("H264")}, start_code_frame<h264_unit>, true};
    }
    return {};
}

} // namespace

Bitstream split_bitstream(std::span<const std::uint8_t> bytes, bool whole, const std::string& name) {
    const Codec codec = codec_of(bytes);
    Bitstream bitstream{name, codec.fourccs, {}};
    CodedBytes rest = bytes.subspan(std::min(codec.file_header, bytes.size()));
    while (!rest.empty() && bitstream.frames.size() < frames_to_keep) {
        FrameExtent frame = codec.first_frame != nullptr ? codec.first_frame(rest) : FrameExtent{0, rest.size()};
        if (frame.end > rest.size() && !(codec.ends_with_file && whole)) {
            break;
        }
        frame.end = std::min<std::uint64_t>(frame.end, rest.size());
        if (frame.end != frame.start) {
            bitstream.frames.emplace_back(rest.begin() + static_cast<std::ptrdiff_t>(frame.start),
                                          rest.begin() + static_cast<std::ptrdiff_t>(frame.end));
        }
        rest = rest.subspan(static_cast<std::size_t>(frame.end));
    }
    if (bitstream.frames.empty()) {
        throw Failure(Status::ErrorsFound, "truncated",
                      fmt::format("{} has no whole frame in {} {}", name, whole ? "its" : "its first",
                                  count_of(bytes.size(), "byte")));
    }
    return bitstream;
}

} // namespace tool
