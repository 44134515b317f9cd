// How value() fails, with exceptions and without.
#pragma once

#include <pixlayout/core/detail/config.hpp>
#include <pixlayout/core/error.hpp>

namespace pixlayout::detail {

/// Not constexpr: in a constant expression, this name is the compiler's message.
template <class Exception>
[[noreturn]] PIXLAYOUT_DETAIL_COLD void result_holds_an_error(const Error& error) {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
    throw Exception(error);
#else
    abort_with(error.message().c_str());
#endif
}

} // namespace pixlayout::detail
