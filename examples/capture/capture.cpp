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
};

std::uint32_t parse_number(std::string_view text) {
    std::int32_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc{} || end != text.data() + text.size() || number < 1) {
        throw std::invalid_argument(fmt::format("'{}' is not a number from 1 to {}", text, INT32_MAX));
    }
    return static_cast<std::uint32_t>(number);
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
        const auto value = [&] { return parse_number(++i < words.size() ? words[i] : ""); };
        if (option == "--frames") {
            request.frames = value();
        } else if (option == "--stride-align") {
            request.stride_align = value();
        } else if (option == "--timeout") {
            request.timeout = std::chrono::milliseconds(value());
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
        for (std::uint64_t sixteenths = 1; sixteenths < 16; sixteenths += 2) {
            const auto x = static_cast<std::uint32_t>(view.width() * sixteenths / 16);
            fmt::print(" {:5}", view.get(channel, x, view.height() / 2));
        }
        fmt::print("\n");
    }
}

/// Writes the planes one after another, unpadded, as FFmpeg reads raw video. Returns the file's name:
/// the first from `number` on that is not taken.
std::string save(const FrameView& view, std::uint32_t& number) {
    const pl::Layout layout =
        pl::make_layout(view.format(), view.size(), {.stride_rule = pl::StrideRule::PerPlane}).value();
    std::vector<std::vector<char>> planes;
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        planes.emplace_back(layout.memory_size(i));
    }
    pl::copy(view, pl::make_view(layout, planes).value()).value();

    std::string name;
    std::FILE* file = nullptr;
    while (file == nullptr) {
        name = fmt::format("{}-{}-{:03}.raw", view.format(), view.size(), number++);
        file = std::fopen(name.c_str(), "wbx");
        if (file == nullptr && errno != EEXIST) {
            throw_errno(name);
        }
    }
    bool written = true;
    for (const std::vector<char>& plane : planes) {
        written = written && std::fwrite(plane.data(), plane.size(), 1, file) == 1;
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

    Camera camera(request.device, wish, request.memory);
    fmt::print("driver:    {}{}\n", camera.layout(), camera.layout() == wish ? "" : " (it changed the request)");
    fmt::print("check:     {}\n", pl::v4l2::check(camera.format()));

    std::uint32_t number = 0;
    for (std::uint32_t i = 0; i < request.frames; ++i) {
        camera.next_frame(request.timeout, [&number](const FrameView& view, const Buffer& buffer) {
            fmt::print("frame {}: saved as {}\n", buffer.info.sequence, save(view, number));
            print_pixels(view);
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
