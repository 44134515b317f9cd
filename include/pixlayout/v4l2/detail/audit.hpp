// Goes through a driver's numbers, and reports each one that is wrong.
#pragma once

#include <pixlayout/v4l2/detail/driver_strides.hpp>
#include <pixlayout/v4l2/detail/mistakes.hpp>
#include <pixlayout/v4l2/fields.hpp>
#include <pixlayout/v4l2/finding.hpp>

#include <utility>

namespace pixlayout::detail {

/// Adds the finding for an error that leaves nothing more to check.
constexpr v4l2::Report refusal(const Error& error, v4l2::Report report = {}) {
    using v4l2::FindingCode;
    v4l2::Finding finding{Severity::Error, FindingCode::TooLarge, error.plane, error.needed, error.given};
    switch (error.code) {
    case ErrorCode::CompressedFormat:
    case ErrorCode::UndocumentedFormat:
        finding.severity = Severity::Hint;
        finding.code = FindingCode::NoPixelLayout;
        break;
    case ErrorCode::NotVideo: finding.code = FindingCode::NotVideo; break;
    case ErrorCode::UnknownFormat: finding.code = FindingCode::UnknownFormat; break;
    case ErrorCode::NeedsMultiplanarApi: finding.code = FindingCode::NeedsMultiplanarApi; break;
    case ErrorCode::NullPointer:
    case ErrorCode::WrongPlaneCount: finding.code = FindingCode::WrongPlaneCount; break;
    case ErrorCode::ZeroWidth:
    case ErrorCode::ZeroHeight: finding.code = FindingCode::EmptyImage; break;
    case ErrorCode::ZeroAlignment:
    case ErrorCode::StoredHeightTooSmall: finding.code = FindingCode::BadOptions; break;
    case ErrorCode::StrideTooShort: finding.code = FindingCode::StrideTooShort; break;
    case ErrorCode::StrideSplitsTile: finding.code = FindingCode::StrideSplitsTile; break;
    case ErrorCode::StridesDiffer: finding.code = FindingCode::StridesDiffer; break;
    case ErrorCode::PlanesOverlap: finding.code = FindingCode::PlanesOverlap; break;
    default: break;
    }
    add_finding(report, finding);
    return report;
}

/// One run of the check. After a finding it goes on with the corrected number, so as to find the rest.
class Audit {
public:
    using enum v4l2::FindingCode;
    using Mistake = v4l2::Mistake;

    constexpr Audit(const Format& format, const v4l2::FormatNumbers& numbers, const v4l2::Options& options)
        : format_(format), descriptor_(descriptor(format)), numbers_(numbers), options_(options) {
        // The caller's strides are audited in place of the driver's.
        for (std::size_t i = 0; i < format.plane_count(); ++i) {
            corrected_[descriptor_.planes[i].memory_plane] |= (options.strides[i] | options.offsets[i]) != 0;
            if (i < format.memory_plane_count() && options.strides[i] != 0) {
                numbers_.planes[i].bytesperline = std::exchange(options_.strides[i], 0U);
            }
        }
    }

    constexpr v4l2::Report run(const v4l2::BufferNumbers& buffer, bool has_buffer) {
        if (const Result<void> sized = check_not_empty({numbers_.width, numbers_.height}); !sized) {
            return refusal(sized.error());
        }
        check_dimensions();
        for (std::uint32_t i = 0; i < format_.memory_plane_count(); ++i) {
            check_bytesperline(i);
        }
        const Result<Layout> layout = driver_layout(format_, numbers_, options_);
        if (!layout) {
            return refuse_layout(layout.error());
        }
        check_division(*layout);
        for (std::uint32_t i = 0; i < format_.memory_plane_count(); ++i) {
            check_sizeimage(*layout, i);
        }
        if (v4l2::field_storage(numbers_.field).value_or(FieldStorage::Interlaced) != FieldStorage::Interlaced) {
            add_finding(report_, {Severity::Hint, SequentialFields, 0, numbers_.height / 2, numbers_.field});
        }
        if (has_buffer) {
            check_buffer(*layout, buffer);
        }
        return report_;
    }

private:
    constexpr void error(v4l2::FindingCode code, std::uint32_t plane, std::uint64_t expected, std::uint64_t actual,
                         Mistake mistake = Mistake::Unknown) {
        add_finding(report_, {Severity::Error, code, plane, expected, actual, mistake});
    }

    /// The specification asks this of planar formats only.
    constexpr void check_dimensions() {
        const Size shared = format_.plane_count() > 1 ? format_.subsampling(Channel::Cb) : Size{1, 1};
        for (const auto& [length, step] : {Size{numbers_.width, shared.width}, Size{numbers_.height, shared.height}}) {
            if (length % step != 0) {
                add_finding(report_, {Severity::Warning, SizeNotDivisible, 0, round_up(length, step), length});
            }
        }
    }

