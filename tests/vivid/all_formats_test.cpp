// Every format that vivid offers, captured with the example's Camera and read through a view.
#include "camera.hpp"
#include "vivid.hpp"

#include <csignal>
#include <set>
#include <sstream>

#include <sys/time.h>

using namespace std::chrono_literals;
using pl::Channel;
using vivid::Bars;

namespace {

using FrameView = pl::AnyView<const std::uint8_t>;

// Bars are a whole number of chroma samples wide and high, and no row is a multiple of the padded alignment.
constexpr pl::Size size{80, 48};
constexpr std::uint32_t padded = 192;

std::set<std::string> offered_formats(const vivid::Device& device) {
    std::set<std::string> names;
    for (const std::uint32_t fourcc : Device(device.path, Device::Capture).fourccs()) {
        const pl::Format* const format = pl::find_format(fourcc);
        names.emplace(format != nullptr ? format->name() : pl::fourcc_text(fourcc).view());
    }
    return names;
}

double expected_value(const FrameView& view, Channel channel, const vivid::Colour& colour,
                      const vivid::Device& device) {
    // Grey is at full range, and always by BT.709.
    const bool grey = channel == Channel::Y && !view.format().has(Channel::Cb);
    return grey ? 255 * colour.luma(vivid::bt709_multiplanar) : colour.value(channel, device);
}

/// Its description, or "none".
std::string first_wrong_sample(const FrameView& view, Bars bars, const vivid::Device& device) {
    for (const Channel channel : view.format().channels()) {
        const unsigned depth = view.format().bit_depth(channel);
        for (std::uint32_t y = 0; y < size.height; ++y) {
            for (std::uint32_t x = 0; x < size.width; ++x) {
                const vivid::Colour colour(bars, bars == Bars::Vertical ? 8 * x / size.width : 8 * y / size.height);
                const Channel seen = channel == Channel::Raw ? view.colour_at(x, y) : channel;
                const double value = expected_value(view, seen, colour, device);
                if (const std::uint32_t sample = view.get(channel, x, y); !vivid::matches(sample, depth, value)) {
                    std::ostringstream text;
                    text << name(seen) << " at " << x << ", " << y << " is " << sample << " in " << depth
                         << " bits, not " << value << " in 8";
                    return text.str();
                }
            }
        }
    }
    return "none";
}

void check_capture(const vivid::Device& device, const pl::Layout& predicted, Bars bars) {
    Camera camera(device.path, predicted, V4L2_MEMORY_MMAP);
    REQUIRE(camera.layout() == predicted);
    CHECK(pl::v4l2::check(camera.format()).ok());
    camera.next_frame(10s, [&](const FrameView& view, const Buffer& buffer) {
        const auto& answer = camera.format().fmt;
        for (std::size_t i = 0; i < predicted.memory_plane_count(); ++i) {
            // vivid puts a header before one plane of NV16M and NV61M, and counts it in sizeimage.
            const std::uint32_t sizeimage =
                device.multiplanar ? answer.pix_mp.plane_fmt[i].sizeimage : answer.pix.sizeimage;
            CHECK(sizeimage == buffer.planes[i].data_offset + predicted.memory_size(i));
        }
        CHECK(first_wrong_sample(view, bars, device) == "none");
    });
}

void ignore_frame(const FrameView&, const Buffer&) {}

pl::Layout small_frame() {
    return pl::make_layout(pl::formats::YVYU, size).value();
}

} // namespace

TEST_CASE("vivid offers the formats listed for it, and those of one memory plane on either API") {
    std::istringstream listed(LISTED_FORMATS);
    std::set<std::string> all;
    std::set<std::string> contiguous;
    for (std::string name; listed >> name;) {
        all.insert(name);
        if (pl::find_format(name)->memory_plane_count() == 1) {
            contiguous.insert(name);
        }
    }
    CHECK(all.size() == 93);
    CHECK(offered_formats(vivid::bt709_multiplanar) == all);
    CHECK(offered_formats(vivid::bt601_single_planar) == contiguous);
}

TEST_CASE("every format has the predicted sizes and shows the bars, padded or not") {
    const vivid::Device device = GENERATE(vivid::bt601_single_planar, vivid::bt709_multiplanar);
    const Bars bars = GENERATE(Bars::Vertical, Bars::Horizontal);
    vivid::show(device, bars);
    for (const std::string& name : offered_formats(device)) {
        CAPTURE(device.path, bars, name);
        const pl::Format* const format = pl::find_format(name);
        REQUIRE(format != nullptr);
        if (format->has(Channel::H)) {
            vivid::count_hue_to_180(device);
        }
        for (const std::uint32_t align : {1U, padded}) {
            CAPTURE(align);
            const pl::Layout predicted = pl::make_layout(*format, size, {.stride_align = align}).value();
            CHECK((predicted.plane(0).stride > predicted.plane(0).row_bytes) == (align == padded));
            check_capture(device, predicted, bars);
        }
    }
}

