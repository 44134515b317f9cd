#include <tool/check/wrong_sizes.hpp>

#include <tool/guess/fit.hpp>

#include <algorithm>

namespace tool {
namespace {

/// Above this cost, an exact layout is too often a coincidence. Of 40 random multiples of 1024 given as payloads of
/// NV12 1920x1080, 9 had an exact layout within a cost of 17, and none within this one.
constexpr double exact_layout_budget = 14;

/// Names the likeliest layout that takes exactly `bytes`. If that has another size than was `said`, and another format
/// explains the bytes too, it names both. Returns an empty string if there is no likely layout.
std::string exact_layouts(std::uint64_t bytes, const Given& said) {
    std::vector<Candidate> fits = fit(bytes, said, 6, exact_layout_budget);
    std::erase_if(fits, [](const Candidate& one) { return one.frames != 1 || !is_exact(one); });
    if (fits.empty()) {
        return "";
    }
    const pl::Layout& best = fits[0].layout;
    const std::string text = "; that is exactly " + in_words(fits[0]);
    if (best.size() == said.size) {
        return text + (best.format() != *said.format ? ", so the writer may use another format" : "");
    }
    const auto same_size = std::ranges::find(fits, *said.size, [](const Candidate& one) { return one.layout.size(); });
    return text + ", so the writer may use another size" +
           (same_size == fits.end() ? "" : "; it is also exactly " + in_words(*same_size));
}

} // namespace

std::vector<CheckedAnswer> with_sizes_explained(std::vector<CheckedAnswer> checked_answers) {
    std::size_t searches_left = 8;
    for (CheckedAnswer& checked : checked_answers) {
        const Given said{format_with(checked.answer.fourcc), checked.answer.size};
        // A wrong stride is cause enough for a wrong size.
        const bool explained = std::ranges::any_of(
            checked.findings, [](const Finding& finding) { return finding.code == "stride-too-short"; });
        for (Finding& finding : checked.findings) {
            const bool wrong_size = finding.code == "sizeimage-too-small" || finding.code.starts_with("payload-too-");
            if (!wrong_size || explained || finding.mistake.value_or("wrong-subsampling") != "wrong-subsampling" ||
                said.format->memory_plane_count() > 1 || finding.actual == 0 || searches_left == 0) {
                continue;
            }
            --searches_left;
            finding.message += exact_layouts(finding.actual, said);
        }
    }
    return checked_answers;
}

} // namespace tool
