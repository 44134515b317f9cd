#include <tool/check/logs/owners.hpp>

#include <tool/check/answer.hpp>

namespace tool {
namespace {

using enum Key;

/// The format that each queue has at one point of a log.
class CurrentFormats {
public:
    /// Makes a format the current one of its queues. Without `replace`, it takes only queues that have none.
    void set(const Record& format, std::size_t index, bool trusted, bool replace) {
        const auto claim = [&](auto& formats, const auto& key) {
            const auto [entry, is_new] = formats.try_emplace(key, index);
            entry->second = replace && trusted ? index : entry->second;
        };
        if (format.call.ioctl == Ioctl::TryFormat) {
            return;
        }
        if (const pl::Format* const known = format_with(format.get(Format).value_or(0))) {
            const pl::Size size{format.get(Width).value_or(0), format.get(Height).value_or(0)};
            const auto layout = pl::make_layout(*known, size, {.stride_rule = pl::StrideRule::PerPlane});
            if (layout && format.tiling_line == 0) {
                claim(by_size_, layout->total_size());
            }
        }
        for (const bool output : {false, true}) {
            if (const auto queue = format.get(Type); trusted && (!queue || video_queues[*queue].output == output)) {
                claim(by_queue_, std::pair(format.call.device, output));
                claim(by_queue_, std::pair(std::string(any_device), output));
            }
        }
    }

    /// Returns the index of a buffer's format.
    [[nodiscard]] std::optional<std::size_t> of(const Record& buffer, const std::vector<const Record*>& formats) const {
        if (const auto found = by_size_.find(buffer.get(Expected).value_or(0)); found != by_size_.end()) {
            return found->second;
        }
        // A buffer that names no queue is a capture buffer, unless its device has only an output format.
        const auto queue = buffer.get(Type);
        const bool output = queue && video_queues[*queue].output;
        const std::string device = buffer.call.device.empty() ? any_device : buffer.call.device;
        for (const auto& key : {std::pair(device, output), {"", output}, {device, output || !queue}}) {
            if (const auto found = by_queue_.find(key); found != by_queue_.end()) {
                // A program that expects another size is not using the format that the text names.
                const bool refuted = buffer.get(Expected) && is_only_named(*formats[found->second]);
                return refuted ? std::nullopt : std::optional(found->second);
            }
        }
        return {};
    }

private:
    static constexpr const char* any_device = "any";

    std::map<std::pair<std::string, bool>, std::size_t> by_queue_; ///< by device, and whether the queue is an output
    std::map<std::uint64_t, std::size_t> by_size_;                 ///< by the bytes of an unpadded frame
};

/// Returns whether a format is known to have been set after the buffers that precede it. That is not known of
/// v4l2-ctl's: it prints formats on standard output and buffers on standard error, so a pipe can swap their order.
bool is_set_here(const Record& format) {
    return format.call.ioctl == Ioctl::SetFormat && !format.block;
}

} // namespace

std::vector<std::optional<std::size_t>>
owners_of_buffers(const Records& records, const std::vector<const Record*>& formats, bool first_is_source) {
    std::vector<std::optional<std::size_t>> owners;
    std::size_t next = 0; // the first format that has not been passed
    // Each turn takes the part of the log between two changes.
    for (std::size_t part = 0; part <= records.changes.size(); ++part) {
        const std::size_t end = part < records.changes.size() ? records.changes[part].line : SIZE_MAX;
        CurrentFormats current;
        const auto set = [&](std::size_t i, bool replace) {
            current.set(*formats[i], i, !is_only_named(*formats[i]) || (i == 0 && first_is_source), replace);
        };
        // After a source change, buffers of the old format may still arrive before the new format is read.
        const bool look_ahead = part == 0 || !records.changes[part - 1].by_source;
        for (const bool only_named : {false, true}) {
            for (std::size_t i = next;
                 look_ahead && i < formats.size() && formats[i]->line < end && !is_set_here(*formats[i]); ++i) {
                if (is_only_named(*formats[i]) == only_named) {
                    set(i, false);
                }
            }
        }
        while (owners.size() < records.buffers.size() && records.buffers[owners.size()].line < end) {
            const Record& buffer = records.buffers[owners.size()];
            for (; next < formats.size() && formats[next]->line <= buffer.line; ++next) {
                set(next, true);
            }
            owners.push_back(current.of(buffer, formats));
        }
        while (next < formats.size() && formats[next]->line < end) {
            ++next;
        }
    }
    return owners;
}

} // namespace tool
