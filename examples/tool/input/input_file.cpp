#include <tool/input/input_file.hpp>

#include <algorithm>
#include <cerrno>

#include <fcntl.h>
#include <sys/sysmacros.h>
#include <unistd.h>

namespace tool {
namespace {

constexpr std::uint64_t chunk_bytes = 1 << 20;

} // namespace

Input::Input(std::string_view path)
    : name_(path == "-" ? "standard input" : quote(path)),
      file_(path == "-" ? dup(STDIN_FILENO) : open(std::string(path).c_str(), O_RDONLY | O_NOCTTY)) {
    if (file_.get() < 0 || fstat(file_.get(), &status_) != 0) {
        throw system_failure(Status::BadUsage, "unreadable", "open", name_);
    }
    // Files under /proc and /sys claim to be empty, and standard input need not be at its start.
    if (S_ISREG(status_.st_mode) && status_.st_size > 0) {
        length_ = static_cast<std::uint64_t>(std::max<off_t>(status_.st_size - lseek(file_.get(), 0, SEEK_CUR), 0));
    }
}

bool Input::is_video_device() const {
    constexpr unsigned video4linux = 81;
    return S_ISCHR(status_.st_mode) && major(status_.st_rdev) == video4linux;
}

void Input::read(Bytes& bytes, std::uint64_t count) {
    std::size_t filled = 0;
    while (filled < count) {
        const auto wanted = static_cast<std::size_t>(std::min(count - filled, chunk_bytes));
        bytes.resize(std::max(bytes.size(), filled + wanted));
        const ssize_t got = ::read(file_.get(), bytes.data() + filled, wanted);
        if (got == 0) {
            break;
        }
        if (got < 0 && errno != EINTR) {
            throw system_failure(Status::BadUsage, "unreadable", "read", name_);
        }
        filled += got < 0 ? 0 : static_cast<std::size_t>(got);
    }
    bytes.resize(filled);
}

std::uint64_t Input::skip(std::uint64_t count) {
    if (length_) {
        const off_t left = std::max<off_t>(status_.st_size - lseek(file_.get(), 0, SEEK_CUR), 0);
        count = std::min(count, static_cast<std::uint64_t>(left));
        lseek(file_.get(), static_cast<off_t>(count), SEEK_CUR);
        return count;
    }
    Bytes unwanted;
    std::uint64_t skipped = 0;
    do {
        read(unwanted, std::min(count - skipped, chunk_bytes));
        skipped += unwanted.size();
    } while (!unwanted.empty());
    return skipped;
}

} // namespace tool
