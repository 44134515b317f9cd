// <format> comes last, for the library must not need it first.
#include <support/catch.hpp>
#include <support/image.hpp>

#include <pixlayout/v4l2/finding.hpp>

#include <iomanip>
#include <sstream>

#if __has_include(<format>)
#include <format>
#endif

namespace print_tests {

using namespace pl::formats;

constexpr pl::Layout layout = pl::make_layout(YUV420, {4, 4}).value();

TEST_CASE("formats, sizes and layouts print on a stream, each as one field") {
    std::ostringstream out;
    out << std::setw(7) << NV12M << '|' << std::setw(5) << pl::Size{4, 2} << '|' << layout << '|' << layout.plane(1)
        << '|' << pl::Rect{1, 2, 3, 4} << '|' << pl::Channel::Cb << '|' << SRGGB8.colour_model();
    CHECK(out.str() == "  NV12M|  4x2|YUV420 4x4, strides 4 2 2, 24 bytes|memory plane 0 offset 16 stride 2 rows 2|"
                       "3x4 at (1, 2)|Cb|Bayer");
}

template <class Char, class Traits>
std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& out, const pl::Location& /*at*/) {
    return out << "ours";
}

TEST_CASE("a program's own operator takes precedence") {
    std::ostringstream out;
    out << pl::Location{};
    CHECK(out.str() == "ours");
}

#if defined(__cpp_lib_format)
TEST_CASE("they print with std::format, with a string's specifiers") {
    CHECK(std::format("{:>7}|{:<4}|{}", NV12M, pl::Size{4, 2}, layout) ==
          "  NV12M|4x2 |YUV420 4x4, strides 4 2 2, 24 bytes");
    CHECK(std::format("{}", pl::make_layout(GREY, {0, 1}).error()) == "the width is 0 and must be at least 1");
    CHECK(std::format("{}", pl::v4l2::Report{}) == "no findings");
    support::Image image(Y10P, {2, 1});
    image.view().set(pl::Channel::Y, 1, 0, 1023);
    CHECK(std::format("{:x}", image.view().row(pl::Channel::Y, 0)[1]) == "3ff");
}
#endif

} // namespace print_tests
