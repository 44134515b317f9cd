// WriteLog: measures where hardware really writes a frame, from the bytes that change.
#pragma once

#include <pixlayout/core/make_view.hpp>
#include <pixlayout/testing/detail/write_log/write_audit.hpp>
#include <pixlayout/testing/fault.hpp>

#include <array>
#include <vector>

namespace pixlayout::testing {

/// Measures the true strides and offsets of frames that hardware writes, whatever picture they show.
///
/// Fill a buffer with one of the `guards`, let the hardware write a frame, and `add` the buffer. Repeat until the log
/// is `complete`, and then call `measure`. A byte counts as written if it differed from its guard in any frame.
class WriteLog {
public:
    /// The two guard bytes to use in turn. They differ in every bit, so no byte of a still picture can equal both.
    static constexpr std::uint8_t guards[2] = {0xe7, 0x18};

    /// Starts an empty log for frames that should have this layout. `sizeimages` gives the bytes that the hardware may
    /// use in each memory plane; 0 means the layout's size.
    ///
    /// If you give a `visible` rectangle, only its pixels have to be written, and the hardware may write or skip the
    /// rest of the frame. For a decoder, it is the rectangle `V4L2_SEL_TGT_COMPOSE`.
    explicit WriteLog(const Layout& layout, const std::array<std::uint32_t, max_planes>& sizeimages = {},
                      std::optional<Rect> visible = std::nullopt)
        : layout_(layout), sizeimages_(sizeimages),
          visible_(visible.value_or(Rect{0, 0, layout.size().width, layout.size().height})) {}

    /// Records one frame, in memory that was filled with `guard` beforehand. `memory` is a range of bytes, or a range
    /// with one such range for each memory plane, starting at the payload.
    ///
    /// Pass more memory than the layout needs, because an overrun is seen only within it. Fails if the number of memory
    /// planes is wrong, if one is shorter than the layout needs, or if the visible rectangle is empty or leaves the
    /// frame.
    template <class Memory>
    Result<void> add(Memory&& memory, std::uint8_t guard) {
        const auto given = detail::gather_memory(std::forward<Memory>(memory));
        const auto view = detail::any_view(detail::region_in(layout_, given));
        if (const auto picture = view ? view->crop(visible_) : view; !picture) {
            return picture.error();
        }
        guards_.push_back(guard);
        for (std::size_t i = 0; i < given.count; ++i) {
            const auto* const bytes = reinterpret_cast<const std::uint8_t*>(given.planes[i].data());
            marks_[i].add({bytes, given.planes[i].size()}, guard, guard == guards_[0]);
        }
        return {};
    }

    /// Returns whether the log has enough frames to measure: at least four, with two different guards. With fewer,
    /// noise could equal the guards by chance.
    [[nodiscard]] bool complete() const {
        return guards_.size() >= 4 && std::ranges::min(guards_) != std::ranges::max(guards_);
    }

    /// Returns where each plane was written, and a report of how that differs from the layout. If the log is not
    /// `complete`, the report has the error `CannotTell`.
    [[nodiscard]] Writes measure() const {
        Writes writes{{}, std::vector<Writes::Plane>(layout_.plane_count())};
        if (!complete()) {
            detail::add_finding(
                writes.report,
                {FaultCode::CannotTell, 0, 4, static_cast<std::int64_t>(guards_.size()),
                 Message{"the log needs 4 frames and two different guard bytes; the number of frames so far is ",
                         guards_.size()}});
            return writes;
        }
        for (std::uint32_t i = 0; i < layout_.memory_plane_count(); ++i) {
            detail::WriteAudit(layout_, visible_, i, marks_[i], writes)
                .run(sizeimages_[i] != 0 ? sizeimages_[i] : layout_.memory_size(i));
        }
        return writes;
    }

private:
    Layout layout_;
    std::array<std::uint32_t, max_planes> sizeimages_;
    Rect visible_;
    detail::ByteMarks marks_[max_planes];
    std::vector<std::uint8_t> guards_; ///< of each frame
};

} // namespace pixlayout::testing
