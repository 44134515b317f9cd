// Matchers for Catch2 2.13 and 3. They take the result of v4l2::check, a sweep or a pattern's
// verifier, and a failure prints its findings.
#pragma once

#include <pixlayout/testing.hpp>
#include <pixlayout/testing/detail/matchers.hpp>

namespace pixlayout::testing {

/// CHECK_THAT(v4l2::check(format), is_ok());
inline detail::OkMatcher is_ok() {
    return {};
}

inline detail::FindingMatcher has_finding(v4l2::FindingCode code) {
    return detail::FindingMatcher(name(code));
}

inline detail::FindingMatcher has_finding(v4l2::Mistake mistake) {
    return detail::FindingMatcher(name(mistake));
}

inline detail::FindingMatcher has_finding(FaultCode code) {
    return detail::FindingMatcher(name(code));
}

} // namespace pixlayout::testing
