// Measures the stack that each algorithm takes, and checks that an overflow hits the guard page.
#include <support/image.hpp>
#include <support/vendor_formats.hpp>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <functional>

#include <pthread.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <ucontext.h>
#include <unistd.h>

namespace {

using namespace pl::formats;
using support::Image;
using Work = std::function<void()>;

constexpr std::size_t kb = 1024;
constexpr std::uint8_t untouched = 0xa5;
pl::Converter converter;
bool passed = true;

void check(bool holds, const char* what, const char* claim) {
    if (!holds) {
        std::printf("FAILED: %s %s\n", what, claim);
        passed = false;
    }
}

void run_on(std::span<std::uint8_t> stack, const Work& work) {
    static const Work* current = nullptr;
    current = &work;
    ucontext_t caller;
    ucontext_t callee;
    getcontext(&callee);
    callee.uc_stack = {stack.data(), 0, stack.size()};
    callee.uc_link = &caller;
    makecontext(
        &callee, [] { (*current)(); }, 0);
    swapcontext(&caller, &callee);
}

/// The bytes of a stack that some work changes.
std::size_t stack_taken(const Work& work) {
    static std::uint8_t stack[64 * kb];
    static std::uint8_t before[sizeof stack];
    std::memset(stack, untouched, sizeof stack);
    std::memset(before, untouched, sizeof before);
    run_on(stack, work);
    std::size_t unused = 0;
    while (unused < sizeof stack && std::memcmp(stack + unused, before, 64) == 0) {
        unused += 64;
    }
    return sizeof stack - unused;
}

struct Limit {
    const char* name;
    std::size_t bytes;
    std::size_t most = 0;

