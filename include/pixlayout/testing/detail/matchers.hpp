// The classes behind the Catch2 matchers.
#pragma once

#include <pixlayout/testing/sweep.hpp>

#include <ostream>

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#include <catch2/matchers/catch_matchers.hpp>
#else
#include <catch2/catch.hpp>
#endif

namespace pixlayout::detail {

/// What every kind of result converts to, so that the matchers combine with !, && and ||.
struct Verdict {
    template <class Finding>
    Verdict(const BasicReport<Finding>& report) : ok(report.ok()) {
        for (const Finding& finding : report) {
            names.push_back(name(finding.code));
            if constexpr (requires { finding.mistake; }) {
                names.push_back(name(finding.mistake));
            }
        }
    }

    Verdict(const testing::SweepResult& result) : Verdict(result.failure ? result.failure->report : v4l2::Report{}) {
        ok = result.ok();
        for (const testing::SweepResult::Failure& failure : result.failures) {
            const Verdict more(failure.report);
            names.insert(names.end(), more.names.begin(), more.names.end());
        }
    }

    bool ok;
    std::vector<std::string_view> names; ///< of codes and mistakes
};

#if __has_include(<catch2/catch_test_macros.hpp>)
using VerdictMatcher = Catch::Matchers::MatcherBase<Verdict>;
#else
using VerdictMatcher = Catch::MatcherBase<Verdict>;
#endif

class OkMatcher final : public VerdictMatcher {
public:
    bool match(const Verdict& verdict) const override { return verdict.ok; }
    std::string describe() const override { return "is ok"; }
};

class FindingMatcher final : public VerdictMatcher {
public:
    explicit FindingMatcher(std::string_view wanted) : wanted_(wanted) {}

    bool match(const Verdict& verdict) const override {
        return std::find(verdict.names.begin(), verdict.names.end(), wanted_) != verdict.names.end();
    }
    std::string describe() const override { return "has the finding " + std::string(wanted_); }

private:
    std::string_view wanted_;
};

} // namespace pixlayout::detail