    constexpr void check_bytesperline(std::uint32_t index) {
        const PlaneDescriptor& plane = descriptor_.planes[index];
        std::uint32_t& stride = numbers_.planes[index].bytesperline;
        const std::uint64_t shortest = descriptor_.line_interleaved
                                           ? smallest_first_stride(descriptor_, numbers_.width, {})
                                           : shortest_stride(plane, numbers_.width);
        if (stride == 0) {
            add_finding(report_, {Severity::Warning, StrideZero, index, shortest, 0});
        } else if (stride < row_bytes(plane, numbers_.width) || (descriptor_.line_interleaved && stride < shortest)) {
            v4l2::Finding finding{Severity::Error, StrideTooShort,
                                  index,           shortest,
                                  stride,          short_stride_mistake(descriptor_, index, numbers_.width, stride)};
            if (finding.mistake == Mistake::PackedRows) {
                finding.packed_bits =
                    static_cast<std::uint32_t>(sample_bits(descriptor_, index) / plane.packing.pixels);
                finding.packed_row = static_cast<std::uint32_t>(packed_row(descriptor_, index, numbers_.width));
            }
            add_finding(report_, finding);
            stride = 0;
            corrected_[index] = true;
        } else if (!is_multiple(stride, plane.stride_unit)) {
            error(StrideSplitsTile, index, plane.stride_unit, stride, Mistake::TilesIgnored);
            stride = 0;
            corrected_[index] = true;
        }
    }

    /// The frame's size no longer fits 32 bits, or the options are wrong.
    constexpr v4l2::Report refuse_layout(const Error& refused) {
        if (refused.code != ErrorCode::PlaneTooLarge && refused.code != ErrorCode::StrideTooLarge) {
            return refusal(refused, report_);
        }
        // make_layout stops at the first plane that does not fit; the driver summed them all.
        const LayoutOptions strides = driver_strides(format_, numbers_, options_).options;
        const std::uint32_t memory_plane = descriptor_.planes[refused.plane].memory_plane;
        std::uint64_t needed = 0;
        for (std::size_t i = 0; i < format_.plane_count(); ++i) {
            const PlaneDescriptor& plane = descriptor_.planes[i];
            const std::uint64_t stride =
                larger<std::uint64_t>(strides.strides[i], shortest_stride(plane, numbers_.width));
            needed = add(
                needed, plane.memory_plane == memory_plane ? multiply(stride, stored_rows(plane, numbers_.height)) : 0);
        }
        needed = larger(needed, refused.needed);
        const std::uint32_t sizeimage = numbers_.planes[memory_plane].sizeimage;
        const bool wrapped = is_wrapped_32(needed, sizeimage);
        error(TooLarge, memory_plane, needed, sizeimage, wrapped ? Mistake::Wrapped32 : Mistake::Unknown);
        return report_;
    }

    constexpr void check_division(const Layout& layout) {
        const StrideDivision division = driver_strides(format_, numbers_, options_).division;
        if (division == StrideDivision::Exact) {
            return;
        }
        const std::uint32_t stride = numbers_.planes[0].bytesperline;
        const std::uint64_t whole = larger(round_up(stride, descriptor_.planes[1].ratio_over),
                                           smallest_first_stride(descriptor_, numbers_.width, {}));
        const bool usable =
            division == StrideDivision::RoundedDown || numbers_.planes[0].sizeimage >= layout.memory_size(0);
        add_finding(report_, {usable ? Severity::Warning : Severity::Error, StrideNotDivisible, 0, whole, stride});
    }

    constexpr void check_sizeimage(const Layout& layout, std::uint32_t index) {
        const std::uint32_t sizeimage = numbers_.planes[index].sizeimage;
        const std::uint32_t needed = layout.memory_size(index);
        if (sizeimage > needed && !corrected_[index]) {
            explain_surplus(layout, index);
        }
        if (sizeimage >= needed) {
            return;
        }
        v4l2::FormatNumbers unpadded = numbers_;
        unpadded.planes[index].bytesperline = 0;
        const Result<Layout> tight = driver_layout(format_, unpadded, options_);
        const std::uint32_t stride = layout.plane(index).stride;
        if (format_.plane_count() > 1 && index == 0 && tight && stride > tight->plane(0).stride &&
            stride == static_cast<std::uint64_t>(numbers_.width * format_.bits_per_pixel() / 8) &&
            sizeimage >= smaller<std::uint64_t>(tight->memory_size(0), std::uint64_t{stride} * numbers_.height)) {
            error(StrideExceedsSizeimage, 0, tight->plane(0).stride, stride, Mistake::FrameDepthAsStride);
            error(SizeimageTooSmall, 0, needed, sizeimage);
        } else {
            // With a wrong stride, a size that follows from it betrays no slip of its own.
            error(SizeimageTooSmall, index, needed, sizeimage,
                  corrected_[index] ? Mistake::Unknown : short_size_mistake(layout, index, sizeimage));
        }
    }

