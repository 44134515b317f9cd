// What the verifier of the test pattern, and the log of written bytes, can find.
#pragma once

#include <pixlayout/core/report.hpp>

#include <optional>
#include <vector>

namespace pixlayout::testing {

/// Stable, as are their names. docs/testing-a-driver.md says what `expected` and `actual` count.
enum class FaultCode : std::uint8_t {
    UnusableMemory,
    ChannelsSwapped,
    OtherFormat,
    WrongStride,
    PlaneMisplaced,
    UpsideDown,
    BitsShifted,
    RowsMissing,
    ColumnsMissing,
    SamplesWrong,
    WrittenPastEnd,
    PaddingWritten,
    ExtraRows,
    BytesMissing,
    FramesDiffer,
    CannotTell,
};

constexpr std::string_view name(FaultCode code) {
    constexpr const char* names[] = {"unusable-memory", "channels-swapped", "other-format",     "wrong-stride",
                                     "plane-misplaced", "upside-down",      "bits-shifted",     "rows-missing",
                                     "columns-missing", "samples-wrong",    "written-past-end", "padding-written",
                                     "extra-rows",      "bytes-missing",    "frames-differ",    "cannot-tell"};
    return names[static_cast<std::size_t>(code)];
}

struct Fault {
    FaultCode code{};
    std::uint32_t plane = 0; ///< a memory plane where the message says so, otherwise a colour plane
    std::int64_t expected = 0;
    std::int64_t actual = 0;
    Message text;
    Severity severity = Severity::Error;

    [[nodiscard]] constexpr Message message() const { return text; }
};

using PatternReport = BasicReport<Fault>;

/// What a WriteLog has measured.
struct Writes {
    /// A number is empty where the written bytes do not show it.
    struct Plane {
        std::optional<std::uint32_t> offset;
        std::optional<std::uint32_t> stride;
        std::uint32_t rows = 0;
    };

    PatternReport report;
    std::vector<Plane> planes;
};

} // namespace pixlayout::testing
