// verify_conversion, against converters that are written here from the standards, with and without faults.
#include "algorithms/colour_standards.hpp"
#include "support/catch.hpp"
#include "support/image.hpp"

#include <pixlayout/catch2.hpp>

#include <functional>

namespace conversion_tests {

using pl::Channel;
using pl::testing::FaultCode;
using support::Image;
using U32 = std::uint32_t;
using namespace pl::formats;

constexpr pl::Size size{48, 16};
constexpr pl::ColourEncoding bt601{pl::ColourMatrix::Bt601, pl::ColourRange::Limited};

/// A source with padded rows, and a blank target.
struct Frames {
    Frames(const pl::Format& from, const pl::Format& to)
        : source(support::noise(from, size, {.stride_align = 256})), target(to, size) {
        pl::testing::draw_conversion_source(source.layout, source.memory, to).value();
    }

    /// Sets each sample of the target to `value(channel, x, y)`, for the sample's first pixel.
    Frames& write(const std::function<U32(Channel, U32, U32)>& value) {
        const pl::AnyView<> view = target.view();
        for (const Channel channel : view.format().channels()) {
            const pl::Size block = view.format().subsampling(channel);
            for (U32 y = 0; y < size.height; y += block.height) {
                for (U32 x = 0; x < size.width; x += block.width) {
                    view.set(channel, x, y, value(channel, x, y));
                }
            }
        }
        return *this;
    }

    /// The source's sample, cut or filled with zeros to the target's depth.
    [[nodiscard]] U32 shifted(Channel channel, U32 x, U32 y) const {
        const std::uint64_t top_aligned = std::uint64_t{source.view().get(channel, x, y)}
                                          << (32 - source.layout.format().bit_depth(channel));
        return static_cast<U32>(top_aligned >> (32 - target.layout.format().bit_depth(channel)));
    }

    Frames& repack() {
        return write([this](Channel channel, U32 x, U32 y) { return shifted(channel, x, y); });
    }

    /// Changes the colour model as the standard says. Chroma is taken from one pixel, and not averaged.
    Frames& recolour(pl::ColourEncoding encoding) {
        const pl::AnyView<const std::uint8_t> view = source.view();
        const auto codes = [encoding](const pl::Format& format, Channel channel) {
            return support::Codes(channel, format.bit_depth(channel), encoding.range);
        };
        return write([&](Channel channel, U32 x, U32 y) {
            support::Colour given;
            for (std::size_t i = 0; i < 3; ++i) {
                const Channel own = view.format().channels()[i];
                given[i] = codes(view.format(), own).value(view.get(own, x, y));
            }
            const support::Colour changed = view.format().has(Channel::R) ? support::yuv_of(given, encoding.matrix)
                                                                          : support::rgb_of(given, encoding.matrix);
            return static_cast<U32>(
                codes(target.layout.format(), channel).code(changed[static_cast<std::size_t>(channel) % 3]));
        });
    }

    void add(Channel channel, U32 x, U32 y, U32 amount) {
        target.view().set(channel, x, y, target.view().get(channel, x, y) + amount);
    }

    [[nodiscard]] pl::testing::PatternReport report(pl::ColourEncoding encoding = bt601) const {
        return pl::testing::verify_conversion(source.layout, source.memory, target.view(), encoding);
    }

    /// The only fault as "code: message", or "none".
    [[nodiscard]] std::string fault(pl::ColourEncoding encoding = bt601) const {
        const pl::testing::PatternReport faults = report(encoding);
        REQUIRE(faults.size() <= 1);
        return faults.empty() ? "none" : std::string(name(faults[0].code)) + ": " + faults[0].message().c_str();
    }

