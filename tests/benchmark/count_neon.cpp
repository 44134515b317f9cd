// Repeats one side of one race, so that an emulator can count its instructions.
//
//     count_neon                      lists the races
//     count_neon RACE ours|peer N
#include "race.hpp"

#include <support/libyuv_colours.hpp>

#include <algorithm>
#include <cstdio>
#include <cstring>

namespace {

std::function<void()> memcpy_call(support::Image& /*source*/, support::Image& target) {
    return [&target, other = target.memory[0]] { std::memcpy(target.memory[0].data(), other.data(), other.size()); };
}

} // namespace

int main(int argc, char** argv) {
    using namespace pl::formats;
    std::vector<support::Rival> races = support::rivals();
    races.push_back({SBGGR10P, SBGGR10, memcpy_call});
    races.push_back({SBGGR12P, SBGGR12, memcpy_call});
    for (const auto& more : {support::colour_rivals(), support::colour_yardsticks()}) {
        std::copy(more.begin(), more.end(), std::back_inserter(races));
    }
    if (argc != 4) {
        for (const support::Rival& rival : races) {
            std::printf("%s | %s\n", race::title(rival.from, rival.to).c_str(),
                        rival.prepare == memcpy_call             ? "memcpy"
                        : rival.prepare == support::nv12_to_argb ? "libyuv's NV12ToARGB"
                                                                 : "libyuv");
        }
        return 0;
    }
    const support::Rival& rival = races.at(std::stoul(argv[1]));
    const pl::Size size{1920, 32};
    support::Image source(rival.from, size);
    support::Image target(rival.to, size);
    const std::function<void()> ours = [from = source.view(), to = target.view()] {
        static pl::Converter converter;
        converter.convert(from, to, support::libyuv_encoding).value();
    };
    const std::function<void()> work = std::string_view(argv[2]) == "ours" ? ours : rival.prepare(source, target);
    for (unsigned long round = std::stoul(argv[3]); round != 0; --round) {
        work();
    }
}
