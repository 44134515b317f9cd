#include <tool/check/device/converter.hpp>

#include <tool/check/device/measurement.hpp>
#include <tool/check/device/picture_check.hpp>
#include <tool/cli/names.hpp>

#include <pixlayout/fmt.hpp>
#include <pixlayout/v4l2.hpp>

#include <algorithm>
#include <map>

namespace tool {
namespace {

struct FormatPair {
    Offer output;
    Offer capture;
};

std::vector<FormatPair> every_pair(const std::vector<Route>& routes) {
    std::vector<FormatPair> pairs;
    for (const Route& route : routes) {
        for (const Offer& capture : route.captures) {
            pairs.push_back({route.output, capture});
        }
    }
    return pairs;
}

/// Picks a pair for each output format, and then one for each capture format that is left.
std::vector<FormatPair> covering_pairs(const std::vector<FormatPair>& all) {
    std::map<std::uint32_t, int> output_uses;
    std::map<std::uint32_t, int> capture_uses;
    // A pair of one format tests little, because drivers often just copy it.
    const auto cost = [&](const FormatPair& pair) {
        return 2 * (output_uses[pair.output.fourcc] + capture_uses[pair.capture.fourcc]) +
               (pair.output.fourcc == pair.capture.fourcc ? 1 : 0);
    };
    std::vector<FormatPair> chosen;
    const auto cover = [&](Offer FormatPair::*side, const std::map<std::uint32_t, int>& uses) {
        for (const FormatPair& first : all) {
            const std::uint32_t fourcc = (first.*side).fourcc;
            if (uses.contains(fourcc) && uses.at(fourcc) != 0) {
                continue;
            }
            const FormatPair best = std::ranges::min(all, {}, [&](const FormatPair& pair) {
                return std::pair{(pair.*side).fourcc != fourcc, cost(pair)};
            });
            ++output_uses[best.output.fourcc];
            ++capture_uses[best.capture.fourcc];
            chosen.push_back(best);
        }
    };
    cover(&FormatPair::output, output_uses);
    cover(&FormatPair::capture, capture_uses);
    return chosen;
}

/// What to ask for on one queue.
struct Geometry {
    pl::Size size;
    std::vector<std::uint32_t> strides = {};
};

/// Most converters that ignore colorimetry use BT.601, so asking for that gives them the best chance.
v4l2_format request_for(const Offer& offer, const Geometry& geometry) {
    v4l2_format format = format_for(offer, geometry.size, geometry.strides, V4L2_FIELD_NONE);
    with_pix(format, [](auto& pix) { pix.colorspace = V4L2_COLORSPACE_SMPTE170M; });
    return format;
}

/// Returns `size` times a fraction, rounded down to multiples of 16 so that any hardware accepts it.
pl::Size resized(pl::Size size, std::uint32_t times, std::uint32_t over) {
    const auto scale = [=](std::uint32_t length) {
        return std::max(std::min(length, 1U << 16) * times / over / 16 * 16, 16U);
    };
    return {scale(size.width), scale(size.height)};
}

/// Keeps an output queue supplied with one frame.
class FrameFeeder {
public:
    FrameFeeder(const Node& file, const v4l2_format& format) : buffers_(file, format, 3) {}

    /// Returns false if the buffers are too short for the frame.
    bool start(const SourceFrame& frame, const Answer& answer) {
        for (std::size_t i = 0; i < frame.memory.size(); ++i) {
            const std::uint32_t length = buffers_.ordinary().planes[i].length;
            if (length < frame.memory[i].size()) {
                return false;
            }
            bytesused_.push_back(std::min(answer.planes[i].sizeimage.value_or(0), length));
        }
        for (std::uint32_t index = 0; index < buffers_.count(); ++index) {
            for (std::size_t i = 0; i < frame.memory.size(); ++i) {
                std::ranges::copy(frame.memory[i], buffers_.memory(index).at(i).begin());
            }
            buffers_.queue(index, bytesused_);
        }
        buffers_.start();
        return true;
    }

    void feed() const {
        if (const std::optional<BufferQueue::Dequeued> done = buffers_.dequeue()) {
            buffers_.queue(done->index, bytesused_);
        }
    }

private:
    BufferQueue buffers_;
    std::vector<std::uint32_t> bytesused_;
};

/// Streams one pair of formats. Each run has an open file of its own, so that none inherits a rectangle from the last.
class PairAudit {
public:
    PairAudit(StreamJob& job, const FormatPair& pair) : job_(job), pair_(pair) {}

