// Reads, changes and restores the settings of a queue.
#pragma once

#include <tool/check/device/formats.hpp>

namespace tool {

/// Everything that setting a format may change.
struct Settings {
    v4l2_format format; ///< all zero if the driver does not report it
    std::optional<v4l2_rect> crop;
    std::optional<v4l2_rect> compose;
    v4l2_streamparm timing;

    [[nodiscard]] bool has_format_of(const Settings& other) const;
    bool operator==(const Settings& other) const;
};

Settings read_settings(const Node& node, const Queue& queue);

/// Gives a queue these settings, and returns whether it has all of them afterwards. It sets only what differs,
/// and nothing if another program has started to use the queue.
bool write_settings(const Node& node, const Queue& queue, const Settings& wanted);

/// Returns a rectangle of a queue, if the driver has it. `target` is a V4L2_SEL_TGT value.
std::optional<v4l2_rect> selection(const Node& node, const Queue& queue, std::uint32_t target);

/// Calls VIDIOC_G_FMT and returns the driver's answer. Throws as throw_if_failed() does.
v4l2_format get_format(const Node& node, const Queue& queue);

/// Calls VIDIOC_S_FMT and returns the driver's answer. Throws as throw_if_failed() does.
v4l2_format set_format(const Node& node, v4l2_format requested);

/// Sets a capture format, and resets the compose rectangle to its default. Returns the driver's answer.
v4l2_format set_uncomposed_format(const Node& node, const Queue& queue, const v4l2_format& requested);

/// Saves a queue's settings, and restores them when it is destroyed.
class SavedSettings {
public:
    SavedSettings(const Node& node, const Queue& queue)
        : node_(node), queue_(queue), saved_(read_settings(node, queue)) {}
    SavedSettings(const SavedSettings&) = delete;
    SavedSettings& operator=(const SavedSettings&) = delete;
    ~SavedSettings();

    /// Returns the format that the queue had at the start.
    [[nodiscard]] const v4l2_format& format() const { return saved_.format; }
    [[nodiscard]] bool have_changed() const { return read_settings(node_, queue_) != saved_; }

    /// Restores the settings now, and adds a finding to `device` if some do not come back.
    void restore(Device& device);

private:
    const Node& node_;
    const Queue& queue_;
    Settings saved_;
    bool restored_ = false;
};

/// Adds the finding that a device does not have its previous settings.
void report_not_restored(Device& device);

} // namespace tool
