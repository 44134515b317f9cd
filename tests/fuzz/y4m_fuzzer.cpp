// Any bytes after Y4M's signature give frames that lie within the file, or a refusal.
#include <tool/frames/dump.hpp>

#include <cstdlib>

#include <sys/mman.h>
#include <unistd.h>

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
        dump.skip(size % 2);
        while (dump.next()) {
        }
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
