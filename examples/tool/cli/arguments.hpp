// The command line.
#pragma once

#include <tool/cli/operands.hpp>

namespace tool {

struct Option {
    std::string_view name;     ///< with its dashes
    std::string_view value;    ///< what the help calls its value; empty for a switch
    std::string_view commands; ///< those that take it, parted by spaces; empty for all
    std::string_view help;

    [[nodiscard]] bool applies_to(std::string_view command) const;
};

std::span<const Option> all_options();

/// Everything here throws a Failure that names the word at fault.
class Arguments {
public:
    /// Options may come anywhere, as "--name value" or "--name=value". After "--" all words are operands.
    explicit Arguments(const std::vector<std::string_view>& words);

    /// Refuses the options that `command` would ignore.
    void check_options(std::string_view command) const;

    [[nodiscard]] bool has(std::string_view option) const { return text(option).has_value(); }
    [[nodiscard]] std::optional<std::string_view> text(std::string_view option) const;
    [[nodiscard]] std::optional<std::uint32_t> number(std::string_view option) const;
    /// The parts of a value between commas.
    [[nodiscard]] std::vector<std::string_view> list(std::string_view option) const;
    /// Those parts as numbers, then zeros.
    [[nodiscard]] std::array<std::uint32_t, pl::max_planes> per_plane(std::string_view option) const;
    /// Those of --sizes.
    [[nodiscard]] std::vector<pl::Size> sizes() const;
    /// The index of the value among those that the option's help lists. 0 if it is not given.
    [[nodiscard]] std::size_t choice(std::string_view option) const;

    /// `prefix` is "--", or "--to-" for convert's output.
    [[nodiscard]] pl::LayoutOptions padding(const std::string& prefix = "--") const;
    [[nodiscard]] pl::Layout layout(const pl::Format& format, pl::Size size, const std::string& prefix = "--") const;
    /// Refuses a frame whose format or size is missing.
    [[nodiscard]] pl::Layout layout(const Given& given) const;

    std::vector<std::string_view> operands;

private:
    std::vector<std::pair<const Option*, std::string_view>> given_;
};

} // namespace tool
