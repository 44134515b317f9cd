#include <support/always.hpp>
#include <support/image.hpp>
#include <support/refused.hpp>

#include <memory>

namespace visit_tests {

using pl::Channel;
using support::Image;
using namespace pl::formats;

TEST_CASE("visit calls once, with the typed view of the frame's format") {
    for (const pl::Format* format : {&NV12, &YVYU, &M420}) {
        Image image = support::noise(*format, {6, 4});
        int calls = 0;
        const pl::Result<void> done = pl::visit<NV12, YVYU, M420>(*image.view().crop({1, 1, 4, 2}),
                                                                  [&]<const pl::Format & F>(pl::CroppedView<F> typed) {
                                                                      calls += F == *format ? 1 : 100;
                                                                      typed.template set<Channel::Cr>(1, 1, 77);
                                                                  });
        CHECK(done.has_value());
        CHECK(calls == 1);
        CHECK(image.view().get(Channel::Cr, 2, 2) == 77);
    }
}

TEST_CASE("visit gives what the callable returns, in a type that suits every format") {
    Image image(P010, {2, 2});
    image.view().set(Channel::Y, 1, 0, 1000);
    const auto read_only = std::as_const(image).view();
    CHECK(pl::visit<NV12, P010>(read_only, [](auto typed) { return typed.template get<Channel::Y>(1, 0); }).value() ==
          1000);
    CHECK(*pl::visit<P010>(read_only, [](auto typed) { return std::make_unique<pl::Size>(typed.size()); }).value() ==
          pl::Size{2, 2});
}

TEST_CASE("visit refuses a format that is not listed") {
    bool called = false;
    const pl::Error error =
        support::error_of(pl::visit<NV12, YVYU>(Image(NV12M, {2, 2}).view(), [&](auto) { called = true; }));
    CHECK(error.code == pl::ErrorCode::WrongFormat);
    CHECK(error.message() == "the frame is NV12M, which is not among the formats listed for visit");
    CHECK_FALSE(called);
}

constexpr std::uint8_t bytes[] = {1, 2, 3, 4};
constexpr auto grey = pl::make_view<GREY>(pl::make_layout(GREY, {2, 2}).value(), bytes).value();
constexpr auto last = [](auto typed) { return typed.template values<Channel::Y>(1).back(); };

TEST_CASE("visit takes a typed view too, in constant expressions as well") {
    ALWAYS(pl::visit<Y10, GREY>(grey, last).value() == 4);
}

} // namespace visit_tests
