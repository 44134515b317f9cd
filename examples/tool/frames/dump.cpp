#include <tool/frames/dump.hpp>

#include <algorithm>
#include <utility>

namespace tool {
namespace {

using namespace std::string_view_literals;

/// The first bytes of file types that people mistake for raw frames.
constexpr std::pair<std::string_view, const char*> signatures[] = {{"\x89PNG\r\n", "a PNG"},
                                                                   {"\xff\xd8\xff\xe0", "a JPEG or MJPEG"},
                                                                   {"\xff\xd8\xff\xe1", "a JPEG or MJPEG"},
                                                                   {"\xff\xd8\xff\xdb", "a JPEG or MJPEG"},
                                                                   {"\xff\xd8\xff\xc0", "a JPEG or MJPEG"},
                                                                   {"\xff\xd8\xff\xc4", "a JPEG or MJPEG"},
                                                                   {"\xff\xd8\xff\xfe", "a JPEG or MJPEG"},
                                                                   {"II*\0\x08\0\0\0"sv, "a TIFF or DNG"},
                                                                   {"MM\0*\0\0\0\x08"sv, "a TIFF or DNG"},
                                                                   {"RIFF", "an AVI"},
                                                                   {"PK\x03\x04", "a zip"},
                                                                   {"\x1f\x8b\x08\x08", "a gzip"},
                                                                   {"\x1f\x8b\x08\0"sv, "a gzip"},
                                                                   {"\x1a\x45\xdf\xa3", "a Matroska"},
                                                                   {"\0\0\0\x20"
                                                                    "ftyp"sv,
                                                                    "an MP4"},
                                                                   {"\0\0\0\x1c"
                                                                    "ftyp"sv,
                                                                    "an MP4"},
                                                                   {"\0\0\0\x18"
                                                                    "ftyp"sv,
                                                                    "an MP4"}};

/// A picture of a cut frame takes memory for all its pixels, present or not. Up to this many, which is enough for a
/// 16-megapixel sensor, any part of a frame is shown.
constexpr std::uint64_t always_shown_pixels = 1 << 24;

/// A larger frame must have one in this many of its bytes, so that a mistyped size costs little memory.
constexpr std::uint64_t least_shown_share = 16;

/// Parses the operands between FILE and OUTPUT. Throws a Failure if OUTPUT seems to have been forgotten.
Given frame_operands(const Arguments& arguments) {
    const std::span<const std::string_view> operands = arguments.operands;
    const std::string_view last = operands.back();
    if (operands.size() < 4 && (size_from(last) || !meanings(last).empty())) {
        throw bad_usage("OUTPUT is missing after " + quote(last) + "; for a file of that name, put ./ before it");
    }
    return parse_frame(operands.subspan(1, operands.size() - 2));
}

pl::Layout raw_layout(const Arguments& arguments, const Given& given) {
    if (given.format == nullptr || !given.size) {
        throw bad_usage("a raw file does not record its format or size: give FORMAT and WxH, or run 'pixlayout guess' "
                        "to find them");
    }
    return arguments.layout(given);
}

WordFix word_fix_in(const Arguments& arguments) {
    const std::string_view shift = arguments.text("--shift").value_or("0");
    const bool up = shift.starts_with('-');
    const std::uint32_t bits = to_number(shift.substr(up ? 1 : 0)).value_or(16);
    if (bits > 15) {
        throw bad_usage("--shift takes a number of bits from -15 to 15, not " + quote(shift));
    }
    return {arguments.has("--swap-bytes"), static_cast<int>(bits) * (up ? -1 : 1)};
}

/// Returns whether the first `length` bytes of a frame end in the middle of a 16-bit word that is read as one.
bool splits_word(const pl::Layout& layout, const WordFix& fix, std::uint64_t length) {
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        const pl::PlaneLayout plane = layout.plane(i);
        const std::uint64_t start = start_of(layout, i);
        if ((fix.swap || groups_of(layout.format())[i].words) && length > start &&
            (length - start) / plane.stride < plane.rows && (length - start) % plane.stride % 2 != 0) {
            return true;
        }
    }
    return false;
}

/// Returns how many of a frame's first `length` bytes can be used: all, but for half a word at the end.
std::uint64_t usable_bytes(const pl::Layout& layout, const WordFix& fix, std::uint64_t length) {
    return length - (splits_word(layout, fix, length) ? 1 : 0);
}

} // namespace

