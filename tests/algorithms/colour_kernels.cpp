// The colour kernels against the standards and the per-sample code, and which of them a pair of formats takes.
#include "colour_rules.hpp"
#include "kernel_names.hpp"

#include <support/catch.hpp>
#include <support/vendor_formats.hpp>

#include <memory>

namespace colour_kernel_tests {

using namespace pl::formats;
using namespace pl::detail;
using support::all_of;
using support::changes_colour_by_the_rules;
using support::every_encoding;
using support::Image;
using support::valid_noise;
using Pair = std::pair<const pl::Format*, const pl::Format*>;

constexpr pl::ColourEncoding hd{pl::ColourMatrix::Bt709, pl::ColourRange::Limited};

TEST_CASE("every pair of V4L2's formats changes colour with kernels, wherever a crop starts") {
    static Scratch scratch;
    const auto plan = std::make_unique<Plan>();
    support::Random random(1);
    std::string without;
    std::size_t pairs = 0;
    for (const pl::Format* from : pl::all_formats()) {
        for (const pl::Format* to : pl::all_formats()) {
            const bool has_partitions = from->tile(0).partition.rows != 0 || to->tile(0).partition.rows != 0;
            if (!support::changes_colour(*from, *to) || (has_partitions && !has_vectors)) {
                continue;
            }
            const Job job(descriptor(*from), descriptor(*to), hd);
            const Phase phase{random.between(0, 150) % job.source_group_pixels, random.between(0, 1) == 0};
            ++pairs;
            for (const Isa isa : {Isa::Portable, std::min(Isa::Avx2, best_isa()), best_isa()}) {
                make_plan<all_kernels(true, true)>(*plan, job, phase, isa, scratch);
                if (plan->method != Method::Steps) {
                    without.append(from->name()).append(">").append(to->name()).append(" ");
                }
            }
        }
    }
    INFO(without);
    CHECK(without.empty());
    CHECK(pairs > (has_vectors ? 6700 : 6500));
}

TEST_CASE("each colour kernel follows the rules at every level and width, with each kind of pixel") {
    for (const auto& [first, second] :
         {Pair{&NV12M, &ABGR32}, Pair{&YVU420M, &RGB24}, Pair{&YVYU, &XRGB32}, Pair{&M420, &BGRA32},
          Pair{&YUV411P, &RGBX32}, Pair{&NV24, &BGR24}, Pair{&GREY, &RGB24}, Pair{&NV61, &RGB565}, Pair{&NV15, &RGB24},
          Pair{&VUYA32, &ARGB32}, Pair{&YUV24, &XBGR32}, Pair{&P010, &ARGB2101010}}) {
        for (const auto& [from, to] : {Pair{first, second}, Pair{second, first}}) {
            std::uint32_t width = 1;
            while (width <= 140 &&
                   changes_colour_by_the_rules({valid_noise(*from, {width, 3}, {}, width).view(), all_of({width, 3})},
                                               valid_noise(*to, {width, 3}, {}, 0), all_of({width, 3}),
                                               every_encoding[width % 8])) {
                ++width;
            }
            CAPTURE(from->name(), to->name());
            CHECK(width == 141);
        }
    }
}

TEST_CASE("every format changes colour by the rules, in crops and in fields") {
    static constexpr pl::Format thirds{"YUV333", pl::fourcc("vY33"), {.planes = {"Y", "Cb Cr"}, .chroma = {3, 3}}};
    static constexpr pl::Format green_first{"GBR24", pl::fourcc("vGBR"), "G B R"};
    static constexpr pl::Format zero_byte{"RGB0", pl::fourcc("vRG0"), "R G B 0:8"};
    static constexpr pl::Format one_bit{"RGB111", pl::fourcc("v111"), "x:5|R:1|G:1|B:1"};
    static constexpr pl::Format deep_rgb{"RGB72", pl::fourcc("vR72"), "R:24 G:24 B:24"};
    std::vector<const pl::Format*> formats = support::every_format();
    formats.insert(formats.end(), {&thirds, &green_first, &zero_byte, &one_bit, &deep_rgb});
    std::vector<Image> images;
    images.reserve(formats.size());
    support::Random random(2);
    for (const pl::Format* format : formats) {
        images.push_back(valid_noise(*format, {88, 24}, {.stride_align = random.between(1, 8)}, random.next()));
    }
    const auto any_frame = [&random] {
        return [field = random.between(0, 3)](const pl::AnyView<>& view) {
            return field < 2 ? view : view.field(field == 2 ? pl::Field::Top : pl::Field::Bottom).value();
        };
    };
    std::size_t pairs = 0;
    for (Image& source : images) {
        for (const Image& target : images) {
            const pl::Format& from = source.layout.format();
            const pl::Format& to = target.layout.format();
            // Most RGB formats differ only in their order, so each meets a quarter of the others.
            if (!support::changes_colour(from, to) || random.between(0, 3) != 0) {
                continue;
            }
            const pl::Rect area{random.between(0, 8), random.between(0, 3), random.between(1, 80),
                                random.between(1, 5)};
            const pl::Rect moved{random.between(0, 8), random.between(0, 3), area.width, area.height};
            if (!changes_colour_by_the_rules({any_frame()(source.view()), area}, target, moved,
                                             every_encoding[++pairs % 8], any_frame())) {
                FAIL_CHECK(from.name() << " to " << to.name());
            }
        }
    }
    CHECK(pairs > 2000);
}

TEST_CASE("a crop may start at any column of a chroma sample or a group") {
    for (const pl::Format* yuv : {&NV12M, &YUV420M, &YUV411P, &YVYU, &Y41P, &NV15, &Y210, &support::long_group}) {
        const Image first = valid_noise(*yuv, {208, 4}, {}, 1);
        const Image second = valid_noise(ABGR32, {208, 4}, {}, 2);
        for (std::uint32_t x = 0; x < 8; ++x) {
            CAPTURE(yuv->name(), x);
            const pl::Rect area{x, x / 4, 200, 3};
            CHECK(changes_colour_by_the_rules({first.view(), area}, second, {0, 0, 200, 3}, hd));
            CHECK(changes_colour_by_the_rules({second.view(), {0, 0, 200, 3}}, first, area, hd));
        }
    }
}

TEST_CASE("frames of many rectangles and tiles change colour whole") {
    for (const auto& [yuv, rgb] : {Pair{&NV12, &RGB24}, Pair{&M420, &XBGR32}, Pair{&YUYV, &RGB565},
                                   Pair{&MM21, &ABGR32}, Pair{&YUV410, &RGB48}, Pair{&NV15_4L4, &support::tiled_rgb}}) {
        const pl::Size size{yuv->tile(0).bytes == 0 ? 1281U : 400U, 19};
        const Image first = valid_noise(*yuv, size, {}, 1);
        const Image second = valid_noise(*rgb, size, {}, 2);
        CAPTURE(yuv->name(), rgb->name());
        CHECK(changes_colour_by_the_rules({first.view(), all_of(size)}, second, all_of(size), hd));
        CHECK(changes_colour_by_the_rules({second.view(), all_of(size)}, first, all_of(size), hd));
    }
}

/// The colour kernels of a conversion and the number of its steps, if the kernels converted every pixel.
template <class Source, class Target>
std::string path_of(const Source& source, const Target& target) {
    const auto engine = std::make_unique<CachingEngine>();
    transfer(source, target, hd, *engine).value();
    const Plan& plan = engine->plans[0].plan;
    if (engine->counters.single_samples != 0) {
        return "per sample";
    }
    std::string path;
    for (const Step& step : std::span(plan.steps, plan.step_count)) {
        path += is_colour_kernel(step.kernel.family) ? support::name_of(step.kernel) + ", " : "";
    }
    return path + (plan.step_count == 1 ? "alone" : "staged");
}

std::string path_of(const pl::Format& from, const pl::Format& to) {
    Image target(to, {128, 4});
    return path_of(Image(from, {128, 4}).view(), target.view());
}

TEST_CASE("the common pairs take one fused kernel") {
    if (best_isa() == Isa::Portable) {
        CHECK(path_of(NV12, RGB24) == "matrix, staged");
        return;
    }
    CHECK(path_of(NV12M, XBGR32) == "yuv to rgb, alone");
    CHECK(path_of(M420, ABGR32) == "yuv to rgb, alone");
    for (const pl::Format* planar : {&YUV420M, &YVU420M, &YUV411P, &GREY}) {
        CHECK(path_of(*planar, XBGR32) == "yuv to rgb 2, alone");
    }
    CHECK(path_of(YVYU, RGB24) == "yuv to rgb 1, alone");
    CHECK(path_of(NV24, ARGB32) == "yuv to rgb 3, alone");
    CHECK(path_of(P010, RGB24) == "yuv to rgb 3, alone");
    CHECK(path_of(AYUV32, ABGR32) == "yuv to rgb 4, alone");
    CHECK(path_of(Y10P, RGB565) == "yuv to rgb 3, staged");
    CHECK(path_of(ABGR32, NV12M) == "rgb to yuv 2, alone");
    CHECK(path_of(RGB24, YUV422P) == "rgb to yuv 1, alone");
    CHECK(path_of(RGB24, GREY) == "rgb to yuv, alone");
    CHECK(path_of(RGB565, YUYV) == "rgb to yuv 1, staged");
    CHECK(path_of(RGB24, P010) == "matrix, matrix, staged");
}

template <const pl::Format& From, const pl::Format& To>
void check_typed_views() {
    const Image source = valid_noise(From, {140, 8}, {}, 1);
    Image expected(To, {140, 8});
    Image actual = expected;
    CAPTURE(From.name(), To.name());
    CHECK(path_of(*source.view().as<From>(), *actual.view().as<To>()) == path_of(source.view(), expected.view()));
    CHECK(actual.memory == expected.memory);

    constexpr pl::Rect from{3, 1, 128, 4};
    constexpr pl::Rect to{4, 2, 128, 4};
    pl::convert(*source.view().crop(from), *expected.view().crop(to), hd).value();
    CHECK(path_of(*source.view().as<From>()->crop(from), *actual.view().as<To>()->crop(to)) != "per sample");
    CHECK(actual.memory == expected.memory);
}

TEST_CASE("typed views take the same colour kernels, and have kernels for crops") {
    check_typed_views<YVYU, RGB24>();
    check_typed_views<XBGR32, M420>();
    check_typed_views<P010, ARGB2101010>();
}

TEST_CASE("only a call with an encoding compiles the colour kernels, and typed views only their own") {
    constexpr auto typed = required_for_pair<all_kernels(true, true)>(descriptor(NV12), descriptor(RGB24), true, false);
    std::string compiled;
    for (std::size_t entry = 0; entry < KernelSet::table_size; ++entry) {
        const KernelId kernel = KernelTable::ids[entry];
        CHECK(all_kernels(true).kernels.has_entry(entry) != is_colour_kernel(kernel.family));
        compiled += typed.kernels.has_entry(entry) ? support::name_of(kernel) + ";" : "";
    }
    if (has_vectors) {
        CHECK(compiled == "yuv to rgb;");
    }
}

} // namespace colour_kernel_tests
