// From a format known at run time to a loop compiled for it.
#pragma once

#include <pixlayout/core/any_view.hpp>
#include <pixlayout/core/detail/view/dispatch.hpp>

#include <type_traits>

namespace pixlayout {

/// Calls `callable` with the CroppedView<F, Byte> of the view's format, and gives a Result of what that returns.
/// Refuses a format that is not listed.
template <const Format&... F, class Byte, class Callable>
constexpr auto visit(const detail::ViewBase<Byte>& view, Callable&& callable) {
    static_assert(sizeof...(F) != 0, "pixlayout: visit needs a list of formats, as in visit<NV12, YUYV>(view, ...)");
    using Value = std::common_type_t<std::invoke_result_t<Callable&, CroppedView<F, Byte>>...>;
    return detail::dispatch<Value, F...>(detail::ViewAccess::region(view), callable);
}

} // namespace pixlayout
