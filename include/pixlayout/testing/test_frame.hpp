// A frame with guarded memory of its own, to hand to the code under test.
#pragma once

#include <pixlayout/testing/verify.hpp>

namespace pixlayout::testing {

class TestFrame {
public:
    /// For a writer to fill: every byte is `guard_byte`.
    static TestFrame blank(const Layout& layout) { return {layout, guard_byte}; }

    /// Holds the pattern. Its guard is not a blank frame's, so a copy that runs over both shows.
    static TestFrame with_pattern(const Layout& layout) {
        TestFrame frame(layout, guard_byte - 8);
        draw_pattern(layout, frame.memory_).value();
        return frame;
    }

    [[nodiscard]] const Layout& layout() const { return layout_; }

    /// A memory plane. A guard of more than a frame's size follows it, so an overrun is reported and harms
    /// nothing. Nothing guards what lies before it.
    [[nodiscard]] std::span<std::uint8_t> memory(std::size_t index = 0) {
        const std::size_t size = layout_.memory_size(index);
        return {memory_[index].data(), size};
    }
    [[nodiscard]] std::span<const std::uint8_t> memory(std::size_t index = 0) const {
        return const_cast<TestFrame&>(*this).memory(index);
    }

    [[nodiscard]] AnyView<std::uint8_t> view() & { return make_view(layout_, memory_).value(); }
    [[nodiscard]] AnyView<const std::uint8_t> view() const& { return make_view(layout_, memory_).value(); }
    void view() const&& = delete;

    PatternReport verify() const { return verify_pattern(layout_, memory_, guard_); }

private:
    TestFrame(const Layout& layout, std::uint8_t guard) : layout_(layout), guard_(guard) {
        // Room for twice the stride, or for a height rounded up to 128.
        const std::uint64_t spare = layout.total_size() + std::uint64_t{256} * layout.plane(0).stride;
        for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
            const auto size = detail::smaller<std::uint64_t>(layout.memory_size(i) + spare, SIZE_MAX);
            memory_.emplace_back(static_cast<std::size_t>(size), guard);
        }
    }

    Layout layout_;
    std::uint8_t guard_;
    std::vector<std::vector<std::uint8_t>> memory_;
};

} // namespace pixlayout::testing
