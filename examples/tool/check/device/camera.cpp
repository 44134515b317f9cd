#include <tool/check/device/camera.hpp>

#include <tool/check/device/measurement.hpp>
#include <tool/check/device/pipeline.hpp>
#include <tool/check/device/settings.hpp>
#include <tool/cli/names.hpp>

#include <pixlayout/fmt.hpp>

#include <algorithm>
#include <cerrno>

namespace tool {
namespace {

/// V4L2_CAP_IO_MC, which older headers lack: a media-controller pipeline decides what the node can capture.
constexpr std::uint32_t media_controlled = 0x20000000;

class CameraAudit {
public:
    explicit CameraAudit(StreamJob& job)
        : job_(job), queue_(capture_queue(job.device)), saved_(job.node, queue_),
          carried_(job.device.can(media_controlled) ? carried_format(job.node) : std::nullopt) {}

    void run() {
        if (saved_.format().type == 0) {
            throw Failure(Status::ErrorsFound, "device-failed",
                          job_.node.name() +
                              " does not report its current format, so the format could not be restored afterwards");
        }
        const Answer original = answer_in(saved_.format(), {&queue_});
        std::vector<Offer> offers = offers_to_stream();
        // The current format is the likeliest to give frames, and so the one by which to call a device silent.
        std::ranges::stable_sort(offers, {},
                                 [&original](const Offer& offer) { return offer.fourcc != original.fourcc; });
        std::vector<pl::Size> sizes = job_.request.sizes;
        if (sizes.empty()) {
            sizes = {carried_ ? pl::Size{carried_->width, carried_->height} : original.size};
        }
        std::uint64_t done = 0;
        for (const Offer& offer : offers) {
            for (const pl::Size size : sizes) {
                job_.options.progress(done++, offers.size() * sizes.size());
                const std::optional<Answer> answer = visit(offer, size, job_.request.strides, original.field);
                if (answer && job_.request.strides.empty()) {
                    visit(offer, size, padded_strides(*answer), original.field);
                }
            }
        }
        report_pipeline();
        saved_.restore(job_.device);
    }

private:
    /// Not every driver checks its format against its pipeline, so a format that does not suit the pipeline is tried
    /// only if the user names it.
    std::vector<Offer> offers_to_stream() {
        std::vector<Offer> offers = offers_of(job_.node, {&queue_, 1}, job_.request);
        std::vector<Offer> suited = carried_ ? listed_offers(job_.node, queue_, carried_->code) : offers;
        if (job_.request.fourccs.empty() && !suited.empty() && suited.size() < offers.size()) {
            left_out_ = offers.size() - suited.size();
            return suited;
        }
        return offers;
    }

    /// Returns the driver's answer, unless it refuses.
    std::optional<Answer> visit(const Offer& offer, pl::Size size, const std::vector<std::uint32_t>& strides,
                                std::uint32_t field) try {
        if (!job_.knows_layout(offer)) {
            return {};
        }
        v4l2_format requested = format_for(offer, size, strides, field);
        if (carried_) {
            describe_as_carried(requested, *carried_);
        }
        const v4l2_format format = grant(offer, requested);
        const Answer answer = answer_in(format, offer);
        // If the driver substitutes another format, that is noted, and the substitute is measured.
        static_cast<void>(job_.is_granted(offer, answer));
        if (CheckedAnswer* const checked = job_.add_result(answer)) {
            measure(format, *checked);
        }
        return answer;
    } catch (const IoctlRefused& refusal) {
        if (job_.device.can(media_controlled) && (refusal.cause == EPIPE || refusal.cause == ENOLINK)) {
            not_carried_.push_back(offer.fourcc);
        } else {
            job_.report_refusal(offer, refusal.what());
        }
        return {};
    }

    void measure(const v4l2_format& format, CheckedAnswer& checked) {
        Measurement measurement(job_, format, selection(job_.node, queue_, V4L2_SEL_TGT_COMPOSE), checked);
        const std::unique_ptr<Stream> stream = measurement.open(job_.node);
        if (stream == nullptr) {
            return;
        }
        measurement.run(*stream);
        if (measurement.frames_seen() == 0 && !gave_frames_) {
            throw Failure(
                Status::ErrorsFound, "device-silent",
                fmt::format("{} gave no frame of {} {} in {} s; check that it has a signal, or raise --timeout{}",
                            job_.node.name(), format_name(checked.answer.fourcc), checked.answer.size,
                            job_.options.timeout.count(), other_cause_of_silence(job_.device)));
        }
        gave_frames_ = true;
    }

    /// A driver that refuses VIDIOC_S_FMT can still stream the format that it has.
    v4l2_format grant(const Offer& offer, const v4l2_format& requested) try {
        return set_uncomposed_format(job_.node, queue_, requested);
    } catch (const IoctlRefused& refusal) {
        const std::optional<v4l2_format> current = current_format(job_.node, queue_);
        if (!current || answer_in(*current, offer).fourcc != offer.fourcc) {
            throw;
        }
        job_.device.add_note(offer.fourcc,
                             fmt::format("{}, so the current size and stride are used instead", refusal.what()));
        return *current;
    }

    void report_pipeline() {
        const std::string carries = carried_ ? fmt::format("{}x{} in the media bus format {:#x}", carried_->width,
                                                           carried_->height, carried_->code)
                                             : "";
        if (!not_carried_.empty()) {
            std::erase_if(job_.results, [](const CheckedAnswer& checked) {
                return checked.written.empty() && checked.findings.empty();
            });
        }
        if (!not_carried_.empty() && !gave_frames_) {
            job_.device.add_finding(pl::Severity::Error, "pipeline-not-set-up",
                                    "this node's media pipeline is not set up for any format and size that was tried; "
                                    "set its links and pads with media-ctl, "
                                    "and the formats of its other video nodes with v4l2-ctl" +
                                        (carried_ ? ". The pad that feeds this node has " + carries : ""));
            return;
        }
        for (const std::uint32_t fourcc : not_carried_) {
            job_.device.add_note(fourcc,
                                 "not streamed at every size, because the media pipeline carries something else");
        }
        if (left_out_ != 0) {
            job_.device.notes.push_back(fmt::format("not streamed, because the media pipeline carries {}: {}", carries,
                                                    count_of(left_out_, "other format")));
        }
    }

    StreamJob& job_;
    const Queue& queue_;
    SavedSettings saved_;
    std::optional<v4l2_mbus_framefmt> carried_; ///< what the media pipeline delivers, if the node has one
    std::size_t left_out_ = 0;                  ///< formats that cannot hold what the pipeline carries
    std::vector<std::uint32_t> not_carried_;    ///< formats with which the pipeline would not start
    bool gave_frames_ = false;
};

} // namespace

void stream_camera(StreamJob& job) {
    require_idle(job.node, capture_queue(job.device));
    CameraAudit(job).run();
}

} // namespace tool
