// Captures frames from a V4L2 device, prints some of their pixels and saves them without padding.
#include "camera.hpp"

#include <pixlayout/fmt.hpp>

#include <charconv>
#include <cstdio>
#include <stdexcept>

namespace {

constexpr const char* usage = R"(usage: capture DEVICE FORMAT WIDTHxHEIGHT [OPTION]...
  --frames N         how many to save in the current folder (default 1)
  --stride-align N   ask for rows padded to a multiple of N bytes
  --field ORDER      ask for none, interlaced, seq-tb or seq-bt; fields are saved woven
  --userptr          capture into this program's memory, not the driver's
  --timeout MS       how long to wait for each frame (default 5000)
example: capture /dev/video0 YUYV 640x480
)";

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

Request parse(const std::vector<std::string_view>& words) {
    if (words.size() < 3) {
        throw std::invalid_argument("a device, a format and a size are needed");
    }
    const std::size_t cross = words[2].find('x');
    if (cross == std::string_view::npos) {
        throw std::invalid_argument(fmt::format("'{}' is not a size such as 640x480", words[2]));
    }
    Request request{std::string(words[0]),
                    pl::find_format(words[1]),
                    {parse_number(words[2].substr(0, cross)), parse_number(words[2].substr(cross + 1))}};
    if (request.format == nullptr) {
        throw std::invalid_argument(fmt::format("'{}' is not an uncompressed format such as NV12", words[1]));
    }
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

/// Writes the memory planes one after another. Returns the file's name: the first from `number` on that is not taken.
std::string save(const pl::Image& image, std::uint32_t& number) {
    const pl::Layout& layout = image.layout();
    std::string name;
    std::FILE* file = nullptr;
    while (file == nullptr) {
        name = fmt::format("{}-{}-{:03}.raw", layout.format(), layout.size(), number++);
        file = std::fopen(name.c_str(), "wbx");
        if (file == nullptr && errno != EEXIST) {
            throw_errno(name);
        }
    }
    bool written = true;
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        written = written && std::fwrite(image.memory(i).data(), layout.memory_size(i), 1, file) == 1;
    }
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
            fmt::print("frame {}: saved as {}\n", buffer.info.sequence, save(image, number));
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
