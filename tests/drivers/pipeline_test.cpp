// The tool on vimc, whose video nodes capture only what a media-controller pipeline carries.
#include "guest.hpp"

using test::Has;

namespace {

const test::Guest& vimc() {
    static const test::Guest booted("pipeline_guest.sh");
    return booted;
}

} // namespace

TEST_CASE("a pipeline that is not set up gives one message", "[pipeline]") {
    const std::string report = vimc().output_of("not-set-up");
    CHECK(report == Has{"error [pipeline-not-set-up]"});
    CHECK(report == Has{"with media-ctl"});
    CHECK(report.ends_with("0 answers checked, 0 streamed: 1 error, 0 warnings, 0 hints\n"));
    CHECK(vimc().status_of("not-set-up") == 1);
}

TEST_CASE("the format that a pipeline carries is streamed, whatever the node is set to", "[pipeline]") {
    CHECK(vimc().output_of("raw") == Has{"SGRBG8 96x64, bytesperline 96, sizeimage 6144\n"
                                         "  plane 0 is written at 0, stride 96, 64 rows\n"});
    CHECK(vimc().output_of("scaled") == Has{"RGB24 48x32"});
    for (const std::string name : {"raw", "raw-named", "scaled"}) {
        CHECK(vimc().output_of(name).ends_with("1 answer checked, 1 streamed: no findings\n"));
    }
    CHECK(vimc().output_of("raw-named") == Has{"the media pipeline carries something else: RGB24\n"});
    CHECK(vimc().output_of("raw-before") == Has{"640/480"});
    CHECK(vimc().output_of("raw-after") == vimc().output_of("raw-before"));
}