    /// A larger sizeimage is legal. But if it is exactly what another stride or height would need, the
    /// hardware may be using that one. Rounding up to a page explains itself.
    constexpr void explain_surplus(const Layout& layout, std::uint32_t index) {
        const std::uint64_t sizeimage = numbers_.planes[index].sizeimage;
        const std::uint64_t needed = layout.memory_size(index);
        if (sizeimage == round_up(needed, 4096)) {
            return;
        }
        const auto fits = [&](const v4l2::FormatNumbers& numbers, const v4l2::Options& options) {
            const Result<Layout> other = driver_layout(format_, numbers, options);
            return other && other->memory_size(index) == sizeimage;
        };
        // Size grows in proportion to both, give or take the rounding of chroma and tiles.
        const PlaneLayout plane = layout.plane(index);
        v4l2::FormatNumbers wider = numbers_;
        for (std::uint64_t stride = plane.stride * sizeimage / needed, last = stride + 4; stride < last; ++stride) {
            wider.planes[index].bytesperline = static_cast<std::uint32_t>(stride);
            if (stride > plane.stride && fits(wider, options_)) {
                add_finding(report_, {Severity::Hint, SizeimageFitsStride, index, stride, plane.stride});
                break;
            }
        }
        if (format_.memory_plane_count() > 1) {
            return; // no plane would move, and no one size would be a frame's
        }
        const bool moves_planes = format_.plane_count() > 1 && !descriptor_.line_interleaved;
        v4l2::Options taller = options_;
        for (std::uint64_t rows = plane.rows * sizeimage / needed, last = rows + 4; rows < last; ++rows) {
            taller.stored_height = static_cast<std::uint32_t>(rows);
            if (rows > plane.rows && fits(numbers_, taller)) {
                add_finding(report_, moves_planes
                                         ? v4l2::Finding{Severity::Hint, SizeimageFitsHeight, 0, rows, numbers_.height}
                                         : v4l2::Finding{Severity::Hint, SpareRows, 0, rows, sizeimage});
                break;
            }
        }
    }

    constexpr void check_buffer(const Layout& layout, const v4l2::BufferNumbers& buffer) {
        if (buffer.num_planes != format_.memory_plane_count()) {
            error(WrongPlaneCount, 0, format_.memory_plane_count(), buffer.num_planes);
            return;
        }
        bool filled = false;
        for (std::uint32_t i = 0; i < buffer.num_planes; ++i) {
            const std::uint32_t length = buffer.planes[i].length;
            if (length != 0 && length < numbers_.planes[i].sizeimage) {
                error(BufferTooShort, i, numbers_.planes[i].sizeimage, length);
            }
            filled = filled || buffer.planes[i].bytesused != 0;
        }
        for (std::uint32_t i = 0; i < buffer.num_planes && (filled || buffer.output); ++i) {
            check_payload(layout, i, buffer.planes[i], buffer.output);
        }
        if (!filled && !buffer.output) {
            add_finding(report_, {Severity::Hint, BufferUnfilled, 0, layout.memory_size(0), 0});
        }
        if (buffer.error_flagged) {
            add_finding(report_, {Severity::Warning, BufferFlagged});
        }
    }

    constexpr void check_payload(const Layout& layout, std::uint32_t index, const v4l2::BufferPlaneNumbers& plane,
                                 bool output) {
        const std::uint32_t used = plane.bytesused == 0 && output ? plane.length : plane.bytesused;
        const std::uint32_t needed = layout.memory_size(index);
        if (used == 0 && output) {
            return; // all of a buffer whose length is not known
        }
        if (plane.length != 0 && used > plane.length) {
            error(PayloadPastBuffer, index, plane.length, used);
        }
        if (plane.data_offset > used) {
            error(OffsetPastPayload, index, used, plane.data_offset);
        } else if (const std::uint32_t payload = used - plane.data_offset; payload < needed) {
            error(PayloadTooShort, index, needed, payload,
                  used == needed ? Mistake::DataOffsetIgnored : short_size_mistake(layout, index, payload));
        }
    }

    const Format& format_;
    const Descriptor& descriptor_;
    v4l2::FormatNumbers numbers_;
    v4l2::Options options_;
    bool corrected_[max_planes] = {}; ///< per memory plane: its layout is no longer the driver's own
    v4l2::Report report_;
};

} // namespace pixlayout::detail
