// The tool on memory-to-memory drivers: the scaler vim2m, the codec vicodec and the stateless decoder visl.
#include "guest.hpp"

#include <algorithm>

using test::Has;

namespace {

const test::Guest& codecs() {
    static const test::Guest booted("codecs_guest.sh");
    return booted;
}

/// Whether v4l2-ctl got a frame from vim2m in which the red of some pixel is not that of the source.
bool vim2m_spoils_rgb565() {
    const std::string source = codecs().output_of("noise.rgb24");
    const std::string result = codecs().output_of("noise.rgb565");
    REQUIRE(result.size() >= 100 * 60 * 2);
    const auto red_is_right = [&](std::size_t pixel) {
        return ((source[3 * pixel] ^ result[2 * pixel + 1]) & 0xf8) == 0;
    };
    bool spoilt = false;
    for (std::size_t pixel = 0; pixel < 100; pixel += 2) {
        REQUIRE(red_is_right(pixel));
        spoilt = spoilt || !red_is_right(pixel + 1);
    }
    return spoilt;
}

/// Whether v4l2-ctl got NV12 from vicodec whose first row of chroma ends in zeros. Noise has none there.
bool vicodec_cuts_chroma_rows() {
    const std::string frame = codecs().output_of("noise.nv12");
    REQUIRE(frame.size() >= 640 * 368 * 3 / 2);
    // The codec stores noise as it is, except that 0xff becomes 0xfe.
    REQUIRE(std::ranges::equal(frame.substr(0, 640), codecs().output_of("noise.yuv").substr(0, 640),
                               [](char a, char b) { return (a | 1) == (b | 1); }));
    return frame.substr(640 * 368 + 400, 240) == std::string(240, '\0');
}

} // namespace

TEST_CASE("vim2m is clean between RGB24 and BGR24", "[codecs]") {
    CHECK(codecs().output_of("vim2m").ends_with(" answers checked: no findings\n"));
    CHECK(codecs().output_of("vim2m-rgb24") == Has{"Video Capture: BGR24 96x64, bytesperline 288, sizeimage 18432\n"
                                                   "  from RGB24 96x64, bytesperline 288, sizeimage 18432\n"
                                                   "  plane 0 is written at 0, stride 288, 64 rows\n"
                                                   "  the picture is right\n"});
    CHECK(codecs().output_of("vim2m-rgb24").ends_with("8 answers checked, 8 streamed: no findings\n"));
    CHECK(codecs().output_of("vim2m-rgb24") == Has{"padded input is not tested"});
    CHECK(codecs().status_of("vim2m-rgb24") == 0);
}

TEST_CASE("vim2m's repeated pixels in RGB565 are found, if it has that bug", "[codecs]") {
    const bool has_bug = vim2m_spoils_rgb565();
    for (const std::string name : {"vim2m-rgb565", "vim2m-all"}) {
        INFO(codecs().output_of(name));
        CHECK((codecs().output_of(name) == Has{"each even pixel is written twice"}) == has_bug);
        CHECK(codecs().status_of(name) == (has_bug ? 1 : 0));
    }
    const std::string json = codecs().output_of("vim2m-rgb565");
    CHECK(json == Has{R"("source": {"format": "RGB24", "fourcc": "RGB3", "width": 100, "height": 60, )"});
    CHECK((json == Has{R"("picture_matches": false)"}) == has_bug);
}

TEST_CASE("vim2m's YUYV is right, although it picks chroma where convert averages", "[codecs]") {
    const std::string report = codecs().output_of("vim2m-all");
    const std::string yuyv = report.substr(report.find("Video Capture: YUYV"));
    CHECK(yuyv.substr(0, yuyv.find("Video Capture", 1)) == Has{"  the picture is right\n"});
    CHECK(report == Has{"SRGGB8 have different colour models"});
}

TEST_CASE("vicodec's decoder is clean for planar frames, on both APIs", "[codecs]") {
    for (const std::string name : {"decoder-YUV420", "decoder-multiplanar"}) {
        CHECK(codecs().output_of(name).ends_with("  plane 2 is written at 294400, stride 320, 184 rows\n"
                                                 "1 answer checked, 1 streamed: no findings\n"));
        CHECK(codecs().status_of(name) == 0);
    }
}

TEST_CASE("vicodec's short chroma rows in NV12 are found, if it has that bug", "[codecs]") {
    const bool has_bug = vicodec_cuts_chroma_rows();
    const std::string report = codecs().output_of("decoder-NV12");
    INFO(report);
    CHECK((report == Has{"error [columns-missing]: the rows of plane 1 stop after 321 of 640 bytes"}) == has_bug);
    CHECK(codecs().status_of("decoder-NV12") == (has_bug ? 1 : 0));
}

TEST_CASE("a decoder has to write only the visible rectangle", "[codecs]") {
    CHECK(codecs().output_of("decoder-unaligned") == Has{"NV12 656x368"});
    CHECK(codecs().output_of("decoder-unaligned") == Has{"the driver composes only 642x362 at (0, 0)"});
    CHECK(codecs().output_of("decoder-unaligned").ends_with("2 answers checked, 2 streamed: no findings\n"));
}

TEST_CASE("what cannot be decoded is refused with the reason", "[codecs]") {
    CHECK(codecs().output_of("decoder-not-a-stream") == Has{"reported no source change in 1 s"});
    CHECK(codecs().status_of("decoder-not-a-stream") == 1);
    for (const auto& [name, reason] : {std::pair{"decoder-without-input", "give it a bitstream with --input"},
                                       {"encoder", "is an encoder"},
                                       {"stateless", "is a stateless decoder"},
                                       {"visl-stream", "is a stateless decoder"}}) {
        CHECK(codecs().output_of(name) == Has{reason});
        CHECK(codecs().status_of(name) == 2);
    }
}

TEST_CASE("a codec's compressed formats share one hint", "[codecs]") {
    CHECK(codecs().output_of("visl") == Has{"no pixel layout to check: FWHT_STATELESS MPEG2_SLICE VP8_FRAME"});
    CHECK(codecs().output_of("visl").ends_with(", 1 hint\n"));
}
