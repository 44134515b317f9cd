// Measures where a writer really puts a frame, whatever the picture, from the bytes that it changes.
#pragma once

#include <pixlayout/core/make_view.hpp>
#include <pixlayout/testing/detail/write_log/write_audit.hpp>
#include <pixlayout/testing/fault.hpp>

#include <array>
#include <vector>

namespace pixlayout::testing {

/// Fill memory with a guard, let the writer write a frame, and `add` it, until the log is `complete`.
/// A byte counts as written if it differed from its guard in any frame.
class WriteLog {
public:
    /// To use in turn. They differ in every bit, so no picture that stands still equals both.
    static constexpr std::uint8_t guards[2] = {0xe7, 0x18};

    /// `sizeimages` is how much of each memory plane the writer may use. 0 stands for the layout's size.
    explicit WriteLog(const Layout& layout, const std::array<std::uint32_t, max_planes>& sizeimages = {})
        : layout_(layout), sizeimages_(sizeimages) {}

    /// `memory` is a byte range, or a range of those with one per memory plane, from the start of the payload.
    /// Only an overrun that stays within it is seen, so make it longer than the layout. Refuses one that is shorter.
    template <class Memory>
    Result<void> add(Memory&& memory, std::uint8_t guard) {
        const auto given = detail::gather_memory(std::forward<Memory>(memory));
        if (const auto region = detail::region_in(layout_, given); !region) {
            return region.error();
        }
        guards_.push_back(guard);
        for (std::size_t i = 0; i < given.count; ++i) {
            const auto* const bytes = reinterpret_cast<const std::uint8_t*>(given.planes[i].data());
            marks_[i].add({bytes, given.planes[i].size()}, guard, guard == guards_[0]);
        }
        return {};
    }

    /// Whether it has four frames, and two guards among them. With fewer, noise could equal its guards by chance.
    [[nodiscard]] bool complete() const {
        return guards_.size() >= 4 && std::ranges::min(guards_) != std::ranges::max(guards_);
    }

    [[nodiscard]] Writes measure() const {
        Writes writes{{}, std::vector<Writes::Plane>(layout_.plane_count())};
        if (!complete()) {
            detail::add_finding(
                writes.report,
                {FaultCode::CannotTell, 0, 4, static_cast<std::int64_t>(guards_.size()),
                 Message{"it takes 4 frames, over two different guards, to tell what is written; the log has ",
                         guards_.size()}});
            return writes;
        }
        for (std::uint32_t i = 0; i < layout_.memory_plane_count(); ++i) {
            detail::WriteAudit(layout_, i, marks_[i], writes)
                .run(sizeimages_[i] != 0 ? sizeimages_[i] : layout_.memory_size(i));
        }
        return writes;
    }

private:
    Layout layout_;
    std::array<std::uint32_t, max_planes> sizeimages_;
    detail::ByteMarks marks_[max_planes];
    std::vector<std::uint8_t> guards_; ///< of each frame
};

} // namespace pixlayout::testing
