// The report for memory that cannot hold the frame that is to be checked.
#pragma once

#include <pixlayout/core/result.hpp>
#include <pixlayout/testing/fault.hpp>

namespace pixlayout::detail {

inline testing::PatternReport unusable_memory(const Error& error) {
    testing::PatternReport report;
    add_finding(report, {testing::FaultCode::UnusableMemory, error.plane, static_cast<std::int64_t>(error.needed),
                         static_cast<std::int64_t>(error.given), error.message()});
    return report;
}

} // namespace pixlayout::detail
