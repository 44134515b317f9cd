#include <tool/frames/encoding_options.hpp>

#include <algorithm>

#include <fmt/format.h>

namespace tool {
namespace {

bool is_rgb(const pl::Format& format) {
    return format.colour_model() == pl::ColourModel::Rgb;
}

bool is_yuv_or_grey(const pl::Format& format) {
    return format.colour_model() == pl::ColourModel::Yuv || format.colour_model() == pl::ColourModel::Grey;
}

/// Returns an option with its choices, such as "--range limited|full".
std::string with_choices(std::string_view option) {
    return fmt::format("{} {}", option, std::ranges::find(all_options(), option, &Option::name)->value);
}

/// Returns the range of the YUV or grey side, if anything gives it. --range wins over what the input says, so that a
/// wrong header can be corrected.
std::optional<pl::ColourRange> range_for(const Arguments& arguments, const Dump& dump, Notes& notes) {
    const std::optional<pl::ColourRange> given = arguments.range();
    if (names_full_range_output(arguments)) {
        if (given == pl::ColourRange::Limited) {
            throw bad_usage(fmt::format("--to {} means full range, but --range is limited", *arguments.text("--to")));
        }
        return pl::ColourRange::Full;
    }
    if (given && dump.range() && given != dump.range()) {
        notes.push_back(fmt::format("the input says {} range, but --range says {}, which is used",
                                    range_name(*dump.range()), range_name(*given)));
    }
    return given ? given : dump.range();
}

} // namespace

bool changes_colour_model(const pl::Format& from, const pl::Format& to) {
    return (is_yuv_or_grey(from) && is_rgb(to)) || (is_rgb(from) && is_yuv_or_grey(to));
}

bool names_full_range_output(const Arguments& arguments) {
    return contains(lower_case(arguments.text("--to").value_or("")), "yuvj");
}

std::optional<pl::ColourEncoding> encoding_for(const Arguments& arguments, const Dump& dump, const pl::Format& to,
                                               std::string_view output, Notes& notes) {
    const pl::Format& from = dump.layout().format();
    if (!changes_colour_model(from, to)) {
        for (const std::string_view option : {"--matrix", "--range"}) {
            if (arguments.has(option)) {
                throw bad_usage(fmt::format("{} does not apply from {} to {}: convert uses it only between YUV or grey "
                                            "and RGB, and never changes the matrix or the range otherwise",
                                            option, from.name(), output));
            }
        }
        return {};
    }
    const std::optional<pl::ColourMatrix> matrix = arguments.matrix();
    const std::optional<pl::ColourRange> range = range_for(arguments, dump, notes);
    const bool grey = from.colour_model() == pl::ColourModel::Grey; // which every matrix turns into the same RGB
    std::vector<std::string> missing;
    if (!arguments.has("--lossy")) {
        missing.emplace_back("--lossy");
    }
    if (!matrix && !grey) {
        missing.push_back(with_choices("--matrix"));
    }
    if (!range) {
        missing.push_back(with_choices("--range"));
    }
    if (!missing.empty()) {
        throw Failure(Status::BadUsage, "incompatible-formats",
                      fmt::format("converting {} to {} needs {}{}", from.name(), output, as_list(missing, "and"),
                                  (matrix || grey) && range ? ", because it changes the samples"
                                                            : "; there is no default, because a wrong guess gives "
                                                              "wrong colours"));
    }
    if (matrix && grey) {
        notes.push_back(fmt::format("--matrix has no effect: {} has no chroma", from.name()));
    }
    return pl::ColourEncoding{matrix.value_or(pl::ColourMatrix::Bt601), *range};
}

} // namespace tool
