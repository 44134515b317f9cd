#include <tool/check/device/measurement.hpp>

#include <pixlayout/fmt.hpp>
#include <pixlayout/v4l2.hpp>

#include <algorithm>

namespace tool {
namespace {

using pl::Severity;
using pl::testing::FaultCode;
using pl::v4l2::FindingCode;

/// A camera's first frames are often damaged, but not this many.
constexpr std::uint32_t max_frames = 32;

/// The source of these drivers shows that they mishandle a doubled buffer. docs/tool.md says how.
constexpr std::string_view drivers_without_doubling[] = {"au0828", "pxa27x-camera", "rockchip-rga", "s5p-mfc",
                                                         "stm32-dcmi"};

void add_if_new(CheckedAnswer& checked, const Finding& finding) {
    const auto is_like = [&finding](const Finding& old) {
        return old.code == finding.code && old.plane == finding.plane;
    };
    if (std::ranges::none_of(checked.findings, is_like)) {
        checked.findings.push_back(finding);
    }
}

} // namespace

Measurement::Measurement(const StreamJob& job, const v4l2_format& format, const std::optional<v4l2_rect>& composed,
                         CheckedAnswer& checked)
    : job_(job), format_(format), numbers_(pl::v4l2::numbers_of(format).value()), checked_(checked) {
    choose_layout();
    choose_visible(composed);
}

/// Impossible numbers are replaced by the nearest possible ones, because a measurement is most useful for exactly such
/// a driver.
void Measurement::choose_layout() {
    pl::v4l2::FormatNumbers usable = numbers_;
    for (pl::v4l2::PlaneNumbers& plane : usable.planes) {
        plane.sizeimage = UINT32_MAX;
    }
    for (const pl::v4l2::Finding& finding : pl::v4l2::check(usable, job_.options.known)) {
        if (finding.code == FindingCode::StrideTooShort || finding.code == FindingCode::StrideSplitsTile) {
            usable.planes[finding.plane].bytesperline = 0;
            checked_.notes.push_back(fmt::format(
                "the bytesperline of plane {} is impossible, so the plane is compared with the shortest stride",
                finding.plane));
        }
    }
    if (const pl::Result<pl::Layout> layout = pl::v4l2::layout_of(usable, job_.options.known)) {
        layout_ = *layout;
    } else {
        checked_.notes.emplace_back("not streamed, because these numbers give no layout");
    }
}

void Measurement::choose_visible(const std::optional<v4l2_rect>& composed) {
    if (!composed || composed->width == 0 || composed->height == 0) {
        return;
    }
    const pl::Rect area{static_cast<std::uint32_t>(composed->left), static_cast<std::uint32_t>(composed->top),
                        composed->width, composed->height};
    const std::string in_words =
        fmt::format("{}x{} at ({}, {})", area.width, area.height, composed->left, composed->top);
    if (std::uint64_t{area.x} + area.width > numbers_.width || std::uint64_t{area.y} + area.height > numbers_.height) {
        checked_.notes.push_back("the compose rectangle, " + in_words + ", leaves the frame and is ignored");
    } else if (area.width != numbers_.width || area.height != numbers_.height) {
        checked_.notes.push_back("the driver composes only " + in_words + ", and need not write the rest");
        checked_.visible = area;
    }
}

std::unique_ptr<Stream> Measurement::open(const Node& file, Stream::Plan plan) {
    if (!layout_) {
        return nullptr;
    }
    const bool unsuited = std::ranges::count(drivers_without_doubling, job_.device.driver) != 0;
    const bool doubled = !unsuited && !job_.options.ordinary_buffers;
    auto stream = std::make_unique<Stream>(file, format_, doubled ? layout_ : std::nullopt, std::move(plan));
    ordinary_ = stream->buffers().ordinary();
    for (const pl::v4l2::Finding& finding : pl::v4l2::check(numbers_, ordinary_, job_.options.known)) {
        if (finding.code == FindingCode::BufferTooShort || finding.code == FindingCode::WrongPlaneCount) {
            add_if_new(checked_, to_finding(finding));
        }
    }
    if (stream->buffers().is_doubled()) {
        return stream;
    }
    for (std::size_t i = 0; i < layout_->memory_plane_count(); ++i) {
        if (ordinary_.planes[i].length < layout_->memory_size(i)) {
            checked_.notes.emplace_back("not streamed, because the hardware could overrun a buffer");
            return nullptr;
        }
    }
    buffer_note_ = doubled    ? "the driver cannot enlarge its buffers"
                   : unsuited ? "this driver mishandles enlarged buffers"
                              : "the buffers have their ordinary length";
    return stream;
}

std::optional<Stream::Frame> Measurement::run(Stream& stream) {
    // Each buffer is used twice, because a driver may fill a new buffer differently from a used one.
    const std::uint32_t wanted = std::clamp(2 * stream.buffers().count(), 4U, max_frames / 2);
    std::optional<Stream::Frame> frame;
    while (seen_ < max_frames && (logged_ < wanted || !is_complete())) {
        frame = stream.next(job_.options.timeout);
        if (!frame) {
            checked_.findings.push_back(
                {Severity::Error, "no-frames",
                 fmt::format("no frame arrived for {} s, after {}{}", job_.options.timeout.count(),
                             count_of(seen_, "frame"), other_cause_of_silence(job_.device))});
            return std::nullopt;
        }
        add(*frame);
    }
    finish();
    return is_complete() && !frame->numbers.error_flagged ? frame : std::nullopt;
}

void Measurement::add(const Stream::Frame& frame) {
    ++seen_;
    if (frame.numbers.error_flagged) {
        damaged_ = frame.numbers;
        return;
    }
    check_payload(frame.numbers);
    if (!log_) {
        log_.emplace(*layout_, sizeimages(frame.numbers), checked_.visible);
    }
    logged_ += log_->add(frame.payloads, frame.guard) ? 1U : 0U;
}

void Measurement::finish() {
    if (is_complete()) {
        take(log_->measure());
        add_note(checked_.notes,
                 buffer_note_.empty() ? "" : buffer_note_ + ", so an overrun is seen only up to the end of a page");
        return;
    }
    if (damaged_) {
        check_payload(*damaged_);
    }
    checked_.findings.push_back(
        {Severity::Error, "no-frames", fmt::format("only {} of {} frames are whole and undamaged", logged_, seen_)});
}

std::array<std::uint32_t, pl::max_planes> Measurement::sizeimages(const pl::v4l2::BufferNumbers& buffer) const {
    std::array<std::uint32_t, pl::max_planes> sizes = {};
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        sizes[i] = numbers_.planes[i].sizeimage - std::min(numbers_.planes[i].sizeimage, buffer.planes[i].data_offset);
    }
    return sizes;
}

