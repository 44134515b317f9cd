// A value or an error, in one place.
#pragma once

#include <pixlayout/core/error.hpp>

#include <new>
#include <type_traits>
#include <utility>

namespace pixlayout::detail {

/// Plain values keep a result plain, and so usable in every constant expression.
template <class T, bool Plain = std::is_trivially_copyable_v<T>>
struct ResultStorage {
    constexpr explicit ResultStorage(T&& held) : value(std::move(held)), has_value(true) {}
    constexpr explicit ResultStorage(const T& held) : value(held), has_value(true) {}
    constexpr explicit ResultStorage(const Error& held) : error(held), has_value(false) {}

    union {
        T value;
        Error error;
    };
    bool has_value;
};

template <class T>
struct ResultStorage<T, false> {
    constexpr explicit ResultStorage(T&& held) : value(std::move(held)), has_value(true) {}
    constexpr explicit ResultStorage(const T& held) : value(held), has_value(true) {}
    constexpr explicit ResultStorage(const Error& held) : error(held), has_value(false) {}

    ResultStorage(const ResultStorage& other) requires(std::is_copy_constructible_v<T>) : ResultStorage(Error{}) {
        take(other);
    }
    ResultStorage(ResultStorage&& other) noexcept(std::is_nothrow_move_constructible_v<T>) : ResultStorage(Error{}) {
        take(std::move(other));
    }
    ResultStorage& operator=(ResultStorage other) {
        take(std::move(other));
        return *this;
    }
    constexpr ~ResultStorage() {
        if (has_value) {
            value.~T();
        }
    }

    union {
        T value;
        Error error;
    };
    bool has_value;

private:
    template <class Other>
    void take(Other&& other) {
        if (std::exchange(has_value, false)) {
            value.~T();
        }
        if (other.has_value) {
            ::new (static_cast<void*>(&value)) T(std::forward<Other>(other).value);
            has_value = true;
        } else {
            ::new (static_cast<void*>(&error)) Error(other.error);
        }
    }
};

} // namespace pixlayout::detail
