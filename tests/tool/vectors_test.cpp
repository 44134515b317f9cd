// The tables that vectors prints, through a C compiler.
#include "shell.hpp"

namespace vectors_tests {

using test::Has;

TEST_CASE("a C program finds the specification's numbers in a table") {
    const test::Shell shell;
    shell.write("main.c", R"(#include "padded.h"
        #include "plain.h"
        #include <stdio.h>
        static void show(const struct pixlayout_vector *v) {
            printf("%s %x %ux%u", v->name, v->fourcc, v->width, v->height);
            for (unsigned i = 0; i < v->num_planes; ++i) printf(" %u", v->sizeimage[i]);
            for (unsigned i = 0; i < v->plane_count; ++i)
                printf(", %u %u %u %u", v->planes[i].memory_plane, v->planes[i].stride, v->planes[i].offset, v->planes[i].size);
            puts("");
        }
        int main(void) {
            for (unsigned i = 0; i < sizeof pixlayout_vectors / sizeof *pixlayout_vectors; ++i) show(&pixlayout_vectors[i]);
            show(padded);
        })");
    CHECK(shell.ok(R"(pixlayout vectors YUV420M,yvu420m 411P NV12M M420 YVYU --sizes 12x6 >plain.h
        pixlayout vectors NV12 --sizes 1920x1080 --stride-align 256 --height-align 16 --name padded >padded.h
        cc -std=c11 main.c && ./a.out)") ==
          "YUV420M 32314d59 12x6 72 18 18, 0 12 0 72, 1 6 0 18, 2 6 0 18\n"
          "YVU420M 31324d59 12x6 72 18 18, 0 12 0 72, 1 6 0 18, 2 6 0 18\n"
          "YUV411P 50313134 12x6 108, 0 12 0 72, 0 3 72 18, 0 3 90 18\n"
          "NV12M 32314d4e 12x6 72 36, 0 12 0 72, 1 12 0 36\n"
          "M420 3032344d 12x6 108, 0 12 0 72, 0 12 24 36\n"
          "YVYU 55595659 12x6 144, 0 24 0 144\n"
          "NV12 3231564e 1920x1080 3342336, 0 2048 0 2228224, 0 2048 2228224 1114112\n");
    CHECK(shell.read("padded.h") ==
          Has{"pixlayout vectors NV12 --stride-align 256 --height-align 16 --sizes 1920x1080 --name padded\n"});
}

TEST_CASE("the table of every format compiles alone, as freestanding C11 and as C++") {
    const test::Shell shell;
    shell.ok(R"sh(pixlayout vectors $(pixlayout list | tail -n +2 | cut -d' ' -f1) TD16 >table.c
        strict="-Wall -Wextra -Wpedantic -Wconversion -Werror -nostdinc -c table.c"
        cc -std=c11 -ffreestanding $strict
        cc -xc++ $strict)sh");
    CHECK(shell.read("table.c") == Has{"{\"ABGR64_12\", 0x32313442, 16384, 16384, 1, {2147483648u}"});
    CHECK(shell.read("table.c") == Has{"{\"YVYU\", 0x55595659, 1, 1, 1, {4}"});
}

TEST_CASE("a default size that the padding does not suit is left out and named, and a named one is refused") {
    const test::Shell shell;
    const std::string json = shell.ok("pixlayout vectors NV12 --stride 4096 --json");
    CHECK(shell.json(json, "notes.0") == "NV12 cannot have this padding at 65536x2, 8192x8192, 16384x16384");
    CHECK(shell.json(json, "vectors.0.fourcc") == "NV12");
    CHECK(shell.json(json, "vectors.0.planes.1.size") == std::to_string(4096 * 72));

    const test::Run run = shell.run("pixlayout vectors NV12 --stride 1024 --sizes 640x480,1280x720");
    CHECK(run.status == 2);
    CHECK(run.out.empty());
    CHECK(run.err == Has{"NV12 1280x720: a row of plane 0 needs 1280 bytes, but the stride is 1024"});
    CHECK(shell.run("pixlayout vectors NV12 --stride-align 0").status == 2);
    CHECK(shell.run("pixlayout vectors").err == Has{"vectors takes FORMAT..."});
    CHECK(shell.run("pixlayout vectors NV12 --name 'a b'").err == Has{"takes a C identifier"});
}

TEST_CASE("the KUnit example's table is what its first lines say") {
    const test::Shell shell;
    shell.ok(R"sh(table=$SOURCE/examples/driver_test/kunit/camera_vectors.h
        $(sed -n 's/.*Written by: //p' "$table") | cmp - "$table")sh");
}

} // namespace vectors_tests
