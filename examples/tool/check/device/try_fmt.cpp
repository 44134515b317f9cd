#include <tool/check/device/try_fmt.hpp>

#include <tool/cli/names.hpp>

#include <pixlayout/fmt.hpp>

#include <algorithm>
#include <cerrno>

namespace tool {
namespace {

/// The sizes to try besides the device's own: four common ones, and four that no alignment divides.
constexpr pl::Size usual_sizes[] = {{640, 480}, {720, 576}, {1280, 720}, {1920, 1080},
                                    {641, 480}, {642, 482}, {640, 481},  {853, 481}};

/// Collects the driver's answers for one format of one queue.
class TryFmtQueries {
public:
    TryFmtQueries(const Node& node, const Offer& offer, Device& device) : node_(node), offer_(offer), device_(device) {}

    std::vector<Answer> run(const Request& request) {
        const std::vector<pl::Size> own = sizes_of(node_, offer_.fourcc);
        std::vector<pl::Size> sizes = request.sizes;
        if (sizes.empty()) {
            sizes.assign(std::begin(usual_sizes), std::end(usual_sizes));
            sizes.insert(sizes.end(), own.begin(), own.end());
        }
        for (const pl::Size size : sizes) {
            if (const std::optional<Answer> answer = try_format(size, request.strides);
                answer && request.strides.empty()) {
                try_format(size, padded_strides(*answer));
            }
        }
        if (answers_.empty()) {
            take_current_format();
        } else {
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
        v4l2_format format = format_for(offer_, size, strides);
        const Answer asked = answer_in(format, offer_);
        if (const int cause = node_.ask(VIDIOC_TRY_FMT, &format); cause != 0) {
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
    const Offer& offer_;
    Device& device_;
    std::vector<Answer> answers_;
    int refusal_ = 0; ///< an errno
    bool unfilled_ = false;
    bool only_current_ = false;
};

} // namespace

std::vector<Answer> gather_answers(const Node& node, const Request& request, Device& device) {
    std::vector<Answer> answers;
    for (const Offer& offer : offers_of(node, video_queues, request)) {
        const std::vector<Answer> more = TryFmtQueries(node, offer, device).run(request);
        answers.insert(answers.end(), more.begin(), more.end());
    }
    if (answers.empty()) {
        throw Failure(Status::ErrorsFound, "device-failed",
                      node.name() + " gave no answer to check. " + device.findings.at(0).message);
    }
    return answers;
}

} // namespace tool