Failure truncated(const Input& input, std::uint64_t length, const pl::Layout& layout, std::uint64_t frame_bytes) {
    const std::uint64_t whole = length / frame_bytes;
    const std::uint64_t rest = length % frame_bytes;
    std::string message = input.name() + " has " + count_of(length, "byte") +
                          (input.length().value_or(length) != length ? " of frames" : "") + ", and a frame of " +
                          title(layout) + " takes " + std::to_string(frame_bytes) + ": ";
    if (whole != 0) {
        message += count_of(whole, "whole frame") + ", then " + count_of(rest, "byte") + ", ";
    }
    return {Status::ErrorsFound, "truncated", message + "short by " + std::to_string(frame_bytes - rest)};
}

void refuse_signed(const pl::Format& format) {
    if (format.name().starts_with("DELTA_")) {
        throw Failure(Status::BadUsage, "incompatible-formats",
                      std::string(format.name()) + " holds signed differences, which no picture format has");
    }
}

std::optional<Y4mHeader> open_frames(Input& input, const Arguments& arguments, const Given& given) {
    if (input.is_video_device()) {
        throw bad_usage(input.name() + " is a device; save its frames first, for example with 'v4l2-ctl --stream-to'");
    }
    const std::uint32_t wanted = arguments.number("--skip").value_or(0);
    if (const std::uint64_t skipped = input.skip(wanted); skipped < wanted) {
        throw Failure(Status::ErrorsFound, "truncated",
                      input.name() + " has " + count_of(skipped, "byte") + ", and --skip is " + std::to_string(wanted));
    }
    const std::string_view start = input.peek(y4m_signature.size());
    for (const auto& [signature, kind] : signatures) {
        if (start.starts_with(signature) && !arguments.has("--skip")) {
            throw Failure(Status::BadUsage, "not-raw",
                          input.name() + " looks like " + kind +
                              " file; decode it first, for example with FFmpeg, or pass --skip 0 if it is raw");
        }
    }
    if (start != y4m_signature) {
        return {};
    }
    const Y4mHeader header = parse_y4m_header(input.peek_line(max_y4m_line));
    input.skip(header.line.size() + 1);
    if (!dumps_alike(given.format != nullptr ? *given.format : header.layout.format(), header.layout.format()) ||
        given.size.value_or(header.layout.size()) != header.layout.size()) {
        throw bad_usage(input.name() + " is Y4M, and its header says " + title(header.layout) +
                        ": leave FORMAT and WxH out. --to names the format that convert writes");
    }
    for (const std::string_view option :
         {"--stride", "--stride-align", "--stored-height", "--height-align", "--offsets", "--frame-bytes"}) {
        if (arguments.has(option)) {
            throw bad_usage(input.name() + " is Y4M, which has no padding: leave " + std::string(option) + " out");
        }
    }
    return header;
}

Dump::Dump(const Arguments& arguments)
    : given_(frame_operands(arguments)), input_(arguments.operands[0]),
      skipped_(arguments.number("--skip").value_or(0)), y4m_(open_frames(input_, arguments, given_)),
      layout_(y4m_ ? y4m_->layout : raw_layout(arguments, given_)), frame_bytes_(layout_.total_size()),
      fix_(word_fix_in(arguments)), drop_bits_(arguments.has("--drop-bits")) {
    refuse_signed(layout_.format());
    check_applies(fix_, layout_.format());
    // In UYVY with an odd width, the last sample is in the first half of a word, and a swap takes it from the second.
    needed_bytes_ = visible_end(layout_);
    needed_bytes_ += splits_word(layout_, fix_, needed_bytes_) ? 1U : 0U;
    if (const auto given = arguments.number("--frame-bytes")) {
        if (*given < needed_bytes_) {
            throw bad_usage(title(layout_) + " takes " + count_of(needed_bytes_, "byte") + ", but --frame-bytes is " +
                            std::to_string(*given));
        }
        frame_bytes_ = *given;
    }
    if (arguments.number("--frames") == 0U) {
        throw bad_usage("--frames must be at least 1");
    }
    note_ignored_options(arguments);
}

void Dump::note_ignored_options(const Arguments& arguments) {
    const std::string name(layout_.format().name());
    Notes& notes = given_.notes;
    if (arguments.has("--stride-rule") && (y4m_ || layout_.plane_count() == 1)) {
        notes.push_back("--stride-rule has no effect: " +
                        (y4m_ ? "Y4M fixes its own strides" : name + " has one plane"));
    }
    if (drop_bits_ && fix_.shift == 0 && !requires_zeros(layout_.format())) {
        notes.push_back("--drop-bits has no effect: " + name + " has no bits that must be zero");
    }
    if (given_.full_range && y4m_ && y4m_->range == pl::ColourRange::Limited) {
        notes.emplace_back("the Y4M header says limited range, but the format's name says full range, which is used");
    }
}

