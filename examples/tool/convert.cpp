// convert: the same samples in another layout, or in Y4M.
#include "commands.hpp"
#include "describe.hpp"
#include "dump.hpp"
#include "names.hpp"

#include <pixlayout/pixlayout.hpp>

#include <algorithm>
#include <chrono>
#include <cstdio>

#include <fmt/format.h>
#include <unistd.h>

namespace tool {
namespace {

using pl::Channel;

/// A line on a terminal's standard error, which a quick conversion never shows.
class Progress {
public:
    explicit Progress(std::optional<std::uint64_t> total) : total_(total) {}
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress() { std::fputs(shown_ == 0 ? "" : fmt::format("\r{:{}}\r", "", shown_).c_str(), stderr); }

    void show(std::uint64_t done) {
        if (!on_terminal_ || Clock::now() < due_) {
            return;
        }
        const std::string line = total_ ? fmt::format("frame {} of {} ({}%)", done, *total_, 100 * done / *total_)
                                        : fmt::format("frame {}", done);
        std::fprintf(stderr, "\r%s", line.c_str());
        shown_ = line.size();
        due_ = Clock::now() + interval;
    }

private:
    using Clock = std::chrono::steady_clock;
    static constexpr std::chrono::milliseconds interval{200};

    std::optional<std::uint64_t> total_;
    bool on_terminal_ = isatty(STDERR_FILENO) != 0;
    Clock::time_point due_ = Clock::now() + interval;
    std::size_t shown_ = 0; ///< letters
};

pl::Result<void> repack(const Picture& source, const pl::Layout& target, Bytes& frame) {
    frame.resize(static_cast<std::size_t>(target.total_size())); // copy writes no padding, so that stays 0
    return pl::copy(source, view_in(target, std::span(frame)));
}

/// Asks the library, with a tiny frame.
bool can_repack(const pl::Format& from, const pl::Format& to) {
    const pl::Layout source = pl::make_layout(from, {4, 4}).value();
    const Bytes blank(static_cast<std::size_t>(source.total_size()));
    Bytes frame;
    return repack(view_in(source, std::span(blank)), pl::make_layout(to, {4, 4}).value(), frame).has_value();
}

pl::Layout raw_target(const Arguments& arguments, const pl::Layout& source) {
    const pl::Format& from = source.format();
    const pl::Format& to = arguments.has("--to") ? parse_format(*arguments.text("--to")) : from;
    if (!can_repack(from, to)) {
        std::string possible;
        for (const pl::Format* format : pl::all_formats()) {
            possible += can_repack(from, *format) ? fmt::format(" {}", format->name()) : "";
        }
        throw Failure(Status::BadUsage, "incompatible-formats",
                      fmt::format("convert moves samples and never changes them, and {} differs from {} in its "
                                  "channels, depths, subsampling or mosaic; these would do:{}",
                                  to.name(), from.name(), possible));
    }
    return arguments.layout(to, source.size(), "--to-");
}

/// The header's C parameter, with FFmpeg's names for depths past 8. Empty if there is none.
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

std::string y4m_header(const Arguments& arguments, const pl::Layout& layout) {
    const std::string space = y4m_colour_space(layout.format());
    if (space.empty()) {
        throw Failure(Status::BadUsage, "incompatible-formats",
                      fmt::format("Y4M cannot hold {}: it takes one channel, or YUV from 4:4:4 to 4:2:0 and 4:1:1, "
                                  "at 8, 10, 12 or 16 bits",
                                  layout.format().name()));
    }
    const std::string_view rate = arguments.text("--rate").value_or("30");
    const std::vector<std::string_view> parts = split(rate, '/');
    const std::uint32_t frames = to_number(parts[0]).value_or(0);
    const std::uint32_t seconds = parts.size() == 1 ? 1 : to_number(parts[1]).value_or(0);
    if (parts.size() > 2 || std::min(frames, seconds) == 0 || std::max(frames, seconds) > INT32_MAX) {
        throw bad_usage(fmt::format("--rate takes a whole number or a ratio such as 30000/1001, not {}", quote(rate)));
    }
    return fmt::format("YUV4MPEG2 W{} H{} F{}:{} Ip A1:1 C{}\n", layout.size().width, layout.size().height, frames,
                       seconds, space);
}

/// Unpadded planes, in the order of the format's channels. Samples past 8 bits are little-endian.
void pack_y4m(const Picture& source, Bytes& frame) {
    constexpr std::string_view marker = "FRAME\n";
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

/// Also refuses the options that belong to the other kind of output.
bool wants_y4m(const Arguments& arguments) {
    const bool named_y4m = lower_case(arguments.operands[3]).ends_with(".y4m");
    const bool y4m = arguments.has("--to") ? lower_case(*arguments.text("--to")) == "y4m" : named_y4m;
    if (named_y4m && !y4m) {
        throw bad_usage(fmt::format("--to asks for raw frames, but {} is named as Y4M", quote(arguments.operands[3])));
    }
    for (const Option& option : all_options()) {
        if (arguments.has(option.name) && (y4m ? option.name.starts_with("--to-") : option.name == "--rate")) {
            throw bad_usage(fmt::format("{} does not apply to {} output", option.name, y4m ? "Y4M" : "raw"));
        }
    }
    return y4m;
}

} // namespace

Outcome run_convert(const Arguments& arguments) {
    Dump dump(arguments);
    const bool y4m = wants_y4m(arguments);
    const std::string header = y4m ? y4m_header(arguments, dump.layout()) : "";
    const pl::Layout target = y4m ? dump.layout() : raw_target(arguments, dump.layout());
    const std::optional<std::uint64_t> limit = arguments.number("--frames");
    if (limit == 0U) {
        throw bad_usage("--frames must be at least 1");
    }
    const std::uint64_t most = limit.value_or(UINT64_MAX);

    Progress progress(dump.count_frames(most));
    Output output = output_for(arguments, dump);
    output.write(header);
    Bytes frame;
    while (dump.frames_passed() < most) {
        const std::optional<Picture> source = dump.next();
        if (!source) {
            break;
        }
        y4m ? pack_y4m(*source, frame) : repack(*source, target, frame).value();
        output.write(frame);
        progress.show(dump.frames_passed());
    }
    output.commit();

    const std::string_view path = arguments.operands[3];
    const std::string text =
        fmt::format("wrote {} of {}, {} bytes, to {}\n", count_of(dump.frames_passed(), "frame"),
                    y4m ? "Y4M" : fmt::format("{} with stride {}", title(target), strides_of(target)), output.written(),
                    printable(path));
    return {output.is_standard_output() ? "" : text, Json::object({{"output", path},
                                                                   {"frames", dump.frames_passed()},
                                                                   {"bytes", output.written()},
                                                                   {"layout", y4m ? Json() : json_of(target)}})};
}

} // namespace tool
