// Lets a test compare a result with the error that it should hold.
#pragma once

#include <pixlayout/core/result.hpp>

#include <ostream>

namespace support {

/// For a result that holds a value, an error that nothing gives.
template <class T>
constexpr pixlayout::Error error_of(const pixlayout::Result<T>& result) {
    return result ? pixlayout::Error{static_cast<pixlayout::ErrorCode>(UINT8_MAX)} : result.error();
}

} // namespace support
