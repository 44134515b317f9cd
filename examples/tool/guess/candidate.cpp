#include <tool/guess/candidate.hpp>

#include <tool/cli/names.hpp>

#include <pixlayout/formats.hpp>

#include <cmath>
#include <map>
#include <set>

namespace tool {
namespace {

using pl::Channel;
using Signature = std::multiset<std::array<std::uint32_t, 6>>;

/// Where the samples lie, with Cb as Cr, R as B, depth as grey, and alpha as padding.
const Signature& signature_of(const pl::Format& format) {
    static std::map<const pl::Format*, Signature> known;
    const auto [entry, is_new] = known.try_emplace(&format);
    if (!is_new) {
        return entry->second;
    }
    // The static analyser loses track of the layout's format unless the layout is in a vector.
    const std::vector layouts = {pl::make_layout(format, {1200, 256}).value()};
    const pl::Layout& layout = layouts[0];
    for (const Channel channel : format.channels()) {
        const Channel role = channel == Channel::Cr      ? Channel::Cb
                             : channel == Channel::R     ? Channel::B
                             : channel == Channel::Depth ? Channel::Y
                                                         : channel;
        const std::size_t plane = format.plane_of(channel);
        for (const std::uint32_t place : {0U, 1U, 203U}) {
            const pl::Location at = layout.locate(channel, place, place).value();
            if (channel != Channel::A) {
                entry->second.insert({static_cast<std::uint32_t>(role), plane == 0 ? 0U : 1U,
                                      at.offset - layout.plane(plane).offset, at.bit, at.bits, at.low_bits});
            }
        }
    }
    return entry->second;
}

bool needs_offsets(const Candidate& candidate) {
    const pl::Layout& layout = candidate.layout;
    pl::LayoutOptions options{.stored_height = candidate.stored_height};
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        options.strides[i] = layout.plane(i).stride;
    }
    return pl::make_layout(layout.format(), layout.size(), options).value() != layout;
}

} // namespace

std::vector<std::string> options_for(const Candidate& candidate) {
    const pl::Layout& layout = candidate.layout;
    std::vector<std::string> words;
    const auto add = [&words](bool needed, const char* option, const std::string& value) {
        if (needed) {
            words.insert(words.end(), {option, value});
        }
    };
    add(!candidate.y4m, "--stride", per_plane(layout, &pl::PlaneLayout::stride));
    add(candidate.stored_height != layout.size().height, "--stored-height", std::to_string(candidate.stored_height));
    add(needs_offsets(candidate), "--offsets", per_plane(layout, &pl::PlaneLayout::offset));
    add(candidate.frame_bytes != layout.total_size(), "--frame-bytes", std::to_string(candidate.frame_bytes));
    add(candidate.skip != 0, "--skip", std::to_string(candidate.skip));
    add(candidate.left_over != 0, "--frames", std::to_string(candidate.frames));
    const std::vector<std::string> fix_options = candidate.fix.words();
    words.insert(words.end(), fix_options.begin(), fix_options.end());
    return words;
}

std::string in_words(const Candidate& candidate) {
    const pl::Layout& layout = candidate.layout;
    std::vector<std::string> padding;
    if (per_plane(layout, &pl::PlaneLayout::stride) != per_plane(layout, &pl::PlaneLayout::row_bytes)) {
        padding.push_back("stride " + per_plane(layout, &pl::PlaneLayout::stride));
    }
    if (candidate.stored_height != layout.size().height) {
        padding.push_back(std::to_string(candidate.stored_height) + " stored rows");
    }
    if (needs_offsets(candidate)) {
        padding.push_back("planes at " + per_plane(layout, &pl::PlaneLayout::offset));
    }
    if (candidate.frame_bytes != layout.total_size()) {
        padding.push_back(count_of(candidate.frame_bytes - layout.total_size(), "spare byte"));
    }
    return (candidate.frames == 1 ? "" : count_of(candidate.frames, "frame") + " of ") + title(layout) +
           (padding.empty() ? "" : " with " + joined(padding, " and "));
}

std::vector<const pl::Format*> twins_of(const pl::Format& format) {
    std::vector<const pl::Format*> twins;
    for (const pl::Format* other : pl::all_formats()) {
        if (*other != format && other->bits_per_pixel() == format.bits_per_pixel() &&
            signature_of(*other) == signature_of(format)) {
            twins.push_back(other);
        }
    }
    return twins;
}

bool looks_different(const pl::Format& format, const pl::Format& twin) {
    const auto first_of = [](const pl::Format& one) {
        const Channel colour = one.has(Channel::Cb)  ? Channel::Cb
                               : one.has(Channel::B) ? Channel::B
                                                     : one.channels()[0];
        const pl::Layout layout = pl::make_layout(one, {4, 4}).value();
        const pl::Location at = layout.locate(colour, 0, 0).value();
        const std::size_t plane = one.plane_of(colour);
        return std::tuple(plane, at.offset - layout.plane(plane).offset, at.bit, one.colour_at(0, 0),
                          one.colour_at(1, 0));
    };
    return first_of(format) != first_of(twin);
}

bool read_alike(const Candidate& a, const Candidate& b) {
    bool alike = a.layout.size() == b.layout.size() && a.frames == b.frames && a.skip == b.skip && a.fix == b.fix &&
                 (a.frames == 1 || a.frame_bytes == b.frame_bytes) &&
                 signature_of(a.layout.format()) == signature_of(b.layout.format());
    for (std::size_t i = 0; alike && i < a.layout.plane_count(); ++i) {
        alike = start_of(a.layout, i) == start_of(b.layout, i) && a.layout.plane(i).stride == b.layout.plane(i).stride;
    }
    return alike;
}

void keep_likeliest(std::vector<Candidate>& candidates, std::size_t count) {
    std::multimap<double, const Candidate*> by_cost;
    for (const Candidate& candidate : candidates) {
        by_cost.emplace(candidate.cost, &candidate);
    }
    std::vector<Candidate> kept;
    for (const auto& [cost, candidate] : by_cost) {
        const auto is_alike = [one = candidate](const Candidate& other) { return read_alike(*one, other); };
        if (kept.size() < count && std::ranges::none_of(kept, is_alike)) {
            kept.push_back(*candidate);
        }
    }
    candidates = std::move(kept);
}

double likelihood_of_first(const std::vector<Candidate>& candidates) {
    double sum = 0;
    for (const Candidate& candidate : candidates) {
        sum += std::exp2(candidates[0].cost - candidate.cost);
    }
    return 1 / sum;
}

} // namespace tool
