// What check reports about an answer, about its frames, or about a device as a whole.
#pragma once

#include <tool/cli/outcome.hpp>

#include <pixlayout/core/report.hpp>

namespace tool {

/// One line of the report. It holds a finding of the library, a fault of the write log, or a finding of the tool's own.
struct Finding {
    pl::Severity severity = pl::Severity::Error;
    std::string_view code; ///< a string literal that never changes: programs match on it
    std::string message;
    std::uint32_t plane = 0;
    std::uint64_t expected = 0;
    std::uint64_t actual = 0;
    std::optional<std::string_view> mistake = {};
};

/// A device's identity, with the findings and notes that belong to no single answer.
struct Device {
    std::string driver;
    std::string card;
    std::uint32_t capabilities = 0;
    std::vector<Finding> findings = {};
    std::vector<std::string> notes = {};

    /// Returns whether the device has any of these V4L2_CAP flags.
    [[nodiscard]] bool can(std::uint32_t flags) const { return (capabilities & flags) != 0; }

    /// Adds a finding about one format. Formats with the same text share a line.
    void add_finding(pl::Severity severity, std::string_view code, std::uint32_t fourcc, const std::string& text);

    /// Adds a finding, unless the device has one with the same text.
    void add_finding(pl::Severity severity, std::string_view code, const std::string& text);

    /// Adds a note about one format. Formats with the same text share a line.
    void add_note(std::uint32_t fourcc, const std::string& text);
};

} // namespace tool
