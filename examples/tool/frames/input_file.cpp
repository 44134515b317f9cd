#include <tool/frames/input_file.hpp>

#include <algorithm>
#include <cerrno>
#include <utility>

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

std::size_t Input::read_some(void* bytes, std::size_t count, std::optional<std::uint64_t> at) const {
    std::size_t filled = 0;
    while (filled < count) {
        char* const next = static_cast<char*>(bytes) + filled;
        const ssize_t got = at ? pread(file_.get(), next, count - filled, static_cast<off_t>(*at + filled))
                               : ::read(file_.get(), next, count - filled);
        if (got == 0) {
            break;
        }
        if (got < 0 && errno != EINTR) {
            throw system_failure(Status::BadUsage, "unreadable", "read", name_);
        }
        filled += got < 0 ? 0 : static_cast<std::size_t>(got);
    }
    return filled;
}

void Input::read(Bytes& bytes, std::uint64_t count) {
    auto filled = static_cast<std::size_t>(std::min<std::uint64_t>(count, peeked_.size()));
    bytes.resize(std::max(bytes.size(), filled));
    std::copy_n(peeked_.begin(), filled, bytes.begin());
    peeked_.erase(0, filled);
    for (bool more = true; more && filled < count;) {
        const auto wanted = static_cast<std::size_t>(std::min(count - filled, chunk_bytes));
        bytes.resize(std::max(bytes.size(), filled + wanted));
        const std::size_t got = read_some(bytes.data() + filled, wanted);
        filled += got;
        more = got == wanted;
    }
    bytes.resize(filled);
}

std::string_view Input::peek(std::size_t count) {
    if (const std::size_t held = peeked_.size(); held < count) {
        peeked_.resize(count);
        peeked_.resize(held + read_some(peeked_.data() + held, count - held));
    }
    return std::string_view(peeked_).substr(0, count);
}

/// Reads one byte at a time, so that it never waits on a pipe for more than the line.
std::string_view Input::peek_line(std::size_t most) {
    std::size_t count = 1;
    while (count < most && peek(count).size() == count && peeked_[count - 1] != '\n') {
        ++count;
    }
    return peek(count);
}

Bytes Input::reread(std::uint64_t count, std::uint64_t start) const {
    const std::uint64_t left = length_.value() - start;
    Bytes bytes(static_cast<std::size_t>(std::min(count, left)));
    bytes.resize(read_some(bytes.data(), bytes.size(), static_cast<std::uint64_t>(status_.st_size) - left));
    return bytes;
}

std::uint64_t Input::skip(std::uint64_t count) {
    if (length_ && count > peeked_.size()) {
        const std::uint64_t held = std::exchange(peeked_, "").size();
        const off_t left = std::max<off_t>(status_.st_size - lseek(file_.get(), 0, SEEK_CUR), 0);
        count = std::min(count - held, static_cast<std::uint64_t>(left));
        lseek(file_.get(), static_cast<off_t>(count), SEEK_CUR);
        return held + count;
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
