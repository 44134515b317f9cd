// A value or an error, in the shape of std::expected.
#pragma once

#include <pixlayout/core/detail/raise.hpp>
#include <pixlayout/core/detail/result_storage.hpp>
#include <pixlayout/core/error.hpp>

#include <exception>
#include <type_traits>
#include <utility>

namespace pixlayout {

/// Thrown by `value()` of a result that holds an error.
class BadResultAccess : public std::exception {
public:
    explicit BadResultAccess(const Error& error) : error_(error), message_(error.message()) {}

    [[nodiscard]] const char* what() const noexcept override { return message_.c_str(); }
    [[nodiscard]] const Error& error() const noexcept { return error_; }

private:
    Error error_;
    Message message_;
};

template <class T>
class [[nodiscard]] Result {
public:
    using value_type = T;
    using error_type = Error;

    constexpr Result(const T& value) : held_(value) {}
    constexpr Result(T&& value) : held_(std::move(value)) {}
    constexpr Result(const Error& error) : held_(error) {}

    [[nodiscard]] constexpr bool has_value() const { return held_.has_value; }
    constexpr explicit operator bool() const { return held_.has_value; }

    /// For an error: throws BadResultAccess, or aborts with the message where exceptions are off.
    constexpr const T& value() const& {
        if (!held_.has_value) {
            detail::Raise::if_constant(held_.error);
            detail::Raise::result_holds_an_error<BadResultAccess>(held_.error);
        }
        return held_.value;
    }
    constexpr T& value() & { return const_cast<T&>(static_cast<const Result&>(*this).value()); }
    constexpr T value() && { return std::move(value()); }

    [[nodiscard]] constexpr T value_or(const T& fallback) const { return held_.has_value ? held_.value : fallback; }

    constexpr const T* operator->() const {
        if (!held_.has_value) {
            detail::Raise::if_constant(held_.error);
            detail::expect(false, "the result holds an error, not a value");
        }
        return &held_.value;
    }
    constexpr T* operator->() { return const_cast<T*>(static_cast<const Result&>(*this).operator->()); }
    constexpr const T& operator*() const& { return *operator->(); }
    constexpr T& operator*() & { return *operator->(); }
    constexpr T operator*() && { return std::move(*operator->()); }

    [[nodiscard]] constexpr Error error() const {
        detail::expect(!held_.has_value, "the result holds a value, not an error");
        return held_.error;
    }

private:
    detail::ResultStorage<T> held_;
};

template <>
class [[nodiscard]] Result<void> {
public:
    using value_type = void;
    using error_type = Error;

    constexpr Result() : nothing_() {}
    constexpr Result(const Error& error) : error_(error), has_value_(false) {}

    [[nodiscard]] constexpr bool has_value() const { return has_value_; }
    constexpr explicit operator bool() const { return has_value_; }

    constexpr void value() const {
        if (!has_value_) {
            detail::Raise::if_constant(error_);
            detail::Raise::result_holds_an_error<BadResultAccess>(error_);
        }
    }

    constexpr void operator*() const { detail::expect(has_value_, "the result holds an error"); }

    [[nodiscard]] constexpr Error error() const {
        detail::expect(!has_value_, "the result holds no error");
        return error_;
    }

private:
    union {
        char nothing_;
        Error error_;
    };
    bool has_value_ = true;
};

} // namespace pixlayout
