// The signals that end the tool, and tidying up before they do.
#pragma once

#include <csignal>
#include <iterator>

namespace tool {

inline constexpr int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE};

/// While one exists such a signal is only noted. It takes effect when this ends, after all that was made later.
class DeferredSignals {
public:
    DeferredSignals();
    DeferredSignals(const DeferredSignals&) = delete;
    DeferredSignals& operator=(const DeferredSignals&) = delete;
    ~DeferredSignals();

    static bool arrived();
    /// Throws a Failure if one has arrived.
    static void unwind_if_arrived();

private:
    struct sigaction before_[std::size(fatal_signals)] = {};
};

} // namespace tool
