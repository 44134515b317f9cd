// The command line.
#pragma once

#include <tool/cli/operands.hpp>

#include <pixlayout/core/colour_encoding.hpp>

namespace tool {

/// One command-line option, as the help lists it.
struct Option {
    std::string_view name;     ///< with its dashes
    std::string_view value;    ///< what the help calls its value; empty for a switch
    std::string_view commands; ///< the commands that take it, separated by spaces; empty means all
    std::string_view help;

    [[nodiscard]] bool applies_to(std::string_view command) const;
};

/// Returns every option of every command.
std::span<const Option> all_options();

/// Returns the word that --range takes for a range.
std::string_view range_name(pl::ColourRange range);

/// A parsed command line. A member that meets bad input throws a Failure that names the word at fault.
class Arguments {
public:
    /// Options may come anywhere, as "--name value" or "--name=value". After "--" all words are operands.
    explicit Arguments(const std::vector<std::string_view>& words);

    /// Throws a Failure if an option was given that `command` would ignore.
    void check_options(std::string_view command) const;

    [[nodiscard]] bool has(std::string_view option) const { return text(option).has_value(); }
    [[nodiscard]] std::optional<std::string_view> text(std::string_view option) const;
    [[nodiscard]] std::optional<std::uint32_t> number(std::string_view option) const;

    /// Returns the comma-separated parts of an option's value.
    [[nodiscard]] std::vector<std::string_view> list(std::string_view option) const;

    /// Returns an option's comma-separated numbers, one per plane, followed by zeros.
    [[nodiscard]] std::array<std::uint32_t, pl::max_planes> per_plane(std::string_view option) const;

    /// Returns the sizes given with --sizes.
    [[nodiscard]] std::vector<pl::Size> sizes() const;

    /// For an option whose help lists choices as "a|b|c", returns the index of the given one. Returns 0 if the option
    /// is absent.
    [[nodiscard]] std::size_t choice(std::string_view option) const;

    /// Returns the matrix given with --matrix.
    [[nodiscard]] std::optional<pl::ColourMatrix> matrix() const;

    /// Returns the range given with --range.
    [[nodiscard]] std::optional<pl::ColourRange> range() const;

    /// Returns the padding options. `prefix` is "--" for the input, or "--to-" for the output of convert.
    [[nodiscard]] pl::LayoutOptions padding(const std::string& prefix = "--") const;

    /// Returns `given` with the padding options added to it.
    [[nodiscard]] Given with_padding(Given given) const;

    /// Returns the layout of a frame with the padding options that start with `prefix`.
    [[nodiscard]] pl::Layout layout(const pl::Format& format, pl::Size size, const std::string& prefix = "--") const;

    /// Returns the layout for the operands and the padding options. Fails if the format or the size is missing.
    [[nodiscard]] pl::Layout layout(const Given& given) const;

    std::vector<std::string_view> operands;

private:
    std::vector<std::pair<const Option*, std::string_view>> given_;
};

} // namespace tool