    void run(pl::Size size) try {
        const std::vector<std::uint32_t>& strides = job_.request.strides;
        const std::optional<Granted> plain = visit({size, strides}, {size, strides});
        if (!plain) {
            return;
        }
        if (strides.empty()) {
            const std::optional<Granted> padded =
                visit({size, padded_strides(plain->output)}, {size, padded_strides(plain->capture)});
            if (padded && padded->output == plain->output) {
                job_.device.add_note(pair_.output.fourcc,
                                     "padded input is not tested, because the driver keeps its own bytesperline");
            }
        }
        // A scaler is given a larger source, or a smaller one if it does not accept that.
        for (const pl::Size source : {resized(size, 4, 3), resized(size, 3, 4)}) {
            const std::optional<Granted> scaled = visit({source, strides}, {size, strides}, plain->capture.size);
            if (scaled && scaled->output.size != plain->output.size) {
                break;
            }
        }
    } catch (const IoctlRefused& refusal) {
        job_.report_refusal(pair_.capture,
                            fmt::format("from {}, {}", format_name(pair_.output.fourcc), refusal.what()));
    }

private:
    struct Granted {
        Answer output;
        Answer capture;
    };

    /// Sets both formats and streams them. Returns the driver's answers, if they have the pair's formats. It does not
    /// stream if `only_at` is set and the capture size is another, as happens on a device that cannot scale.
    std::optional<Granted> visit(const Geometry& from, const Geometry& to, std::optional<pl::Size> only_at = {}) {
        const std::unique_ptr<Node> file = job_.node.reopen();
        set_format(*file, request_for(pair_.output, from));
        const v4l2_format capture = set_uncomposed_format(*file, *pair_.capture.queue, request_for(pair_.capture, to));
        // Some drivers adjust the output format to the capture format.
        const v4l2_format output = get_format(*file, *pair_.output.queue);
        const Granted granted{answer_in(output, pair_.output), answer_in(capture, pair_.capture)};
        if (!job_.is_granted(pair_.output, granted.output) || !job_.is_granted(pair_.capture, granted.capture)) {
            return std::nullopt;
        }
        if (!only_at || granted.capture.size == *only_at) {
            job_.add_if_faulty(granted.output);
            if (CheckedAnswer* const checked = job_.add_result(granted.capture, granted.output)) {
                measure(*file, output, capture, *checked);
            }
        }
        return granted;
    }

    void measure(const Node& file, const v4l2_format& output, const v4l2_format& capture, CheckedAnswer& checked) {
        const pl::Result<pl::Layout> layout = pl::v4l2::layout_of(output, job_.options.known);
        if (!layout) {
            checked.notes.emplace_back("not streamed, because the output queue's numbers give no layout");
            return;
        }
        const SourceFrame source(*layout, *format_with(pair_.capture.fourcc));
        FrameFeeder feeder(file, output);
        Measurement measurement(job_, capture, selection(file, *pair_.capture.queue, V4L2_SEL_TGT_COMPOSE), checked);
        const std::unique_ptr<Stream> stream = measurement.open(file, {.feed = [&feeder] { feeder.feed(); }});
        if (stream == nullptr) {
            return;
        }
        if (!feeder.start(source, *checked.source)) {
            checked.findings.push_back({pl::Severity::Error, "buffer-too-short",
                                        "not streamed, because the output queue's buffers are too short for a frame"});
            return;
        }
        if (const std::optional<Stream::Frame> frame = measurement.run(*stream)) {
            const std::optional<v4l2_rect> crop = selection(file, *pair_.output.queue, V4L2_SEL_TGT_CROP);
            check_picture({output, capture, crop}, source, measurement.layout(), frame->payloads, checked);
        } else if (measurement.frames_seen() == 0 && !job_.has_measured()) {
            throw Failure(Status::ErrorsFound, "device-silent",
                          fmt::format("{} gave no frame of {} from {} in {} s; try other --formats, or raise --timeout",
                                      file.name(), format_name(pair_.capture.fourcc), title(*layout),
                                      job_.options.timeout.count()));
        }
    }

    StreamJob& job_;
    const FormatPair& pair_;
};

} // namespace

void stream_converter(StreamJob& job, const std::vector<Route>& routes) {
    std::vector<FormatPair> pairs = every_pair(routes);
    std::erase_if(pairs, [&job](const FormatPair& pair) {
        return !job.request.wants(pair.output.fourcc) || !job.request.wants(pair.capture.fourcc) ||
               !job.knows_layout(pair.output) || !job.knows_layout(pair.capture);
    });
    if (pairs.empty() && !job.request.fourccs.empty()) {
        throw Failure(Status::BadUsage, "no-format",
                      job.node.name() + " converts between none of these formats; --formats limits both of its queues, "
                                        "so name a format of each");
    }
    if (job.request.fourccs.empty()) {
        pairs = covering_pairs(pairs);
    }
    std::vector<pl::Size> sizes = job.request.sizes;
    if (sizes.empty()) {
        const pl::Size size = current_size(job.node, output_queue(job.device));
        // Many drivers start at their smallest size, which hides most faults.
        sizes = {size.width >= 320 ? size : pl::Size{640, 480}};
    }
    std::uint64_t done = 0;
    for (const FormatPair& pair : pairs) {
        for (const pl::Size size : sizes) {
            job.options.progress(done++, pairs.size() * sizes.size());
            PairAudit(job, pair).run(size);
        }
    }
}

} // namespace tool
