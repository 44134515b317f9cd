// Feeds a bitstream to a stateful decoder, and measures the frames that it writes.
#pragma once

#include <tool/check/device/stream_job.hpp>

namespace tool {

/// Measures each requested capture format that the decoder offers for the job's bitstream. `coded` holds the decoder's
/// compressed output formats. Throws a Failure if none of them suits the bitstream.
void stream_decoder(StreamJob& job, const std::vector<Offer>& coded);

} // namespace tool
