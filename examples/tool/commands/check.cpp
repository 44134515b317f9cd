// check: audits a driver's answers, from its device or from text.
#include <tool/commands/commands.hpp>

#include <tool/check/device/stream_audit.hpp>
#include <tool/check/device/try_fmt.hpp>
#include <tool/check/report.hpp>
#include <tool/check/text_check.hpp>
#include <tool/check/wrong_sizes.hpp>
#include <tool/cli/terminal.hpp>
#include <tool/frames/input_file.hpp>

#include <fcntl.h>

namespace tool {
namespace {

Request request_in(const Arguments& arguments) {
    Request request;
    for (const std::string_view format : arguments.list("--formats")) {
        request.fourccs.push_back(parse_meaning(format).fourcc);
    }
    request.sizes = arguments.sizes();
    if (arguments.has("--stride")) {
        const auto strides = arguments.per_plane("--stride");
        request.strides.assign(strides.begin(), strides.end());
    }
    return request;
}

Outcome check_file(Input& input, const pl::v4l2::Options& options) {
    Bytes bytes;
    if (input.length().value_or(0) <= max_text_bytes) {
        input.read(bytes, max_text_bytes + 1);
    }
    if (input.length().value_or(bytes.size()) > max_text_bytes) {
        throw Failure(Status::BadUsage, "text-too-long",
                      input.name() + " has more than the 16 MiB that check reads; for a raw dump, use guess");
    }
    return check_text({reinterpret_cast<const char*>(bytes.data()), bytes.size()}, options);
}

Outcome check_streams(const Arguments& arguments, const Input& input, const Request& request,
                      const pl::v4l2::Options& known) {
    const std::uint32_t seconds = arguments.number("--timeout").value_or(5);
    if (seconds == 0) {
        throw bad_usage("--timeout takes at least 1 second");
    }
    const std::string path(arguments.operands[0] == "-" ? "/dev/stdin" : arguments.operands[0]);
    const Descriptor file(open(path.c_str(), O_RDWR | O_NONBLOCK | O_NOCTTY));
    if (file.get() < 0) {
        throw system_failure(Status::BadUsage, "unreadable", "open for streaming", input.name());
    }
    const Node node(file.get(), input.name());
    Device device = identify(node);
    Progress progress("streamed");
    const auto show = [&progress](std::uint64_t done, std::uint64_t total) { progress.show(done, total); };
    const std::vector<CheckedAnswer> checked_answers =
        audit_streams(node, request, {known, std::chrono::seconds(seconds), show}, device);
    return report_on(with_sizes_explained(checked_answers), device, true);
}

} // namespace

Outcome run_check(const Arguments& arguments) {
    const pl::v4l2::Options options{.height_align = arguments.number("--height-align").value_or(1),
                                    .stored_height = arguments.number("--stored-height").value_or(0)};
    const Request request = request_in(arguments);
    Input input(arguments.operands[0]);
    if (arguments.has("--timeout") && !arguments.has("--stream")) {
        throw bad_usage("--timeout needs --stream");
    }
    if (input.is_video_device() && arguments.has("--stream")) {
        return check_streams(arguments, input, request, options);
    }
    if (input.is_video_device()) {
        const Node node(input.descriptor(), input.name());
        Device device = identify(node);
        const std::vector<Answer> answers = gather_answers(node, request, device);
        return report_on(with_sizes_explained(audit(answers, options)), device);
    }
    if (!request.fourccs.empty() || !request.sizes.empty() || !request.strides.empty() || arguments.has("--stream")) {
        throw bad_usage(input.name() +
                        " is not a V4L2 device, so --formats, --sizes, --stride and --stream do not apply");
    }
    return check_file(input, options);
}

} // namespace tool
