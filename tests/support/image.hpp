// A layout with memory of its own, for tests.
#pragma once

#include <pixlayout/pixlayout.hpp>

#include <cstdint>
#include <vector>

namespace pl = pixlayout;

namespace support {

using Bytes = std::vector<std::uint8_t>;

/// SplitMix64: the same sequence from a seed on every platform.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        std::uint64_t mixed = state_ += 0x9e3779b97f4a7c15;
        mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
        mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
        return mixed ^ mixed >> 31;
    }

    /// From `low` to `high`, both included.
    std::uint32_t between(std::uint32_t low, std::uint32_t high) {
        return low + static_cast<std::uint32_t>(next() % (std::uint64_t{high} - low + 1));
    }

    void fill(Bytes& bytes) {
        std::uint64_t word = 0;
        for (std::size_t i = 0; i < bytes.size(); ++i) {
            word = i % 8 == 0 ? next() : word >> 8;
            bytes[i] = static_cast<std::uint8_t>(word);
        }
    }

private:
    std::uint64_t state_;
};

/// Each memory plane is an allocation of exactly its size, so AddressSanitizer sees any overrun.
struct Image {
    explicit Image(const pl::Layout& shape, std::uint8_t byte = 0) : layout(shape) {
        for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
            memory.emplace_back(layout.memory_size(i), byte);
        }
    }

    Image(const pl::Format& format, pl::Size size, const pl::LayoutOptions& options = {})
        : Image(pl::make_layout(format, size, options).value()) {}

    [[nodiscard]] pl::AnyView<std::uint8_t> view() { return pl::make_view(layout, memory).value(); }
    [[nodiscard]] pl::AnyView<const std::uint8_t> view() const { return pl::make_view(layout, memory).value(); }

    pl::Layout layout;
    std::vector<Bytes> memory;
};

/// Every byte is noise, padding too.
inline Image noise(const pl::Format& format, pl::Size size, const pl::LayoutOptions& options = {},
                   std::uint64_t seed = 1) {
    Image image(format, size, options);
    Random random(seed);
    for (Bytes& bytes : image.memory) {
        random.fill(bytes);
    }
    return image;
}

/// A plane's first byte and stride, as C libraries take them.
struct Plane {
    std::uint8_t* data = nullptr;
    int stride = 0;
};

inline Plane plane(Image& image, std::size_t index) {
    if (index >= image.layout.plane_count()) {
        return {};
    }
    const pl::PlaneLayout shape = image.layout.plane(index);
    return {image.memory[shape.memory_plane].data() + shape.offset, static_cast<int>(shape.stride)};
}

} // namespace support
