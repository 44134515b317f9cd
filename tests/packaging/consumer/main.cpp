// A consumer's program. The narrowing compiles only if pixlayout passes on no
// warning flags: the consumer builds with -Werror.
#include <pixlayout/pixlayout.hpp>

#include <cstdio>

int main() {
    const auto layout = pixlayout::make_layout(pixlayout::formats::NV12M, {1920, 1080}).value();
    const int bytes = layout.total_size(); // NOLINT(*-narrowing-conversions, clang-diagnostic-*)
    std::printf("%d.%d.%d %d\n", PIXLAYOUT_VERSION_MAJOR, PIXLAYOUT_VERSION_MINOR, PIXLAYOUT_VERSION_PATCH, bytes);
}
