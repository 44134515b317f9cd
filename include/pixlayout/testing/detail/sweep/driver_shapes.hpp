// Calls a driver's size function, in each shape that the sweep takes.
// The kernel's structures are known by the names of their members, so that no Linux header is needed.
#pragma once

#include <pixlayout/testing/detail/sweep/requests.hpp>
#include <pixlayout/v4l2/detail/pix_numbers.hpp>

#include <concepts>
#include <cstring>
#include <optional>
#include <tuple>

namespace pixlayout::detail {

template <class T>
concept PixFormat = requires(T& pix) {
    pix.pixelformat + pix.width + pix.height;
}
&&(
    requires(T& pix) { pix.bytesperline + pix.sizeimage; } || requires(T & pix) { pix.plane_fmt; });

template <class T>
concept WholeFormat = requires(T& format) {
    format.type + format.fmt.pix.width + format.fmt.pix_mp.width + format.fmt.raw_data[0];
};

template <class T>
concept PlainAnswer = std::same_as<T, v4l2::FormatNumbers> || PixFormat<T> || WholeFormat<T>;

template <class T>
concept AnyAnswer = PlainAnswer<T> || requires(const T& answer) {
    answer.has_value();
    requires PlainAnswer<std::remove_cvref_t<decltype(*answer)>>;
};

template <class Driver>
concept ReturnsAnswer = AnyAnswer<std::remove_cvref_t<std::invoke_result_t<Driver&, const Format&, Size>>>;

/// Of a function or a lambda that fills in the structure that it is given first.
template <class Returned, class Pointee, class... Rest>
struct Signature {
    using Structure = Pointee;
    // Not bool, whose true could mean either.
    static constexpr bool usable = (std::is_void_v<Returned> || std::same_as<Returned, int>)&&!std::is_const_v<Pointee>;
    static constexpr bool adjusts = usable && sizeof...(Rest) == 0 && (PixFormat<Pointee> || WholeFormat<Pointee>);
    static constexpr bool fills = usable && sizeof...(Rest) == 3 && PixFormat<Pointee> &&
                                  ((std::is_integral_v<Rest> || std::is_enum_v<Rest>)&&...);
    using Numbers = std::tuple<Rest...>;
};

template <class Returned, class Pointee, class... Rest>
Signature<Returned, Pointee, Rest...> signature_of(Returned (*)(Pointee*, Rest...));
template <class Returned, class Class, class Pointee, class... Rest>
Signature<Returned, Pointee, Rest...> signature_of(Returned (Class::*)(Pointee*, Rest...));
template <class Returned, class Class, class Pointee, class... Rest>
Signature<Returned, Pointee, Rest...> signature_of(Returned (Class::*)(Pointee*, Rest...) const);
template <class Class>
auto signature_of(const Class&) -> decltype(signature_of(&Class::operator()));

template <class Driver>
using SignatureOf = decltype(signature_of(std::declval<Driver&>()));

/// Takes the request in the structure, as VIDIOC_TRY_FMT does.
template <class Driver>
concept AdjustsInPlace = SignatureOf<Driver>::adjusts;

/// As v4l2_fill_pixfmt does.
template <class Driver>
concept FillsIn = SignatureOf<Driver>::fills;

template <class Driver>
concept SizeFunction = AdjustsInPlace<Driver> || FillsIn<Driver> || ReturnsAnswer<Driver>;

template <class Answer>
std::optional<v4l2::FormatNumbers> answer_numbers(const Answer& answer) {
    if constexpr (std::same_as<Answer, v4l2::FormatNumbers>) {
        return answer;
    } else if constexpr (PixFormat<Answer>) {
        return pix_numbers(answer);
    } else if constexpr (WholeFormat<Answer>) {
        return format_numbers(answer);
    } else {
        return answer.has_value() ? answer_numbers(*answer) : std::nullopt;
    }
}

template <class Structure>
void write_request(Structure& to, const Request& request) {
    if constexpr (WholeFormat<Structure>) {
        to.type = request.type;
        is_multiplanar(request.type) ? write_request(to.fmt.pix_mp, request) : write_request(to.fmt.pix, request);
    } else {
        to.pixelformat = request.format->fourcc();
        to.width = request.size.width;
        to.height = request.size.height;
        if constexpr (requires { to.plane_fmt; }) {
            to.num_planes = static_cast<std::uint8_t>(request.format->memory_plane_count());
            for (std::size_t i = 0; i < to.num_planes; ++i) {
                to.plane_fmt[i].bytesperline = request.strides[i];
            }
        } else {
            to.bytesperline = request.strides[0];
        }
    }
}

template <class Structure>
Structure structure_for(const Request& request) {
    Structure structure = {};
    if constexpr (WholeFormat<Structure>) {
        std::memset(&structure.fmt, 0, sizeof structure.fmt); // braces clear only a union's first member
    }
    write_request(structure, request);
    return structure;
}

template <class Driver, class... Arguments>
bool accepts(Driver& driver, Arguments... arguments) {
    if constexpr (std::is_void_v<decltype(driver(arguments...))>) {
        driver(arguments...);
        return true;
    } else {
        return driver(arguments...) == 0;
    }
}

/// Empty if the driver refuses.
template <class Driver>
std::optional<v4l2::FormatNumbers> ask_driver(Driver& driver, const Request& request) {
    if constexpr (AdjustsInPlace<Driver>) {
        auto structure = structure_for<typename SignatureOf<Driver>::Structure>(request);
        return accepts(driver, &structure) ? answer_numbers(structure) : std::nullopt;
    } else if constexpr (FillsIn<Driver>) {
        typename SignatureOf<Driver>::Structure pix = {};
        const auto fill = [&]<class Code, class Width, class Height>(std::tuple<Code, Width, Height>) {
            return accepts(driver, &pix, static_cast<Code>(request.format->fourcc()),
                           static_cast<Width>(request.size.width), static_cast<Height>(request.size.height));
        };
        return fill(typename SignatureOf<Driver>::Numbers{}) ? answer_numbers(pix) : std::nullopt;
    } else {
        return answer_numbers(driver(*request.format, request.size));
    }
}

} // namespace pixlayout::detail
