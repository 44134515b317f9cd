// check: audits a driver's answers, from its device or from text.
#include <tool/commands/commands.hpp>

#include <tool/input/device.hpp>
#include <tool/input/names.hpp>
#include <tool/input/pasted.hpp>
#include <tool/output/audit_report.hpp>

namespace tool {
namespace {

Request request_in(const Arguments& arguments) {
    Request request;
    for (const std::string_view format : arguments.list("--formats")) {
        request.fourccs.push_back(parse_format(format).fourcc());
    }
    for (const std::string_view size : arguments.list("--sizes")) {
        request.sizes.push_back(parse_size(size));
    }
    if (arguments.has("--stride")) {
        const auto strides = arguments.per_plane("--stride");
        request.strides.assign(strides.begin(), strides.end());
    }
    return request;
}

Outcome check_text(Input& input, const pl::v4l2::Options& options) {
    Bytes bytes;
    if (input.length().value_or(0) <= max_text_bytes) {
        input.read(bytes, max_text_bytes + 1);
    }
    if (input.length().value_or(bytes.size()) > max_text_bytes) {
        throw Failure(Status::BadUsage, "text-too-long",
                      input.name() + " has more than the 16 MiB that check reads; for a raw dump, use guess");
    }
    return report_on(audit(parse_pasted({reinterpret_cast<const char*>(bytes.data()), bytes.size()}), options));
}

} // namespace

Outcome run_check(const Arguments& arguments) {
    const pl::v4l2::Options options{.height_align = arguments.number("--height-align").value_or(1),
                                    .stored_height = arguments.number("--stored-height").value_or(0)};
    const Request request = request_in(arguments);
    Input input(arguments.operands[0]);
    if (input.is_video_device()) {
        const Device device = identify(input);
        return report_on(audit(gather_answers(input, request), options), device);
    }
    if (!request.fourccs.empty() || !request.sizes.empty() || !request.strides.empty()) {
        throw bad_usage(input.name() + " is not a V4L2 device, so --formats, --sizes and --stride do not apply");
    }
    return check_text(input, options);
}

} // namespace tool
