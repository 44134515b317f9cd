#include <tool/check/device/routes.hpp>

namespace tool {

std::vector<Route> routes_of(const Node& file, const Device& device) {
    const Queue& output = output_queue(device);
    const std::optional<v4l2_format> current = current_format(file, output);
    const pl::Size size = current ? answer_in(*current, {&output}).size : pl::Size{};
    std::vector<Route> routes;
    for (const Offer& offer : listed_offers(file, output)) {
        // If the driver refuses this format, whoever uses the route finds that out and reports it.
        v4l2_format format = format_for(offer, size, {});
        file.ask(VIDIOC_S_FMT, &format);
        routes.push_back({offer, listed_offers(file, capture_queue(device))});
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

void BystanderFile::finish(Device& device) {
    if (output_.have_changed() || capture_.have_changed()) {
        device.add_finding(pl::Severity::Warning, "settings-shared",
                           "setting a format on one open file changes another, but each open file of a "
                           "memory-to-memory device must have its own settings");
    }
    output_.restore(device);
    capture_.restore(device);
}

} // namespace tool
