// A frame with guarded memory of its own, to hand to the code under test.
#pragma once

#include <pixlayout/image.hpp>
#include <pixlayout/testing/verify.hpp>

#include <algorithm>
#include <vector>

namespace pixlayout::testing {

class TestFrame {
public:
    /// For a writer to fill: every byte is `guard_byte`.
    static TestFrame blank(const Layout& layout) { return {layout, guard_byte}; }

    /// Holds the pattern. Its guard is not a blank frame's, so a copy that runs over both shows.
    static TestFrame with_pattern(const Layout& layout) {
        TestFrame frame(layout, guard_byte - 8);
        draw_pattern(layout, frame.guarded_planes()).value();
        return frame;
    }

    TestFrame(const TestFrame& other) : TestFrame(other.layout(), other.guard_) {
        for (std::size_t i = 0; i < layout().memory_plane_count(); ++i) {
            std::ranges::copy(other.image_.memory(i), image_.memory(i).begin());
        }
    }
    TestFrame(TestFrame&&) = default;
    TestFrame& operator=(const TestFrame& other) { return *this = TestFrame(other); }
    TestFrame& operator=(TestFrame&&) = default;

    [[nodiscard]] const Layout& layout() const { return image_.layout(); }

    /// A memory plane. A guard of more than a frame's size follows it, so an overrun is reported and harms
    /// nothing. Nothing guards what lies before it.
    [[nodiscard]] std::span<std::uint8_t> memory(std::size_t index = 0) {
        return image_.memory(index).first(layout().memory_size(index));
    }
    [[nodiscard]] std::span<const std::uint8_t> memory(std::size_t index = 0) const {
        return const_cast<TestFrame&>(*this).memory(index);
    }

    [[nodiscard]] AnyView<std::uint8_t> view() & { return image_.view(); }
    [[nodiscard]] AnyView<const std::uint8_t> view() const& { return image_.view(); }
    void view() const&& = delete;

    PatternReport verify() const {
        return verify_pattern(layout(), const_cast<TestFrame&>(*this).guarded_planes(), guard_);
    }

private:
    TestFrame(const Layout& layout, std::uint8_t guard) : image_(with_room_for_guards(layout)), guard_(guard) {
        for (const std::span<std::uint8_t> plane : guarded_planes()) {
            std::ranges::fill(plane, guard);
        }
    }

    /// Room for twice the stride, or for a height rounded up to 128. Unaligned, so that AddressSanitizer sees the
    /// start.
    static Image with_room_for_guards(const Layout& layout) {
        const std::uint64_t spare = layout.total_size() + std::uint64_t{256} * layout.plane(0).stride;
        ImageOptions options{.memory_align = 1};
        for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
            const auto size = detail::smaller<std::uint64_t>(layout.memory_size(i) + spare, SIZE_MAX);
            options.memory_sizes[i] = static_cast<std::size_t>(size);
        }
        return make_image(layout, options).value();
    }

    std::vector<std::span<std::uint8_t>> guarded_planes() {
        std::vector<std::span<std::uint8_t>> planes;
        for (std::size_t i = 0; i < layout().memory_plane_count(); ++i) {
            planes.push_back(image_.memory(i));
        }
        return planes;
    }

    Image image_;
    std::uint8_t guard_;
};

} // namespace pixlayout::testing
