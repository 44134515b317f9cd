#include <tool/check/device/stream_audit.hpp>

#include <tool/check/device/stream.hpp>
#include <tool/cli/names.hpp>
#include <tool/cli/signals.hpp>

#include <pixlayout/fmt.hpp>
#include <pixlayout/testing/write_log.hpp>
#include <pixlayout/v4l2.hpp>

#include <algorithm>

namespace tool {
namespace {

using pl::Severity;
using pl::testing::FaultCode;
using pl::v4l2::FindingCode;

/// A camera's first frames are often damaged, but not this many.
constexpr std::uint32_t max_frames = 32;

void add_if_new(CheckedAnswer& checked, const Finding& finding) {
    const auto is_like = [&finding](const Finding& old) {
        return old.code == finding.code && old.plane == finding.plane;
    };
    if (std::ranges::none_of(checked.findings, is_like)) {
        checked.findings.push_back(finding);
    }
}

/// Streams one format that the driver has accepted, and measures its frames.
class Measurement {
public:
    Measurement(const v4l2_format& format, const StreamOptions& options, CheckedAnswer& checked)
        : format_(format), numbers_(pl::v4l2::numbers_of(format).value()), options_(options), checked_(checked) {}

    /// Returns false if the device stays silent.
    bool run(const Node& node, const std::optional<v4l2_rect>& composed) {
        const pl::Result<pl::Layout> layout = layout_to_measure();
        if (!layout) {
            checked_.notes.emplace_back("not streamed, because these numbers give no layout");
            return true;
        }
        Stream stream(node, format_, *layout);
        check_buffer(stream.usual_buffer(), false);
        for (std::size_t i = 0; i < layout->memory_plane_count() && !stream.has_spare_room(); ++i) {
            if (stream.usual_buffer().planes[i].length < layout->memory_size(i)) {
                checked_.notes.emplace_back("not streamed, because the hardware could overrun a buffer");
                return true;
            }
        }
        const bool heard = capture(stream, *layout, composed);
        if (!checked_.written.empty() && !stream.has_spare_room()) {
            checked_.notes.emplace_back(
                "the driver cannot enlarge its buffers, so an overrun is seen only up to the end of a page");
        }
        return heard;
    }

private:
    using Sizes = std::array<std::uint32_t, pl::max_planes>;

    /// Returns whether any frame came.
    bool capture(Stream& stream, const pl::Layout& layout, const std::optional<v4l2_rect>& composed) {
        // Twice round the buffers, since a driver may treat one otherwise when it has it for the first time.
        const std::size_t wanted = std::clamp<std::size_t>(2 * stream.buffer_count(), 4, max_frames / 2);
        std::optional<pl::testing::WriteLog> log;
        std::size_t logged = 0;
        std::uint32_t count = 0;
        std::optional<Stream::Frame> frame;
        while (count < max_frames && (logged < wanted || !log->complete()) && (frame = stream.next(options_.timeout))) {
            const bool damaged = frame->numbers.error_flagged;
            if (++count == max_frames || !damaged) {
                check_buffer(frame->numbers, true);
            }
            if (!damaged && !log) {
                log.emplace(layout, sizeimages(frame->numbers));
            }
            logged += !damaged && log->add(frame->payloads, frame->guard) ? 1U : 0U;
        }
        if (!frame) {
            checked_.findings.push_back({Severity::Error, "no-frames",
                                         fmt::format("no frame arrived for {} s, after {}", options_.timeout.count(),
                                                     count_of(count, "frame"))});
        } else if (log && log->complete()) {
            take(log->measure(), composed);
        } else {
            checked_.findings.push_back({Severity::Error, "no-frames",
                                         fmt::format("only {} of {} frames are whole and undamaged", logged, count)});
        }
        return count != 0;
    }

    /// Returns the layout to compare the frames with. Impossible numbers are replaced by the nearest possible ones,
    /// because a measurement is most useful for exactly such a driver.
    pl::Result<pl::Layout> layout_to_measure() {
        pl::v4l2::FormatNumbers usable = numbers_;
        for (pl::v4l2::PlaneNumbers& plane : usable.planes) {
            plane.sizeimage = UINT32_MAX;
        }
        for (const pl::v4l2::Finding& finding : pl::v4l2::check(usable, options_.known)) {
            if (finding.code == FindingCode::StrideTooShort || finding.code == FindingCode::StrideSplitsTile) {
                usable.planes[finding.plane].bytesperline = 0;
                checked_.notes.push_back(fmt::format(
                    "the bytesperline of plane {} is impossible, so the plane is compared with the shortest stride",
                    finding.plane));
            }
        }
        return pl::v4l2::layout_of(usable, options_.known);
    }

    [[nodiscard]] Sizes sizeimages(const pl::v4l2::BufferNumbers& buffer) const {
        Sizes sizes = {};
        for (std::size_t i = 0; i < sizes.size(); ++i) {
            sizes[i] =
                numbers_.planes[i].sizeimage - std::min(numbers_.planes[i].sizeimage, buffer.planes[i].data_offset);
        }
        return sizes;
    }

    void check_buffer(const pl::v4l2::BufferNumbers& buffer, bool dequeued) {
        for (pl::v4l2::Finding finding : pl::v4l2::check(numbers_, buffer, options_.known)) {
            if (finding.code == FindingCode::BufferUnfilled) {
                finding = {Severity::Error, FindingCode::PayloadTooShort, 0, finding.expected, 0};
            }
            if (dequeued || finding.code == FindingCode::BufferTooShort ||
                finding.code == FindingCode::WrongPlaneCount) {
                add_if_new(checked_, to_finding(finding));
            }
        }
    }

