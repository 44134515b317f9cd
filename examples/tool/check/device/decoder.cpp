#include <tool/check/device/decoder.hpp>

#include <tool/check/device/decoding.hpp>
#include <tool/check/device/measurement.hpp>
#include <tool/check/device/settings.hpp>
#include <tool/cli/names.hpp>

#include <algorithm>
#include <cerrno>

#include <fmt/format.h>

namespace tool {
namespace {

/// Each frame that is measured needs a buffer of its own, so this costs memory.
constexpr std::uint32_t frames_per_pass = 4;

Offer coded_offer_for(const StreamJob& job, const std::vector<Offer>& coded) {
    const Bitstream& input = *job.options.input;
    for (const std::uint32_t fourcc : input.fourccs) {
        if (const auto found = std::ranges::find(coded, fourcc, &Offer::fourcc); found != coded.end()) {
            return *found;
        }
    }
    std::vector<std::string> names;
    std::vector<Offer> named;
    for (const Offer& offer : coded) {
        names.push_back(format_name(offer.fourcc));
        if (coded.size() == 1 || std::ranges::count(job.request.fourccs, offer.fourcc) != 0) {
            named.push_back(offer);
        }
    }
    if (!input.fourccs.empty()) {
        throw Failure(Status::BadUsage, "no-format",
                      fmt::format("{} holds {}, but {} decodes only {}", input.name, format_name(input.fourccs[0]),
                                  job.node.name(), as_list(names, "and")));
    }
    if (named.size() != 1 || !named[0].bytestream) {
        throw bad_usage(fmt::format("cannot find the frames in {}: give {}, outside any container such as MP4",
                                    input.name, known_bitstreams));
    }
    return named[0];
}

/// Measures one capture format. A decoder may read the frames that it has written, so no buffer is guarded twice.
/// Instead the same frames are decoded again, into new buffers with the other guard.
class DecodedFormat {
public:
    DecodedFormat(StreamJob& job, const Offer& coded, const Offer& capture)
        : job_(job), coded_(coded), capture_(capture) {}

    /// Returns the driver's answer, unless it gives no frames in this format.
    std::optional<Answer> run(const std::vector<std::uint32_t>& strides) {
        auto decoding = std::make_unique<Decoding>(job_, coded_);
        // This is read first, because venus resets it to the padded frame when the format is set.
        const std::optional<v4l2_rect> visible = selection(decoding->file(), *capture_.queue, V4L2_SEL_TGT_COMPOSE);
        const v4l2_format format = set_capture_format(*decoding, strides);
        const Answer answer = answer_in(format, capture_);
        if (!job_.is_granted(capture_, answer)) {
            return std::nullopt;
        }
        CheckedAnswer* const checked = job_.add_result(answer, answer_in(decoding->coded_format(), coded_));
        if (checked == nullptr) {
            return answer;
        }
        Measurement measurement(job_, format, visible, *checked);
        // Passes come in pairs, one for each guard. The log needs four frames, so a file of one frame needs two pairs.
        for (std::size_t pass = 0; pass < 4 && (pass % 2 != 0 || !measurement.is_complete()); ++pass) {
            if (pass != 0) {
                decoding.reset();
                decoding = std::make_unique<Decoding>(job_, coded_);
                set_capture_format(*decoding, strides);
            }
            if (!decode(*decoding, pl::testing::WriteLog::guards[pass % 2], measurement)) {
                return answer;
            }
            if (measurement.frames_logged() == 0) {
                report_no_frames(measurement.frames_seen() != 0);
                return std::nullopt;
            }
        }
        measurement.finish();
        for (Finding& finding : checked->findings) {
            // A camera may fill only part of a frame, but a decoder must write all of every frame.
            if (finding.code == name(pl::testing::FaultCode::FramesDiffer)) {
                finding.severity = pl::Severity::Error;
            }
        }
        return answer;
    }

private:
    v4l2_format set_capture_format(const Decoding& decoding, const std::vector<std::uint32_t>& strides) const {
        const v4l2_format proposed = get_format(decoding.file(), *capture_.queue);
        const Answer stream = answer_in(proposed, capture_);
        if (stream.fourcc == capture_.fourcc && strides.empty()) {
            return proposed;
        }
        v4l2_format format = format_for(capture_, stream.size, strides, stream.field);
        const int cause = decoding.file().ask(VIDIOC_S_FMT, &format);
        if (cause == EBUSY) { // the file is the tool's own, so no other program is the reason
            throw IoctlRefused("VIDIOC_S_FMT is refused once decoding has started");
        }
        throw_if_failed(decoding.file(), cause, "VIDIOC_S_FMT");
        return format;
    }

    /// Returns false if streaming would not be safe.
    bool decode(Decoding& decoding, std::uint8_t guard, Measurement& measurement) const {
        const std::unique_ptr<Stream> stream =
            measurement.open(decoding.file(), {decoding.buffers_needed() + frames_per_pass, guard,
                                               [&decoding] { decoding.feed_and_drain(); }});
        if (stream == nullptr) {
            return false;
        }
        const Bitstream& input = *job_.options.input;
        const std::size_t available = input.fourccs.empty() ? frames_per_pass : input.frames.size();
        for (std::size_t i = 0; i < std::min<std::size_t>(frames_per_pass, available); ++i) {
            const std::optional<Stream::Frame> frame = stream->next(job_.options.timeout);
            if (!frame) {
                break;
            }
            measurement.add(*frame);
        }
        return true;
    }

    void report_no_frames(bool damaged) {
        if (job_.results.back().findings.empty()) {
            job_.results.pop_back();
        }
        job_.device.add_finding(
            pl::Severity::Warning, "not-decoded", capture_.fourcc,
            damaged
                ? "the decoder offers these formats for this stream, but flags every frame in them as damaged"
                : "the decoder offers these formats for this stream, but stops or times out without a frame in them");
    }

    StreamJob& job_;
    const Offer& coded_;
    const Offer& capture_;
};

/// Returns the requested capture formats that the decoder offers once it has read the stream.
std::vector<Offer> decoded_offers(const StreamJob& job, const Offer& coded) try {
    Request request = job.request;
    std::erase(request.fourccs, coded.fourcc);
    const Decoding decoding(job, coded);
    return offers_of(decoding.file(), {&capture_queue(job.device), 1}, request);
} catch (const IoctlRefused& refusal) {
    throw Failure(Status::ErrorsFound, "device-failed",
                  fmt::format("{} cannot start decoding: {}", job.node.name(), refusal.what()));
}

} // namespace

void stream_decoder(StreamJob& job, const std::vector<Offer>& coded) {
    const Offer source = coded_offer_for(job, coded);
    const std::vector<Offer> offers = decoded_offers(job, source);
    std::uint64_t done = 0;
    for (const Offer& offer : offers) {
        job.options.progress(done++, offers.size());
        try {
            DecodedFormat format(job, source, offer);
            const std::optional<Answer> answer =
                job.knows_layout(offer) ? format.run(job.request.strides) : std::nullopt;
            if (answer && job.request.strides.empty()) {
                format.run(padded_strides(*answer));
            }
        } catch (const IoctlRefused& refusal) {
            job.report_refusal(offer, refusal.what());
        }
    }
}

} // namespace tool
