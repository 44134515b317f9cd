// How far pixlayout's colours and libyuv's are from the standards', over all 8-bit inputs.
#include "race.hpp"

#include <algorithms/colour_standards.hpp>

#include <fmt/format.h>
#include <libyuv.h>

namespace race {
namespace {

using namespace pl::formats;
using enum pl::ColourMatrix;
using enum pl::ColourRange;
using enum pl::Channel;
using support::Image;

struct Errors {
    int largest = 0;
    std::uint64_t wrong = 0;
    std::uint64_t samples = 0;

    void add(int code, int right) {
        largest = std::max(largest, std::abs(code - right));
        wrong += code != right ? 1 : 0;
        ++samples;
    }

    [[nodiscard]] std::string cells() const {
        return fmt::format("{} | {:.1f}%", largest, 100.0 * static_cast<double>(wrong) / static_cast<double>(samples));
    }
};

/// Converts a frame of all 65536 colours that have one first sample, for each first sample. Each colour fills two by
/// two pixels, so that subsampling changes nothing. To RGB, only colours inside the RGB cube count.
void compare(const char* name, const pl::Format& from, const pl::Format& to, pl::ColourEncoding encoding,
             const std::function<void(Image&, Image&)>& peer) {
    const bool to_rgb = to.has(R);
    Image source(from, {512, 512});
    Image targets[] = {{to, {512, 512}}, {to, {512, 512}}};
    const auto codes = [&](const pl::Format& format, std::size_t i) {
        return support::Codes(format.channels()[i], 8, encoding.range);
    };
    const support::Codes in[] = {codes(from, 0), codes(from, 1), codes(from, 2)};
    const support::Codes out[] = {codes(to, 0), codes(to, 1), codes(to, 2)};
    const pl::AnyView<> view = source.view();
    for (std::uint32_t i = 0; i < 512 * 512; ++i) {
        view.set(from.channels()[1], i % 512, i / 512, i % 512 / 2);
        view.set(from.channels()[2], i % 512, i / 512, i / 1024);
    }
    Errors errors[2];
    const pl::AnyView<> results[] = {targets[0].view(), targets[1].view()};
    for (std::uint32_t first = 0; first < 256; ++first) {
        pl::fill(view, from.channels()[0], first).value();
        pl::convert(view, results[0], encoding).value();
        peer(source, targets[1]);
        for (std::uint32_t i = 0; i < 256 * 256; ++i) {
            const support::Colour given = {in[0].value(first), in[1].value(i % 256), in[2].value(i / 256)};
            const support::Colour right = (to_rgb ? support::rgb_of : support::yuv_of)(given, encoding.matrix);
            const bool counts = !to_rgb || (std::ranges::min(right) >= 0 && std::ranges::max(right) <= 1);
            for (std::size_t k = 0; counts && k < 6; ++k) {
                const std::uint32_t code = results[k / 3].get(to.channels()[k % 3], i % 256 * 2, i / 256 * 2);
                errors[k / 3].add(static_cast<int>(code), out[k % 3].code(right[k % 3]));
            }
        }
    }
    fmt::print("| {} | {} | {} |\n", name, errors[0].cells(), errors[1].cells());
}

void compare_to_rgb(const char* name, pl::ColourEncoding encoding, const libyuv::YuvConstants& constants) {
    compare(name, NV12, ABGR32, encoding, [&constants](Image& from, Image& to) {
        libyuv::NV12ToARGBMatrix(plane(from, 0).data, 512, plane(from, 1).data, 512, plane(to, 0).data, 4 * 512,
                                 &constants, 512, 512);
    });
}

void compare_to_yuv(const char* name, pl::ColourEncoding encoding, decltype(libyuv::ARGBToI420)* function) {
    compare(name, ABGR32, YUV420, encoding, [function](Image& from, Image& to) {
        function(plane(from, 0).data, 4 * 512, plane(to, 0).data, 512, plane(to, 1).data, 256, plane(to, 2).data, 256,
                 512, 512);
    });
}

} // namespace

void print_colour_errors() {
    fmt::print("The largest error in codes, and the share of samples with any error: pixlayout's, then libyuv's\n");
    compare_to_rgb("BT.601, limited range, to RGB", {Bt601, Limited}, libyuv::kYuvI601Constants);
    compare_to_rgb("BT.601, full range, to RGB", {Bt601, Full}, libyuv::kYuvJPEGConstants);
    compare_to_rgb("BT.709, limited range, to RGB", {Bt709, Limited}, libyuv::kYuvH709Constants);
    compare_to_rgb("BT.709, full range, to RGB", {Bt709, Full}, libyuv::kYuvF709Constants);
    compare_to_rgb("BT.2020, limited range, to RGB", {Bt2020, Limited}, libyuv::kYuv2020Constants);
    compare_to_rgb("BT.2020, full range, to RGB", {Bt2020, Full}, libyuv::kYuvV2020Constants);
    compare_to_yuv("RGB to BT.601, limited range", {Bt601, Limited}, libyuv::ARGBToI420);
    compare_to_yuv("RGB to BT.601, full range", {Bt601, Full}, libyuv::ARGBToJ420);
}

} // namespace race
