#include <tool/check/device/try_fmt.hpp>

#include <tool/check/device/probe.hpp>
#include <tool/check/device/routes.hpp>
#include <tool/check/device/summaries.hpp>
#include <tool/cli/names.hpp>
#include <tool/cli/signals.hpp>

#include <pixlayout/fmt.hpp>

#include <algorithm>
#include <cerrno>
#include <set>

namespace tool {
namespace {

/// The sizes to try besides the device's own: four common ones, and four that no alignment divides.
constexpr pl::Size usual_sizes[] = {{640, 480}, {720, 576}, {1280, 720}, {1920, 1080},
                                    {641, 480}, {642, 482}, {640, 481},  {853, 481}};

/// Collects the driver's answers for one format of one queue.
class TryFmtQueries {
public:
    /// On a memory-to-memory device, `source` is the output format to set, at each size, before asking about capture.
    TryFmtQueries(const Node& node, FormatProbe& probe, const Offer& offer, const Offer* source, Device& device)
        : node_(node), probe_(probe), offer_(offer), source_(source), device_(device) {}

    std::vector<Answer> run(const Request& request) {
        if (!probe_.may_ask(*offer_.queue)) {
            return {};
        }
        const std::vector<pl::Size> own = sizes_of(node_, offer_.fourcc);
        std::vector<pl::Size> sizes = request.sizes;
        if (sizes.empty()) {
            sizes.assign(std::begin(usual_sizes), std::end(usual_sizes));
            sizes.insert(sizes.end(), own.begin(), own.end());
        }
        for (const pl::Size size : sizes) {
            if (source_ != nullptr) {
                v4l2_format source = format_for(*source_, size, {});
                node_.ask(VIDIOC_S_FMT, &source);
            }
            if (const std::optional<Answer> answer = try_format(size, request.strides);
                answer && request.strides.empty()) {
                try_format(size, padded_strides(*answer));
            }
        }
        if (answers_.empty()) {
            take_current_format();
        } else if (format_with(offer_.fourcc) != nullptr && probe_.may_ask(*offer_.queue)) {
            note_what_was_left_out(sizes, own);
        }
        if (refusal_ != 0) {
            // A driver may go without this ioctl, but one that has it should adjust a request and not refuse it.
            device_.add_finding(refusal_ == ENOTTY ? pl::Severity::Hint : pl::Severity::Warning, "try-fmt-refused",
                                offer_.fourcc,
                                fmt::format("{}: VIDIOC_TRY_FMT fails ({}), so {}", offer_.queue->name,
                                            std::strerror(refusal_), extent()));
        }
        if (unfilled_) {
            device_.add_finding(pl::Severity::Warning, "try-fmt-unfilled", offer_.fourcc,
                                fmt::format("{}: VIDIOC_TRY_FMT fills in neither bytesperline nor sizeimage, so {}",
                                            offer_.queue->name, extent()));
        }
        return answers_;
    }

private:
    std::optional<Answer> try_format(pl::Size size, const std::vector<std::uint32_t>& strides) {
        if (!probe_.may_ask(*offer_.queue)) {
            return {};
        }
        v4l2_format format = format_for(offer_, size, strides);
        const Answer asked = answer_in(format, offer_);
        if (const int cause = probe_.try_format(*offer_.queue, format); cause != 0) {
            refusal_ = cause;
            return {};
        }
        const Answer answer = answer_in(format, offer_);
        // Findings about the tool's own zeros would say nothing of the driver's arithmetic.
        if (format_with(answer.fourcc) != nullptr && std::ranges::equal(answer.planes, asked.planes) &&
            answers_.empty()) {
            unfilled_ = true;
            return {};
        }
        if (std::find(answers_.rbegin(), answers_.rend(), answer) == answers_.rend()) {
            answers_.push_back(answer);
        }
        return answer;
    }

    void take_current_format() {
        const std::optional<v4l2_format> current = current_format(node_, *offer_.queue);
        if (current && answer_in(*current, offer_).fourcc == offer_.fourcc) {
            answers_.push_back(answer_in(*current, offer_));
            only_current_ = true;
        }
    }

    void note_what_was_left_out(const std::vector<pl::Size>& asked, const std::vector<pl::Size>& own) {
        const pl::Size size = answers_[0].size;
        const auto is_that = [size](pl::Size other) { return other == size; };
        const bool has_one_size = !own.empty() && std::ranges::all_of(own, is_that);
        if (std::ranges::count(answers_, offer_.fourcc, &Answer::fourcc) == 0) {
            device_.add_note(
                offer_.fourcc,
                fmt::format("{}: the driver always answers with another format, so these formats are not checked",
                            offer_.queue->name));
        } else if (std::ranges::all_of(answers_, is_that, &Answer::size) && !std::ranges::all_of(asked, is_that) &&
                   !has_one_size) {
            device_.add_note(offer_.fourcc,
                             fmt::format("{}: the driver answers every size with {}, so only that size is checked",
                                         offer_.queue->name, size));
        }
    }

