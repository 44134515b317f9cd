#include <tool/check/logs/owners.hpp>

namespace tool {
namespace {

using enum Key;

/// Returns whether a buffer may have a format. A program that expects another size is not using a format that the text
/// only names.
bool may_own(const Record& format, const Record& buffer) {
    return !buffer.get(Expected) || !is_only_named(format) ||
           buffer.get(Expected) == unpadded_bytes(format_with(*format.get(Format)), format.size());
}

/// The format that each queue has at one point of a log, as an index into the list of formats.
class CurrentFormats {
public:
    /// Makes a format the current one of its queues. Without `replace`, it takes only queues that have none.
    void set(const Record& format, std::size_t index, bool replace) {
        for (const bool output : {false, true}) {
            for (const std::string& device : {format.call.device, std::string(any_device)}) {
                if ((!format.get(Type) || format.is_output() == output) &&
                    (replace || !by_queue_.contains({device, output}))) {
                    by_queue_[{device, output}] = index;
                }
            }
        }
    }

    /// Returns the format of a buffer's queue.
    [[nodiscard]] std::optional<std::size_t> of(const Record& buffer) const {
        // A buffer that names no queue is a capture buffer, unless its device has only an output format.
        const bool output = buffer.is_output();
        const std::string device = buffer.call.device.empty() ? any_device : buffer.call.device;
        for (const auto& key : {std::pair(device, output), {"", output}, {device, output || !buffer.get(Type)}}) {
            if (const auto found = by_queue_.find(key); found != by_queue_.end()) {
                return found->second;
            }
        }
        return {};
    }

private:
    static constexpr const char* any_device = "any";

    std::map<std::pair<std::string, bool>, std::size_t> by_queue_; ///< by device, and whether the queue is an output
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
            // A format that is only named may be another stream's. But after a compressed one, a short buffer proves
            // nothing.
            const bool compressed = replace && format_with(*formats[i]->get(Format)) == nullptr;
            if (formats[i]->call.ioctl != Ioctl::TryFormat &&
                (!is_only_named(*formats[i]) || (first_is_source ? i == 0 : compressed))) {
                current.set(*formats[i], i, replace);
            }
        };
        // After a source change, buffers of the old format may still arrive before the new format is read.
        const bool look_ahead = part == 0 || !records.changes[part - 1].by_source;
        for (const bool only_named : {false, true}) { // a format with numbers goes first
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
            const std::optional<std::size_t> owner = current.of(buffer);
            owners.push_back(owner && may_own(*formats[*owner], buffer) ? owner : std::nullopt);
        }
        while (next < formats.size() && formats[next]->line < end) {
            ++next;
        }
    }
    return owners;
}

} // namespace tool
