// Checks what a driver said, allowing for what pasted text lacks.
#pragma once

#include <tool/check/answer.hpp>

#include <pixlayout/core/geometry.hpp>
#include <pixlayout/testing/fault.hpp>
#include <pixlayout/v4l2/finding.hpp>
#include <pixlayout/v4l2/numbers.hpp>

namespace tool {

/// A driver's answer, with everything that check found out about it.
struct CheckedAnswer {
    Answer answer;
    std::vector<Finding> findings;
    std::vector<std::string> notes;
    std::vector<std::uint32_t> offsets;                   ///< of each colour plane, if the numbers give a layout
    std::vector<pl::testing::Writes::Plane> written = {}; ///< where each plane was written, if frames were streamed
    std::size_t buffers = 0;                              ///< how many buffers the pasted text showed
    bool has_layout = true;                               ///< false if a device's format is compressed or undocumented
    std::optional<Answer> source = {};        ///< the output format of a memory-to-memory device that was streamed
    std::optional<pl::Rect> visible = {};     ///< the part of the frame that has to be written, if that is not all
    std::optional<bool> picture_matches = {}; ///< whether a converter's picture is right, if it was compared
};

/// Converts one of the library's findings to the tool's.
Finding to_finding(const pl::v4l2::Finding& finding);

/// Returns an answer's numbers for the library. A missing stride becomes 0, which means unpadded. A missing size
/// becomes UINT32_MAX.
pl::v4l2::FormatNumbers numbers_of(const Answer& answer);

/// Returns `options` with the answer's format added, because the library may not know that format.
pl::v4l2::Options options_for(const Answer& answer, pl::v4l2::Options options);

/// Returns the answer's memory planes: as many as it says, or else as many as its format has.
std::span<const PlaneAnswer> planes_of(const Answer& answer);

/// Returns whether any stride or byte count of an answer, or of its buffers, could be compared with a layout.
bool was_checked(const CheckedAnswer& checked);

/// Checks each answer.
std::vector<CheckedAnswer> audit(const std::vector<Answer>& answers, const pl::v4l2::Options& options = {});

} // namespace tool
