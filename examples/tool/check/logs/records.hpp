// Gathers the pairs of a text into records, one for each format and each buffer.
#pragma once

#include <tool/check/logs/pairs.hpp>

#include <map>

namespace tool {

struct Record {
    std::map<std::pair<Key, std::uint32_t>, std::uint32_t> values; ///< by key and plane
    std::size_t line = 0;                                          ///< the record's first line, counted from 1
    std::vector<std::size_t> counting_lines;                       ///< the lines that gave byte counts
    std::string device;                                            ///< "video0", where the kernel's log names it
    std::string_view ioctl;                                        ///< a literal, without VIDIOC_
    bool block = false;                                            ///< the record is a block of v4l2-ctl's output
    std::optional<std::uint32_t> last_number;                      ///< the number that ends the text, if it is here

    [[nodiscard]] std::optional<std::uint32_t> get(Key key, std::uint32_t plane = 0) const;

    /// Returns one past the last plane that has a value for the key.
    [[nodiscard]] std::uint32_t planes(Key key) const;
    [[nodiscard]] bool has_frame() const { return get(Key::Width) && get(Key::Height) && get(Key::Format); }
};

struct Records {
    std::vector<Record> formats; ///< in the order of the text, complete or not
    std::vector<Record> buffers;
    std::vector<std::size_t> unread; ///< lines that seem to give a byte count that was not understood
};

/// Throws a Failure if one of v4l2-ctl's labels has a value that cannot be read.
Records gather_records(const std::vector<std::string_view>& lines);

} // namespace tool
