// Reading files and pipes, and writing them so that a failure leaves nothing behind.
#pragma once

#include "outcome.hpp"

#include <span>

#include <sys/stat.h>

namespace tool {

using Bytes = std::vector<std::uint8_t>;

/// Closes its file. Negative for none.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { reset(-1); }

    [[nodiscard]] int get() const { return number_; }
    void reset(int number);

private:
    int number_;
};

/// A file, a pipe or a device; "-" is standard input.
class Input {
public:
    explicit Input(std::string_view path);

    /// For messages.
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] int descriptor() const { return file_.get(); }
    [[nodiscard]] bool is_video_device() const;
    [[nodiscard]] const struct stat& status() const { return status_; }
    /// Bytes. Not known for a pipe.
    [[nodiscard]] std::optional<std::uint64_t> length() const { return length_; }

    /// Replaces `bytes` with the next `count`, or with what is left. It grows only as data arrives, so a
    /// mistyped size costs no memory.
    void read(Bytes& bytes, std::uint64_t count);
    /// Returns how many bytes there were to skip.
    std::uint64_t skip(std::uint64_t count);

private:
    std::string name_;
    Descriptor file_;
    struct stat status_ = {};
    std::optional<std::uint64_t> length_;
};

/// A file appears under its name only at `commit()`, whole. A pipe, a device or "-" is written as it goes.
/// One may exist at a time.
class Output {
public:
    struct Terms {
        bool replace; ///< an existing file
        bool json;    ///< has standard output to itself
    };

    /// Refuses `input`, under any of its names.
    Output(std::string_view path, const Input& input, Terms terms);

    void write(std::span<const std::uint8_t> bytes);
    void write(std::string_view text);
    void commit();

    [[nodiscard]] std::uint64_t written() const { return written_; }
    /// Then nothing else may be printed.
    [[nodiscard]] bool is_standard_output() const { return standard_; }

private:
    /// The name under which a file is written. It is removed on the way out, by a signal too.
    struct Draft {
        ~Draft();
        std::string path;
    };

    void open_draft(mode_t mode);

    std::string name_;
    std::string path_;
    bool replace_;
    bool standard_ = false;
    Draft draft_;
    Descriptor file_;
    std::uint64_t written_ = 0;
};

/// To standard output.
void print(std::string_view text);

/// Names `what` and the cause in errno.
Failure system_failure(Status status, const char* code, std::string_view verb, std::string_view what);

} // namespace tool
