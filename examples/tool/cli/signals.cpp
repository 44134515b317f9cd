#include <tool/cli/signals.hpp>

#include <tool/cli/outcome.hpp>

namespace tool {
namespace {

volatile std::sig_atomic_t deferred_signal = 0;

} // namespace

DeferredSignals::DeferredSignals() {
    struct sigaction noting = {}; // without SA_RESTART, so that a call that waits returns
    noting.sa_handler = [](int signal) { deferred_signal = signal; };
    for (std::size_t i = 0; i < std::size(fatal_signals); ++i) {
        sigaction(fatal_signals[i], nullptr, &before_[i]);
        if (before_[i].sa_handler != SIG_IGN) { // as under nohup
            sigaction(fatal_signals[i], &noting, nullptr);
        }
    }
}

DeferredSignals::~DeferredSignals() {
    for (std::size_t i = 0; i < std::size(fatal_signals); ++i) {
        sigaction(fatal_signals[i], &before_[i], nullptr);
    }
    if (const int signal = deferred_signal; signal != 0) {
        deferred_signal = 0;
        std::raise(signal);
    }
}

bool DeferredSignals::arrived() {
    return deferred_signal != 0;
}

void DeferredSignals::unwind_if_arrived() {
    if (arrived()) {
        throw Failure(Status::ErrorsFound, "interrupted", "interrupted");
    }
}

} // namespace tool
