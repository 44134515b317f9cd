// The tool on frames that FFmpeg wrote, and FFmpeg on what the tool wrote.
#include "shell.hpp"

#include <tool/check/device/bitstream.hpp>

#include <pixlayout/core/fourcc.hpp>

#include <algorithm>
#include <cstdlib>

#include <fmt/format.h>

using test::Has;

namespace {

struct Ffmpeg : test::Shell {
    /// Raw output of `input`, which is FFmpeg's options up to the output's.
    [[nodiscard]] std::string raw(const std::string& input, const std::string& pix_fmt) const {
        return ok("ffmpeg -v error -xerror " + input + " -pix_fmt " + pix_fmt + " -f rawvideo -");
    }

    /// Three frames in the file "in".
    void generate(const std::string& filters, const std::string& pix_fmt) const {
        write("in", raw("-f lavfi -i " + filters + " -frames:v 3", pix_fmt));
    }

    /// Of "in", by FFmpeg.
    [[nodiscard]] std::string repacked(const std::string& from, const std::string& size, const std::string& to) const {
        return raw("-f rawvideo -pix_fmt " + from + " -s " + size + " -i in", to);
    }
};

struct Pair {
    std::string v4l2;
    std::string ffmpeg;
    std::string planar; ///< FFmpeg's name for the same samples as Y4M stores them
};

/// The greatest difference between two runs of 8-bit samples, which must have the same length.
int greatest_difference(const std::string& a, const std::string& b) {
    REQUIRE(a.size() == b.size());
    int greatest = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        greatest = std::max(greatest, std::abs(static_cast<unsigned char>(a[i]) - static_cast<unsigned char>(b[i])));
    }
    return greatest;
}

} // namespace

TEST_CASE_METHOD(Ffmpeg, "FFmpeg reads the Y4M back identically") {
    const Pair pairs[] = {
        {"YUV420", "yuv420p", "yuv420p"},   {"NV21M", "nv21", "yuv420p"},    {"YVYU", "yvyu422", "yuv422p"},
        {"YUV411P", "yuv411p", "yuv411p"},  {"NV24", "nv24", "yuv444p"},     {"GREY", "gray", "gray"},
        {"Y16_BE", "gray16be", "gray16le"}, {"Y10", "gray10le", "gray10le"}, {"P010", "p010le", "yuv420p10le"},
    };
    for (const auto& [v4l2, ffmpeg, planar] : pairs) {
        INFO(v4l2);
        generate("testsrc2=s=128x64,noise=alls=60:allf=t,scale=91x51", ffmpeg);
        ok("pixlayout convert in " + v4l2 + " 91x51 out.y4m --stride-rule per-plane --force");
        CHECK(ok("ffprobe -v error -show_entries stream=pix_fmt -of csv=p=0 out.y4m") == planar + '\n');
        CHECK((raw("-i out.y4m", planar) == repacked(ffmpeg, "91x51", planar)));
    }
}

TEST_CASE_METHOD(Ffmpeg, "convert repacks as FFmpeg does, under FFmpeg's names") {
    const std::pair<std::string, std::string> pairs[] = {
        {"yuv420p", "nv12"}, {"nv21", "yuv420p"}, {"yuyv422", "yuv422p"}, {"yuv422p", "uyvy422"}, {"rgba", "abgr"}};
    for (const auto& [from, to] : pairs) {
        INFO(from << " to " << to);
        generate("testsrc2=s=90x50,noise=alls=60:allf=t", from);
        CHECK((ok(fmt::format("pixlayout convert in {} 90x50 - --to {}", from, to)) == repacked(from, "90x50", to)));
    }
}

TEST_CASE_METHOD(Ffmpeg, "convert goes from RGB to Y4M and back as FFmpeg's zscale does") {
    // zscale has no name for SMPTE 240M, but takes its number in H.273.
    const auto [ours, theirs] = GENERATE(
        table<std::string, std::string>({{"601", "smpte170m"}, {"709", "bt709"}, {"2020", "bt2020nc"}, {"240m", "7"}}));
    const auto [range, tag] = GENERATE(table<std::string, std::string>({{"limited", "tv"}, {"full", "pc"}}));
    INFO(ours << ' ' << range);
    generate("testsrc2=s=90x50,noise=alls=60:allf=t", "rgb24");
    ok(fmt::format("pixlayout convert in RGB24 90x50 out.y4m --lossy --matrix {} --range {}", ours, range));
    CHECK(ok("ffprobe -v error -show_entries stream=color_range -of csv=p=0 out.y4m") == tag + '\n');

    const std::string yuv =
        raw(fmt::format("-f rawvideo -pix_fmt rgb24 -s 90x50 -i in -vf format=gbrp,zscale=m={}:r={}", theirs, range),
            "yuv444p");
    CHECK(greatest_difference(ok("pixlayout convert out.y4m -"), yuv) <= 1);
    const std::string rgb = raw(fmt::format("-i out.y4m -vf zscale=min={}:r=full,format=gbrp", theirs), "rgb24");
    CHECK(greatest_difference(ok("pixlayout convert out.y4m - --to RGB24 --lossy --matrix " + ours), rgb) <= 1);
}

