// The capture and relay examples, on devices that they cannot use.
#include "guest.hpp"

using test::Has;

namespace {

const test::Guest& examples() {
    static const test::Guest booted("examples_guest.sh", {"capture", "relay"});
    return booted;
}

} // namespace

TEST_CASE("the examples refuse to capture from a memory-to-memory device, on either API", "[examples]") {
    for (const std::string name : {"vim2m", "encoder0", "decoder0", "encoder1", "decoder1", "relay-from-scaler"}) {
        CAPTURE(name);
        CHECK(examples().output_of(name) == Has{" is a memory-to-memory device"});
        CHECK(examples().status_of(name) == 1);
    }
}

TEST_CASE("relay says that v4l2loopback has no DMABUF, and disturbs neither device", "[examples]") {
    for (const std::string name : {"relay-to-idle", "relay-to-busy"}) {
        CAPTURE(name);
        CHECK(examples().output_of(name) == Has{"relay: /dev/video10 has no video output that takes DMABUF buffers"});
        CHECK(examples().status_of(name) == 1);
    }
    CHECK(examples().output_of("formats-before") == Has{"64/32"});
    CHECK(examples().output_of("formats-after") == examples().output_of("formats-before"));
    CHECK(examples().status_of("reader-goes-on") == 0);
}
