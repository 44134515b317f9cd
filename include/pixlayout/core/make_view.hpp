// make_view: checks memory against a format, and returns a view of it.
#pragma once

#include <pixlayout/core/any_view.hpp>
#include <pixlayout/core/detail/view/make_region.hpp>

namespace pixlayout {

/// Returns a `Result<AnyView<Byte>>` for a frame in `memory`, without copying it.
///
/// Pass one contiguous range of bytes for each memory plane, such as a `std::span` or a `std::vector`, or pass one
/// range of such ranges. `Byte` is their element type: `uint8_t`, `char` or `std::byte`. Const memory gives a read-only
/// view.
///
/// Fails if the number of ranges is wrong, or if one is shorter than the layout needs.
template <class... Memory>
constexpr auto make_view(const Layout& layout, Memory&&... memory) {
    return detail::any_view(detail::region_in(layout, detail::gather_memory(std::forward<Memory>(memory)...)));
}

/// Returns a `Result<View<F, Byte>>` for a frame in `memory`. The format `F` is fixed at compile time, so the view's
/// accessors are fast.
///
/// Pass one contiguous range of bytes for each memory plane, or one range of such ranges. Const memory gives a
/// read-only view.
///
/// Fails if the layout's format is not `F`, if the number of ranges is wrong, or if one is too short.
template <const Format& F, class... Memory>
constexpr auto make_view(const Layout& layout, Memory&&... memory) {
    return detail::typed_view<F>(detail::region_in(layout, detail::gather_memory(std::forward<Memory>(memory)...)));
}

/// Returns a `Result<AnyView<Byte>>` for planes that another library allocated. `pointers` and `strides` are arrays
/// with an entry for each colour plane, such as an AVFrame's `data` and `linesize`. Strides are in bytes, and a
/// negative stride means that the plane is stored bottom up.
///
/// Fails if the size is zero, an array is too short, a pointer is null, or a stride does not suit the format. It cannot
/// check how long the memory is.
template <class Pointers, class Strides>
constexpr auto make_view(const Format& format, Size size, const Pointers& pointers, const Strides& strides) {
    return detail::any_view(detail::region_at(format, size, pointers, strides));
}

/// Rejects a temporary format at compile time, because a view points to its format.
template <class Pointers, class Strides>
void make_view(const Format&& format, Size size, const Pointers& pointers, const Strides& strides) = delete;

/// Returns a `Result<View<F, Byte>>` for planes that another library allocated. `pointers` and `strides` are arrays
/// with an entry for each colour plane. Strides are in bytes, and may be negative.
///
/// Fails if the size is zero, an array is too short, a pointer is null, or a stride does not suit `F`. It cannot check
/// how long the memory is.
template <const Format& F, class Pointers, class Strides>
constexpr auto make_view(Size size, const Pointers& pointers, const Strides& strides) {
    return detail::typed_view<F>(detail::region_at(F, size, pointers, strides));
}

} // namespace pixlayout
