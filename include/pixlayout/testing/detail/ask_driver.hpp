// Calls a driver's size function, in each shape that the sweep takes.
#pragma once

#include <pixlayout/v4l2/detail/pix_numbers.hpp>

#include <concepts>
#include <optional>

namespace pixlayout::detail {

/// From numbers, a v4l2_pix_format(_mplane), or an optional or a Result of either.
template <class Answer>
std::optional<v4l2::FormatNumbers> answer_numbers(const Answer& answer) {
    if constexpr (std::is_same_v<Answer, v4l2::FormatNumbers>) {
        return answer;
    } else if constexpr (requires { answer.has_value(); }) {
        return answer.has_value() ? answer_numbers(*answer) : std::nullopt;
    } else {
        return pix_numbers(answer);
    }
}

template <class Pix, class Code, class Length>
std::optional<v4l2::FormatNumbers> ask_driver(int (*fill)(Pix*, Code, Length, Length), const Format& format,
                                              Size size) {
    Pix pix = {};
    const int status = fill(&pix, static_cast<Code>(format.fourcc()), static_cast<Length>(size.width),
                            static_cast<Length>(size.height));
    return status == 0 ? answer_numbers(pix) : std::nullopt;
}

template <std::invocable<const Format&, Size> Driver>
std::optional<v4l2::FormatNumbers> ask_driver(Driver& driver, const Format& format, Size size) {
    return answer_numbers(driver(format, size));
}

} // namespace pixlayout::detail