    void measure(const Work& work) { most = std::max(most, stack_taken(work)); }
};

/// Every format, and every pair at every instruction level, whole and cropped. Of the pairs that need an encoding it
/// takes a fifth. The first calls also pay for the dynamic linker, which looks up memcpy and its like on the caller's
/// stack.
void measure_stacks() {
    Limit limits[] = {
        {"Converter", 8 * kb}, {"copy and convert", 32 * kb}, {"fill", 20 * kb}, {"read_row and write_row", 20 * kb}};
    auto& [in_converter, in_free_functions, in_fill, in_rows] = limits;
    std::vector<Image> sources;
    for (const pl::Format* format : support::every_format()) {
        sources.emplace_back(*format, pl::Size{530, 4});
    }
    std::vector<Image> targets = sources;
    std::uint32_t pairs = 0;
    std::uint32_t changed_colour = 0;
    for (Image& target : targets) {
        const pl::AnyView<> to = target.view();
        for (const Image& source : sources) {
            if (!pl::can_convert(source.layout.format(), to.format())) {
                continue;
            }
            const std::uint32_t shift = ++pairs % 2 * (to.format().has(pl::Channel::Raw) ? 2 : 1);
            const auto from = source.view().crop({shift, shift, 527, 2}).value();
            const auto part = to.crop({0, 0, 527, 2}).value();
            const bool copies = shift == 0 && pl::can_copy(from.format(), to.format());
            in_converter.measure(
                [&] { (copies ? converter.copy(from, part) : converter.convert(from, part)).value(); });
            in_free_functions.measure([&] { (copies ? pl::copy(from, part) : pl::convert(from, part)).value(); });

            static pl::detail::CachingEngine engine;
            const auto lower =
                static_cast<pl::detail::Isa>(pairs / 2 % std::max(static_cast<unsigned>(pl::detail::best_isa()), 1U));
            in_converter.measure(
                [&] { pl::detail::transfer<pl::detail::Transfer::Convert>(from, part, engine, lower).value(); });
        }
        for (const Image& source : sources) {
            const bool crosses = source.view().format().has(pl::Channel::R) != to.format().has(pl::Channel::R);
            if (crosses && ++pairs % 5 == 0) {
                const auto from = source.view().crop({pairs % 2, pairs % 2, 527, 2}).value();
                const auto part = to.crop({0, 0, 527, 2}).value();
                const pl::ColourEncoding encoding{pl::ColourMatrix::Bt709, pl::ColourRange::Limited};
                in_converter.measure([&] { changed_colour += converter.convert(from, part, encoding) ? 1U : 0U; });
                in_free_functions.measure([&] { changed_colour += pl::convert(from, part, encoding) ? 1U : 0U; });
                static pl::detail::CachingEngine engine;
                const auto lower = static_cast<pl::detail::Isa>(
                    pairs / 10 % std::max(static_cast<unsigned>(pl::detail::best_isa()), 1U));
                in_converter.measure(
                    [&] { changed_colour += pl::detail::transfer(from, part, encoding, engine, lower) ? 1U : 0U; });
            }
        }
        const pl::Channel channel = to.format().channels()[0];
        std::uint32_t values[530] = {};
        in_fill.measure([&] { pl::fill(to, channel, 1).value(); });
        in_rows.measure([&] { pl::read_row(to, channel, 1, values).value(); });
        in_rows.measure([&] { pl::write_row(to, channel, 1, values).value(); });
    }
    check(changed_colour > 3000, "the test", "changes the colour model too rarely");
    for (const Limit& limit : limits) {
        std::printf("%s: %zu bytes\n", limit.name, limit.most);
        check(limit.most != 0 && limit.most <= limit.bytes, limit.name, "takes too much stack");
    }
}

struct Overflows {
    int returned = 0;
    int stopped = 0;     ///< by the guard page
    int overwritten = 0; ///< the memory beyond the guard page
};

/// Runs some work in child processes, on stacks of up to 40 KB. Below each lies a guard page, and then other memory.
Overflows overflow(const Work& work) {
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    const std::size_t other = 16 * page;
    auto* const memory = static_cast<std::uint8_t*>(
        mmap(nullptr, other + page + 40 * kb, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
    mprotect(memory + other, page, PROT_NONE);
    Overflows result;
    for (std::size_t size = kb / 2; size <= 40 * kb; size += kb / 2) {
        std::memset(memory, untouched, other);
        if (fork() == 0) {
            run_on({memory + other + page, size}, work);
            _exit(0);
        }
        int status = 0;
        wait(&status);
        result.returned += status == 0 ? 1 : 0;
        result.stopped += WIFSIGNALED(status) && WTERMSIG(status) == SIGSEGV ? 1 : 0;
        result.overwritten +=
            std::count(memory, memory + other, untouched) != static_cast<std::ptrdiff_t>(other) ? 1 : 0;
    }
    return result;
}

/// What the library must not do: it has a large frame, and touches only the far end.
[[gnu::noinline]] void jump_the_guard_page() {
    std::uint8_t frame[24 * kb];
    frame[0] = 0;
    __asm__ volatile("" : : "r"(frame) : "memory");
}

void check_overflows() {
    Image packed(Y10P, {640, 4});
    Image tiled(NV15_4L4, {640, 4});
    Image planar(YUV411P, {640, 4});
    const auto [words, from, to] = std::array{packed.view(), tiled.view(), planar.view()};
    std::uint16_t values[640] = {};
    const std::pair<const char*, Work> works[] = {
        {"convert", [from = from, to = to] { pl::convert(from, to).value(); }},
        {"Converter", [from = from, to = to] { converter.convert(from, to).value(); }},
        {"fill",
         [to = to] {
             pl::fill(to, {1, 2, 3}).value();
         }},
        {"read_row", [from = from, &values] { pl::read_row(from, pl::Channel::Y, 0, values).value(); }},
        {"write_row", [words = words, &values] { pl::write_row(words, pl::Channel::Y, 0, values).value(); }}};
    for (const auto& [name, work] : works) {
        const Overflows result = overflow(work);
        check(result.overwritten == 0, name, "jumps the guard page");
        check(result.returned != 0 && result.stopped != 0 && result.returned + result.stopped == 80, name,
              "should either return or hit the guard page");
    }
    check(overflow(jump_the_guard_page).overwritten != 0, "the test", "does not notice a jump over the guard page");
}

void convert_on_a_small_thread() {
    static Image source = support::noise(YUYV, {1920, 16});
    static Image target(YUV411P, {1920, 16});
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 48 * kb);
    pthread_t thread;
    const auto convert = [](void*) -> void* {
        pl::convert(source.view(), target.view()).value();
        return nullptr;
    };
    const bool ran = pthread_create(&thread, &attributes, convert, nullptr) == 0 && pthread_join(thread, nullptr) == 0;
    check(ran && target.view().get(pl::Channel::Y, 1919, 15) == source.view().get(pl::Channel::Y, 1919, 15), "convert",
          "does not work on a thread with 48 KB of stack");
}

} // namespace

int main() {
    measure_stacks();
    std::fflush(stdout);
    check_overflows();
    convert_on_a_small_thread();
    return passed ? 0 : 1;
}
