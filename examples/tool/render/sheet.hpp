// Small pictures side by side, numbered from 1.
#pragma once

#include <tool/frames/output_file.hpp>
#include <tool/render/rgb.hpp>

namespace tool {

class Sheet {
public:
    /// Makes an empty sheet for `count` pictures, at most 9.
    explicit Sheet(std::size_t count);

    void add(const Painting& painting);
    void write(Output& output) const;

private:
    void put(std::uint32_t x, std::uint32_t y, std::span<const std::uint8_t> pixels);
    void draw_number(std::uint32_t left, std::uint32_t top);

    pl::Size size_;
    Bytes pixels_;
    std::uint32_t added_ = 0;
};

} // namespace tool
