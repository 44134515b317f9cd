// Making views, which is when memory is checked against a format.
#pragma once

#include <pixlayout/core/any_view.hpp>
#include <pixlayout/core/detail/view/make_region.hpp>

namespace pixlayout {

/// `memory` is one contiguous byte range per memory plane, or one range of those.
/// Returns a Result of AnyView; const memory gives a read-only view.
template <class... Memory>
constexpr auto make_view(const Layout& layout, Memory&&... memory) {
    return detail::any_view(detail::region_in(layout, detail::gather_memory(std::forward<Memory>(memory)...)));
}

/// Returns a Result of View<F>, and refuses a layout of another format.
template <const Format& F, class... Memory>
constexpr auto make_view(const Layout& layout, Memory&&... memory) {
    return detail::typed_view<F>(detail::region_in(layout, detail::gather_memory(std::forward<Memory>(memory)...)));
}

/// From an array of pointers and one of strides, an entry per plane, such as an AVFrame's `data` and
/// `linesize`. A negative stride means bottom up. That the memory is there is the caller's word.
template <class Pointers, class Strides>
constexpr auto make_view(const Format& format, Size size, const Pointers& pointers, const Strides& strides) {
    return detail::any_view(detail::region_at(format, size, pointers, strides));
}

/// A view refers to its format, which must outlive it.
template <class Pointers, class Strides>
void make_view(const Format&& format, Size size, const Pointers& pointers, const Strides& strides) = delete;

template <const Format& F, class Pointers, class Strides>
constexpr auto make_view(Size size, const Pointers& pointers, const Strides& strides) {
    return detail::typed_view<F>(detail::region_at(F, size, pointers, strides));
}

} // namespace pixlayout
