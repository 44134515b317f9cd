// Splitting damaged and unusual bitstreams. ffmpeg_test.cpp compares whole ones with FFmpeg's parsers.
#include "shell.hpp"

#include <tool/check/device/bitstream.hpp>

namespace bitstream_tests {

using namespace std::string_literals;

/// The length of each frame, or the failure's message.
std::string lengths(const std::string& file, bool whole = true) try {
    const tool::Bytes bytes(file.begin(), file.end());
    std::string text;
    for (const tool::Bytes& frame : tool::split_bitstream(bytes, whole, "'clip'").frames) {
        text.append(std::to_string(frame.size())).append(" ");
    }
    return text;
} catch (const tool::Failure& failure) {
    return failure.what();
}

const std::string fwht = "OOOO\xff\xff\xff\xff"s + std::string(35, '\0') + "\3abc";
const std::string ivf = "DKIF\0\0\x20\0VP90"s + std::string(20, '\0') + "\2\0\0\0timestamab"s;
const std::string jpeg = "\xff\xd8\xff\xe1\0\6\xff\xd8\xff\xd9\xff\xda\0\2\xff\0\xff\xd0\xff\xd9"s;
const std::string h264 = "\0\0\0\1\x67s\0\0\1\x65\x80\0\0\1\x65\x40\0\0\0\1\x41\x80"s;

TEST_CASE("a frame that is cut off is left out") {
    CHECK(lengths(fwht + fwht + fwht.substr(0, 46)) == "47 47 ");
    CHECK(lengths(ivf + "\xff\xff\xff\xff") == "2 ");
    CHECK(lengths(h264) == "16 6 ");
    CHECK(lengths(h264, false) == "16 ");
    CHECK(lengths(fwht.substr(0, 46)) == "'clip' has no whole frame in its 46 bytes");
    CHECK(lengths("") == "'clip' has no whole frame in its 0 bytes");
}

TEST_CASE("a thumbnail does not end a JPEG") {
    CHECK(lengths(jpeg + jpeg) == "20 20 ");
}

TEST_CASE("no cut and no changed byte makes a frame longer than its file") {
    for (const std::string& file : {fwht, ivf, jpeg, h264}) {
        for (std::size_t at = 0; at < file.size(); ++at) {
            for (const std::string& damaged : {file.substr(0, at), std::string(file).replace(at, 1, "\xff"),
                                               std::string(file).replace(at, 1, "\0"s)}) {
                const std::string result = lengths(damaged);
                CHECK((result.starts_with("'clip' has no whole frame") || std::stoul(result) <= damaged.size()));
            }
        }
    }
}

TEST_CASE("options of --stream are refused without it") {
    const test::Shell shell;
    for (const std::string option : {"--input", "--ordinary-buffers"}) {
        const std::string operand = option == "--input" ? " clip" : "";
        CHECK(shell.run(std::string("echo | pixlayout check - ").append(option).append(operand)).err ==
              test::Has{option + " needs --stream"});
    }
}

} // namespace bitstream_tests