void Measurement::check_payload(const pl::v4l2::BufferNumbers& buffer) {
    for (pl::v4l2::Finding finding : pl::v4l2::check(numbers_, buffer, job_.options.known)) {
        if (finding.code == FindingCode::BufferUnfilled) {
            finding = {Severity::Error, FindingCode::PayloadTooShort, 0, finding.expected, 0};
        }
        add_if_new(checked_, to_finding(finding));
    }
    for (std::uint32_t i = 0; i < buffer.num_planes; ++i) {
        // Only the tool's doubled buffers have room for this.
        const auto [used, length, offset] = buffer.planes[i];
        const std::uint32_t sizeimage = numbers_.planes[i].sizeimage;
        if (used > std::max(ordinary_.planes[i].length, sizeimage) && used <= length) {
            add_if_new(checked_,
                       {Severity::Error, "payload-too-long",
                        fmt::format("the payload of memory plane {} has {}{} bytes, which exceeds the sizeimage "
                                    "of {}; an ordinary buffer could not hold it",
                                    i, used == length ? "at least " : "", used, sizeimage),
                        i, sizeimage, used});
        }
    }
}

void Measurement::take(const pl::testing::Writes& writes) {
    for (const pl::testing::Fault& fault : writes.report) {
        checked_.findings.push_back(to_finding(fault));
    }
    checked_.written = writes.planes;
    // These only suspect what has now been measured.
    std::erase_if(checked_.findings, [&writes](const Finding& finding) {
        return !writes.report.has(FaultCode::CannotTell) && (finding.code == name(FindingCode::SizeimageFitsStride) ||
                                                             finding.code == name(FindingCode::SizeimageFitsHeight));
    });
}

Finding to_finding(const pl::testing::Fault& fault) {
    return {fault.severity,
            name(fault.code),
            fault.message(),
            fault.plane,
            static_cast<std::uint64_t>(fault.expected),
            static_cast<std::uint64_t>(fault.actual)};
}

std::string_view other_cause_of_silence(const Device& device) {
    return device.driver == "uvcvideo"
               ? "; uvcvideo may also be dropping every frame for having the wrong length, which "
                 "the module's parameter nodrop=1 prevents"
               : "";
}

} // namespace tool
