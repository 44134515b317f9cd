// How much memory will VIDIOC_REQBUFS take? Known before any device is open.
#include <pixlayout/fmt.hpp>
#include <pixlayout/pixlayout.hpp>

namespace pl = pixlayout;

// Where the format and the size are fixed, the compiler does the arithmetic.
constexpr pl::Layout full_hd = pl::make_layout(pl::formats::NV12M, {1920, 1080}).value();
static_assert(full_hd.memory_size(0) == 2'073'600 && full_hd.memory_size(1) == 1'036'800);

int main() {
    constexpr std::uint32_t buffers = 4;
    for (const char* name : {"YUV420M", "YVU420M", "YUV411P", "NV12M", "M420", "YVYU"}) {
        // Many DMA engines want rows aligned to 64 bytes.
        const pl::Result<pl::Layout> layout =
            pl::make_layout(*pl::find_format(name), {1366, 768}, {.stride_align = 64});
        if (!layout) {
            fmt::print(stderr, "{}: {}\n", name, layout.error());
            return 1;
        }
        fmt::print("{} {}: {} buffers take {} bytes\n", name, layout->size(), buffers,
                   layout->pool_size(buffers).value());
        for (std::size_t i = 0; i < layout->memory_plane_count(); ++i) {
            fmt::print("  memory plane {}: bytesperline {}, sizeimage {}\n", i, layout->plane(i).stride,
                       layout->memory_size(i));
        }
    }
}