TEST_CASE("each field of a frame shows its own rows of the bars, in every field order") {
    const vivid::Device& device = vivid::multiplanar_studio;
    vivid::select(device, vivid::Input::SVideo);
    vivid::show(device, Bars::Horizontal);
    const v4l2_field order = GENERATE(V4L2_FIELD_SEQ_TB, V4L2_FIELD_SEQ_BT, V4L2_FIELD_INTERLACED,
                                      V4L2_FIELD_INTERLACED_TB, V4L2_FIELD_INTERLACED_BT);
    const char* const name = GENERATE("YUV420M", "YVU420M", "NV12M", "NV12", "YUV422P");
    CAPTURE(order, name);
    constexpr pl::Size frame{80, 72}; // bars of 9 rows, so that the fields differ
    Camera camera(device.path, pl::make_layout(*pl::find_format(name), frame, {padded}).value(), V4L2_MEMORY_MMAP,
                  order);
    REQUIRE(camera.field() == order);
    camera.next_frame(10s, [&](const FrameView& view, const Buffer&) {
        int wrong = 0;
        for (std::uint32_t y = 0; y < frame.height; ++y) {
            const FrameView field =
                view.field(static_cast<pl::Field>(y % 2), pl::v4l2::field_storage(order).value()).value();
            for (const Channel channel : view.format().channels()) {
                // Chroma that is shared across the edge of a bar is a mixture.
                const bool mixed = view.format().subsampling(channel).height == 2 && y / 9 != (y ^ 2) / 9;
                const double value = vivid::Colour(Bars::Horizontal, y / 9).value(channel, device);
                wrong += mixed || vivid::matches(field.get(channel, 40, y / 2), 8, value) ? 0 : 1;
            }
        }
        CHECK(wrong == 0);
    });
}

TEST_CASE("capturing goes on after EIO, and a frame that was taken stays the caller's") {
    const vivid::Device& device = vivid::bt709_multiplanar;
    vivid::show(device, Bars::Vertical);
    Camera camera(device.path, small_frame(), V4L2_MEMORY_MMAP);
    const Camera::Frame taken = camera.take(10s);
    // Only a new start ends this fault, and the first such start fails too.
    vivid::set_controls(device, "inject_fatal_streaming_error=1,inject_vidioc_streamon_error=1");
    for (int i = 0; i < 8; ++i) {
        camera.next_frame(10s, [&](const FrameView& view, const Buffer& buffer) {
            CHECK(buffer.info.index != taken.buffer.info.index);
            CHECK(first_wrong_sample(view, Bars::Vertical, device) == "none");
        });
    }
    camera.give_back(taken.buffer.info.index);
}

TEST_CASE("a buffer flagged as damaged is skipped") {
    const vivid::Device& device = vivid::bt709_multiplanar;
    vivid::show(device, Bars::Vertical);
    Camera camera(device.path, small_frame(), V4L2_MEMORY_MMAP);
    vivid::set_controls(device, "inject_v4l2_buf_flag_error=1");
    // More frames than there are buffers, which may all have been filled before the fault.
    for (int i = 0; i < 8; ++i) {
        camera.next_frame(
            10s, [](const FrameView&, const Buffer& buffer) { CHECK((buffer.info.flags & V4L2_BUF_FLAG_ERROR) == 0); });
    }
    CHECK(camera.skipped() == 1);
}

TEST_CASE("signals neither cut a wait short nor make it endless") {
    const vivid::Device& device = vivid::bt709_multiplanar;
    vivid::set_controls(device, "percentage_of_dropped_buffers=100");
    Camera camera(device.path, small_frame(), V4L2_MEMORY_MMAP);

    static volatile std::sig_atomic_t interrupted = 0;
    std::signal(SIGALRM, [](int) { interrupted = 1; });
    const itimerval often{{0, 20'000}, {0, 20'000}};
    const itimerval never{};
    const auto start = std::chrono::steady_clock::now();
    std::error_code outcome;
    setitimer(ITIMER_REAL, &often, nullptr);
    try {
        camera.next_frame(300ms, ignore_frame);
    } catch (const std::system_error& error) {
        outcome = error.code();
    }
    setitimer(ITIMER_REAL, &never, nullptr);

    CHECK(interrupted == 1);
    CHECK(outcome == std::errc::timed_out);
    CHECK(std::chrono::steady_clock::now() - start >= 300ms);
}
