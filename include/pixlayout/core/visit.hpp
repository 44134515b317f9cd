// visit: runs a loop that is compiled for the format that a frame turns out to have.
#pragma once

#include <pixlayout/core/any_view.hpp>
#include <pixlayout/core/detail/view/dispatch.hpp>

#include <type_traits>

namespace pixlayout {

/// Calls `callable` with a fast, typed view of a frame whose format is known only at run time.
///
/// List the formats that you support, as in `visit<formats::NV12, formats::YUYV>(view, [](auto typed) { ... })`. `view`
/// is any `View` or `AnyView`. The callable is compiled for each listed format `F`, and receives a
/// `CroppedView<F, Byte>`.
///
/// Returns a `Result` that holds what the callable returned. Fails if the view's format is not in the list.
template <const Format&... F, class Byte, class Callable>
constexpr auto visit(const detail::ViewBase<Byte>& view, Callable&& callable) {
    static_assert(sizeof...(F) != 0, "pixlayout: visit needs a list of formats, as in visit<NV12, YUYV>(view, ...)");
    using Value = std::common_type_t<std::invoke_result_t<Callable&, CroppedView<F, Byte>>...>;
    return detail::dispatch<Value, F...>(detail::ViewAccess::region(view), callable);
}

} // namespace pixlayout