TEST_CASE_METHOD(Ffmpeg, "guess sees through FFmpeg's padding") {
    struct Case {
        std::string filters;
        std::string format;
        std::string size;
        std::string options;
    };
    const Case cases[] = {
        {"testsrc2=s=600x360,pad=640:368", "nv12", "600x360", "--stride 640,640 --stored-height 368"},
        {"smptebars=s=640x360", "nv12", "640x360", "--stride 640,640"},
        {"mandelbrot=s=360x288,pad=384:288", "yuv420p", "360x288", "--stride 384,192,192"},
        {"testsrc=s=427x241", "yuv420p", "427x241", "--stride 427,214,214"},
        {"testsrc2=s=320x200,noise=alls=12:allf=t,pad=350:208", "yuyv422", "320x200",
         "--stride 700 --stored-height 208"},
        {"testsrc=s=624x480,pad=640:480", "rgb24", "624x480", "--stride 1920"},
    };
    for (const auto& [filters, format, size, options] : cases) {
        generate(filters, format);
        CHECK(ok(fmt::format("pixlayout guess in {} {}", format, size)) == Has{": " + options + '\n'});
    }
}

TEST_CASE_METHOD(Ffmpeg, "guess is not sure of a test pattern whose format it is not told") {
    generate("smptebars=s=640x480", "yuv420p");
    CHECK(ok("pixlayout guess in 640x480") == Has{"confidence: low\nnote: this looks like a test pattern"});
}

TEST_CASE_METHOD(Ffmpeg, "FFmpeg accepts the PNG, and finds in it the picture that it drew") {
    const std::string picture = "testsrc=s=320x240:r=1";
    const std::string expected = raw("-f lavfi -i " + picture + " -vf 'select=eq(n\\,2)' -frames:v 1", "rgb24");
    for (const auto& [format, tolerance] :
         {std::pair<std::string, double>{"bgr24", 0}, {"rgb565le", 2}, {"yuv444p", 1}, {"uyvy422", 4}, {"p010le", 4}}) {
        INFO(format);
        generate(picture, format);
        ok("pixlayout preview in " + format + " 320x240 out.png --frame 2 --force");
        const std::string shown = raw("-err_detect crccheck+explode -i out.png", "rgb24");
        REQUIRE(shown.size() == expected.size());
        double error = 0;
        for (std::size_t i = 0; i < shown.size(); ++i) {
            error += std::abs(static_cast<unsigned char>(shown[i]) - static_cast<unsigned char>(expected[i]));
        }
        CHECK(error / static_cast<double>(shown.size()) <= tolerance);
    }
}

TEST_CASE("a bitstream is split into the frames that FFmpeg finds") {
    const auto [fourcc, options] = GENERATE(table<std::string, std::string>({
        {"H264", "-c:v libx264 -slices 3 -g 4 -f h264"},
        {"H264", "-c:v libx264 -x264-params aud=1 -f h264"},
        {"HEVC", "-c:v libx265 -x265-params log-level=none:slices=2:keyint=4:repeat-headers=1 -f hevc"},
        {"MPG2", "-c:v mpeg2video -g 4 -bf 2 -f mpeg2video"},
        {"VP80", "-c:v libvpx -f ivf"},
        {"VP90", "-c:v libvpx-vp9 -f ivf"},
        {"JPEG", "-c:v mjpeg -f mjpeg"},
    }));
    INFO(options);
    const test::Shell shell;
    const std::string sizes =
        shell.ok("ffmpeg -v error -f lavfi -i testsrc2=s=192x128 -frames:v 10 " + options +
                 " clip && ffprobe -v error -show_entries packet=size -of default=nw=1:nk=1 clip");
    const std::string file = shell.read("clip");
    const tool::Bitstream bitstream = tool::split_bitstream(tool::Bytes(file.begin(), file.end()), true, "clip");
    CHECK(pixlayout::fourcc_text(bitstream.fourccs.at(0)) == fourcc);
    const std::vector<std::string_view> theirs = tool::split(tool::trim(sizes, "\n"), '\n');
    REQUIRE(bitstream.frames.size() == theirs.size());
    for (std::size_t i = 0; i < theirs.size(); ++i) {
        // FFmpeg's HEVC parser counts the first zero of a long start code with the frame before it.
        const int difference = static_cast<int>(bitstream.frames[i].size()) - std::stoi(std::string(theirs[i]));
        CHECK(std::abs(difference) <= (fourcc == "HEVC" ? 1 : 0));
    }
}
