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

void add_if_new(Verdict& verdict, const Remark& remark) {
    const auto is_like = [&remark](const Remark& old) { return old.code == remark.code && old.plane == remark.plane; };
    if (std::ranges::none_of(verdict.findings, is_like)) {
        verdict.findings.push_back(remark);
    }
}

/// One format, as the driver has granted it.
class Measurement {
public:
    Measurement(const v4l2_format& format, const StreamOptions& options, Verdict& verdict)
        : format_(format), numbers_(pl::v4l2::numbers_of(format).value()), options_(options), verdict_(verdict) {}

    /// Returns false if the device stays silent.
    bool run(const Node& node, const std::optional<v4l2_rect>& composed) {
        const pl::Result<pl::Layout> layout = layout_to_measure();
        if (!layout) {
            verdict_.notes.emplace_back("not streamed, because these numbers give no layout");
            return true;
        }
        Stream stream(node, format_, *layout);
        check_buffer(stream.usual_buffer(), false);
        for (std::size_t i = 0; i < layout->memory_plane_count() && !stream.has_spare_room(); ++i) {
            if (stream.usual_buffer().planes[i].length < layout->memory_size(i)) {
                verdict_.notes.emplace_back("not streamed, because the hardware could overrun a buffer");
                return true;
            }
        }
        const bool heard = capture(stream, *layout, composed);
        if (!verdict_.written.empty() && !stream.has_spare_room()) {
            verdict_.notes.emplace_back(
                "the driver gives no longer buffers, so an overrun shows only up to the end of a page");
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
            verdict_.findings.push_back(
                {Severity::Error, "no-frames",
                 fmt::format("no frame comes for {} s, after {}", options_.timeout.count(), count_of(count, "frame"))});
        } else if (log && log->complete()) {
            take(log->measure(), composed);
        } else {
            verdict_.findings.push_back({Severity::Error, "no-frames",
                                         fmt::format("only {} of {} frames are whole and undamaged", logged, count)});
        }
        return count != 0;
    }

    /// Wrong numbers are when a measurement is most wanted, so the nearest that make sense stand in for them.
    pl::Result<pl::Layout> layout_to_measure() {
        pl::v4l2::FormatNumbers usable = numbers_;
        for (pl::v4l2::PlaneNumbers& plane : usable.planes) {
            plane.sizeimage = UINT32_MAX;
        }
        for (const pl::v4l2::Finding& finding : pl::v4l2::check(usable, options_.known)) {
            if (finding.code == FindingCode::StrideTooShort || finding.code == FindingCode::StrideSplitsTile) {
                usable.planes[finding.plane].bytesperline = 0;
                verdict_.notes.push_back(fmt::format(
                    "plane {} is compared with the shortest stride, as no layout has its bytesperline", finding.plane));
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
                add_if_new(verdict_, remark_on(finding));
            }
        }
    }

    void take(const pl::testing::Writes& writes, const std::optional<v4l2_rect>& composed) {
        const bool windowed = composed && (composed->width < numbers_.width || composed->height < numbers_.height);
        if (windowed) {
            verdict_.notes.push_back(
                fmt::format("the driver composes only {}x{} at ({}, {}), and need not write the rest", composed->width,
                            composed->height, composed->left, composed->top));
        }
        for (const pl::testing::Fault& fault : writes.report) {
            const bool unwritten = fault.code == FaultCode::RowsMissing || fault.code == FaultCode::ColumnsMissing ||
                                   fault.code == FaultCode::BytesMissing;
            const bool excused =
                windowed &&
                (unwritten || (fault.code == FaultCode::PlaneMisplaced && (composed->left != 0 || composed->top != 0)));
            verdict_.findings.push_back({excused ? Severity::Hint : fault.severity, name(fault.code), fault.message(),
                                         fault.plane, static_cast<std::uint64_t>(fault.expected),
                                         static_cast<std::uint64_t>(fault.actual)});
        }
        verdict_.written = writes.planes;
        // These only suspect what has now been measured.
        std::erase_if(verdict_.findings, [&writes](const Remark& remark) {
            return !writes.report.has(FaultCode::CannotTell) &&
                   (remark.code == name(FindingCode::SizeimageFitsStride) ||
                    remark.code == name(FindingCode::SizeimageFitsHeight));
        });
    }

    const v4l2_format& format_;
    pl::v4l2::FormatNumbers numbers_;
    const StreamOptions& options_;
    Verdict& verdict_;
};

/// All formats of one device.
class Tour {
public:
    Tour(const Node& node, const StreamOptions& options, Device& device)
        : node_(node), options_(options), device_(device), settings_(node, device) {}

    std::vector<Verdict> run(const Request& request) {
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
            device_.findings.push_back({Severity::Warning, "not-restored",
                                        "the driver does not take back its former format, rectangles or frame rate"});
        }
        return verdicts_;
    }

private:
    /// Returns the driver's answer, unless it refuses.
    std::optional<Answer> visit(const Offer& offer, const v4l2_format& wish) try {
        if (format_with(offer.fourcc) == nullptr) {
            device_.note(offer.fourcc, "not streamed, for lack of a known pixel layout");
            return {};
        }
        const v4l2_format format = grant(offer, wish);
        const Answer answer = answer_in(format, offer);
        if (answer.fourcc != offer.fourcc) {
            device_.note(offer.fourcc, "not streamed, because the driver answers with another format");
        }
        if (std::ranges::count(verdicts_, answer, &Verdict::answer) != 0) {
            return answer;
        }
        Verdict& verdict = verdicts_.emplace_back(audit({answer}, options_.known)[0]);
        if (!Measurement(format, options_, verdict).run(node_, settings_.composed()) && !has_measured()) {
            throw Failure(Status::ErrorsFound, "device-silent",
                          fmt::format("{} gives no frame of {} {} in {} s; has it a signal? --timeout waits longer",
                                      node_.name(), format_name(answer.fourcc), answer.size, options_.timeout.count()));
        }
        return answer;
    } catch (const Refusal& refusal) {
        device_.remark(Severity::Warning, "stream-refused", offer.fourcc,
                       fmt::format("{}, so not all of these are measured", refusal.what()));
        return {};
    }

    /// A driver that refuses VIDIOC_S_FMT can still stream the format that it has.
    v4l2_format grant(const Offer& offer, const v4l2_format& wish) try {
        return settings_.set_format(wish);
    } catch (const Refusal& refusal) {
        const std::optional<v4l2_format> current = current_format(node_, *offer.queue);
        if (!current || answer_in(*current, offer).fourcc != offer.fourcc) {
            throw;
        }
        device_.note(offer.fourcc, fmt::format("{}, so the current size and stride stand in", refusal.what()));
        return *current;
    }

    [[nodiscard]] bool has_measured() const {
        return std::ranges::any_of(verdicts_, [](const Verdict& verdict) { return !verdict.written.empty(); });
    }

    const Node& node_;
    const StreamOptions& options_;
    Device& device_;
    Settings settings_;
    std::vector<Verdict> verdicts_;
};

} // namespace

std::vector<Verdict> audit_streams(const Node& node, const Request& request, const StreamOptions& options,
                                   Device& device) {
    const DeferredSignals signals;
    return Tour(node, options, device).run(request);
}

} // namespace tool
