// The index arithmetic that pixlayout replaces, behind the interface of a typed view.
#pragma once

#include "race.hpp"

namespace race {

using pl::Channel;

struct Planes {
    std::uint8_t* data[3] = {};
    std::size_t stride[3] = {};
};

template <unsigned Across, unsigned Down, unsigned CbPlane>
struct Planar {
    template <Channel C>
    static std::uint8_t& at(const Planes& planes, std::size_t x, std::size_t y) {
        constexpr unsigned plane = C == Channel::Y ? 0 : C == Channel::Cb ? CbPlane : 3 - CbPlane;
        return planes
            .data[plane][C == Channel::Y ? y * planes.stride[0] + x : y / Down * planes.stride[plane] + x / Across];
    }
};

struct Nv12 {
    template <Channel C>
    static std::uint8_t& at(const Planes& planes, std::size_t x, std::size_t y) {
        return C == Channel::Y ? planes.data[0][y * planes.stride[0] + x]
                               : planes.data[1][y / 2 * planes.stride[1] + x / 2 * 2 + (C == Channel::Cr ? 1 : 0)];
    }
};

struct M420 {
    template <Channel C>
    static std::uint8_t& at(const Planes& planes, std::size_t x, std::size_t y) {
        return planes
            .data[0][C == Channel::Y ? (y / 2 * 3 + y % 2) * planes.stride[0] + x
                                     : (y / 2 * 3 + 2) * planes.stride[0] + x / 2 * 2 + (C == Channel::Cr ? 1 : 0)];
    }
};

struct Yvyu {
    template <Channel C>
    static std::uint8_t& at(const Planes& planes, std::size_t x, std::size_t y) {
        return planes
            .data[0][y * planes.stride[0] + (C == Channel::Y ? 2 * x : x / 2 * 4 + (C == Channel::Cr ? 1 : 3))];
    }
};

struct Tiles16 {
    template <Channel C>
    static std::uint8_t& at(const Planes& planes, std::size_t x, std::size_t y) {
        constexpr unsigned plane = C == Channel::Y ? 0 : 1;
        const std::size_t row = plane == 0 ? y : y / 2;
        const std::size_t byte = plane == 0 ? x : x / 2 * 2 + (C == Channel::Cr ? 1 : 0);
        return planes.data[plane][row / 16 * 16 * planes.stride[plane] + byte / 16 * 256 + row % 16 * 16 + byte % 16];
    }
};

template <class Index>
struct BytesByHand {
    Planes planes;

    template <Channel C>
    [[nodiscard]] std::uint8_t get(std::size_t x, std::size_t y) const {
        return Index::template at<C>(planes, x, y);
    }

    template <Channel C>
    void set(std::size_t x, std::size_t y, std::uint32_t value) const {
        Index::template at<C>(planes, x, y) = static_cast<std::uint8_t>(value);
    }
};

struct Mipi10ByHand {
    Planes planes;

    template <Channel C>
    [[nodiscard]] std::uint16_t get(std::size_t x, std::size_t y) const {
        const std::uint8_t* const group = planes.data[0] + y * planes.stride[0] + x / 4 * 5;
        return static_cast<std::uint16_t>(group[x % 4] << 2 | (group[4] >> x % 4 * 2 & 3));
    }

    template <Channel C>
    void set(std::size_t x, std::size_t y, std::uint32_t value) const {
        std::uint8_t* const group = planes.data[0] + y * planes.stride[0] + x / 4 * 5;
        group[x % 4] = static_cast<std::uint8_t>(value >> 2);
        group[4] = static_cast<std::uint8_t>((group[4] & ~(3U << x % 4 * 2)) | (value & 3) << x % 4 * 2);
    }
};

} // namespace race
