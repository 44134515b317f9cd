// Runs the races and prints a Markdown table of time ratios: pixlayout over its peer.
#include "race.hpp"

#include <algorithm>
#include <chrono>

#include <benchmark/benchmark.h>
#include <fmt/format.h>

namespace race {
namespace {

constexpr Frame frames[] = {{{640, 480}}, {{1920, 1080}}, {{1919, 1079}, 128}, {{3840, 2160}}, {{7680, 4320}}};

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
void run(benchmark::State& state, const Contest& contest) {
    std::vector<double> ours;
    std::vector<double> peer;
    for ([[maybe_unused]] auto turn : state) {
        contest.ours();
        ours.push_back(microseconds(contest.ours));
        contest.peer();
        peer.push_back(microseconds(contest.peer));
    }
    state.counters["ours"] = median(ours);
    state.counters["peer"] = median(peer);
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

void add(const std::string& work, const std::string& peer, const std::function<Contest(Frame)>& prepare) {
    for (const Frame frame : frames) {
        const std::string name = fmt::format("{}/{}/{}x{}", work, peer, frame.size.width, frame.size.height);
        benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) {
            // The library calls this several times while it settles on a number of turns.
            static std::string prepared;
            static Contest contest;
            if (prepared != name) {
                prepared = name;
                contest = {};
                contest = prepare(frame);
                check(name, contest);
            }
            run(state, contest);
        });
    }
}

void add_once(const std::string& work, const std::string& peer, const Contest& contest) {
    check(work, contest);
    benchmark::RegisterBenchmark((work + "/" + peer + "/lookup").c_str(), run, contest);
}

bool write_alike(support::Image& target, const std::function<void()>& ours, const std::function<void()>& peer) {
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
    return samples_after(ours) == samples_after(peer);
}

} // namespace race

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
        return 2;
    }
    race::add_accessors();
    race::add_copies();
    race::add_lookups();
    fmt::print("Time over the peer's time (and pixlayout's microseconds), by frame size: 640x480, 1920x1080, "
               "1919x1079 padded, 3840x2160, 7680x4320\n");
    race::Table table;
    const std::size_t races = benchmark::RunSpecifiedBenchmarks(&table);
    return races != 0 && race::all_agreed ? 0 : 1;
}