    [[nodiscard]] const char* extent() const {
        return answers_.empty() ? "these formats are not checked"
               : only_current_  ? "only the current format is checked"
                                : "some sizes or strides are not checked";
    }

    const Node& node_;
    FormatProbe& probe_;
    const Offer& offer_;
    const Offer* source_;
    Device& device_;
    std::vector<Answer> answers_;
    int refusal_ = 0; ///< an errno
    bool unfilled_ = false;
    bool only_current_ = false;
};

/// Collects the distinct answers of a whole device.
class AnswerCollector {
public:
    AnswerCollector(const Request& request, Device& device, Ownership ownership)
        : request_(request), device_(device), ownership_(ownership) {}

    std::vector<Answer> run(const Node& node) {
        std::vector<Answer> current;
        for (const Queue& queue : video_queues) {
            if (const std::optional<Answer> answer = current_answer(node, queue, request_)) {
                current.push_back(*answer);
            }
        }
        if (ownership_ != Ownership::PerFile || !ask_with_formats_set(node)) {
            FormatProbe probe(node, device_, ownership_);
            for (const Offer& offer : offers_of(node, video_queues, request_)) {
                add(TryFmtQueries(node, probe, offer, nullptr, device_).run(request_));
            }
        }
        for (const Answer& answer : current) {
            add_current(answer);
        }
        return answers_;
    }

private:
    /// Returns false if it asked nothing, because formats cannot be set safely.
    bool ask_with_formats_set(const Node& node) {
        SharedSettingsWatch watch(node, device_);
        const bool safe = watch.may_set_formats();
        if (safe) {
            ask_along_routes(*node.reopen());
        }
        watch.finish();
        return safe;
    }

    void ask_along_routes(const Node& file) {
        const std::vector<Route> routes = routes_of(file, device_);
        require_offered(file, offers_in(routes), request_);
        FormatProbe probe(file, device_, ownership_);
        std::set<std::uint32_t> asked;
        for (const Route& route : routes) {
            for (const Offer& capture : route.captures) {
                // A decoder's padding may differ from codec to codec, so its formats are asked about for each.
                if (request_.wants(capture.fourcc) &&
                    (asked.insert(capture.fourcc).second || route.output.compressed)) {
                    add(TryFmtQueries(file, probe, capture, &route.output, device_).run(request_));
                }
            }
        }
        for (const Route& route : routes) {
            if (request_.wants(route.output.fourcc)) {
                add(TryFmtQueries(file, probe, route.output, nullptr, device_).run(request_));
            }
        }
    }

    void add(const std::vector<Answer>& more) {
        for (const Answer& answer : more) {
            if (ownership_ != Ownership::PerFile || std::ranges::count(answers_, answer) == 0) {
                answers_.push_back(answer);
            }
        }
    }

    void add_current(Answer answer) {
        const auto same_format = [&answer](const Answer& other) {
            return other.fourcc == answer.fourcc && other.compressed;
        };
        answer.compressed = std::ranges::any_of(answers_, same_format);
        auto known = std::ranges::find(answers_, answer);
        if (known == answers_.end()) {
            known = answers_.insert(known, answer);
        }
        known->current = true;
    }

    const Request& request_;
    Device& device_;
    Ownership ownership_;
    std::vector<Answer> answers_;
};

} // namespace

std::vector<CheckedAnswer> audit_answers(const Node& node, const Request& request, const pl::v4l2::Options& options,
                                         Device& device) {
    const DeferredSignals signals;
    const std::vector<Answer> answers = AnswerCollector(request, device, ownership_of(node, device)).run(node);
    if (answers.empty()) {
        const std::string reason = device.findings.empty() ? joined(device.notes, ". ") : device.findings[0].message;
        throw Failure(Status::ErrorsFound, "device-failed", node.name() + " gave no answer to check. " + reason);
    }
    std::vector<CheckedAnswer> checked_answers = audit(answers, options);
    summarise_formats_without_layout(checked_answers, device);
    summarise_proportional_sizes(checked_answers, device);
    return checked_answers;
}

std::optional<Answer> current_answer(const Node& node, const Queue& queue, const Request& request) {
    const std::optional<v4l2_format> format = current_format(node, queue);
    if (!format) {
        return std::nullopt;
    }
    // A decoder, for example, has no size until it has read a stream.
    const Answer answer = answer_in(*format, {&queue});
    const bool set = answer.fourcc != 0 && answer.size != pl::Size{};
    return set && request.wants(answer.fourcc) ? std::optional(answer) : std::nullopt;
}

} // namespace tool
