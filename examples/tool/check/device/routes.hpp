// The formats of a memory-to-memory device, whose capture formats depend on its output format.
#pragma once

#include <tool/check/device/settings.hpp>

namespace tool {

/// An output format of a memory-to-memory device, with the capture formats that the device lists once that is set.
struct Route {
    Offer output;
    std::vector<Offer> captures;
};

/// Sets each output format in turn, and lists the capture formats for it. Some drivers list formats that they grant
/// only with another output format, and those are left out. `file` must be the tool's own open file.
std::vector<Route> routes_of(const Node& file, const Device& device);

/// Returns every format on either side of these routes. Some may occur twice.
std::vector<Offer> offers_in(const std::vector<Route>& routes);

/// Watches one open file of a memory-to-memory device while the tool sets formats on others. The specification says
/// that its settings cannot change. If they do, they are restored.
class SharedSettingsWatch {
public:
    SharedSettingsWatch(const Node& node, Device& device)
        : node_(node), device_(device), output_(node, output_queue(device)), capture_(node, capture_queue(device)) {}

    /// Returns whether the tool can set formats without changing those of other programs. To find out, it sets a
    /// smaller size on another file, which cannot make any program's hardware overrun a buffer.
    /// Call finish() afterwards, whatever the result.
    bool may_set_formats();

    /// Restores the settings, and adds a finding to the device if they had changed.
    void finish();

private:
    [[nodiscard]] bool has_seen_a_change() const { return output_.have_changed() || capture_.have_changed(); }
    void report();

    const Node& node_;
    Device& device_;
    SavedSettings output_;
    SavedSettings capture_;
};

} // namespace tool
