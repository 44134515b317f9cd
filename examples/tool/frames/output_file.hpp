// Writing files so that a failure leaves nothing behind.
#pragma once

#include <tool/cli/arguments.hpp>
#include <tool/frames/input_file.hpp>

#include <span>

namespace tool {

/// The output of a command. A file appears under its name only when `commit()` is called. A pipe, a device or "-" is
/// written directly. Only one Output may exist at a time.
class Output {
public:
    struct Options {
        bool replace; ///< an existing file may be replaced
        bool json;    ///< standard output is reserved for JSON
    };

    /// Throws a Failure if `path` is the same file as `input`, under any name.
    Output(std::string_view path, const Input& input, Options options);

    void write(std::span<const std::uint8_t> bytes);
    void write(std::string_view text);
    void commit();

    [[nodiscard]] std::uint64_t written() const { return written_; }

    /// Returns whether the frames go to standard output, in which case nothing else may be printed there.
    [[nodiscard]] bool is_standard_output() const { return standard_; }

private:
    /// The name that a file has while it is written. The file is removed on failure, and on a fatal signal.
    struct TemporaryName {
        ~TemporaryName();
        std::string path;
    };

    void open_temporary(mode_t mode);

    std::string name_;
    std::string path_;
    bool replace_;
    bool standard_ = false;
    TemporaryName temporary_;
    Descriptor file_;
    std::uint64_t written_ = 0;
};

/// Returns the options that --force and --json give.
Output::Options output_options(const Arguments& arguments);

/// Writes `text` to standard output.
void print(std::string_view text);

} // namespace tool
