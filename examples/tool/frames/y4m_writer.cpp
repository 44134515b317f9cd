#include <tool/frames/y4m_writer.hpp>

#include <algorithm>

#include <fmt/format.h>

namespace tool {
namespace {

using pl::Channel;

/// Returns the value of the header's C parameter, with FFmpeg's names for depths past 8. It is empty if Y4M cannot hold
/// the format.
std::string y4m_colour_space(const pl::Format& format) {
    const std::span<const Channel> channels = format.channels();
    const unsigned depth = format.bit_depth(channels[0]);
    const auto differs = [&](Channel channel) { return format.bit_depth(channel) != depth; };
    if (std::any_of(channels.begin(), channels.end(), differs) ||
        (depth != 8 && depth != 10 && depth != 12 && depth != 16)) {
        return "";
    }
    if (channels.size() == 1) {
        return depth == 8 ? "mono" : fmt::format("mono{}", depth);
    }
    const auto [across, down] = format.subsampling(Channel::Cb);
    if (!format.has(Channel::Y) || !format.has(Channel::Cb) || down > 2) {
        return "";
    }
    const std::string ratio = fmt::format("4{}{}", 4 / across, down == 1 ? 4 / across : 0);
    if (depth != 8) {
        return fmt::format("{}p{}", ratio, depth);
    }
    // "jpeg" is chroma in the centre of its pixels, where V4L2 has it.
    return ratio + (format.has(Channel::A) ? "alpha" : down == 2 ? "jpeg" : "");
}

std::string rate_parameter(std::string_view rate) {
    const std::vector<std::string_view> parts = split(rate, '/');
    const std::uint32_t frames = to_number(parts[0]).value_or(0);
    const std::uint32_t seconds = parts.size() == 1 ? 1 : to_number(parts[1]).value_or(0);
    if (parts.size() > 2 || std::min(frames, seconds) == 0 || std::max(frames, seconds) > INT32_MAX) {
        throw bad_usage(fmt::format("--rate takes a whole number or a ratio such as 30000/1001, not {}", quote(rate)));
    }
    return fmt::format("F{}:{}", frames, seconds);
}

/// Returns the XCOLORRANGE parameter with a space before it, or nothing if the range is unknown.
const char* range_parameter(std::optional<pl::ColourRange> range) {
    return range == pl::ColourRange::Full      ? " XCOLORRANGE=FULL"
           : range == pl::ColourRange::Limited ? " XCOLORRANGE=LIMITED"
                                               : "";
}

/// Counts the frames of a Y4M file, up to `most`, by going from one FRAME line to the next. Returns nothing for a pipe.
std::optional<std::uint64_t> count_y4m_frames(const Dump& source, std::uint64_t most) {
    const std::optional<std::uint64_t> length = source.input().length();
    if (!length) {
        return {};
    }
    std::uint64_t count = 0;
    for (std::uint64_t at = source.skipped() + source.y4m()->line.size() + 1; at < *length && count < most; ++count) {
        const Bytes start = source.input().reread(max_y4m_line, at);
        at += y4m_marker_length(std::string(start.begin(), start.end()), count) + source.frame_bytes();
    }
    return count;
}

/// Returns the header line of a Y4M source, changed so that it is true of the output. The samples and the FRAME lines
/// are copied, so the size, interlacing, aspect ratio and chroma siting stay true.
std::string copied_header(const Dump& source, std::optional<std::string_view> rate, std::uint64_t most) {
    const Y4mHeader& header = source.y4m().value();
    const bool range_changed = source.range() != header.range;
    std::string line;
    for (const std::string_view parameter : split(header.line, ' ')) {
        if (parameter.starts_with("XLENGTH=")) {
            const std::optional<std::uint64_t> count = count_y4m_frames(source, most);
            line += count ? fmt::format(" XLENGTH={}", *count) : "";
        } else if (parameter.starts_with("XYSCSS=")) {
            // This older form of C stays only if it agrees with C. Not every reader knows it, so it is never left
            // alone.
            line += contains(header.line, " C") ? "" : " C" + header.colour_space;
            line += lower_case(parameter) == "xyscss=" + header.colour_space ? fmt::format(" {}", parameter) : "";
        } else if (!(rate && parameter.starts_with('F')) && !(range_changed && parameter.starts_with("XCOLORRANGE="))) {
            line += fmt::format(" {}", parameter);
        }
    }
    return fmt::format("{}{}{}\n", trim(line), rate ? ' ' + rate_parameter(*rate) : "",
                       range_changed ? range_parameter(source.range()) : "");
}

} // namespace

std::string y4m_header(const Dump& source, std::optional<std::string_view> rate, std::uint64_t most) {
    return source.y4m() ? copied_header(source, rate, most) : new_y4m_header(source.layout(), rate, source.range());
}

std::string new_y4m_header(const pl::Layout& layout, std::optional<std::string_view> rate,
                           std::optional<pl::ColourRange> range) {
    const std::string space = y4m_colour_space(layout.format());
    if (space.empty()) {
        throw Failure(Status::BadUsage, "incompatible-formats",
                      fmt::format("Y4M cannot hold {}: it takes one channel, or YUV from 4:4:4 to 4:2:0 and 4:1:1, "
                                  "at 8, 10, 12 or 16 bits",
                                  layout.format().name()));
    }
    return fmt::format("{} W{} H{} {} Ip A1:1 C{}{}\n", y4m_signature, layout.size().width, layout.size().height,
                       rate_parameter(rate.value_or("30")), space, range_parameter(range));
}

const pl::Format& y4m_format_for_rgb(const pl::Format& rgb) {
    const unsigned depth = rgb.bit_depth(Channel::G);
    return y4m_format(depth <= 8 ? "444" : depth <= 10 ? "444p10" : depth <= 12 ? "444p12" : "444p16");
}

void pack_y4m(const Picture& source, std::string_view marker, Bytes& frame) {
    frame.assign(marker.begin(), marker.end());
    std::vector<std::uint32_t> storage;
    for (const Channel channel : source.format().channels()) {
        const std::size_t sample_bytes = source.format().bit_depth(channel) > 8 ? 2 : 1;
        for (std::uint32_t y = 0; y < source.height(); y += source.format().subsampling(channel).height) {
            const std::span<const std::uint32_t> samples = samples_in_row(source, channel, y, storage);
            const std::size_t start = frame.size();
            frame.resize(start + samples.size() * sample_bytes);
            std::uint8_t* next = frame.data() + start;
            for (const std::uint32_t sample : samples) {
                next[sample_bytes - 1] = static_cast<std::uint8_t>(sample >> 8);
                next[0] = static_cast<std::uint8_t>(sample);
                next += sample_bytes;
            }
        }
    }
}

} // namespace tool
