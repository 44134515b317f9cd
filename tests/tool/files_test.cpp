// Nothing is lost, overwritten or left half written.
#include "shell.hpp"

#include <csignal>

using test::Has;

namespace {

/// Two frames of GREY 64x64 in the file "in".
struct WithFrames : test::Shell {
    WithFrames() { write("in", frames); }

    const std::string frames = std::string(4096, 'a') + std::string(4096, 'b');
};

/// Gives the conversion one frame through a pipe, and waits until that is in its draft.
const std::string stalled_conversion = R"sh(
    mkfifo ../pipe
    sh -c 'echo $$ >../pid; exec pixlayout convert ../pipe GREY 64x64 out' &&
        echo finished || echo "status $?"
)sh";

std::string while_stalled(const std::string& action) {
    return R"sh((
        until [ -p ../pipe ]; do sleep 0.01; done
        exec 3>../pipe
        head -c 4096 in >&3
        until [ -s "$(ls -A | grep '^\.pixlayout')" ]; do sleep 0.01; done
        )sh" +
           action + ") &" + stalled_conversion + "wait";
}

} // namespace

TEST_CASE_METHOD(WithFrames, "an existing file is replaced only by force") {
    const std::string command = GENERATE("pixlayout convert in GREY 64x64 out", "pixlayout preview in GREY 64x64 out");
    write("out", "precious");
    const test::Run refused = run(command);
    CHECK(refused.status == 2);
    CHECK(refused.err == Has{"'out' exists; --force replaces it"});
    CHECK(read("out") == "precious");
    ok(command + " --force");
    CHECK(read("out").size() > 64);
    CHECK(ok("ls -A") == "in\nout\n");
}

TEST_CASE_METHOD(WithFrames, "a replaced file stays private, and a link to it stays a link") {
    ok("touch real; chmod 600 real; ln -s real out; pixlayout convert in GREY 64x64 out --force; test -L out");
    CHECK(read("real") == frames);
    CHECK(ok("stat -c %a real") == "600\n");
}

TEST_CASE_METHOD(WithFrames, "the input is never the output, under any name") {
    ok("ln -s in soft; ln in hard");
    for (const std::string arguments : {"in GREY 64x64 in", "in GREY 64x64 ./soft", "in GREY 64x64 hard",
                                        "- GREY 64x64 in <in", "in GREY 64x64 - >>in"}) {
        const test::Run refused = run("pixlayout convert --force --to-stride 128 " + arguments);
        CHECK(refused.status == 2);
        CHECK(refused.err == Has{"is the input"});
        CHECK(read("in") == frames);
    }
}

TEST_CASE_METHOD(WithFrames, "a failed write leaves no partial file, and spares the old one") {
    const std::string command = GENERATE("pixlayout convert in GREY 64x64", "pixlayout preview in GREY 64x64");
    write("old", "precious");
    write("in", test::noise(8192)); // which no PNG shrinks
    for (const char* output : {" new", " old --force"}) {
        const test::Run failed = run("ulimit -f 4; " + command + output);
        CHECK(failed.status == 1);
        CHECK(failed.err == Has{"File too large"});
    }
    CHECK(run(command + " absent/new").err == Has{"cannot write 'absent/new': No such file"});
    CHECK(run(command + " - >/dev/full").err == Has{"cannot write standard output: No space left"});
    CHECK(ok("ls -A") == "in\nold\n");
    CHECK(read("old") == "precious");
}

TEST_CASE_METHOD(WithFrames, "a report that cannot be written is a failure") {
    CHECK(run("pixlayout list >/dev/full").status == 1);
}

TEST_CASE_METHOD(WithFrames, "a truncated dump is refused with the numbers, from a file or a pipe") {
    ok("head -c 8000 in >../cut");
    for (const char* command :
         {"pixlayout convert ../cut GREY 64x64 out", "cat ../cut | pixlayout convert - GREY 64x64 out",
          "pixlayout preview ../cut GREY 64x64 out --frame 1"}) {
        const test::Run failed = run(command);
        CHECK(failed.status == 1);
        CHECK(failed.err == Has{"has 8000 bytes, and a frame of GREY 64x64 takes 4096: 1 whole frame, then 3904 bytes, "
                                "short by 192"});
    }
    CHECK(run("pixlayout convert - GREY 64x64 out").err == Has{"has 0 bytes"});
    CHECK(run("pixlayout convert - GREY 65535x65535 out <in").err == Has{"short by 4294828033"});
    CHECK(run("pixlayout preview in GREY 64x64 out --frame 2").err == Has{"has 2 frames"});
    CHECK(ok("ls -A") == "in\n");
    CHECK(ok("pixlayout convert ../cut GREY 64x64 - --frames 1") == frames.substr(0, 4096));
}

TEST_CASE_METHOD(WithFrames, "an interrupted conversion leaves nothing") {
    // Whoever started the tests in the background may have had them ignore SIGINT.
    std::signal(SIGINT, SIG_DFL);
    CHECK(ok(while_stalled("kill -INT $(cat ../pid)")) == "status 130\n");
    CHECK(ok("ls -A") == "in\n");
}

TEST_CASE_METHOD(WithFrames, "a file that appears during a conversion is not replaced") {
    CHECK(ok(while_stalled("echo precious >out")) == "status 2\n");
    CHECK(read("out") == "precious\n");
    CHECK(ok("ls -A") == "in\nout\n");
}

TEST_CASE_METHOD(WithFrames, "standard output carries the frames and nothing else") {
    CHECK(ok("cat in | pixlayout convert - GREY 64x64 - | cat") == frames);
    CHECK(ok("pixlayout convert in GREY 64x64 /dev/stdout | cat") == frames);
    for (const std::string output : {"-", "/dev/stdout"}) {
        CHECK(run("pixlayout convert in GREY 64x64 --json " + output).status == 2);
    }
    CHECK(on_terminal("pixlayout preview in GREY 4x4 -") == Has{"is a terminal"});
}

TEST_CASE_METHOD(WithFrames, "a long conversion shows progress, on a terminal only") {
    const std::string slow = "(cat in; sleep 0.5; cat in) | pixlayout convert - GREY 64x64 out --force";
    CHECK(on_terminal(slow) == Has{"\rframe 3"});
    CHECK(run(slow).err.empty());
}
