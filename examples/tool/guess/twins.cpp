#include <tool/guess/twins.hpp>

#include <pixlayout/formats.hpp>

#include <map>
#include <set>

namespace tool {
namespace {

using pl::Channel;
using Signature = std::multiset<std::array<std::uint32_t, 6>>;

/// Returns where a few of the format's samples lie. Cr counts as Cb, R as B, depth as grey, and alpha as padding.
const Signature& signature_of(const pl::Format& format) {
    static std::map<const pl::Format*, Signature> known;
    const auto [entry, is_new] = known.try_emplace(&format);
    if (!is_new) {
        return entry->second;
    }
    const pl::Layout layout = try_layout(format, {1200, 256}).value();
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

} // namespace

bool are_twins(const pl::Format& a, const pl::Format& b) {
    return a.bits_per_pixel() == b.bits_per_pixel() && signature_of(a) == signature_of(b);
}

std::vector<const pl::Format*> twins_of(const pl::Format& format) {
    std::vector<const pl::Format*> twins;
    for (const pl::Format* other : pl::all_formats()) {
        if (*other != format && are_twins(format, *other)) {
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
        const pl::Layout layout = try_layout(one, {4, 4}).value();
        const pl::Location at = layout.locate(colour, 0, 0).value();
        const std::size_t plane = one.plane_of(colour);
        return std::tuple(plane, at.offset - layout.plane(plane).offset, at.bit, one.colour_at(0, 0),
                          one.colour_at(1, 0));
    };
    return first_of(format) != first_of(twin);
}

} // namespace tool
