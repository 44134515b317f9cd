// Any bytes after Y4M's signature give frames that lie within the file, or a refusal. The header that convert
// would write describes the same frames.
#include <tool/frames/y4m_writer.hpp>

#include <cstdlib>

#include <sys/mman.h>
#include <unistd.h>

namespace {

/// Reads to the end. If that is within a small frame, the frame must lack its last pixel.
void read_all(tool::Dump& dump) {
    try {
        while (dump.next()) {
        }
    } catch (const tool::Failure&) {
        if (dump.ended_in_frame() && dump.frame_bytes() < 65536 && dump.can_show(dump.bytes_read())) {
            const tool::PartialPicture cut = dump.cut_frame();
            if (cut.columns_present(cut.format().channels().back(), cut.height() - 1) == cut.width()) {
                std::abort();
            }
        }
        throw;
    }
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string bytes = std::string(tool::y4m_signature).append(reinterpret_cast<const char*>(data), size);
    const tool::Descriptor file(memfd_create("y4m", 0));
    if (write(file.get(), bytes.data(), bytes.size()) != static_cast<ssize_t>(bytes.size())) {
        std::abort();
    }
    const std::string path = "/proc/self/fd/" + std::to_string(file.get());
    try {
        tool::Dump dump(tool::Arguments({path, "-"}));
        const std::string header = tool::y4m_header(dump, {}, 1 + size % 3);
        if (tool::parse_y4m_header(header).layout != dump.layout()) {
            std::abort();
        }
        dump.skip(size % 2);
        read_all(dump);
        const std::uint64_t shortest_frame = std::string_view("FRAME\n").size() + dump.layout().total_size();
        if (dump.frames_passed() == 0 || dump.frames_passed() * shortest_frame > size) {
            std::abort();
        }
    } catch (const tool::Failure& failure) {
        if (failure.status == tool::Status::Clean) {
            std::abort();
        }
    }
    return 0;
}
