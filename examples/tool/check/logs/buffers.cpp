#include <tool/check/logs/buffers.hpp>

#include <tool/cli/names.hpp>

#include <pixlayout/v4l2/check.hpp>

#include <map>
#include <utility>

#include <fmt/format.h>

namespace tool {
namespace {

using pl::v4l2::FindingCode;

/// Checks the buffers of one answer. It reports each kind of finding once, with the number of buffers that have it.
class BufferAudit {
public:
    BufferAudit(CheckedAnswer& checked, const pl::Layout& layout, const pl::v4l2::Options& options)
        : checked_(checked), layout_(layout), options_(options), numbers_(numbers_of(checked.answer)) {}

    void run(const std::vector<Buffer>& buffers) {
        for (const Buffer& buffer : buffers) {
            check(buffer);
        }
        for (const auto& [kind, tally] : tallies_) {
            if (buffers.size() > 1) {
                checked_.findings[tally.index].message +=
                    fmt::format(" ({} of {} buffers)", tally.count, buffers.size());
            }
        }
    }

private:
    struct Tally {
        std::size_t index; ///< where the first finding of this kind is among the answer's findings
        std::size_t count = 0;
    };

    /// Returns a buffer with one count for each memory plane. yavta and FFmpeg print one count for all planes, and
    /// libcamera prints one for each colour plane.
    [[nodiscard]] pl::v4l2::BufferNumbers by_memory_plane(pl::v4l2::BufferNumbers buffer) const {
        const auto count = static_cast<std::uint32_t>(layout_.memory_plane_count());
        if (buffer.num_planes == count || (buffer.num_planes != 1 && buffer.num_planes != layout_.plane_count())) {
            return buffer;
        }
        std::uint32_t left = 0;
        for (pl::v4l2::BufferPlaneNumbers& plane : buffer.planes) {
            left += std::exchange(plane, {}).bytesused;
        }
        std::uint64_t whole = 0;
        for (std::uint32_t i = 0; i < count; ++i) {
            whole += numbers_.planes[i].sizeimage;
        }
        const bool padded = left >= whole; // the count includes each plane's padding
        for (std::uint32_t i = 0; i < count; ++i) {
            const std::uint32_t share = padded ? numbers_.planes[i].sizeimage : layout_.memory_size(i);
            buffer.planes[i].bytesused = i + 1 == count ? left : std::min(left, share);
            left -= buffer.planes[i].bytesused;
        }
        buffer.num_planes = count;
        return buffer;
    }

    void check(const Buffer& buffer) {
        const pl::v4l2::BufferNumbers numbers = by_memory_plane(buffer.numbers);
        for (const pl::v4l2::Finding& finding : pl::v4l2::check(numbers_, numbers, options_)) {
            const FindingCode last = buffer.holds_frame ? FindingCode::BufferFlagged : FindingCode::BufferTooShort;
            const bool of_buffer = (finding.code >= FindingCode::BufferTooShort && finding.code <= last) ||
                                   (finding.code == FindingCode::WrongPlaneCount && buffer.holds_frame);
            if (buffer.ends_text && is_cut_short(finding)) {
                checked_.notes.push_back(fmt::format("the text ends in {}, which may be cut short", finding.actual));
            } else if (of_buffer && (finding.code != FindingCode::BufferTooShort || finding.expected != UINT32_MAX)) {
                add(to_finding(finding));
            }
        }
        for (std::uint32_t i = 0; i < layout_.memory_plane_count(); ++i) {
            const std::uint32_t used = numbers.planes[i].bytesused;
            const std::uint64_t room =
                std::uint64_t{numbers.planes[i].data_offset} +
                std::max(checked_.answer.planes[i].sizeimage.value_or(0), layout_.memory_size(i));
            const bool refused = i == 0 && buffer.expected && used > *buffer.expected;
            if (refused || used > room) {
                const std::uint64_t expected = refused ? *buffer.expected : room;
                add({pl::Severity::Warning, "payload-too-long",
                     fmt::format("the payload of plane {} has {} bytes, {} more than {}", i, used, used - expected,
                                 refused ? "the program expects, so the program rejects the frame"
                                         : "its format needs"),
                     i, expected, used});
            }
        }
    }

    static bool is_cut_short(const pl::v4l2::Finding& finding) {
        return finding.code == FindingCode::PayloadTooShort &&
               std::to_string(finding.expected).starts_with(std::to_string(finding.actual));
    }

    void add(const Finding& finding) {
        const auto [entry, is_new] =
            tallies_.try_emplace({finding.code, finding.plane}, Tally{checked_.findings.size()});
        ++entry->second.count;
        if (is_new) {
            checked_.findings.push_back(finding);
        }
    }

    CheckedAnswer& checked_;
    const pl::Layout& layout_;
    const pl::v4l2::Options& options_;
    pl::v4l2::FormatNumbers numbers_;
    std::map<std::pair<std::string_view, std::uint32_t>, Tally> tallies_;
};

/// Returns the layout that an answer's buffers must hold. If the driver's strides give none, it is an unpadded frame.
pl::Result<pl::Layout> layout_for(const Answer& answer, const pl::v4l2::Options& options) {
    pl::v4l2::FormatNumbers numbers = numbers_of(answer);
    for (pl::v4l2::PlaneNumbers& plane : numbers.planes) {
        plane.sizeimage = UINT32_MAX;
    }
    const pl::Result<pl::Layout> layout = pl::v4l2::layout_of(numbers, options);
    for (pl::v4l2::PlaneNumbers& plane : numbers.planes) {
        plane.bytesperline = 0;
    }
    return layout ? layout : pl::v4l2::layout_of(numbers, options);
}

} // namespace

std::vector<CheckedAnswer> audit(const Paste& paste, const pl::v4l2::Options& known) {
    std::vector<CheckedAnswer> checked_answers = audit(paste.answers, known);
    for (std::size_t i = 0; i < checked_answers.size(); ++i) {
        const std::vector<Buffer>& buffers = paste.buffers[i];
        const pl::v4l2::Options options = options_for(checked_answers[i].answer, known);
        checked_answers[i].buffers = static_cast<std::size_t>(std::ranges::count(buffers, true, &Buffer::holds_frame));
        if (const pl::Result<pl::Layout> layout = layout_for(checked_answers[i].answer, options);
            layout && checked_answers[i].answer.linear) {
            BufferAudit(checked_answers[i], *layout, options).run(buffers);
        } else if (const auto flagged = std::ranges::count_if(
                       buffers, [](const Buffer& buffer) { return buffer.numbers.error_flagged; })) {
            checked_answers[i].findings.push_back(to_finding({pl::Severity::Warning, FindingCode::BufferFlagged}));
            checked_answers[i].findings.back().message += fmt::format(" ({} of {} buffers)", flagged, buffers.size());
        }
    }
    return checked_answers;
}

} // namespace tool
