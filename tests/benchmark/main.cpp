// Runs the races and prints a Markdown table of time ratios: pixlayout over its peer.
#include "race.hpp"

#include <algorithm>
#include <chrono>

#include <benchmark/benchmark.h>
#include <fmt/format.h>

namespace race {
namespace {

// The first is the main case: a frame that a device has just written is in no cache.
constexpr Frame frames[] = {{{1920, 1080}, 1, 24}, {{1920, 1080}}, {{640, 480}},
                            {{1919, 1079}, 128},   {{3840, 2160}}, {{7680, 4320}}};

bool all_agreed = true;

double microseconds(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    benchmark::ClobberMemory();
    return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start).count();
}

double median(std::vector<double> times) {
    std::sort(times.begin(), times.end());
    return times[times.size() / 2];
}

/// Each runs twice in its turn and the second counts, so neither pays for the other's cache misses.
struct Times {
    std::vector<double> ours;
    std::vector<double> peer;

    void take_turn(const Contest& contest) {
        contest.ours();
        ours.push_back(microseconds(contest.ours));
        contest.peer();
        peer.push_back(microseconds(contest.peer));
    }
};

/// Does the work on each of some frames in turn. Every frame has its own memory.
Contest go_round(const std::function<Contest(Frame)>& prepare, Frame frame) {
    const auto contests = std::make_shared<std::vector<Contest>>();
    std::generate_n(std::back_inserter(*contests), frame.count, [&] { return prepare(frame); });
    const auto each = [contests](std::function<void()> Contest::*side) {
        return [contests, side] {
            for (const Contest& contest : *contests) {
                (contest.*side)();
            }
        };
    };
    return {each(&Contest::ours), each(&Contest::peer), contests->front().agree};
}

void run(benchmark::State& state, const Contest& contest, int frame_count) {
    Times times;
    for ([[maybe_unused]] auto turn : state) {
        times.take_turn(contest);
    }
    state.counters["ours"] = median(times.ours) / frame_count;
    state.counters["peer"] = median(times.peer) / frame_count;
}

/// False if the argument names no level that this machine has.
bool take_level(std::string_view argument) {
    constexpr std::string_view names[] = {"--level=portable", "--level=ssse3", "--level=avx2", "--level=avx512"};
    const auto index = std::ranges::find(names, argument) - std::begin(names);
    level = static_cast<pl::detail::Isa>(index);
    return level <= pl::detail::best_isa();
}

void check(const std::string& name, const Contest& contest) {
    if (contest.agree && !contest.agree()) {
        fmt::print(stderr, "{}: pixlayout and its peer disagree\n", name);
        all_agreed = false;
    }
}

/// A row per race, and a cell per frame size.
class Table : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& /*context*/) override { return true; }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& result : runs) {
            const std::string& name = result.run_name.function_name;
            const std::size_t first = name.find('/');
            const std::size_t last = name.rfind('/');
            if (name.substr(0, last) != row_) {
                row_ = name.substr(0, last);
                fmt::print("\n| {} | {} |", name.substr(0, first), name.substr(first + 1, last - first - 1));
            }
            const double ours = result.counters.at("ours");
            fmt::print(" {:.2f} ({:.0f}) |", ours / result.counters.at("peer"), ours);
            std::fflush(stdout);
        }
    }

    void Finalize() override { fmt::print("\n"); }

private:
    std::string row_;
};

} // namespace

pl::detail::Isa level = pl::detail::best_isa();

double time_ratio(const Contest& contest, int turns) {
    Times times;
    for (; turns != 0; --turns) {
        times.take_turn(contest);
    }
    return median(times.ours) / median(times.peer);
}

void add(const std::string& work, const std::string& peer, const std::function<Contest(Frame)>& prepare) {
    for (const Frame frame : frames) {
        const std::string name =
            fmt::format("{}/{}/{}", work, peer,
                        frame.count > 1 ? "24 frames" : fmt::format("{}x{}", frame.size.width, frame.size.height));
        benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) {
            // The library calls this several times while it settles on a number of turns.
            static std::string prepared;
            static Contest contest;
            if (prepared != name) {
                prepared = name;
                contest = {};
                contest = go_round(prepare, frame);
                check(name, contest);
            }
            run(state, contest, frame.count);
        });
    }
}

void add_once(const std::string& work, const std::string& peer, const Contest& contest) {
    check(work, contest);
    benchmark::RegisterBenchmark((work + "/" + peer + "/lookup").c_str(), run, contest, 1);
}

bool write_alike(support::Image& target, const std::function<void()>& ours, const std::function<void()>& peer,
                 unsigned tolerance) {
    const auto samples_after = [&target](const std::function<void()>& writer) {
        for (support::Bytes& bytes : target.memory) {
            std::fill(bytes.begin(), bytes.end(), 0);
        }
        writer();
        std::vector<std::uint16_t> samples;
        for (const pl::Channel channel : target.layout.format().channels()) {
            for (std::uint32_t y = 0; y < target.layout.size().height; y += 7) {
                const auto row = target.view().values(channel, y);
                samples.insert(samples.end(), row.begin(), row.end());
            }
        }
        return samples;
    };
    return std::ranges::equal(samples_after(ours), samples_after(peer), [tolerance](unsigned a, unsigned b) {
        return std::max(a, b) - std::min(a, b) <= tolerance;
    });
}

} // namespace race

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    std::string_view mode;
    for (const std::string_view argument : std::span(argv + 1, argv + argc)) {
        if (argument == "copy-pairs" || argument == "convert-pairs" || argument == "colour-pairs" ||
            argument == "colour-errors") {
            mode = argument;
        } else if (!race::take_level(argument)) {
            fmt::print(stderr, "{} is no option, or no level that this machine has\n", argument);
            return 2;
        }
    }
    race::limit_libyuv();
    if (mode == "colour-errors") {
        race::print_colour_errors();
    } else if (mode == "colour-pairs") {
        race::time_colour_pairs();
    } else if (!mode.empty()) {
        race::time_pairs(mode == "convert-pairs");
    }
    if (!mode.empty()) {
        return 0;
    }
    race::add_accessors();
    race::add_copies();
    race::add_colours();
    race::add_lookups();
    race::add_row_writes();
    fmt::print(
        "Time over the peer's time, and pixlayout's microseconds for a frame. The columns: 24 frames of 1920x1080 "
        "in turn; then one frame of 1920x1080, 640x480, 1919x1079 padded, 3840x2160 and 7680x4320\n");
    race::Table table;
    const std::size_t races = benchmark::RunSpecifiedBenchmarks(&table);
    return races != 0 && race::all_agreed ? 0 : 1;
}
