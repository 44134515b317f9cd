// Captures frames from a V4L2 device, prints some of their pixels and saves them without padding or as pictures.
#include "camera.hpp"

#include <pixlayout/fmt.hpp>

#include <array>
#include <charconv>
#include <cstdio>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

constexpr const char* usage = R"(usage: capture DEVICE FORMAT WIDTHxHEIGHT [OPTION]...
  FORMAT             a name such as YUV420, or a fourcc such as YU12 or Y16-BE
  --frames N         how many to save in the current folder (default 1)
  --bmp              save pictures that an image viewer opens, not raw frames
  --stride-align N   ask for rows padded to a multiple of N bytes
  --field ORDER      ask for none, interlaced, seq-tb or seq-bt; fields are saved woven
  --userptr          capture into this program's memory, not the driver's
  --timeout MS       how long to wait for each frame (default 5000)
example: capture /dev/video0 YUYV 640x480
)";

using Bytes = std::vector<std::uint8_t>;
using FrameView = pl::AnyView<const std::uint8_t>;

struct Request {
    std::string device;
    const pl::Format* format = nullptr;
    pl::Size size;
    std::uint32_t frames = 1;
    std::uint32_t stride_align = 1;
    v4l2_memory memory = V4L2_MEMORY_MMAP;
    std::chrono::milliseconds timeout{5000};
    v4l2_field field = V4L2_FIELD_ANY;
    bool bmp = false;
};

std::uint32_t parse_number(std::string_view text) {
    std::int32_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc{} || end != text.data() + text.size() || number < 1) {
        throw std::invalid_argument(fmt::format("'{}' is not a number from 1 to {}", text, INT32_MAX));
    }
    return static_cast<std::uint32_t>(number);
}

v4l2_field parse_field(std::string_view text) {
    for (const auto& [word, field] : {std::pair{"none", V4L2_FIELD_NONE},
                                      {"interlaced", V4L2_FIELD_INTERLACED},
                                      {"seq-tb", V4L2_FIELD_SEQ_TB},
                                      {"seq-bt", V4L2_FIELD_SEQ_BT}}) {
        if (text == word) {
            return field;
        }
    }
    throw std::invalid_argument(fmt::format("'{}' is not a field order such as seq-tb", text));
}

/// Takes a format's name, or its fourcc as v4l2-ctl prints it. The spaces that pad a short fourcc may be left out.
const pl::Format& parse_format(std::string_view text) {
    const pl::Format* format = pl::find_format(text);
    const bool big_endian = text.ends_with("-BE");
    const std::string_view letters = text.substr(0, text.size() - (big_endian ? 3 : 0));
    if (format == nullptr && letters.size() <= 4) {
        char code[] = "    ";
        letters.copy(code, letters.size());
        format = pl::find_format(big_endian ? pl::fourcc_be(code) : pl::fourcc(code));
    }
    if (format == nullptr) {
        throw std::invalid_argument(fmt::format("'{}' is not an uncompressed format such as NV12 or YU12", text));
    }
    return *format;
}

Request parse(const std::vector<std::string_view>& words) {
    if (words.size() < 3) {
        throw std::invalid_argument("a device, a format and a size are needed");
    }
    const std::size_t cross = words[2].find('x');
    if (cross == std::string_view::npos) {
        throw std::invalid_argument(fmt::format("'{}' is not a size such as 640x480", words[2]));
    }
    Request request{std::string(words[0]),
                    &parse_format(words[1]),
                    {parse_number(words[2].substr(0, cross)), parse_number(words[2].substr(cross + 1))}};
    for (std::size_t i = 3; i < words.size(); ++i) {
        const std::string_view option = words[i];
        const auto value = [&] { return ++i < words.size() ? words[i] : ""; };
        if (option == "--frames") {
            request.frames = parse_number(value());
        } else if (option == "--stride-align") {
            request.stride_align = parse_number(value());
        } else if (option == "--timeout") {
            request.timeout = std::chrono::milliseconds(parse_number(value()));
        } else if (option == "--field") {
            request.field = parse_field(value());
        } else if (option == "--bmp") {
            request.bmp = true;
        } else if (option == "--userptr") {
            request.memory = V4L2_MEMORY_USERPTR;
        } else {
            throw std::invalid_argument(fmt::format("'{}' is not an option", option));
        }
    }
    return request;
}

/// Eight pixels, evenly spread over the middle row.
void print_pixels(const FrameView& view) {
    for (const pl::Channel channel : view.format().channels()) {
        fmt::print("  {:<3}", channel);
        const auto values = view.values(channel, view.height() / 2);
        for (std::size_t sixteenths = 1; sixteenths < 16; sixteenths += 2) {
            fmt::print(" {:5}", values[values.size() * sixteenths / 16]);
        }
        fmt::print("\n");
    }
}

