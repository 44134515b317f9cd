// Pictures for the quick tests, which have no photographs: waves of several lengths, and a little grain.
#pragma once

#include <cmath>
#include <cstdint>
#include <string>

namespace test {

/// From 0.1 to 0.9.
inline double scene(int x, int y, int seed = 0) {
    const auto grain = static_cast<std::uint32_t>(x * 7919 + y * 104729 + seed) * 0x9e3779b9U;
    return 0.5 + 0.17 * std::sin(x / 31.0 + y / 83.0 + seed) + 0.13 * std::sin(y / 17.0 + seed) +
           0.08 * std::sin(x / 3.0 + 2 * std::sin(y / 9.0) + x * x / 9000.0) + (grain ^ grain >> 13) % 97 / 9700.0;
}

/// Bytes that span 1 / `calm` of their range, padded with zeros.
inline std::string plane(int width, int height, int stride, int rows, int seed, int calm = 1) {
    std::string memory;
    for (int y = 0; y < rows; ++y) {
        for (int x = 0; x < stride; ++x) {
            memory += static_cast<char>(
                x < width && y < height ? static_cast<int>(128 + (scene(x, y, seed) - 0.5) * 255 / calm) : 0);
        }
    }
    return memory;
}

/// Little-endian.
template <class Function>
std::string words(int width, int height, Function word_at) {
    std::string memory;
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const auto word = static_cast<unsigned>(word_at(x, y));
            memory += {static_cast<char>(word), static_cast<char>(word >> 8)};
        }
    }
    return memory;
}

/// A sample of an RGGB mosaic, from 0 to `top`.
inline unsigned mosaic(int x, int y, int top) {
    return static_cast<unsigned>(scene(x, y) * top * (x % 2 != y % 2 ? 1.1 : x % 2 == 0 ? 0.6 : 0.8));
}

} // namespace test
