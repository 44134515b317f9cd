// File descriptors and errno, for the code that reads and writes files.
#pragma once

#include <tool/cli/outcome.hpp>

namespace tool {

using Bytes = std::vector<std::uint8_t>;

/// Owns a file descriptor and closes it. A negative number means no file.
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

/// Returns a Failure that reads "cannot VERB WHAT: " and then the text of errno.
Failure system_failure(Status status, const char* code, std::string_view verb, std::string_view what);

} // namespace tool
