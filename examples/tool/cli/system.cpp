#include <tool/cli/system.hpp>

#include <cerrno>
#include <cstring>

#include <unistd.h>

namespace tool {

Failure system_failure(Status status, const char* code, std::string_view verb, std::string_view what) {
    const char* const cause = std::strerror(errno);
    return {status, code, std::string("cannot ").append(verb).append(" ").append(what).append(": ").append(cause)};
}

void Descriptor::reset(int number) {
    if (number_ >= 0) {
        close(number_);
    }
    number_ = number;
}

} // namespace tool
