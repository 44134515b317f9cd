// The emulated machine itself, which the other tests of this folder rely on.
#include "guest.hpp"

using test::Has;

namespace {

const test::Guest& machine() {
    static const test::Guest booted("boot_guest.sh");
    return booted;
}

} // namespace

TEST_CASE("the machine starts without video devices, and each driver that is built for it loads", "[boot]") {
    CHECK(machine().status_of("at-start") == 1);
    for (const std::string name : {"vim2m", "vicodec", "vimc", "visl"}) {
        CHECK(machine().output_of(name) == Has{"Driver name      : " + name});
    }
    CHECK(machine().output_of("v4l2loopback") == Has{"Driver name      : v4l2 loopback"});
}

TEST_CASE("load passes parameters to a module, or says why it cannot", "[boot]") {
    CHECK(machine().output_of("vicodec") == Has{"Video Memory-to-Memory\n"});
    CHECK(machine().output_of("reloaded") == Has{"Video Memory-to-Memory Multiplanar\n"});
    CHECK(machine().output_of("loaded-already") == Has{"run rmmod vicodec first"});
    CHECK(machine().status_of("loaded-already") == 1);
    CHECK(machine().output_of("unknown") == Has{"boot it with --module bttv"});
    CHECK(machine().status_of("unknown") == 1);
}
