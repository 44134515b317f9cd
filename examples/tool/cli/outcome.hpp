// How a command ends.
#pragma once

#include <tool/cli/json.hpp>
#include <tool/cli/text.hpp>

#include <pixlayout/core/result.hpp>

#include <stdexcept>
#include <string>

namespace tool {

namespace pl = pixlayout;

/// The exit status.
enum class Status { Clean = 0, ErrorsFound = 1, BadUsage = 2 };

/// What a command has to say, to a person and to a program.
struct Outcome {
    std::string text;
    Json json;
    Status status = Status::Clean;
    Notes asides = {}; ///< for standard error, where standard output may be data
};

/// Ends a command early. The message may quote anything: whoever prints it escapes it.
class Failure : public std::runtime_error {
public:
    /// `name` is a literal, and stable: programs match on it.
    Failure(Status exit_status, const char* name, const std::string& message)
        : std::runtime_error(message), status(exit_status), code(name) {}

    Status status;
    const char* code;
};

inline Failure bad_usage(const std::string& message) {
    return {Status::BadUsage, "usage", message};
}

/// For a result that only the user's numbers can spoil.
template <class T>
T as_asked(const pl::Result<T>& result) {
    if (!result) {
        throw Failure(Status::BadUsage, "impossible-layout", result.error().message().c_str());
    }
    return *result;
}

} // namespace tool
