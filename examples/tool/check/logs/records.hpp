// Gathers the values of a log into records: one for each format, and one for each buffer.
#pragma once

#include <tool/check/answer.hpp>
#include <tool/check/logs/lines.hpp>

#include <map>

namespace tool {

/// The values that a log gives for one format or for one buffer.
struct Record {
    std::size_t line = 0; ///< the record's first line, counted from 1
    Call call = {};
    bool block = false;                                                 ///< it is a block of v4l2-ctl's output
    bool request = false;                                               ///< it is what a program asked for
    std::map<std::pair<Key, std::uint32_t>, std::uint32_t> values = {}; ///< by key and plane
    std::vector<std::size_t> counting_lines = {};                       ///< the lines that gave byte counts
    std::optional<std::uint32_t> last_number = {}; ///< the number that ends the text, if it is in this record
    std::size_t nonlinear_line = 0;                ///< a line that says that the frame is not linear, or 0
    Doubt stride_doubt = Doubt::None;
    Doubt size_doubt = Doubt::None;

    [[nodiscard]] std::optional<std::uint32_t> get(Key key, std::uint32_t plane = 0) const;

    /// Returns one past the last plane that has a value for the key.
    [[nodiscard]] std::uint32_t planes(Key key) const;
    [[nodiscard]] bool has_frame() const { return get(Key::Width) && get(Key::Height) && get(Key::Format); }
    [[nodiscard]] pl::Size size() const { return {get(Key::Width).value_or(0), get(Key::Height).value_or(0)}; }
    [[nodiscard]] bool is_output() const { return get(Key::Type) && video_queues[*get(Key::Type)].output; }
    /// Returns whether the record has a stride, a sizeimage or a bytesused.
    [[nodiscard]] bool has_counts() const { return !counting_lines.empty(); }

    /// Stores a pair of `from`. A single value goes to `plane`, and a list gives one value to each plane.
    void put(const Pair& pair, std::uint32_t plane, const Line& from);
};

/// A line after which the earlier formats no longer hold.
struct FormatChange {
    std::size_t line;
    bool by_source; ///< the source changed the format; if false, a command of v4l2-ctl did
};

/// Everything that a log states. Each list is in the order of the text.
struct Records {
    std::vector<Record> formats; ///< including requests, and formats that lack a size or a fourcc
    std::vector<Record> buffers;
    std::vector<FormatChange> changes;
    std::vector<std::size_t> refusals;   ///< lines whose call or test failed
    std::vector<std::size_t> remainders; ///< lines that count the bytes left at the end of a file
    std::vector<std::size_t> unread;     ///< lines that seem to give a byte count that was not understood
};

/// Throws a Failure if one of v4l2-ctl's labels has a value that cannot be read.
Records gather_records(std::string_view text);

} // namespace tool
