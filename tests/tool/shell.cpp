#include "shell.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <random>
#include <sstream>

#include <fcntl.h>
#include <png.h>
#include <sys/wait.h>
#include <unistd.h>

namespace test {

std::array<int, 3> Png::pixel(std::size_t x, std::size_t y) const {
    const auto at = [&](std::size_t i) { return static_cast<unsigned char>(rows.at(3 * y * width + i)); };
    return {at(3 * x), at(3 * x + 1), at(3 * x + 2)};
}

// The shell's own files lie beside its working folder, so that tests can list what the tool left there.
Shell::Shell() {
    std::string path = std::filesystem::temp_directory_path() / "pixlayout-test-XXXXXX";
    REQUIRE(mkdtemp(path.data()) != nullptr);
    root_ = path;
    std::filesystem::create_directory(root_ / "work");
    setenv("SOURCE", SOURCE_DIR, 1);
    setenv("TOOL_DIR", TOOL_DIR, 1);
    setenv("CMAKE", CMAKE_PATH, 1);
}

Shell::~Shell() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
}

Run Shell::run(const std::string& command) const {
    write("../script", "PATH=$TOOL_DIR:$PATH TERM=xterm; export TERM; unset NO_COLOR\n" + command + '\n');
    setenv("WORK", (root_ / "work").c_str(), 1);
    const int status = std::system(R"(cd "$WORK" && sh ../script </dev/null >../out 2>../err)");
    REQUIRE(WIFEXITED(status));
    return {WEXITSTATUS(status), read("../out"), read("../err")};
}

std::string Shell::ok(const std::string& command) const {
    const Run result = run("set -e\n" + command);
    INFO(command << '\n' << result.out.substr(0, 2000) << result.err);
    REQUIRE(result.status == 0);
    return result.out;
}

std::string Shell::on_terminal(const std::string& command) const {
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    REQUIRE((terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0));
    ok("(" + command + ") >" + ptsname(terminal) + " 2>&1 || true");
    std::string shown;
    char letter = 0;
    while (::read(terminal, &letter, 1) == 1) {
        shown += letter;
    }
    close(terminal);
    return shown;
}

std::string Shell::json(const std::string& document, const std::string& keys) const {
    write("../query.json", document);
    ok(R"(cd .. && "$CMAKE" -DKEYS=)" + keys + R"( -P "$SOURCE/tests/tool/json_get.cmake")");
    return read("../query.value");
}

void Shell::write(const std::string& name, const std::string& bytes) const {
    std::ofstream(root_ / "work" / name, std::ios::binary) << bytes;
}

std::string Shell::read(const std::string& name) const {
    const std::ifstream file(root_ / "work" / name, std::ios::binary);
    INFO(name);
    REQUIRE(file.is_open());
    std::ostringstream content;
    content << file.rdbuf();
    return content.str();
}

Png Shell::read_png(const std::string& name) const {
    const std::string file = read(name);
    png_image image = {};
    image.version = PNG_IMAGE_VERSION;
    REQUIRE(png_image_begin_read_from_memory(&image, file.data(), file.size()) != 0);
    image.format = PNG_FORMAT_RGB;
    Png png{image.width, image.height, std::string(std::size_t{3} * image.width * image.height, 0)};
    REQUIRE(png_image_finish_read(&image, nullptr, png.rows.data(), 0, nullptr) != 0);
    return png;
}

std::string bytes(std::initializer_list<int> values) {
    std::string text;
    for (const int value : values) {
        text += static_cast<char>(value);
    }
    return text;
}

std::string noise(std::size_t count) {
    std::mt19937 random;
    std::string text(count, 0);
    std::ranges::generate(text, [&random] { return static_cast<char>(random()); });
    return text;
}

} // namespace test
