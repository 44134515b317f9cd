// Names what is wrong with a frame that should hold the test pattern.
#pragma once

#include <pixlayout/formats.hpp>
#include <pixlayout/testing/detail/pattern/diagnosis.hpp>
#include <pixlayout/testing/fault.hpp>
#include <pixlayout/testing/pattern.hpp>

namespace pixlayout::testing {

/// What to fill memory with before a writer gets it. No 8-bit sample but alpha has this value.
inline constexpr std::uint8_t guard_byte = 0xe7;

/// Checks every sample, and names the fault behind those that are wrong.
/// `memory` is a byte range, or a range of those with one per memory plane. It was filled with `guard`
/// before the frame was written, and whatever it has beyond the layout's size must hold that still.
template <class Memory>
PatternReport verify_pattern(const Layout& layout, Memory&& memory, std::uint8_t guard = guard_byte) {
    const auto given = detail::gather_memory(std::forward<Memory>(memory));
    if (const auto region = detail::region_in(layout, given); !region) {
        const Error error = region.error();
        PatternReport report;
        detail::add_finding(report, {FaultCode::UnusableMemory, error.plane, static_cast<std::int64_t>(error.needed),
                                     static_cast<std::int64_t>(error.given), error.message()});
        return report;
    }
    detail::MemorySpans<const std::uint8_t> bytes;
    for (std::size_t i = 0; i < given.count; ++i) {
        const std::span plane(reinterpret_cast<const std::uint8_t*>(given.planes[i].data()), given.planes[i].size());
        bytes.add(plane);
    }
    return detail::Diagnosis(layout, bytes, guard).run();
}

} // namespace pixlayout::testing
