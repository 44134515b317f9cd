#include <tool/render/png.hpp>

#include <png.h>

namespace tool {

void write_png(Output& output, pl::Size size, std::span<const std::uint8_t> pixels) {
    png_image image = {};
    image.version = PNG_IMAGE_VERSION;
    image.width = size.width;
    image.height = size.height;
    image.format = PNG_FORMAT_RGB;
    // What does not compress grows by a byte a row, and by the framing of its blocks and chunks.
    Bytes file(pixels.size() + size.height + (pixels.size() + size.height) / 4 + 4096);
    png_alloc_size_t length = file.size();
    if (png_image_write_to_memory(&image, file.data(), &length, 0, pixels.data(), 0, nullptr) == 0) {
        throw Failure(Status::ErrorsFound, "write-failed",
                      std::string("libpng cannot write a picture of ").append(std::to_string(size.width)) + 'x' +
                          std::to_string(size.height) + ": " + image.message);
    }
    output.write(std::span(file).first(length));
}

} // namespace tool
