// convert between YUV and RGB against libyuv.
#include "race.hpp"

#include <support/libyuv_colours.hpp>

#include <algorithm>

#include <fmt/format.h>

namespace race {
namespace {

constexpr unsigned libyuv_tolerance = 3; // codes; on noise, its BT.601 differs from ours by up to this much

Contest contest_with(const support::Rival& rival, Frame frame) {
    const auto source = image(rival.from, frame);
    const auto target = image(rival.to, frame);
    const auto ours = [=] {
        using namespace pl::detail;
        transfer(source->view(), target->view(), support::libyuv_encoding, StackEngine{}, level).value();
    };
    const auto peer = rival.prepare(*source, *target);
    if (rival.prepare == support::nv12_to_argb) {
        return {ours, peer, {}};
    }
    return {ours, peer, [=] { return write_alike(*target, ours, peer, libyuv_tolerance); }};
}

bool has_depth(const pl::Format& format, pl::Channel channel, std::initializer_list<unsigned> depths) {
    return std::ranges::count(depths, format.bit_depth(channel)) != 0;
}

} // namespace

void add_colours() {
    for (const support::Rival& rival : support::colour_rivals()) {
        add(title(rival.from, rival.to), "libyuv", [rival](Frame frame) { return contest_with(rival, frame); });
    }
    for (const support::Rival& rival : support::colour_yardsticks()) {
        add(title(rival.from, rival.to), "libyuv's NV12ToARGB",
            [rival](Frame frame) { return contest_with(rival, frame); });
    }
}

void time_colour_pairs() {
    using namespace pl::formats;
    Ratios ratios;
    for (const pl::Format* from : pl::all_formats()) {
        const bool yuv = from->colour_model() == pl::ColourModel::Yuv || from->colour_model() == pl::ColourModel::Grey;
        if (!yuv || !has_depth(*from, pl::Channel::Y, {8, 10}) || from->tile(0).bytes != 0) {
            continue;
        }
        for (const pl::Format* to : {&RGB24, &ABGR32, &XRGB32}) {
            ratios.emplace_back(time_ratio(contest_with({*from, *to, support::nv12_to_argb}, {{1920, 1080}}), 9),
                                title(*from, *to));
        }
    }
    print_ratios(ratios, "libyuv's NV12ToARGB");
}

} // namespace race
