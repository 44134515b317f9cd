// Finds a region's format in a list.
#pragma once

#include <pixlayout/core/detail/view/access.hpp>

#include <type_traits>
#include <utility>

namespace pixlayout::detail {

template <class Value, const Format& F, const Format&... Rest, class Byte, class Callable>
constexpr Result<Value> dispatch(const Region<Byte>& region, Callable& callable) {
    if (Result<View<F, Byte, true>> typed = typed_view<F, Byte, true>(region)) {
        if constexpr (std::is_void_v<Value>) {
            callable(*std::move(typed));
            return {};
        } else {
            return static_cast<Value>(callable(*std::move(typed)));
        }
    }
    if constexpr (sizeof...(Rest) != 0) {
        return dispatch<Value, Rest...>(region, callable);
    } else {
        return format_error(ErrorCode::WrongFormat, F, *region.format,
                            {"the frame is {given format}, which is not among the formats listed for visit"});
    }
}

} // namespace pixlayout::detail
