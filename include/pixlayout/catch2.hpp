// Matchers for Catch2 2.13 and 3. They accept a v4l2::Report, a PatternReport or a SweepResult. When one fails, Catch2
// prints the findings.
#pragma once

#include <pixlayout/testing.hpp>
#include <pixlayout/testing/detail/matchers.hpp>

namespace pixlayout::testing {

/// Returns a Catch2 matcher that passes if a report or a sweep's result is `ok()`, as in
/// `CHECK_THAT(v4l2::check(format), is_ok())`.
inline detail::OkMatcher is_ok() {
    return {};
}

/// Returns a Catch2 matcher that passes if a `v4l2::Report` or a `SweepResult` has a finding with this code.
inline detail::FindingMatcher has_finding(v4l2::FindingCode code) {
    return detail::FindingMatcher(name(code));
}

/// Returns a Catch2 matcher that passes if a `v4l2::Report` or a `SweepResult` has a finding that names this mistake.
inline detail::FindingMatcher has_finding(v4l2::Mistake mistake) {
    return detail::FindingMatcher(name(mistake));
}

/// Returns a Catch2 matcher that passes if a `PatternReport` has a fault with this code.
inline detail::FindingMatcher has_finding(FaultCode code) {
    return detail::FindingMatcher(name(code));
}

} // namespace pixlayout::testing
