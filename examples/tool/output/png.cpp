// The formats: PNG (ISO/IEC 15948), zlib (RFC 1950) and deflate's stored blocks (RFC 1951).
#include <tool/output/png.hpp>

#include <array>

namespace tool {
namespace {

constexpr std::size_t max_block_bytes = 0xffff;
constexpr std::uint32_t adler_modulus = 65521;

constexpr std::array<std::uint32_t, 256> crc_table = [] {
    std::array<std::uint32_t, 256> table = {};
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
        std::uint32_t crc = byte;
        for (int bit = 0; bit < 8; ++bit) {
            crc = crc >> 1 ^ (crc % 2 != 0 ? 0xedb88320 : 0);
        }
        table[byte] = crc;
    }
    return table;
}();

std::uint32_t crc_of(std::span<const std::uint8_t> bytes) {
    std::uint32_t crc = UINT32_MAX;
    for (const std::uint8_t byte : bytes) {
        crc = crc >> 8 ^ crc_table[(crc ^ byte) & 0xff];
    }
    return ~crc;
}

/// The low byte of each, so that a header can be written as a list.
Bytes bytes_of(std::initializer_list<std::uint32_t> values) {
    Bytes bytes;
    for (const std::uint32_t value : values) {
        bytes.push_back(static_cast<std::uint8_t>(value));
    }
    return bytes;
}

Bytes big_endian(std::uint32_t value) {
    return bytes_of({value >> 24, value >> 16, value >> 8, value});
}

template <class... Parts>
Bytes concatenated(const Parts&... parts) {
    Bytes bytes;
    (bytes.insert(bytes.end(), parts.begin(), parts.end()), ...);
    return bytes;
}

} // namespace

PngWriter::PngWriter(Output& output, std::uint32_t width, std::uint32_t height) : output_(output), rows_left_(height) {
    constexpr std::uint32_t bit_depth = 8;
    constexpr std::uint32_t truecolour = 2;
    output_.write("\x89PNG\r\n\x1a\n");
    write_chunk("IHDR",
                concatenated(big_endian(width), big_endian(height), bytes_of({bit_depth, truecolour, 0, 0, 0})));
    write_chunk("IDAT", bytes_of({0x78, 0x01})); // zlib's header: deflate, and no dictionary
}

void PngWriter::add_row(std::span<const std::uint8_t> row) {
    pending_.push_back(0); // the row's filter: none
    pending_.insert(pending_.end(), row.begin(), row.end());
    while (pending_.size() > max_block_bytes) {
        store(std::span(pending_).first(max_block_bytes), false);
        pending_.erase(pending_.begin(), pending_.begin() + max_block_bytes);
    }
    if (--rows_left_ == 0) {
        store(pending_, true);
        write_chunk("IDAT", big_endian(adler_high_ << 16 | adler_low_));
        write_chunk("IEND", {});
    }
}

void PngWriter::store(std::span<const std::uint8_t> data, bool last) {
    // Within one block these sums stay far below 2^64.
    std::uint64_t low = adler_low_;
    std::uint64_t high = adler_high_;
    for (const std::uint8_t byte : data) {
        low += byte;
        high += low;
    }
    adler_low_ = static_cast<std::uint32_t>(low % adler_modulus);
    adler_high_ = static_cast<std::uint32_t>(high % adler_modulus);

    const auto length = static_cast<std::uint32_t>(data.size());
    write_chunk("IDAT", concatenated(bytes_of({last ? 1U : 0U, length, length >> 8, ~length, ~length >> 8}), data));
}

void PngWriter::write_chunk(std::string_view type, std::span<const std::uint8_t> data) {
    const Bytes body = concatenated(type, data);
    output_.write(concatenated(big_endian(static_cast<std::uint32_t>(data.size())), body, big_endian(crc_of(body))));
}

} // namespace tool
