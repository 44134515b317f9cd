// Checks what a driver said, allowing for what pasted text lacks.
#pragma once

#include <tool/check/answer.hpp>

#include <pixlayout/testing/fault.hpp>
#include <pixlayout/v4l2/finding.hpp>
#include <pixlayout/v4l2/numbers.hpp>

namespace tool {

struct Verdict {
    Answer answer;
    std::vector<Remark> findings;
    std::vector<std::string> notes;
    std::vector<std::uint32_t> offsets;                   ///< of the colour planes, if the numbers give a layout
    std::vector<pl::testing::Writes::Plane> written = {}; ///< if frames were measured
    std::size_t buffers = 0;                              ///< that a text showed
};

Remark remark_on(const pl::v4l2::Finding& finding);

/// A missing stride stands as unpadded, and a missing size as ample: UINT32_MAX.
pl::v4l2::FormatNumbers numbers_of(const Answer& answer);

/// With the answer's format, which the library may not know.
pl::v4l2::Options options_for(const Answer& answer, pl::v4l2::Options options);

/// As many as the answer says it has, or else as its format has.
std::span<const PlaneAnswer> planes_of(const Answer& answer);

std::vector<Verdict> audit(const std::vector<Answer>& answers, const pl::v4l2::Options& options = {});

} // namespace tool
