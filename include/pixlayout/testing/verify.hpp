// verify_pattern: names what is wrong with a frame that should hold the test pattern.
#pragma once

#include <pixlayout/formats.hpp>
#include <pixlayout/testing/detail/pattern/diagnosis.hpp>
#include <pixlayout/testing/detail/unusable_memory.hpp>
#include <pixlayout/testing/fault.hpp>
#include <pixlayout/testing/pattern.hpp>

namespace pixlayout::testing {

/// The byte to fill memory with before the code under test writes a frame. In the test pattern, no 8-bit sample except
/// alpha has this value.
inline constexpr std::uint8_t guard_byte = 0xe7;

/// Checks that a frame holds the test pattern, and names the fault behind any wrong samples.
///
/// `memory` is a range of bytes, or a range with one such range for each memory plane. Fill it with `guard` before the
/// frame is written. Any bytes beyond the layout's size must still hold `guard`, or an overrun is reported.
template <class Memory>
PatternReport verify_pattern(const Layout& layout, Memory&& memory, std::uint8_t guard = guard_byte) {
    const auto given = detail::gather_memory(std::forward<Memory>(memory));
    if (const auto region = detail::region_in(layout, given); !region) {
        return detail::unusable_memory(region.error());
    }
    detail::MemorySpans<const std::uint8_t> bytes;
    for (std::size_t i = 0; i < given.count; ++i) {
        const std::span plane(reinterpret_cast<const std::uint8_t*>(given.planes[i].data()), given.planes[i].size());
        bytes.add(plane);
    }
    return detail::Diagnosis(layout, bytes, guard).run();
}

} // namespace pixlayout::testing
