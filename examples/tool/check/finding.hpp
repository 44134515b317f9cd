// What check has to say: of an answer, of the frames that came with it, or of a device as a whole.
#pragma once

#include <tool/cli/outcome.hpp>

#include <pixlayout/core/report.hpp>

namespace tool {

struct Remark {
    pl::Severity severity = pl::Severity::Error;
    std::string_view code; ///< a literal, and stable
    std::string message;
    std::uint32_t plane = 0;
    std::uint64_t expected = 0;
    std::uint64_t actual = 0;
    std::optional<std::string_view> mistake = {};
};

struct Device {
    std::string driver;
    std::string card;
    std::uint32_t capabilities = 0;
    std::vector<Remark> findings = {};
    std::vector<std::string> notes = {};

    /// In both, the formats of which the same is said share a line.
    void remark(pl::Severity severity, std::string_view code, std::uint32_t fourcc, const std::string& text);
    void note(std::uint32_t fourcc, const std::string& text);
};

} // namespace tool
