// BasicReport: the list of findings that a check returns.
#pragma once

#include <pixlayout/core/detail/findings.hpp>
#include <pixlayout/core/message.hpp>

#include <cstddef>
#include <cstdint>

namespace pixlayout {

/// How serious a finding is.
enum class Severity : std::uint8_t {
    Hint,    ///< Legal, but perhaps not what was intended.
    Warning, ///< Against the specification, but usable.
    Error,   ///< Unsafe to use.
};

/// Returns "hint", "warning" or "error".
constexpr std::string_view name(Severity severity) {
    return severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "hint";
}

/// The result of a check: a range of findings, each with a `severity`, a `code` and a `message()`. It is used as
/// `v4l2::Report` and `testing::PatternReport`. It holds up to 32 findings, and does not allocate.
template <class Finding>
class [[nodiscard]] BasicReport {
    using Code = decltype(Finding::code);

public:
    /// Returns whether the report has no errors. It may still have warnings and hints.
    [[nodiscard]] constexpr bool ok() const { return count(Severity::Error) == 0; }

    /// Returns how many findings have this severity.
    [[nodiscard]] constexpr std::size_t count(Severity severity) const {
        std::size_t total = 0;
        for (const Finding& finding : *this) {
            total += finding.severity == severity ? 1 : 0;
        }
        return total;
    }

    /// Returns a pointer to the first finding with this code, or `end()` if there is none.
    [[nodiscard]] constexpr const Finding* find(Code code) const { return findings_ + index_of(code); }

    /// Returns whether any finding has this code.
    [[nodiscard]] constexpr bool has(Code code) const { return index_of(code) != size_; }

    /// Returns whether there are no findings at all, not even hints.
    [[nodiscard]] constexpr bool empty() const { return size_ == 0; }

    /// Returns the number of findings.
    [[nodiscard]] constexpr std::size_t size() const { return size_; }

    /// Returns a pointer to the first finding.
    [[nodiscard]] constexpr const Finding* begin() const { return findings_; }

    /// Returns a pointer past the last finding.
    [[nodiscard]] constexpr const Finding* end() const { return findings_ + size_; }

    /// Returns a finding. `index` must be less than `size()`.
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

/// Prints one line for each finding, or "no findings".
template <class Traits, class Finding>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out,
                                             const BasicReport<Finding>& report) {
    detail::write_report(report, [&out](const Message& piece) { out << piece; });
    return out;
}

} // namespace pixlayout
