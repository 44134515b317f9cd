#include <tool/guess/confidence.hpp>

#include <tool/guess/frame_samples.hpp>
#include <tool/guess/twins.hpp>

namespace tool {
namespace {

/// High confidence needs a lead of this many bits over every rival: odds of 32 to 1.
constexpr double sure_lead = 5;
/// Strides and samples count in full towards that lead. The costs of formats, sizes and padding are only judgements,
/// and any picture may have edges, so these count for this share.
constexpr double weak_evidence_share = 0.5;
/// Medium confidence needs this share of the total likelihood.
constexpr double medium_likelihood = 0.7;

// The most that the content may object to a candidate with high confidence, and with medium confidence.
constexpr double sure_objections = 12;
constexpr double medium_objections = 35;

/// With fewer pixels than this on a side, a picture has no rows or columns to compare.
constexpr std::uint32_t least_side = 16;

/// The mean difference between neighbouring rows, in 8-bit steps, is 85 in noise and stays near 20 even in text.
constexpr double noisy_mismatch = 40;
// A black frame shows no Bayer mosaic, and damage hides any format. So the format is sure only if neighbouring rows
// match well, and distant samples differ both by some steps and by much more than neighbouring rows do.
constexpr double sure_mismatch = 12;
constexpr double least_contrast = 2;
constexpr double least_contrast_ratio = 2;

/// By this much the strides and samples must speak against what the user gave, before the tool contradicts the user.
/// Edges do not count, since any picture may have them.
constexpr double refutation = 8;

double refuting(const Candidate& candidate) {
    return candidate.objections.stride + candidate.objections.format;
}

constexpr std::string_view depth_doubt = "the content does not settle the bit depth: a dark picture may have more bits";

/// Returns whether two layouts have one channel in the same bytes, so that only its depth or its mosaic can differ.
bool differ_only_in_meaning(const pl::Layout& a, const pl::Layout& b) {
    return a.format().channels().size() == 1 && b.format().channels().size() == 1 && a.size() == b.size() &&
           a.format().bits_per_pixel() == b.format().bits_per_pixel() && have_same_planes(a, b);
}

/// Returns the note that says in which part the best candidate differs from a rival that is nearly as good.
std::string doubt_from(const Candidate& best, const Candidate& rival) {
    const pl::Format& format = best.layout.format();
    if (differ_only_in_meaning(best.layout, rival.layout) && best.skip == rival.skip &&
        !are_twins(format, rival.layout.format()) &&
        format.has(pl::Channel::Raw) == rival.layout.format().has(pl::Channel::Raw)) {
        return std::string(depth_doubt);
    }
    return std::string("the content does not settle ") + (!are_twins(format, rival.layout.format())   ? "the format"
                                                          : best.layout.size() != rival.layout.size() ? "the size"
                                                          : best.fix != rival.fix ? "the order of the bits"
                                                                                  : "the padding");
}

/// Returns why the first candidate is not sure, or an empty string if it is.
std::string doubt_in(const std::vector<Candidate>& candidates, std::span<const std::uint8_t> frame,
                     const Given& given) {
    const Candidate& best = candidates[0];
    if (!given.size && best.frames > 1 && best.objections.frames >= 0) {
        return "the frames do not resemble each other, so they may be parts of one picture";
    }
    if (!given.size && !has_clear_outline(best.layout, frame)) {
        return "the content does not settle the size: padding may look like a picture, and a black bar like padding";
    }
    if (best.match == Match::Unexplained && (given.format == nullptr || !given.size)) {
        return "the best candidate does not explain the file's length";
    }
    if (best.objections.total() > sure_objections) {
        return "even the best candidate does not explain all of the content";
    }
    std::string doubt;
    for (const Candidate& rival : std::span(candidates).subspan(1)) {
        const double strong = refuting(rival) - refuting(best);
        if (strong + weak_evidence_share * (rival.cost - best.cost - strong) < sure_lead &&
            (doubt.empty() || doubt == depth_doubt)) {
            doubt = doubt_from(best, rival);
        }
    }
    return doubt;
}

} // namespace

Verdict judge(const std::vector<Candidate>& candidates, std::span<const std::uint8_t> frame, const Given& given,
              const RowDistances& distances) {
    if (candidates[0].mismatch > noisy_mismatch) {
        return {Confidence::Low, "neighbouring rows match poorly even in the best candidate: the picture is noise, or "
                                 "the format or the width is wrong"};
    }
    if (const pl::Size size = candidates[0].layout.size(); std::min(size.width, size.height) < least_side) {
        return {Confidence::Low, "the picture is too small to judge by its content"};
    }
    if (!distances.has_rows()) {
        return {Confidence::Low, "the bytes are flat or noise, and show no rows: this guess rests on the length alone"};
    }
    if (distances.is_test_pattern() && (given.format == nullptr || !given.size)) {
        return {Confidence::Low,
                "this looks like a test pattern, which says less about its format and size than a photograph does"};
    }
    const double mismatch = candidates[0].mismatch.value_or(0);
    if (given.format == nullptr &&
        (mismatch > sure_mismatch ||
         contrast(candidates[0].layout, frame) < std::max(least_contrast, least_contrast_ratio * mismatch))) {
        return {Confidence::Low, "the picture is too dark, flat or damaged to show its format"};
    }
    const std::string doubt = doubt_in(candidates, frame, given);
    const bool likely = is_likely(candidates) && candidates[0].objections.total() < medium_objections;
    return {doubt.empty() ? Confidence::High
            : likely      ? Confidence::Medium
                          : Confidence::Low,
            doubt, doubt == depth_doubt};
}

bool is_likely(const std::vector<Candidate>& candidates) {
    return likelihood_of_first(candidates) > medium_likelihood;
}

bool is_suspect(const Candidate& candidate) {
    return refuting(candidate) > refutation || candidate.match == Match::Unexplained;
}

bool overrules(const Candidate& other, const Verdict& verdict, const Given& given,
               const std::vector<Candidate>& obeying) {
    const bool other_format = given.format != nullptr && other.layout.format() != *given.format;
    const bool other_size = given.size && other.layout.size() != given.size;
    if ((verdict.confidence != Confidence::High && !verdict.only_depth_in_doubt) || (!other_format && !other_size)) {
        return false;
    }
    if (obeying.empty()) {
        return true;
    }
    // Content can show a Bayer mosaic. It cannot show that there is none, or that the samples have fewer bits.
    const Candidate& own = obeying[0];
    const bool shows_mosaic = other.layout.format().has(pl::Channel::Raw) && !own.layout.format().has(pl::Channel::Raw);
    if (differ_only_in_meaning(own.layout, other.layout) && !shows_mosaic) {
        return false;
    }
    // Bytes that the user's frames leave over count too, if the other candidate explains them at the same size.
    return refuting(own) > refuting(other) + refutation || (own.left_over != 0 && !other_size);
}

} // namespace tool
