// Runs a script beside the drivers of tests/drivers/boot, and reads what its commands printed.
#pragma once

#include <tool/shell.hpp>

#include <string>
#include <vector>

namespace test {

/// One boot of the emulated machine. Keep it in a static variable of a function, so that a file's tests share it:
///
///     const test::Guest& guest() {
///         static const test::Guest booted("vim2m_guest.sh");
///         return booted;
///     }
class Guest {
public:
    /// Runs `script`, a file in tests/drivers, to its end. The test fails if the script does.
    /// The guest's PATH has `pixlayout` and `programs`. Each of those is a full path, or a name in the build's bin/.
    explicit Guest(const std::string& script, const std::vector<std::string>& programs = {}) {
        std::string command = R"("$SOURCE/tests/drivers/boot" --out . --with pixlayout)";
        for (const std::string& program : programs) {
            command += " --with '" + program + "'";
        }
        for (const std::string& file : {std::string("guest.sh"), std::string("add-uvc-gadget"), script}) {
            command += " --with \"$SOURCE/tests/drivers/" + file + '"';
        }
        shell_.ok(command + " -- " + script + " >&2");
    }

    /// What the script's `run NAME COMMAND...` printed, on both streams.
    [[nodiscard]] std::string output_of(const std::string& name) const { return shell_.read(name); }
    /// The exit status of the script's `run NAME COMMAND...`.
    [[nodiscard]] int status_of(const std::string& name) const { return std::stoi(shell_.read(name + ".status")); }
    /// A shell on the host, in the folder that holds every file that the script left in /out.
    [[nodiscard]] const Shell& shell() const { return shell_; }

private:
    Shell shell_;
};

} // namespace test
