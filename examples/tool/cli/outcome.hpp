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

/// The result of a command: text for a person, JSON for a program, and the exit status.
struct Outcome {
    std::string text;
    Json json;
    Status status = Status::Clean;
    Notes stderr_notes = {}; ///< printed on standard error, because standard output may carry frames
};

/// An error that ends a command. The message may quote untrusted text, so whoever prints it must escape it.
class Failure : public std::runtime_error {
public:
    /// `name` is the error's code in JSON. It must be a string literal, and never changes: programs match on it.
    Failure(Status exit_status, const char* name, const std::string& message)
        : std::runtime_error(message), status(exit_status), code(name) {}

    Status status;
    const char* code;
};

inline Failure bad_usage(const std::string& message) {
    return {Status::BadUsage, "usage", message};
}

/// Returns the value of a result that only the user's numbers can make fail. For an error, throws a Failure with exit
/// status 2.
template <class T>
T value_or_usage_error(const pl::Result<T>& result) {
    if (!result) {
        throw Failure(Status::BadUsage, "impossible-layout", result.error().message().c_str());
    }
    return *result;
}

} // namespace tool