std::optional<pl::ColourRange> Dump::range() const {
    return given_.full_range ? pl::ColourRange::Full : y4m_ ? y4m_->range : std::nullopt;
}

std::uint64_t Dump::whole_frames_in(std::uint64_t length) const {
    return length / frame_bytes_ + (length % frame_bytes_ >= needed_bytes_ ? 1 : 0);
}

std::optional<Failure> Dump::length_error(std::uint64_t length) const {
    const std::uint64_t rest = length % frame_bytes_;
    const bool fits = length != 0 && (rest == 0 || rest >= needed_bytes_);
    return fits ? std::nullopt : std::optional(truncated(input_, length, layout_, frame_bytes_));
}

std::optional<Failure> Dump::length_error() const {
    return count_frames() ? length_error(*input_.length() - skipped_) : std::nullopt;
}

std::optional<std::uint64_t> Dump::count_frames() const {
    const std::optional<std::uint64_t> length = input_.length();
    return length && !y4m_ ? std::optional(whole_frames_in(*length - skipped_)) : std::nullopt;
}

void Dump::skip(std::uint32_t frames) {
    if (!y4m_) {
        position_ += input_.skip(std::min<std::uint64_t>(frames, UINT64_MAX / frame_bytes_) * frame_bytes_);
    }
    while (y4m_ && frames_passed() < frames && read_frame()) {
    }
}

/// Reads the next frame into `frame_`. Returns false at the end of the input, and throws a Failure if that is within a
/// frame.
bool Dump::read_frame() {
    const std::string_view line = y4m_ ? input_.peek_line(max_y4m_line) : "";
    const bool announced = !line.empty();
    if (announced) {
        marker_ = line.substr(0, y4m_marker_length(line, frames_passed()));
        input_.skip(marker_.size());
    }
    input_.read(frame_, frame_bytes_);
    position_ += frame_.size();
    if (frame_.size() >= needed_bytes_) {
        return true;
    }
    if (announced || length_error(position_)) {
        ended_in_frame_ = !frame_.empty();
        throw truncated(input_, position_, layout_, frame_bytes_);
    }
    return false;
}

/// Returns the frame that was read last, with --shift and --swap-bytes applied, and with zeros for any missing bytes.
std::span<const std::uint8_t> Dump::fixed_frame() {
    std::span<std::uint8_t> frame = frame_;
    if (frame_.size() < layout_.total_size()) {
        // calloc leaves fresh pages untouched, so padding that never arrived takes no memory.
        const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(layout_.total_size(), SIZE_MAX));
        extended_.reset(static_cast<std::uint8_t*>(std::calloc(size, 1)));
        if (extended_ == nullptr) {
            throw std::bad_alloc();
        }
        frame = {extended_.get(), size};
        std::copy_n(frame_.begin(), usable_bytes(layout_, fix_, frame_.size()), frame.begin());
    }
    loss_ = drop_bits_ || is_lossless(fix_, layout_, frame) ? "" : explain_stray_bits(fix_, layout_, frame);
    if (fix_ != WordFix{} || drop_bits_ || !loss_.empty()) {
        apply(fix_, layout_, frame);
    }
    if (!std::exchange(any_fixed_, true) &&
        looks_swapped(PartialPicture(layout_, frame, usable_bytes(layout_, fix_, frame_.size())))) {
        given_.notes.push_back(
            std::string("the samples' high bytes vary much more than their low bytes, so they seem to be swapped: ") +
            (fix_.swap ? "leave --swap-bytes out" : "pass --swap-bytes"));
    }
    return frame;
}

std::optional<Picture> Dump::next() {
    return read_frame() ? std::optional(view_in(layout_, fixed_frame())) : std::nullopt;
}

bool Dump::can_show(std::uint64_t length) const {
    const auto starts = [&](pl::Channel channel) {
        return sample_end(layout_, channel, 0, 0) <= usable_bytes(layout_, fix_, length);
    };
    const std::uint64_t pixels = std::uint64_t{layout_.size().width} * layout_.size().height;
    return std::ranges::any_of(layout_.format().channels(), starts) &&
           (pixels <= always_shown_pixels || length >= needed_bytes_ / least_shown_share);
}

PartialPicture Dump::cut_frame() {
    return {layout_, fixed_frame(), usable_bytes(layout_, fix_, frame_.size())};
}

} // namespace tool
