#include <tool/input/dump.hpp>

#include <tool/input/names.hpp>

#include <pixlayout/core.hpp>

#include <algorithm>

namespace tool {

Picture view_in(const pl::Layout& layout, std::span<const std::uint8_t> frame) {
    std::vector<std::span<const std::uint8_t>> memory;
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        memory.push_back(frame.first(layout.memory_size(i)));
        frame = frame.subspan(layout.memory_size(i));
    }
    return pl::make_view(layout, memory).value();
}

std::span<const std::uint32_t> samples_in_row(const Picture& picture, pl::Channel channel, std::uint32_t y,
                                              std::vector<std::uint32_t>& storage) {
    storage.resize(picture.width());
    return {storage.data(), pl::read_row(picture, channel, y, std::span(storage)).value()};
}

Failure truncated(const Input& input, std::uint64_t length, const pl::Layout& layout, std::uint64_t frame_bytes) {
    const std::uint64_t whole = length / frame_bytes;
    const std::uint64_t rest = length % frame_bytes;
    std::string message = input.name() + " has " + count_of(length, "byte") + ", and a frame of " + title(layout) +
                          " takes " + std::to_string(frame_bytes) + ": ";
    if (whole != 0) {
        message += count_of(whole, "whole frame") + ", then " + count_of(rest, "byte") + ", ";
    }
    message.append("short by ").append(std::to_string(frame_bytes - rest));
    if (whole != 0) {
        message.append("; 'pixlayout guess' looks for padding, and 'convert --frames ")
            .append(std::to_string(whole))
            .append("' keeps the whole frames");
    }
    return {Status::ErrorsFound, "truncated", message};
}

void refuse_device(const Input& input) {
    if (input.is_video_device()) {
        throw bad_usage(input.name() + " is a device; save its frames first, as with 'v4l2-ctl --stream-to'");
    }
}

void refuse_signed(const pl::Format& format) {
    if (format.name().starts_with("DELTA_")) {
        throw Failure(Status::BadUsage, "incompatible-formats",
                      std::string(format.name()) + " holds signed differences, which no picture format has");
    }
}

Dump::Dump(const Arguments& arguments)
    : layout_(arguments.layout_at(1)), frame_bytes_(layout_.total_size()), input_(arguments.operands[0]) {
    refuse_signed(layout_.format());
    if (const auto given = arguments.number("--frame-bytes")) {
        if (*given < frame_bytes_) {
            throw bad_usage(title(layout_) + " takes " + count_of(frame_bytes_, "byte") + ", but --frame-bytes is " +
                            std::to_string(*given));
        }
        frame_bytes_ = *given;
    }
    refuse_device(input_);
}

/// The last frame need not have its spare bytes.
void Dump::check_end(std::uint64_t length) const {
    if (const std::uint64_t rest = length % frame_bytes_; length == 0 || (rest != 0 && rest < layout_.total_size())) {
        throw truncated(input_, length, layout_, frame_bytes_);
    }
}

std::optional<std::uint64_t> Dump::count_frames(std::uint64_t most) const {
    const std::optional<std::uint64_t> length = input_.length();
    if (!length) {
        return {};
    }
    const std::uint64_t frames = (*length + spare_bytes()) / frame_bytes_;
    if (frames < most) {
        check_end(*length);
    }
    return std::min(frames, most);
}

void Dump::skip(std::uint32_t frames) {
    position_ += input_.skip(std::min<std::uint64_t>(frames, UINT64_MAX / frame_bytes_) * frame_bytes_);
}

std::optional<Picture> Dump::next() {
    input_.read(frame_, frame_bytes_);
    position_ += frame_.size();
    if (frame_.size() < layout_.total_size()) {
        check_end(position_);
        return {};
    }
    return view_in(layout_, frame_);
}

} // namespace tool
