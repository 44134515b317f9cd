// Reading files and pipes.
#pragma once

#include <tool/common/system.hpp>

#include <sys/stat.h>

namespace tool {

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

} // namespace tool
