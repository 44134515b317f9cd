// Runs the built tool as a user would: from a shell, in a folder of its own.
#pragma once

#include <support/catch.hpp>

#include <array>
#include <filesystem>
#include <string>
#include <vector>

namespace test {

struct Run {
    int status = 0;
    std::string out;
    std::string err;
};

struct Png {
    std::size_t width = 0;
    std::size_t height = 0;
    std::string rows; ///< R, G and B of each pixel

    [[nodiscard]] std::array<int, 3> pixel(std::size_t x, std::size_t y) const;
};

class Shell {
public:
    Shell();
    Shell(const Shell&) = delete;
    Shell& operator=(const Shell&) = delete;
    ~Shell();

    /// `pixlayout` is on the PATH, and $SOURCE is the checkout.
    [[nodiscard]] Run run(const std::string& command) const;
    /// Standard output. Any status but 0 fails the test.
    std::string ok(const std::string& command) const;
    /// What reaches a terminal that has both of the command's streams.
    [[nodiscard]] std::string on_terminal(const std::string& command) const;
    /// The member at `keys`, such as "planes.0.stride". Null is empty; true and false are ON and OFF.
    [[nodiscard]] std::string json(const std::string& document, const std::string& keys) const;

    void write(const std::string& name, const std::string& bytes) const;
    [[nodiscard]] std::string read(const std::string& name) const;
    [[nodiscard]] Png read_png(const std::string& name) const;

private:
    std::filesystem::path root_;
};

std::string bytes(std::initializer_list<int> values);

/// The same on every run.
std::string noise(std::size_t count);

/// For CHECK, which then shows both strings.
struct Has {
    std::string part;

    friend bool operator==(const std::string& text, const Has& has) { return text.find(has.part) != std::string::npos; }
    friend std::ostream& operator<<(std::ostream& out, const Has& has) { return out << "text with " << has.part; }
};

} // namespace test
