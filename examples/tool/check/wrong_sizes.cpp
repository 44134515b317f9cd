#include <tool/check/wrong_sizes.hpp>

#include <tool/guess/fit.hpp>

#include <fmt/format.h>

namespace tool {

std::vector<CheckedAnswer> with_sizes_explained(std::vector<CheckedAnswer> checked_answers) {
    std::size_t searches_left = 8;
    for (CheckedAnswer& checked : checked_answers) {
        const Given said{format_with(checked.answer.fourcc), checked.answer.size};
        for (Finding& finding : checked.findings) {
            const bool wrong_size = finding.code == "sizeimage-too-small" || finding.code.starts_with("payload-too-");
            if (!wrong_size || finding.mistake.value_or("wrong-subsampling") != "wrong-subsampling" ||
                said.format->memory_plane_count() > 1 || finding.actual == 0 || searches_left == 0) {
                continue;
            }
            --searches_left;
            const std::vector<Candidate> fits = fit(finding.actual, said, 3, plausible_cost - 3);
            const auto is_one_frame = [](const Candidate& one) { return one.frames == 1 && is_exact(one); };
            if (const auto one = std::ranges::find_if(fits, is_one_frame); one != fits.end()) {
                const Candidate& other = *one;
                const char* const conclusion = other.layout.size() != said.size ? ", so the writer may use another size"
                                               : other.layout.format() != *said.format
                                                   ? ", so the writer may use another format"
                                                   : "";
                finding.message += fmt::format("; that is exactly {}{}", in_words(other), conclusion);
            }
        }
    }
    return checked_answers;
}

} // namespace tool
