// Reading files and pipes.
#pragma once

#include <tool/cli/system.hpp>

#include <sys/stat.h>

namespace tool {

/// A file, a pipe or a device; "-" is standard input.
class Input {
public:
    explicit Input(std::string_view path);

    /// Returns the name to use in messages.
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] int descriptor() const { return file_.get(); }
    [[nodiscard]] bool is_video_device() const;
    [[nodiscard]] const struct stat& status() const { return status_; }

    /// Returns the length in bytes, or nothing for a pipe.
    [[nodiscard]] std::optional<std::uint64_t> length() const { return length_; }

    /// Replaces `bytes` with the next `count`, or with what is left. It grows only as data arrives, so a
    /// mistyped size costs no memory.
    void read(Bytes& bytes, std::uint64_t count);
    /// Returns how many bytes there were to skip.
    std::uint64_t skip(std::uint64_t count);

    /// Returns the next `count` bytes, or all that are left, without consuming them. The result is valid until the next
    /// call.
    std::string_view peek(std::size_t count);

    /// Returns the next line, up to `most` bytes, without consuming it. The result is valid until the next call.
    std::string_view peek_line(std::size_t most);

    /// Returns up to `count` bytes from byte `start` on, whatever has been read so far. The length of the file must be
    /// known, and `start` must not exceed it.
    [[nodiscard]] Bytes reread(std::uint64_t count, std::uint64_t start = 0) const;

private:
    /// Reads `count` bytes and returns how many it got, which is fewer only at the end of the input.
    std::size_t read_some(void* bytes, std::size_t count, std::optional<std::uint64_t> at = {}) const;

    std::string name_;
    Descriptor file_;
    struct stat status_ = {};
    std::optional<std::uint64_t> length_;
    std::string peeked_;
};

} // namespace tool
