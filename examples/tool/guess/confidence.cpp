#include <tool/guess/confidence.hpp>

#include <tool/guess/twins.hpp>

namespace tool {
namespace {

/// High confidence needs a lead of this many bits over every rival: odds of 32 to 1.
constexpr double sure_lead = 5;
/// The costs of formats, sizes and padding are only judgements. So they count for this share of that lead.
constexpr double prior_share = 0.5;
/// Medium confidence needs this share of the total likelihood.
constexpr double medium_likelihood = 0.7;

// The most that the content may object to a candidate with high confidence, and with medium confidence.
constexpr double sure_objections = 14;
constexpr double medium_objections = 35;

/// The mean difference between neighbouring rows, in 8-bit steps, is 85 in noise and stays near 20 even in text.
constexpr double noisy_mismatch = 40;
/// A picture shows its format only if distant samples differ this many times as much as neighbouring rows do. A black
/// frame has nothing but noise, and so has a badly damaged one.
constexpr double least_contrast_ratio = 2;

/// By this much the strides and samples must speak against what the user gave, before the tool contradicts the user.
/// Edges do not count, since any picture may have them.
constexpr double refutation = 8;

double refuting(const Candidate& candidate) {
    return candidate.objections.stride + candidate.objections.format;
}

/// Names the part in which two candidates differ most.
const char* differing_part(const Candidate& a, const Candidate& b) {
    return !are_twins(a.layout.format(), b.layout.format()) ? "the format"
           : a.layout.size() != b.layout.size()             ? "the size"
           : a.fix != b.fix                                 ? "the order of the bits"
                                                            : "the padding";
}

/// Returns why the first candidate is not sure although it is plausible, or an empty string.
std::string doubt_in(const std::vector<Candidate>& candidates, const Given& given) {
    const Candidate& best = candidates[0];
    if (given.format == nullptr && best.contrast < least_contrast_ratio * best.mismatch.value_or(0)) {
        return "the picture is too dark, flat or noisy to show its format";
    }
    for (const Candidate& rival : std::span(candidates).subspan(1)) {
        const double by_content = rival.objections.total() - best.objections.total();
        if (by_content + prior_share * (rival.cost - best.cost - by_content) < sure_lead) {
            return std::string("the content does not settle ") + differing_part(best, rival);
        }
    }
    if (best.objections.total() > sure_objections) {
        return "even the best candidate does not explain all of the content";
    }
    return best.match == Match::Unexplained && (given.format == nullptr || !given.size)
               ? "no candidate explains the file's length"
               : "";
}

} // namespace

Verdict judge(const std::vector<Candidate>& candidates, const Given& given, const RowDistances& distances) {
    if (candidates.empty()) {
        return {};
    }
    if (candidates[0].mismatch > noisy_mismatch) {
        return {Confidence::Low, "neighbouring rows match poorly even in the best candidate: the picture is noise, or "
                                 "the format or the width is wrong"};
    }
    if (!distances.has_rows()) {
        return {Confidence::Low, "the bytes are flat or noise, and show no rows: this guess rests on the length alone"};
    }
    if (distances.is_test_pattern() && (given.format == nullptr || !given.size)) {
        return {Confidence::Low,
                "this looks like a test pattern, which says less about its format and size than a photograph does"};
    }
    const std::string doubt = doubt_in(candidates, given);
    const bool likely =
        likelihood_of_first(candidates) > medium_likelihood && candidates[0].objections.total() < medium_objections;
    return {doubt.empty() ? Confidence::High : likely ? Confidence::Medium : Confidence::Low, doubt};
}

bool is_suspect(const Candidate& candidate) {
    return refuting(candidate) > refutation || candidate.match == Match::Unexplained;
}

bool overrules(const Candidate& other, const Verdict& verdict, const Given& given,
               const std::vector<Candidate>& obeying) {
    const bool other_format = given.format != nullptr && other.layout.format() != *given.format;
    const bool other_size = given.size && other.layout.size() != given.size;
    if (verdict.confidence != Confidence::High || (!other_format && !other_size)) {
        return false;
    }
    // Bytes that the user's frames leave over count too, if the other candidate explains them at the same size.
    return obeying.empty() || refuting(obeying[0]) > refuting(other) + refutation ||
           (obeying[0].left_over != 0 && !other_size);
}

} // namespace tool
