#include <tool/check/device/routes.hpp>

#include <algorithm>
#include <set>

namespace tool {

std::vector<Route> routes_of(const Node& file, const Device& device) {
    const Queue& output = output_queue(device);
    const pl::Size size = current_size(file, output);
    std::vector<Route> routes;
    std::set<std::pair<std::uint32_t, std::uint32_t>> granted_pairs;
    std::set<std::uint32_t> ever_granted;
    for (const Offer& offer : listed_offers(file, output)) {
        // If the driver refuses this format, whoever uses the route finds that out and reports it.
        v4l2_format format = format_for(offer, size, {});
        file.ask(VIDIOC_S_FMT, &format);
        routes.push_back({offer, listed_offers(file, capture_queue(device))});
        for (const Offer& capture : routes.back().captures) {
            format = format_for(capture, size, {});
            if (file.ask(VIDIOC_TRY_FMT, &format) == 0 && answer_in(format, capture).fourcc == capture.fourcc) {
                granted_pairs.emplace(offer.fourcc, capture.fourcc);
                ever_granted.insert(capture.fourcc);
            }
        }
    }
    for (Route& route : routes) {
        // A format that is never granted stays, so that it is reported.
        std::erase_if(route.captures, [&](const Offer& capture) {
            return ever_granted.contains(capture.fourcc) &&
                   !granted_pairs.contains({route.output.fourcc, capture.fourcc});
        });
    }
    return routes;
}

std::vector<Offer> offers_in(const std::vector<Route>& routes) {
    std::vector<Offer> offers;
    for (const Route& route : routes) {
        offers.push_back(route.output);
        offers.insert(offers.end(), route.captures.begin(), route.captures.end());
    }
    return offers;
}

bool SharedSettingsWatch::may_set_formats() {
    // This driver keeps its formats in a global variable, so even the trial would spoil another program's frames.
    if (device_.driver == "m2m-deinterlace") {
        report();
        return false;
    }
    if (v4l2_format smaller = output_.format(); smaller.type != 0) {
        with_pix(smaller, [](auto& pix) { pix.height /= 2; });
        node_.reopen()->ask(VIDIOC_S_FMT, &smaller);
    }
    return !has_seen_a_change();
}

void SharedSettingsWatch::finish() {
    if (has_seen_a_change()) {
        report();
    }
    output_.restore(device_);
    capture_.restore(device_);
}

void SharedSettingsWatch::report() {
    device_.add_finding(pl::Severity::Warning, "settings-shared",
                        "all open files of this memory-to-memory device share one format, although each must have its "
                        "own; setting formats could disturb another program, so the check is limited");
}

} // namespace tool
