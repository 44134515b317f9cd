#include <tool/frames/output_file.hpp>

#include <tool/cli/signals.hpp>

#include <atomic>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>

#include <fcntl.h>
#include <unistd.h>

namespace tool {
namespace {

std::atomic<const char*> temporary_in_progress = nullptr;

void remove_temporary_and_die(int signal) {
    if (const char* const path = temporary_in_progress) {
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

void print(std::string_view text) {
    write_all(STDOUT_FILENO, text, "standard output");
}

Output::Output(std::string_view path, const Input& input, Options options)
    : name_(path == "-" ? "standard output" : quote(path)), path_(path), replace_(options.replace) {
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
    if (standard_ && options.json) {
        throw bad_usage("--json and the frames cannot share standard output; name a file as OUTPUT");
    }
    std::signal(SIGXFSZ, SIG_IGN); // so that a file size limit is an error like any other

    if (standard_ || (exists && !S_ISREG(status.st_mode))) {
        file_.reset(standard_ ? dup(STDOUT_FILENO) : open(path_.c_str(), O_WRONLY | O_NOCTTY));
    } else if (exists) {
        char target[PATH_MAX]; // a symbolic link stays one
        path_ = realpath(path_.c_str(), target) != nullptr ? target : path_;
        open_temporary(status.st_mode & 0777);
    } else {
        open_temporary(0666);
    }
    if (file_.get() < 0) {
        throw write_failure(name_);
    }
    if (isatty(file_.get()) != 0) {
        throw bad_usage(name_ + " is a terminal, and the output is binary");
    }
}

/// Creates the file in the target's folder, because a rename is atomic only within one file system.
void Output::open_temporary(mode_t mode) {
    sigset_t fatal;
    sigemptyset(&fatal);
    for (const int signal : fatal_signals) {
        sigaddset(&fatal, signal);
        if (std::signal(signal, remove_temporary_and_die) == SIG_IGN) {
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
            temporary_.path = path;
            temporary_in_progress = temporary_.path.c_str();
        }
    }
    sigprocmask(SIG_SETMASK, &before, nullptr);
}

Output::TemporaryName::~TemporaryName() {
    if (const char* const unfinished = temporary_in_progress) {
        unlink(unfinished);
        temporary_in_progress = nullptr;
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
    if (temporary_.path.empty()) {
        return;
    }
    if (fsync(file_.get()) != 0 && errno != EINVAL) {
        throw write_failure(name_); // a full disk may show only now
    }
    // Unlike rename, link spares a file that has appeared in the meantime. FAT has no links.
    if (!replace_ && link(temporary_.path.c_str(), path_.c_str()) == 0) {
        return;
    }
    if (!replace_ && errno == EEXIST) {
        throw already_exists(name_);
    }
    if (std::rename(temporary_.path.c_str(), path_.c_str()) != 0) {
        throw write_failure(name_);
    }
    temporary_in_progress = nullptr;
}

Output::Options output_options(const Arguments& arguments) {
    return {.replace = arguments.has("--force"), .json = arguments.has("--json")};
}

} // namespace tool
