// The range of a picture's sample values, which V4L2 calls its quantization.
#pragma once

namespace tool {

enum class Quantization {
    Default, ///< limited for Y'CbCr, and full for everything else
    Limited, ///< in 8 bits, black is 16 and white is 235
    Full,    ///< in 8 bits, black is 0 and white is 255
};

} // namespace tool
