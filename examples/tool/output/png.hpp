// Writes an 8-bit RGB PNG a row at a time. It does not compress, and so needs no library.
#pragma once

#include <tool/output/output_file.hpp>

namespace tool {

class PngWriter {
public:
    PngWriter(Output& output, std::uint32_t width, std::uint32_t height);

    /// R, G and B of each pixel. The last row completes the file.
    void add_row(std::span<const std::uint8_t> row);

private:
    void write_chunk(std::string_view type, std::span<const std::uint8_t> data);
    void store(std::span<const std::uint8_t> data, bool last);

    Output& output_;
    std::uint32_t rows_left_;
    Bytes pending_;
    std::uint32_t adler_low_ = 1;
    std::uint32_t adler_high_ = 0;
};

} // namespace tool
