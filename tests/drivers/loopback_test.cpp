// The tool does no harm to v4l2loopback, whose format and buffers belong to every program that opens it.
#include "guest.hpp"

using test::Has;

namespace {

const test::Guest& loopback() {
    static const test::Guest booted("loopback_guest.sh");
    return booted;
}

} // namespace

TEST_CASE("an idle loopback device keeps its settings, even if it has no format yet", "[loopback]") {
    const std::string caps = GENERATE("0", "1");
    CHECK(loopback().output_of("idle-before" + caps) == Has{"64/32"});
    CHECK(loopback().output_of("idle-after" + caps) == loopback().output_of("idle-before" + caps));
    CHECK(loopback().output_of("unset-after" + caps) == loopback().output_of("unset-before" + caps));
    CHECK(loopback().output_of("idle-stream" + caps) == Has{"start the program that feeds it"});
}

TEST_CASE("a VIDIOC_TRY_FMT that stores its format is reported, if the driver has that bug", "[loopback]") {
    const bool has_bug = loopback().output_of("after-try0") == Has{"48/48"};
    CHECK((loopback().output_of("idle0") == Has{"VIDIOC_TRY_FMT stores the format"}) == has_bug);
    CHECK_FALSE(loopback().output_of("idle0") == Has{"not-restored"});
}

TEST_CASE("no layout that fits a loopback device's numbers by chance is offered as a cause", "[loopback]") {
    for (const char* const coincidence : {"the writer may use", "sizeimage-fits"}) {
        CHECK_FALSE(loopback().output_of("idle0") == Has{coincidence});
    }
}

TEST_CASE("a reader of a loopback device goes on, and sees only its picture", "[loopback]") {
    const std::string caps = GENERATE("0", "1");
    CHECK(loopback().status_of("reader-goes-on" + caps) == 0);
    const std::string frames = loopback().output_of("frames" + caps);
    REQUIRE(frames.size() >= 12 * 4096);
    for (std::size_t start = 0; start + 4096 <= frames.size(); start += 4096) {
        CHECK((frames.substr(start, 4096) == loopback().output_of("picture" + caps)));
    }
    CHECK(loopback().output_of("read-stream" + caps) == Has{"cannot be measured with guard bytes"});
    CHECK(loopback().status_of("read-stream" + caps) == 0);
}

TEST_CASE("without guards, a loopback device's short frames are still found", "[loopback]") {
    CHECK(loopback().output_of("short0") == Has{"needs 4096 bytes, but its payload has 3000"});
    CHECK(loopback().status_of("short0") == 1);
}
