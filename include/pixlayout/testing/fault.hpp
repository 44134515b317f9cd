// What verify_pattern, verify_conversion and WriteLog can find in a frame.
#pragma once

#include <pixlayout/core/report.hpp>

#include <optional>
#include <vector>

namespace pixlayout::testing {

/// What is wrong with a frame that was written. Each code's comment says what the fault's `expected` and `actual` hold.
/// A fault is an error unless its comment says otherwise. The codes and their names never change.
enum class FaultCode : std::uint8_t {
    /// The memory has too few bytes or the wrong number of planes: `actual` instead of `expected`.
    UnusableMemory,
    /// Two channels are in each other's place. `expected` and `actual` are their `Channel` values.
    ChannelsSwapped,
    /// The frame was written in the format with fourcc `actual`, not in the layout's, `expected`.
    OtherFormat,
    /// The rows are `actual` bytes apart, but the layout's stride is `expected`.
    WrongStride,
    /// A plane starts at byte `actual`, but the layout's offset is `expected`.
    PlaneMisplaced,
    /// A plane is upside down: row 0 is at row `actual`.
    UpsideDown,
    /// The samples lie `actual` bits too high in their words, or too low if `actual` is negative.
    BitsShifted,
    /// A plane has `expected` rows, but only `actual` were written.
    RowsMissing,
    /// The rows are `expected` pixels wide, but only `actual` pixels were written.
    ColumnsMissing,
    /// Samples are wrong, and no known fault explains them. The first one is `actual` and should be `expected`.
    SamplesWrong,
    /// A memory plane ends at byte `expected`, but was written up to byte `actual`. In a `WriteLog`, it is only a hint
    /// if the writes stay within sizeimage.
    WrittenPastEnd,
    /// Hint: `actual` bytes of row padding were written, which capture devices are allowed to do.
    PaddingWritten,
    /// A plane has `expected` rows, but `actual` were written. It is only a hint if there are one or two extra rows, or
    /// if they complete a macroblock of 16 rows.
    ExtraRows,
    /// `actual` bytes were never written, in rows that are partly written and do not all stop at the same place.
    BytesMissing,
    /// Warning: `actual` bytes, over 1% of the frame, are written in some frames but not in others.
    FramesDiffer,
    /// Hint: the written bytes leave something uncertain, and the message says what. It is an error if the `WriteLog`
    /// is not complete, or if `verify_conversion` is given frames that `convert` refuses.
    CannotTell,
    /// The colours were converted with another matrix or range than the given one. The message names the one that fits.
    OtherEncoding,
    /// The source was read with a stride of `actual`, as if it had no padding, but its stride is `expected`.
    SourceStrideIgnored,
};

/// Returns a fault code's name as reports print it, such as "wrong-stride".
constexpr std::string_view name(FaultCode code) {
    constexpr const char* names[] = {"unusable-memory", "channels-swapped",     "other-format",     "wrong-stride",
                                     "plane-misplaced", "upside-down",          "bits-shifted",     "rows-missing",
                                     "columns-missing", "samples-wrong",        "written-past-end", "padding-written",
                                     "extra-rows",      "bytes-missing",        "frames-differ",    "cannot-tell",
                                     "other-encoding",  "source-stride-ignored"};
    return names[static_cast<std::size_t>(code)];
}

/// One thing that is wrong with a frame that was written.
struct Fault {
    FaultCode code{};                    ///< What is wrong. Its comment explains the two numbers.
    std::uint32_t plane = 0;             ///< A memory plane if the message says so, else a colour plane.
    std::int64_t expected = 0;           ///< Usually the value that the layout gives.
    std::int64_t actual = 0;             ///< Usually the value that was measured.
    Message text;                        ///< The fault in words, which `message()` returns.
    Severity severity = Severity::Error; ///< Whether it is an error, a warning or a hint.

    /// Returns one line that gives the fault and its numbers.
    [[nodiscard]] constexpr Message message() const { return text; }
};

/// The result of checking a frame that was written: a range of `Fault`s, with `ok()`.
using PatternReport = BasicReport<Fault>;

/// The result of `WriteLog::measure`: where a frame was really written, and how that differs from its layout.
struct Writes {
    /// Where one colour plane was really written.
    struct Plane {
        /// Bytes from the start of the memory plane. Empty if it could not be measured.
        std::optional<std::uint32_t> offset;
        std::optional<std::uint32_t> stride; ///< Bytes from one row to the next. Empty if it could not be measured.
        std::uint32_t rows = 0;              ///< The number of rows that were written.
    };

    PatternReport report;      ///< The differences from the layout.
    std::vector<Plane> planes; ///< The measurements of each colour plane.
};

} // namespace pixlayout::testing