    void take(const pl::testing::Writes& writes, const std::optional<v4l2_rect>& composed) {
        const bool windowed = composed && (composed->width < numbers_.width || composed->height < numbers_.height);
        if (windowed) {
            checked_.notes.push_back(
                fmt::format("the driver composes only {}x{} at ({}, {}), and need not write the rest", composed->width,
                            composed->height, composed->left, composed->top));
        }
        for (const pl::testing::Fault& fault : writes.report) {
            const bool unwritten = fault.code == FaultCode::RowsMissing || fault.code == FaultCode::ColumnsMissing ||
                                   fault.code == FaultCode::BytesMissing;
            const bool excused =
                windowed &&
                (unwritten || (fault.code == FaultCode::PlaneMisplaced && (composed->left != 0 || composed->top != 0)));
            checked_.findings.push_back({excused ? Severity::Hint : fault.severity, name(fault.code), fault.message(),
                                         fault.plane, static_cast<std::uint64_t>(fault.expected),
                                         static_cast<std::uint64_t>(fault.actual)});
        }
        checked_.written = writes.planes;
        // These only suspect what has now been measured.
        std::erase_if(checked_.findings, [&writes](const Finding& finding) {
            return !writes.report.has(FaultCode::CannotTell) &&
                   (finding.code == name(FindingCode::SizeimageFitsStride) ||
                    finding.code == name(FindingCode::SizeimageFitsHeight));
        });
    }

    const v4l2_format& format_;
    pl::v4l2::FormatNumbers numbers_;
    const StreamOptions& options_;
    CheckedAnswer& checked_;
};

/// Streams and measures every requested format of one device.
class StreamAudit {
public:
    StreamAudit(const Node& node, const StreamOptions& options, Device& device)
        : node_(node), options_(options), device_(device), settings_(node, device) {}

    std::vector<CheckedAnswer> run(const Request& request) {
        const Answer original = answer_in(settings_.original(), {&settings_.queue()});
        std::vector<Offer> offers = offers_of(node_, {&settings_.queue(), 1}, request);
        // The current format is the likeliest to give frames, and so the one by which to call a device silent.
        std::ranges::stable_sort(offers, {},
                                 [&original](const Offer& offer) { return offer.fourcc != original.fourcc; });
        const std::vector<pl::Size> sizes = request.sizes.empty() ? std::vector{original.size} : request.sizes;
        std::uint64_t done = 0;
        for (const Offer& offer : offers) {
            for (const pl::Size size : sizes) {
                options_.progress(done++, offers.size() * sizes.size());
                const std::optional<Answer> answer =
                    visit(offer, format_for(offer, size, request.strides, original.field));
                if (answer && request.strides.empty()) {
                    visit(offer, format_for(offer, size, padded_strides(*answer), original.field));
                }
            }
        }
        if (!has_measured()) {
            device_.findings.push_back(
                {Severity::Error, "nothing-measured", "no format could be streamed and measured"});
        }
        if (!settings_.restore()) {
            device_.findings.push_back(
                {Severity::Warning, "not-restored",
                 "the driver's previous format, rectangles or frame rate could not be restored"});
        }
        return checked_answers_;
    }

private:
    /// Returns the driver's answer, unless it refuses.
    std::optional<Answer> visit(const Offer& offer, const v4l2_format& requested) try {
        if (format_with(offer.fourcc) == nullptr) {
            device_.add_note(offer.fourcc, "not streamed, because the pixel layout is unknown");
            return {};
        }
        const v4l2_format format = grant(offer, requested);
        const Answer answer = answer_in(format, offer);
        if (answer.fourcc != offer.fourcc) {
            device_.add_note(offer.fourcc, "not streamed, because the driver answers with another format");
        }
        if (std::ranges::count(checked_answers_, answer, &CheckedAnswer::answer) != 0) {
            return answer;
        }
        CheckedAnswer& checked = checked_answers_.emplace_back(audit({answer}, options_.known)[0]);
        if (!Measurement(format, options_, checked).run(node_, settings_.composed()) && !has_measured()) {
            throw Failure(
                Status::ErrorsFound, "device-silent",
                fmt::format("{} gave no frame of {} {} in {} s; check that it has a signal, or raise --timeout",
                            node_.name(), format_name(answer.fourcc), answer.size, options_.timeout.count()));
        }
        return answer;
    } catch (const IoctlRefused& refusal) {
        device_.add_finding(Severity::Warning, "stream-refused", offer.fourcc,
                            fmt::format("{}, so these formats are not fully measured", refusal.what()));
        return {};
    }

    /// A driver that refuses VIDIOC_S_FMT can still stream the format that it has.
    v4l2_format grant(const Offer& offer, const v4l2_format& requested) try {
        return settings_.set_format(requested);
    } catch (const IoctlRefused& refusal) {
        const std::optional<v4l2_format> current = current_format(node_, *offer.queue);
        if (!current || answer_in(*current, offer).fourcc != offer.fourcc) {
            throw;
        }
        device_.add_note(offer.fourcc,
                         fmt::format("{}, so the current size and stride are used instead", refusal.what()));
        return *current;
    }

    [[nodiscard]] bool has_measured() const {
        return std::ranges::any_of(checked_answers_,
                                   [](const CheckedAnswer& checked) { return !checked.written.empty(); });
    }

    const Node& node_;
    const StreamOptions& options_;
    Device& device_;
    Settings settings_;
    std::vector<CheckedAnswer> checked_answers_;
};

} // namespace

std::vector<CheckedAnswer> audit_streams(const Node& node, const Request& request, const StreamOptions& options,
                                         Device& device) {
    const DeferredSignals signals;
    return StreamAudit(node, options, device).run(request);
}

} // namespace tool
