// Lets the tool clean up before a signal ends it.
#pragma once

#include <csignal>
#include <iterator>

namespace tool {

inline constexpr int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE};

/// Delays fatal signals. While this object exists, such a signal is only recorded. The destructor raises it again, so
/// objects that were made later have cleaned up by then.
class DeferredSignals {
public:
    DeferredSignals();
    DeferredSignals(const DeferredSignals&) = delete;
    DeferredSignals& operator=(const DeferredSignals&) = delete;
    ~DeferredSignals();

    static bool arrived();

    /// Throws a Failure if a fatal signal has been recorded.
    static void unwind_if_arrived();

private:
    struct sigaction before_[std::size(fatal_signals)] = {};
};

} // namespace tool
