// Plays a USB camera through gadgetfs, until it is killed. With dummy_hcd, uvcvideo sees it in the same machine.
//
//   usb_camera FOLDER ROWS    where gadgetfs is mounted on FOLDER
//
// The camera declares one format, YUYV 64x32, and sends frames of ROWS rows. So any number but 32 is a fault.
//
// dummy_hcd has no isochronous transfers, which usb_f_uvc needs, so this camera has a bulk endpoint. FunctionFS would
// refuse the video class's descriptors.
#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>
#include <system_error>
#include <thread>
#include <vector>

#include <fcntl.h>
#include <linux/usb/gadgetfs.h>
#include <linux/usb/video.h>
#include <sched.h>
#include <unistd.h>

namespace {

constexpr std::uint32_t width = 64;
constexpr std::uint32_t height = 32;
constexpr std::uint32_t row_size = 2 * width;
constexpr std::uint32_t frame_size = row_size * height;
constexpr std::chrono::duration<std::uint32_t, std::ratio<1, 10'000'000>> frame_interval{400'000}; // in UVC's unit
/// What uvcvideo reads in one request. Each frame is one such payload, so a stream never starts within a frame.
constexpr std::uint32_t max_payload = 16384;
constexpr std::uint32_t header_size = 2;
constexpr std::uint32_t max_rows = (max_payload - header_size) / row_size;

constexpr std::uint8_t control_interface = 0;
constexpr std::uint8_t streaming_interface = 1;
constexpr std::uint8_t input_terminal = 1;
constexpr std::uint8_t output_terminal = 2;
constexpr std::uint8_t endpoint_address = USB_DIR_IN | 1;
constexpr const char* endpoint_file = "/ep1in-bulk";

using Bytes = std::vector<std::uint8_t>;

Bytes join(std::initializer_list<Bytes> parts) {
    Bytes all;
    for (const Bytes& part : parts) {
        all.insert(all.end(), part.begin(), part.end());
    }
    return all;
}

Bytes le16(std::size_t value) {
    return {static_cast<std::uint8_t>(value), static_cast<std::uint8_t>(value >> 8)};
}

Bytes le32(std::size_t value) {
    return join({le16(value), le16(value >> 16)});
}

/// A USB descriptor: its length, its type and its fields.
Bytes descriptor(std::uint8_t type, std::initializer_list<Bytes> fields) {
    const Bytes body = join(fields);
    return join({{static_cast<std::uint8_t>(2 + body.size()), type}, body});
}

Bytes endpoint(std::size_t packet_size) {
    return descriptor(USB_DT_ENDPOINT, {{endpoint_address, USB_ENDPOINT_XFER_BULK}, le16(packet_size), {0}});
}

const Bytes full_speed_endpoint = endpoint(64);
const Bytes high_speed_endpoint = endpoint(512);

/// The interface that describes the camera's parts: a sensor that is wired straight to USB.
Bytes video_control() {
    const Bytes terminals = join({
        descriptor(USB_DT_CS_INTERFACE, {{UVC_VC_INPUT_TERMINAL, input_terminal},
                                         le16(UVC_ITT_CAMERA),
                                         Bytes(8), // no name and no zoom
                                         {2},
                                         le16(0)}), // two bytes of controls, all absent
        descriptor(USB_DT_CS_INTERFACE,
                   {{UVC_VC_OUTPUT_TERMINAL, output_terminal}, le16(UVC_TT_STREAMING), {0, input_terminal, 0}}),
    });
    constexpr std::uint32_t uvc_version = 0x0100;
    constexpr std::uint32_t clock_hertz = 48'000'000;
    return join({
        descriptor(USB_DT_INTERFACE, {{control_interface, 0, 0, USB_CLASS_VIDEO, UVC_SC_VIDEOCONTROL, 0, 0}}),
        descriptor(USB_DT_CS_INTERFACE, {{UVC_VC_HEADER},
                                         le16(uvc_version),
                                         le16(UVC_DT_HEADER_SIZE(1) + terminals.size()),
                                         le32(clock_hertz),
                                         {1, streaming_interface}}),
        terminals,
    });
}

/// The interface that sends the frames, with its one format, size and frame rate.
Bytes video_streaming(const Bytes& bulk_endpoint) {
    const Bytes yuyv_guid = {'Y', 'U', 'Y', '2', 0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71};
    constexpr std::uint8_t bits_per_pixel = 16;
    const Bytes bit_rate = le32(8 * frame_size * (std::chrono::seconds(1) / frame_interval));
    const Bytes interval = le32(frame_interval.count());
    const Bytes formats = join({
        descriptor(USB_DT_CS_INTERFACE, {{UVC_VS_FORMAT_UNCOMPRESSED, 1, 1}, yuyv_guid, {bits_per_pixel, 1}, Bytes(4)}),
        descriptor(USB_DT_CS_INTERFACE, {{UVC_VS_FRAME_UNCOMPRESSED, 1, 0},
                                         le16(width),
                                         le16(height),
                                         bit_rate, // the least
                                         bit_rate, // the most
                                         le32(frame_size),
                                         interval, // the default
                                         {1},
                                         interval}),
    });
    return join({
        descriptor(USB_DT_INTERFACE, {{streaming_interface, 0, 1, USB_CLASS_VIDEO, UVC_SC_VIDEOSTREAMING, 0, 0}}),
        descriptor(USB_DT_CS_INTERFACE, {{UVC_VS_INPUT_HEADER, 1},
                                         le16(UVC_DT_INPUT_HEADER_SIZE(1, 1) + formats.size()),
                                         {endpoint_address, 0, output_terminal},
                                         Bytes(3), // no still pictures
                                         {1, 0}}), // one byte of controls, all absent
        formats,
        bulk_endpoint,
    });
}

Bytes configuration(const Bytes& bulk_endpoint) {
    const Bytes interfaces = join({video_control(), video_streaming(bulk_endpoint)});
    return join({descriptor(USB_DT_CONFIG, {le16(USB_DT_CONFIG_SIZE + interfaces.size()),
                                            {2, 1, 0, USB_CONFIG_ATT_ONE | USB_CONFIG_ATT_SELFPOWER, 0}}),
                 interfaces});
}

Bytes device() {
    constexpr std::uint32_t usb_version = 0x0200;
    constexpr std::uint32_t vendor = 0x1d6b; // the numbers of Linux's own webcam gadget
    constexpr std::uint32_t product = 0x0102;
    constexpr std::uint8_t packet_size = 64;
    return descriptor(USB_DT_DEVICE,
                      {le16(usb_version), {0, 0, 0, packet_size}, le16(vendor), le16(product), Bytes(5), {1}});
}

int open_file(const std::string& path) {
    const int file = open(path.c_str(), O_RDWR);
    if (file < 0) {
        throw std::system_error(errno, std::generic_category(), path);
    }
    return file;
}

void write_all(int file, const Bytes& bytes, const char* what) {
    if (write(file, bytes.data(), bytes.size()) < 0) {
        throw std::system_error(errno, std::generic_category(), what);
    }
}

/// Each write waits until the host asks for data. One fails when the host stops its stream, and the next waits again.
[[noreturn]] void send_frames(int file, std::uint32_t rows) {
    Bytes payload = {header_size, UVC_STREAM_EOH | UVC_STREAM_EOF};
    for (std::uint32_t i = 0; i < rows * row_size; ++i) {
        payload.push_back(static_cast<std::uint8_t>(32 + i % row_size + i / row_size / 2));
    }
    while (true) {
        if (write(file, payload.data(), payload.size()) > 0) {
            payload[1] ^= UVC_STREAM_FID;
        }
        std::this_thread::sleep_for(frame_interval);
    }
}

/// Answers a request on endpoint 0. To gadgetfs, a transfer in the wrong direction means that the request is refused.
void answer(int control, const usb_ctrlrequest& request) {
    const bool about_stream =
        (request.bRequestType & USB_TYPE_MASK) == USB_TYPE_CLASS && request.wIndex == streaming_interface;
    // The result is left unchecked, because both a refusal and a request that the host withdrew count as errors.
    [[maybe_unused]] ssize_t result = 0;
    if ((request.bRequestType & USB_DIR_IN) == 0) {
        Bytes ignored(request.wLength);
        result = read(control, ignored.data(), ignored.size());
    } else if (about_stream) {
        uvc_streaming_control only_choice{};
        only_choice.bFormatIndex = 1;
        only_choice.bFrameIndex = 1;
        only_choice.dwFrameInterval = frame_interval.count();
        only_choice.dwMaxVideoFrameSize = frame_size;
        only_choice.dwMaxPayloadTransferSize = max_payload;
        result = write(control, &only_choice, std::min<std::size_t>(request.wLength, sizeof only_choice));
    } else {
        result = read(control, nullptr, 0);
    }
}

[[noreturn]] void play_camera(const std::string& folder, std::uint32_t rows) {
    // gadgetfs acknowledges a request's data before this program has read it, and loses track if the next request comes
    // first. With one processor and a real-time priority, this program always runs before the host's next request.
    const sched_param priority{.sched_priority = 1};
    if (sched_setscheduler(0, SCHED_FIFO, &priority) != 0) {
        throw std::system_error(errno, std::generic_category(), "a real-time priority");
    }
    // gadgetfs takes descriptors after a tag: 0 for a device, and 1 for an endpoint.
    const int control = open_file(folder + "/dummy_udc");
    write_all(control,
              join({le32(0), configuration(full_speed_endpoint), configuration(high_speed_endpoint), device()}),
              "the device's descriptors");
    bool sending = false;
    while (true) {
        usb_gadgetfs_event event{};
        if (read(control, &event, sizeof event) < 0 && errno != EIDRM) { // EIDRM: the host withdrew a request
            throw std::system_error(errno, std::generic_category(), "the next event");
        }
        if (event.type != GADGETFS_SETUP) {
            continue;
        }
        const usb_ctrlrequest& request = event.u.setup;
        if (!sending && request.bRequestType == USB_TYPE_STANDARD && request.bRequest == USB_REQ_SET_CONFIGURATION) {
            const int file = open_file(folder + endpoint_file);
            write_all(file, join({le32(1), full_speed_endpoint, high_speed_endpoint}), "the endpoint's descriptors");
            std::thread(send_frames, file, rows).detach();
            sending = true;
        }
        answer(control, request);
    }
}

} // namespace

int main(int argc, char** argv) try {
    const int rows = argc == 3 ? std::atoi(argv[2]) : 0;
    if (rows < 1 || rows > int{max_rows}) {
        std::cerr << "usage: usb_camera FOLDER ROWS, with 1 to " << max_rows << " rows\n";
        return 2;
    }
    play_camera(argv[1], static_cast<std::uint32_t>(rows));
} catch (const std::exception& error) {
    std::cerr << "usb_camera: " << error.what() << '\n';
    return 1;
}
