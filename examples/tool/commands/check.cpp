// check: audits a driver's answers, from its device or from text.
#include <tool/commands/commands.hpp>

#include <tool/check/device/stream_audit.hpp>
#include <tool/check/device/try_fmt.hpp>
#include <tool/check/report.hpp>
#include <tool/check/text_check.hpp>

#include <tool/cli/terminal.hpp>
#include <tool/frames/input_file.hpp>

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

/// Reads as much of a file as its first few frames can need.
Bitstream read_bitstream(std::string_view path) {
    constexpr std::uint64_t most = 128 << 20;
    Input file(path);
    if (file.is_video_device()) {
        throw bad_usage("--input takes a file, but " + file.name() + " is a device");
    }
    Bytes bytes;
    file.read(bytes, most);
    return split_bitstream(bytes, bytes.size() < most, file.name());
}

Outcome check_streams(const Arguments& arguments, const Node& opened, const Request& request,
                      const pl::v4l2::Options& known) {
    const std::uint32_t seconds = arguments.number("--timeout").value_or(5);
    if (seconds == 0) {
        throw bad_usage("--timeout takes at least 1 second");
    }
    std::optional<Bitstream> bitstream;
    if (arguments.has("--input")) {
        if (request.sizes.size() > 1) {
            throw bad_usage("with --input, --sizes takes only the bitstream's own size");
        }
        bitstream = read_bitstream(*arguments.text("--input"));
    }
    const std::unique_ptr<Node> node = opened.reopen();
    Device device = identify(*node);
    Progress progress("streamed");
    const StreamOptions options{known, std::chrono::seconds(seconds),
                                [&progress](std::uint64_t done, std::uint64_t total) { progress.show(done, total); },
                                arguments.has("--ordinary-buffers"), bitstream ? &*bitstream : nullptr};
    const std::vector<CheckedAnswer> checked_answers = audit_streams(*node, request, options, device);
    return report_on(checked_answers, device, true);
}

} // namespace

Outcome run_check(const Arguments& arguments) {
    const pl::v4l2::Options options{.height_align = arguments.number("--height-align").value_or(1),
                                    .stored_height = arguments.number("--stored-height").value_or(0)};
    const Request request = request_in(arguments);
    Input input(arguments.operands[0]);
    for (const char* const option : {"--timeout", "--input", "--ordinary-buffers"}) {
        if (arguments.has(option) && !arguments.has("--stream")) {
            throw bad_usage(std::string(option) + " needs --stream");
        }
    }
    if (input.is_video_device()) {
        const Node node(input.descriptor(), input.name(),
                        std::string(arguments.operands[0] == "-" ? "/dev/stdin" : arguments.operands[0]));
        if (arguments.has("--stream")) {
            return check_streams(arguments, node, request, options);
        }
        Device device = identify(node);
        const std::vector<CheckedAnswer> checked_answers = audit_answers(node, request, options, device);
        return report_on(checked_answers, device);
    }
    if (!request.fourccs.empty() || !request.sizes.empty() || !request.strides.empty() || arguments.has("--stream")) {
        throw bad_usage(input.name() +
                        " is not a V4L2 device, so --formats, --sizes, --stride and --stream do not apply");
    }
    return check_file(input, options);
}

} // namespace tool