    Image source;
    Image target;
};

using Pair = std::pair<const pl::Format*, const pl::Format*>;

TEST_CASE("a converter that only repacks is given the test pattern") {
    const Frames frames(NV12M, M420);
    for (const Channel channel : NV12M.channels()) {
        CHECK(frames.source.view().get(channel, 6, 4) == pl::testing::pattern_value(NV12M, channel, 6, 4));
    }
}

TEST_CASE("truncating, filling with zeros and picking chroma from one pixel are right ways to convert") {
    for (const auto& [from, to] : {Pair{&RGB24, &BGR24},
                                   {&RGB24, &RGB565},
                                   {&RGB565, &RGB24},
                                   {&YVYU, &NV12M},
                                   {&M420, &YUV411P},
                                   {&YUV411P, &YVU420M},
                                   {&P010, &YUV420M},
                                   {&NV12, &P010},
                                   {&SRGGB8, &SRGGB10P}}) {
        CAPTURE(from->name(), to->name());
        CHECK(Frames(*from, *to).repack().fault() == "none");
    }
    for (const auto& [from, to] : {Pair{&RGB24, &YUYV}, {&RGB565, &NV12}, {&YUV411P, &RGB24}, {&P010, &RGB565}}) {
        CAPTURE(from->name(), to->name());
        CHECK(Frames(*from, *to).recolour(bt601).fault() == "none");
    }
}

TEST_CASE("one sample beyond its tolerance is found") {
    Frames copy(RGB24, BGR24);
    copy.repack().add(Channel::G, 5, 3, 1);
    const U32 green = pl::testing::pattern_value(RGB24, Channel::G, 5, 3);
    CHECK(copy.fault() == "samples-wrong: 1 of 2304 samples are wrong: first, G at (5, 3) is " +
                              std::to_string(green + 1) + ", not " + std::to_string(green) + " with a tolerance of 0");

    Frames narrow(P010, NV12);
    narrow.repack().add(Channel::Y, 0, 0, 1);
    CHECK(narrow.fault() == "none");
    narrow.add(Channel::Y, 0, 0, 1);
    CHECK(narrow.fault().ends_with("with a tolerance of 1"));

    Frames coloured(RGB24, NV12);
    coloured.recolour(bt601).add(Channel::Y, 0, 0, 3);
    CHECK(coloured.fault() == "none");
    coloured.add(Channel::Y, 0, 0, 3);
    CHECK(coloured.fault().ends_with("with a tolerance of 4"));

    Frames resampled(YVYU, NV12);
    resampled.repack().add(Channel::Cr, 20, 8, 8);
    CHECK(resampled.fault().starts_with("samples-wrong: 1 of 1152 samples are wrong: first, Cr at (20, 8)"));
}

TEST_CASE("a repeated pixel or row is named only if that explains every sample") {
    Frames frames(RGB24, RGB565);
    frames.write([&](Channel channel, U32 x, U32 y) { return frames.shifted(channel, x / 2 * 2, y); });
    CHECK(frames.fault().starts_with("samples-wrong: each even pixel is written twice, so "));
    frames.add(Channel::R, 46, 15, 8);
    CHECK(frames.fault().find("twice") == std::string::npos);
    frames.write([&](Channel channel, U32 x, U32 y) { return frames.shifted(channel, x, y / 2 * 2); });
    CHECK(frames.fault().starts_with("samples-wrong: each even row is written twice, so "));
}

TEST_CASE("channels that a converter swaps are named") {
    Frames yuv(YVYU, NV12);
    yuv.write([&](Channel channel, U32 x, U32 y) {
        return yuv.shifted(channel == Channel::Y ? channel : channel == Channel::Cb ? Channel::Cr : Channel::Cb, x, y);
    });
    CHECK(yuv.fault() == "channels-swapped: Cb and Cr are swapped");
    Frames rgb(NV12, RGB24);
    rgb.recolour(bt601).target.layout = pl::make_layout(BGR24, size).value();
    CHECK(rgb.fault() == "channels-swapped: R and B are swapped");

    Frames misread(NV12, RGB24);
    const pl::Layout right =
        std::exchange(misread.source.layout, pl::make_layout(NV21, size, {.stride_align = 256}).value());
    misread.recolour(bt601).source.layout = right;
    CHECK(misread.fault() == "channels-swapped: Cb and Cr are swapped when the source is read");
}

TEST_CASE("chroma that is filtered where it could be copied is a warning, but displaced chroma is an error") {
    Frames frames(NV12, NV21);
    const auto moved = [&frames](Channel channel, U32 x, U32 y, U32 right) {
        return frames.shifted(channel, channel == Channel::Y ? x : std::min(x + right, size.width - 2), y);
    };
    frames.write(
        [&](Channel channel, U32 x, U32 y) { return (3 * moved(channel, x, y, 0) + moved(channel, x, y, 2)) / 4; });
    CHECK(frames.fault().starts_with("samples-wrong: chroma is filtered"));
    CHECK(frames.report().ok());
    frames.write([&](Channel channel, U32 x, U32 y) { return moved(channel, x, y, 4); });
    CHECK_FALSE(frames.report().ok());
}

TEST_CASE("resampled chroma that is displaced by 16 pixels is found") {
    for (const pl::Format* from : {&RGB24, &YUYV}) {
        Frames frames(*from, NV12);
        const Image right = (from == &RGB24 ? frames.recolour(bt601) : frames.repack()).target;
        frames.write([&](Channel channel, U32 x, U32 y) {
            return right.view().get(channel, channel == Channel::Y ? x : std::min(x + 16, size.width - 2), y);
        });
        CHECK_FALSE(frames.report().ok());
    }
}

TEST_CASE("a converter that ignores the source's padding is named") {
    Frames frames(NV12, YVYU);
    const pl::Layout padded = std::exchange(frames.source.layout, pl::make_layout(NV12, size).value());
    frames.repack().source.layout = padded;
    CHECK(frames.fault() ==
          "source-stride-ignored: the source is read as if it had no padding: plane 0 with a stride of 48, not 256");
}

TEST_CASE("a wrong matrix or range is named, in either direction") {
    using enum pl::ColourMatrix;
    for (const auto& [from, to] : {Pair{&RGB24, &YUYV}, {&NV12, &RGB24}}) {
        Frames frames(*from, *to);
        frames.recolour(bt601);
        CHECK(frames.fault({Bt709, pl::ColourRange::Limited}) ==
              "other-encoding: the colours fit BT.601 in limited range, but not BT.709 in limited range");
        CHECK(frames.fault({Bt601, pl::ColourRange::Full}) ==
              "other-encoding: the colours fit BT.601 in limited range, but not BT.601 in full range");
    }
}

TEST_CASE("new alpha may hold anything, and lost alpha is a warning") {
    for (const pl::Format* from : {&RGB24, &ARGB32}) {
        Frames frames(*from, ABGR32);
        frames.write(
            [&](Channel channel, U32 x, U32 y) { return channel == Channel::A ? 0 : frames.shifted(channel, x, y); });
        CHECK(frames.report().ok());
        CHECK(
            frames.fault().starts_with(from == &RGB24 ? "none" : "samples-wrong: alpha is not kept, and 768 of 3072"));
    }
}

TEST_CASE("frames that cannot be compared never pass") {
    const auto fails_with = [](const pl::testing::PatternReport& report, FaultCode code) {
        return !report.ok() && report.has(code);
    };
    CHECK(fails_with(Frames(RGB24, SRGGB8).report(), FaultCode::CannotTell));
    CHECK(fails_with(Frames(RGB24, NV12).report({}), FaultCode::CannotTell));
    Frames frames(RGB24, BGR24);
    frames.target = Image(BGR24, {24, 16});
    CHECK(fails_with(frames.report(), FaultCode::CannotTell));
    frames.source.memory[0].resize(100);
    CHECK(fails_with(frames.report(), FaultCode::UnusableMemory));
    CHECK(pl::testing::draw_conversion_source(frames.source.layout, frames.source.memory, NV12).error().code ==
          pl::ErrorCode::MemoryTooSmall);
}

} // namespace conversion_tests
