// A list of findings, as the driver check and the pattern verifier give them.
#pragma once

#include <pixlayout/core/detail/findings.hpp>
#include <pixlayout/core/message.hpp>

#include <cstddef>
#include <cstdint>

namespace pixlayout {

enum class Severity : std::uint8_t {
    Hint,    ///< legal, but perhaps not what was meant
    Warning, ///< against the specification, but usable
    Error,   ///< unsafe to use
};

constexpr std::string_view name(Severity severity) {
    return severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "hint";
}

/// A range of findings, each with a `severity`, a `code` and a `message()`.
template <class Finding>
class [[nodiscard]] BasicReport {
    using Code = decltype(Finding::code);

public:
    /// No errors. There may be warnings and hints.
    [[nodiscard]] constexpr bool ok() const { return count(Severity::Error) == 0; }

    [[nodiscard]] constexpr std::size_t count(Severity severity) const {
        std::size_t total = 0;
        for (const Finding& finding : *this) {
            total += finding.severity == severity ? 1 : 0;
        }
        return total;
    }

    /// The first finding with this code, or `end()`.
    [[nodiscard]] constexpr const Finding* find(Code code) const { return findings_ + index_of(code); }
    [[nodiscard]] constexpr bool has(Code code) const { return index_of(code) != size_; }

    [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
    [[nodiscard]] constexpr std::size_t size() const { return size_; }
    [[nodiscard]] constexpr const Finding* begin() const { return findings_; }
    [[nodiscard]] constexpr const Finding* end() const { return findings_ + size_; }

    constexpr const Finding& operator[](std::size_t index) const {
        detail::expect(index < size_, "the report has no such finding");
        return findings_[index];
    }

private:
    friend constexpr void detail::add_finding<>(BasicReport& report, const Finding& finding);

    static constexpr std::size_t capacity = 32;

    [[nodiscard]] constexpr std::size_t index_of(Code code) const {
        std::size_t index = 0;
        while (index < size_ && findings_[index].code != code) {
            ++index;
        }
        return index;
    }

    Finding findings_[capacity] = {};
    std::size_t size_ = 0;
};

template <class Traits, class Finding>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out,
                                             const BasicReport<Finding>& report) {
    detail::write_report(report, [&out](const Message& piece) { out << piece; });
    return out;
}

} // namespace pixlayout
