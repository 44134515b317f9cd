// Calls VIDIOC_TRY_FMT without trusting the driver to leave its settings alone.
#pragma once

#include <tool/check/device/settings.hpp>

namespace tool {

/// Reads a queue's settings before and after each VIDIOC_TRY_FMT. If the driver changed them, it restores them and adds
/// a finding to the device. A change that another program makes meanwhile is left as it is.
class FormatProbe {
public:
    FormatProbe(const Node& node, Device& device, Ownership ownership)
        : node_(node), device_(device), ownership_(ownership) {}

    /// Returns whether it is safe to ask about this queue. If it is not, a note of the device says why.
    bool may_ask(const Queue& queue);

    /// Calls VIDIOC_TRY_FMT. Returns 0 or an errno.
    int try_format(const Queue& queue, v4l2_format& format);

private:
    /// Restores the settings from `before`, and reports the driver if it is to blame.
    void undo(const Queue& queue, const v4l2_format& request, const Settings& before, bool stored);
    void note(const Queue& queue, std::string_view text);

    const Node& node_;
    Device& device_;
    Ownership ownership_;
    bool stopped_ = false; ///< asking again could do harm
};

} // namespace tool
