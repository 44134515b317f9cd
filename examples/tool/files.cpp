#include "files.hpp"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include <fcntl.h>
#include <sys/sysmacros.h>
#include <unistd.h>

namespace tool {
namespace {

constexpr std::uint64_t chunk_bytes = 1 << 20;
constexpr int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE};

std::atomic<const char*> draft_in_progress = nullptr;

void remove_draft_and_die(int signal) {
    if (const char* const path = draft_in_progress) {
        unlink(path);
    }
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

Failure write_failure(std::string_view name) {
    return system_failure(Status::ErrorsFound, "write-failed", "write", name);
}

Failure already_exists(const std::string& name) {
    return {Status::BadUsage, "output-exists", name + " exists; --force replaces it"};
}

bool is_same_file(const struct stat& a, const struct stat& b) {
    return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

void write_all(int file, std::string_view bytes, std::string_view name) {
    while (!bytes.empty()) {
        const ssize_t count = write(file, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) {
            throw write_failure(name);
        }
        bytes.remove_prefix(count < 0 ? 0 : static_cast<std::size_t>(count));
    }
}

} // namespace

Failure system_failure(Status status, const char* code, std::string_view verb, std::string_view what) {
    const char* const cause = std::strerror(errno);
    return {status, code, std::string("cannot ").append(verb).append(" ").append(what).append(": ").append(cause)};
}

void print(std::string_view text) {
    write_all(STDOUT_FILENO, text, "standard output");
}

void Descriptor::reset(int number) {
    if (number_ >= 0) {
        close(number_);
    }
    number_ = number;
}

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

Output::Output(std::string_view path, const Input& input, Terms terms)
    : name_(path == "-" ? "standard output" : quote(path)), path_(path), replace_(terms.replace) {
    struct stat standard = {};
    fstat(STDOUT_FILENO, &standard);
    struct stat status = standard;
    const bool exists = path == "-" || stat(path_.c_str(), &status) == 0;
    const bool holds_data = exists && (S_ISREG(status.st_mode) || S_ISBLK(status.st_mode));
    standard_ = exists && is_same_file(status, standard); // as /dev/stdout is
    if (holds_data && is_same_file(status, input.status())) {
        throw Failure(Status::BadUsage, "output-is-input", name_ + " is the input; give the output another name");
    }
    if (holds_data && !standard_ && !replace_) {
        throw already_exists(name_);
    }
    if (standard_ && terms.json) {
        throw bad_usage("--json and the frames cannot share standard output; name a file as OUTPUT");
    }
    std::signal(SIGXFSZ, SIG_IGN); // so that a file size limit is an error like any other

    if (standard_ || (exists && !S_ISREG(status.st_mode))) {
        file_.reset(standard_ ? dup(STDOUT_FILENO) : open(path_.c_str(), O_WRONLY | O_NOCTTY));
    } else if (exists) {
        char target[PATH_MAX]; // a symbolic link stays one
        path_ = realpath(path_.c_str(), target) != nullptr ? target : path_;
        open_draft(status.st_mode & 0777);
    } else {
        open_draft(0666);
    }
    if (file_.get() < 0) {
        throw write_failure(name_);
    }
    if (isatty(file_.get()) != 0) {
        throw bad_usage(name_ + " is a terminal, and the output is binary");
    }
}

/// Beside the target, because only there is a rename atomic.
void Output::open_draft(mode_t mode) {
    sigset_t fatal;
    sigemptyset(&fatal);
    for (const int signal : fatal_signals) {
        sigaddset(&fatal, signal);
        if (std::signal(signal, remove_draft_and_die) == SIG_IGN) {
            std::signal(signal, SIG_IGN); // as under nohup
        }
    }
    sigset_t before;
    sigprocmask(SIG_BLOCK, &fatal, &before); // until the handler knows the name
    const std::string stem = path_.substr(0, path_.rfind('/') + 1) + ".pixlayout-" + std::to_string(getpid()) + '-';
    for (unsigned attempt = 0; attempt == 0 || (file_.get() < 0 && errno == EEXIST); ++attempt) {
        const std::string path = stem + std::to_string(attempt);
        file_.reset(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL, mode));
        if (file_.get() >= 0) {
            draft_.path = path;
            draft_in_progress = draft_.path.c_str();
        }
    }
    sigprocmask(SIG_SETMASK, &before, nullptr);
}

Output::Draft::~Draft() {
    if (const char* const unfinished = draft_in_progress) {
        unlink(unfinished);
        draft_in_progress = nullptr;
    }
}

void Output::write(std::span<const std::uint8_t> bytes) {
    write(std::string_view(reinterpret_cast<const char*>(bytes.data()), bytes.size()));
}

void Output::write(std::string_view text) {
    write_all(file_.get(), text, name_);
    written_ += text.size();
}

void Output::commit() {
    if (draft_.path.empty()) {
        return;
    }
    if (fsync(file_.get()) != 0 && errno != EINVAL) {
        throw write_failure(name_); // a full disk may show only now
    }
    // Unlike rename, link spares a file that has appeared in the meantime. FAT has no links.
    if (!replace_ && link(draft_.path.c_str(), path_.c_str()) == 0) {
        return;
    }
    if (!replace_ && errno == EEXIST) {
        throw already_exists(name_);
    }
    if (std::rename(draft_.path.c_str(), path_.c_str()) != 0) {
        throw write_failure(name_);
    }
    draft_in_progress = nullptr;
}

} // namespace tool
