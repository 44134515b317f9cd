// What `check --stream` is asked to do with one device, and what it has found so far.
#pragma once

#include <tool/check/audit.hpp>
#include <tool/check/device/bitstream.hpp>
#include <tool/check/device/formats.hpp>

#include <chrono>
#include <functional>

namespace tool {

struct StreamOptions {
    pl::v4l2::Options known;
    std::chrono::seconds timeout{5}; ///< for each frame
    std::function<void(std::uint64_t done, std::uint64_t total)> progress = [](std::uint64_t, std::uint64_t) {};
    bool ordinary_buffers = false;    ///< do not ask for buffers of twice the length
    const Bitstream* input = nullptr; ///< what to feed to a decoder
};

struct StreamJob {
    const Node& node;
    const Request& request;
    const StreamOptions& options;
    Device& device;
    std::vector<CheckedAnswer> results = {};

    /// Checks an answer's numbers, and adds it to the results. Returns null if the same answer is there already, from
    /// the same `source`. The pointer is valid until the next call.
    CheckedAnswer* add_result(const Answer& answer, const std::optional<Answer>& source = std::nullopt);

    /// Adds an answer that is not streamed itself, but only if something is wrong with it.
    void add_if_faulty(const Answer& answer);

    /// Returns whether an offer's pixel layout is known. If it is not, a note of the device says so.
    bool knows_layout(const Offer& offer);

    /// Returns whether the driver answered with the offered format. If it did not, a note of the device says so.
    [[nodiscard]] bool is_granted(const Offer& offer, const Answer& answer);

    /// Adds the finding that the driver would not stream a format.
    void report_refusal(const Offer& offer, std::string_view reason);

    /// Returns whether the writes of any format have been measured.
    [[nodiscard]] bool has_measured() const;
};

} // namespace tool
