#include <support/always.hpp>
#include <support/image.hpp>

#include <memory>
#include <set>
#include <sstream>
#include <string>

namespace result_tests {

using pl::Error;
using pl::ErrorCode;

TEST_CASE("a result holds a value or an error") {
    constexpr pl::Result<pl::Size> size = pl::Size{3, 4};
    constexpr pl::Result<pl::Size> failed = Error{ErrorCode::ZeroWidth};
    ALWAYS(size && size.has_value() && size->width == 3 && (*size).height == 4 && size.value().width == 3);
    ALWAYS(!failed && failed.error().code == ErrorCode::ZeroWidth && failed.value_or({5, 6}).width == 5);
    ALWAYS(pl::Result<void>().has_value() && !pl::Result<void>(Error{}));
    static_assert(!std::is_convertible_v<pl::Result<int>, bool> &&
                  std::is_trivially_copyable_v<pl::Result<pl::Layout>>);
}

TEST_CASE("a result owns a value that owns something") {
    const auto owned = std::make_shared<int>(1);
    pl::Result<std::shared_ptr<int>> first = owned;
    pl::Result<std::shared_ptr<int>> second = Error{ErrorCode::ZeroWidth};
    second = first;
    CHECK(owned.use_count() == 3);
    first = Error{ErrorCode::ZeroHeight};
    CHECK(first.error().code == ErrorCode::ZeroHeight);
    CHECK(owned.use_count() == 2);
    std::shared_ptr<int> taken = pl::Result(std::move(second)).value();
    CHECK(taken == owned);
    CHECK(owned.use_count() == 2);
}

#ifdef __cpp_exceptions
TEST_CASE("value() of an error throws its message") {
    const auto refused = pl::make_layout(pl::formats::UYVY, {1280, 720}, {.strides = {1280}});
    std::string what;
    try {
        refused.value();
    } catch (const pl::BadResultAccess& failure) {
        what = failure.what();
        CHECK(failure.error().needed == 2560);
    }
    CHECK(what == "a row of plane 0 needs 2560 bytes, but the stride is 1280");
    CHECK_THROWS_AS(pl::Result<void>(Error{}).value(), std::exception);
}
#endif

TEST_CASE("an error prints without fmt, with numbers of any size") {
    std::ostringstream out;
    out << Error{ErrorCode::MemoryTooSmall, 2, UINT64_MAX, 0};
    CHECK(out.str() == "memory plane 2 needs 18446744073709551615 bytes, but has 0");
    ALWAYS(Error{ErrorCode::WrongFormat, 0, pl::fourcc("NM12"), pl::fourcc("YVYU")}.message() ==
           "a view of NM12 was asked for, but the frame is YVYU");
}

TEST_CASE("every error code has a message of its own") {
    std::set<std::string> messages;
    constexpr auto count = static_cast<std::size_t>(ErrorCode::HardwareFrame) + 1;
    for (std::size_t code = 0; code < count; ++code) {
        const pl::Message message = Error{static_cast<ErrorCode>(code), 1, 22, 3}.message();
        CHECK(message.view() != "unknown error");
        CHECK(message.view().find_first_of("{}") == std::string_view::npos);
        messages.emplace(message.view());
    }
    CHECK(messages.size() == count);
}

TEST_CASE("a message that is too long is cut off, not overrun") {
    const std::string text(1000, 'x');
    const pl::Message message{std::string_view(text), 42};
    CHECK(message.view() == text.substr(0, 319));
    const std::string converted = message;
    CHECK(converted == message.c_str());
    CHECK(std::string(message) == converted);
}

} // namespace result_tests
