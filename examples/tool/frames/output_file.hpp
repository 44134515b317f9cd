// Writing files so that a failure leaves nothing behind.
#pragma once

#include <tool/cli/arguments.hpp>
#include <tool/frames/input_file.hpp>

#include <span>

namespace tool {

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

/// From --force and --json.
Output::Terms terms_in(const Arguments& arguments);

/// To standard output.
void print(std::string_view text);

} // namespace tool
