// What reading and writing share.
#pragma once

#include <tool/cli/outcome.hpp>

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

/// Names `what` and the cause in errno.
Failure system_failure(Status status, const char* code, std::string_view verb, std::string_view what);

} // namespace tool
