// vivid's controls, and the picture that it should then give.
#pragma once

#include "support/catch.hpp"

#include <pixlayout/core/channel.hpp>

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>

namespace vivid {

struct Device {
    std::string path;
    bool multiplanar;
    int colorspace; ///< in the control's menu
    double kr;      ///< the weights of red and blue in luma
    double kb;
};

inline const Device bt601_single_planar{"/dev/video0", false, 0, 0.299, 0.114};
inline const Device bt709_multiplanar{"/dev/video1", true, 1, 0.2126, 0.0722};

/// These have a second input, which is interlaced, and an output that can be connected to their first.
struct Studio : Device {
    std::string output;
    int number; ///< in the names of its controls, and in the menu of outputs
};

inline const Studio single_planar_studio{{"/dev/video2", false, 0, 0.299, 0.114}, "/dev/video3", 2};
inline const Studio multiplanar_studio{{"/dev/video4", true, 0, 0.299, 0.114}, "/dev/video5", 3};

/// The values are those of the Test Pattern control. Vertical bars are at 75%, horizontal ones at 100%.
enum class Bars { Vertical = 0, Horizontal = 3 };

/// No nibble or half of it mirrors another, so misplaced alpha bits show.
inline constexpr int alpha = 0xb4;

inline void set_controls(const Device& device, const std::string& controls) {
    REQUIRE(std::system(("v4l2-ctl -d " + device.path + " -c " + controls).c_str()) == 0);
}

enum class Input { Hdmi, SVideo };

inline void select(const Device& device, Input input) {
    const std::string command = "v4l2-ctl -d " + device.path + " -i " + std::to_string(static_cast<int>(input));
    // In PAL, vivid spends half of the first row on a widescreen signal.
    REQUIRE(std::system((command + (input == Input::SVideo ? " -s ntsc" : "") + " >/dev/null").c_str()) == 0);
}

/// Bars alone, scaled to the whole frame, with RGB at full range.
inline void show(const Device& device, Bars bars) {
    set_controls(device, "osd_text_mode=2,enable_capture_cropping=0,enable_capture_composing=0,"
                         "limited_rgb_range_16_235=0,rx_rgb_quantization_range=2,percentage_of_dropped_buffers=0,"
                         "alpha_component=" +
                             std::to_string(alpha) + ",colorspace=" + std::to_string(device.colorspace) +
                             ",test_pattern=" + std::to_string(static_cast<int>(bars)));
}

/// Setting a format that is not HSV makes vivid forget this control, until it changes.
inline void count_hue_to_180(const Device& device) {
    set_controls(device, "hsv_encoding=1");
    set_controls(device, "hsv_encoding=0");
}

/// One of the eight bars, from 0 to 1.
struct Colour {
    Colour(Bars bars, std::uint32_t bar) {
        // White, yellow, cyan, green, magenta, red, blue, black: green, red and blue count down in binary.
        const double level = bars == Bars::Vertical ? 0.75 : 1;
        g = (bar & 4) == 0 ? level : 0;
        r = (bar & 2) == 0 ? level : 0;
        b = (bar & 1) == 0 ? level : 0;
        hue = hues[bar];
    }

    [[nodiscard]] double luma(const Device& device) const {
        return device.kr * r + (1 - device.kr - device.kb) * g + device.kb * b;
    }

    /// In 8 bits: Y, Cb and Cr at limited range by BT.601 or BT.709, and hue in steps of 2 degrees.
    [[nodiscard]] double value(pixlayout::Channel channel, const Device& device) const {
        using enum pixlayout::Channel;
        switch (channel) {
        case Y: return 16 + 219 * luma(device);
        case Cb: return 128 + 112 * (b - luma(device)) / (1 - device.kb);
        case Cr: return 128 + 112 * (r - luma(device)) / (1 - device.kr);
        case R: return 255 * r;
        case G: return 255 * g;
        case B: return 255 * b;
        case H: return hue / 2;
        case S: return r == g && g == b ? 0 : 255;
        case V: return 255 * std::fmax(r, std::fmax(g, b));
        default: return alpha;
        }
    }

    static constexpr double hues[8] = {0, 60, 180, 120, 300, 0, 240, 0};
    double r, g, b, hue;
};

/// vivid's integer arithmetic is up to 1 off in 8 bits, and it truncates to reach a smaller depth.
inline bool matches(std::uint32_t sample, unsigned depth, double value) {
    const double step = depth < 8 ? 1 << (8 - depth) : 1;
    const double lowest = depth < 8 ? sample * step : sample >> (depth - 8);
    return value >= lowest - 1 && value < lowest + step + 1;
}

} // namespace vivid