/// A copy without padding, as FFmpeg reads raw video. Fields that the driver stores one after the other are woven.
pl::Image unpadded(const FrameView& view, std::uint32_t field) {
    const pl::Layout layout =
        pl::make_layout(view.format(), view.size(), {.stride_rule = pl::StrideRule::PerPlane}).value();
    pl::Image image = pl::make_image(layout, {.memory_align = 1}).value();
    const std::optional<pl::FieldStorage> storage = pl::v4l2::field_storage(field);
    if (!storage || storage == pl::FieldStorage::Interlaced) {
        pl::copy(view, image.view()).value();
        return image;
    }
    for (const pl::Field which : {pl::Field::Top, pl::Field::Bottom}) {
        pl::copy(view.field(which, *storage).value(), image.view().field(which).value()).value();
    }
    return image;
}

/// The contents of a raw file: the memory planes, one after another.
Bytes raw_file(const pl::Image& image) {
    Bytes file;
    for (std::size_t i = 0; i < image.layout().memory_plane_count(); ++i) {
        const std::span plane = image.memory(i).first(image.layout().memory_size(i));
        file.insert(file.end(), plane.begin(), plane.end());
    }
    return file;
}

/// The contents of a BMP file: a header, and then BGR24 rows from the bottom up, each padded to a multiple of 4 bytes.
Bytes bmp_file(const FrameView& frame, pl::ColourEncoding encoding, bool interlaced) {
    const pl::Layout layout = pl::make_layout(pl::formats::BGR24, frame.size(), {.stride_align = 4}).value();
    constexpr std::uint32_t header_size = 54;
    const std::uint32_t file_size = header_size + layout.memory_size(0);
    constexpr std::uint32_t one_plane_of_24_bits = 1 | 24 << 16;
    Bytes file = {'B', 'M'};
    for (const std::uint32_t word :
         {file_size, 0U, header_size, 40U, frame.width(), frame.height(), one_plane_of_24_bits}) {
        for (const int shift : {0, 8, 16, 24}) {
            file.push_back(static_cast<std::uint8_t>(word >> shift));
        }
    }
    file.resize(file_size); // the rest of the header is zero

    const std::int64_t stride = layout.plane(0).stride;
    const std::array top_row = {file.data() + file_size - stride};
    const auto picture = pl::make_view(pl::formats::BGR24, frame.size(), top_row, std::array{-stride}).value();
    if (interlaced) { // so that no row takes its chroma from the other field
        for (const pl::Field which : {pl::Field::Top, pl::Field::Bottom}) {
            pl::convert(frame.field(which).value(), picture.field(which).value(), encoding).value();
        }
    } else {
        pl::convert(frame, picture, encoding).value();
    }
    return file;
}

/// Writes a new file, and returns its name: the first from `number` on that is not taken.
std::string save(const Bytes& contents, const pl::Layout& layout, const char* extension, std::uint32_t& number) {
    std::string name;
    std::FILE* file = nullptr;
    while (file == nullptr) {
        name = fmt::format("{}-{}-{:03}.{}", layout.format(), layout.size(), number++, extension);
        file = std::fopen(name.c_str(), "wbx");
        if (file == nullptr && errno != EEXIST) {
            throw_errno(name);
        }
    }
    const bool written = std::fwrite(contents.data(), contents.size(), 1, file) == 1;
    if (std::fclose(file) != 0 || !written) {
        const int cause = errno;
        std::remove(name.c_str());
        throw_errno(name, cause);
    }
    return name;
}

void capture(const Request& request) {
    const pl::Layout wish =
        pl::make_layout(*request.format, request.size, {.stride_align = request.stride_align}).value();
    fmt::print("predicted: {}\n", wish);

    Camera camera(request.device, wish, request.memory, request.field);
    fmt::print("driver:    {}{}\n", camera.layout(), camera.layout() == wish ? "" : " (it changed the request)");
    fmt::print("check:     {}\n", pl::v4l2::check(camera.format()));

    std::uint32_t number = 0;
    for (std::uint32_t i = 0; i < request.frames; ++i) {
        camera.next_frame(request.timeout, [&](const FrameView& view, const Buffer& buffer) {
            const pl::Image image = unpadded(view, camera.field());
            const bool interlaced = pl::v4l2::field_storage(camera.field()).has_value();
            const Bytes file = request.bmp
                                   ? bmp_file(image.view(), pl::v4l2::encoding_of(camera.format()).value(), interlaced)
                                   : raw_file(image);
            const std::string name = save(file, image.layout(), request.bmp ? "bmp" : "raw", number);
            fmt::print("frame {}: saved as {}\n", buffer.info.sequence, name);
            print_pixels(image.view());
        });
    }
    if (camera.skipped() != 0) {
        fmt::print("damaged frames skipped: {}\n", camera.skipped());
    }
}

} // namespace

int main(int argc, char** argv) {
    const std::vector<std::string_view> words(argv + 1, argv + argc);
    if (!words.empty() && words[0] == "--help") {
        fmt::print("{}", usage);
        return 0;
    }
    std::setvbuf(stdout, nullptr, _IOLBF, 0); // so that an error comes after the lines before it
    try {
        capture(parse(words));
    } catch (const std::invalid_argument& error) {
        fmt::print(stderr, "capture: {}\n{}", error.what(), usage);
        return 2;
    } catch (const std::exception& error) {
        fmt::print(stderr, "capture: {}\n", error.what());
        return 1;
    }
}
