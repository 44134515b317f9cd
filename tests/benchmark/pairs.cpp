// Every pair of formats against memcpy.
#include "race.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace race {

void print_ratios(Ratios ratios, std::string_view peer) {
    std::sort(ratios.begin(), ratios.end());
    fmt::print("Time over that of {} at 1920x1080, the worst last\n", peer);
    for (const auto& [ratio, name] : ratios) {
        fmt::print("| {} | {:.2f} |\n", name, ratio);
    }
    const auto within = [&ratios](double most) {
        return std::count_if(ratios.begin(), ratios.end(), [most](const auto& pair) { return pair.first <= most; });
    };
    fmt::print("Of {} pairs, {} are within 3 and {} within 8; the median is {:.2f}\n", ratios.size(), within(3),
               within(8), ratios[ratios.size() / 2].first);
}

void time_pairs(bool converts) {
    Ratios ratios;
    for (const pl::Format* from : pl::all_formats()) {
        for (const pl::Format* to : pl::all_formats()) {
            if (pl::can_convert(*from, *to) && pl::can_copy(*from, *to) != converts) {
                ratios.emplace_back(time_ratio(memcpy_contest(*from, *to, {{1920, 1080}}), converts ? 3 : 9),
                                    title(*from, *to));
            }
        }
    }
    print_ratios(ratios, "memcpy");
}

} // namespace race
