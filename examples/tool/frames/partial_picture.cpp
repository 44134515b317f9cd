#include <tool/frames/partial_picture.hpp>

namespace tool {
namespace {

/// Returns the first number below `end` for which `holds` is false, or else `end`. It must be false for all later
/// numbers too.
template <class Predicate>
std::uint32_t count_while(std::uint32_t end, Predicate holds) {
    std::uint32_t begin = 0;
    while (begin < end) {
        const std::uint32_t middle = begin + (end - begin) / 2;
        if (holds(middle)) {
            begin = middle + 1;
        } else {
            end = middle;
        }
    }
    return begin;
}

} // namespace

bool PartialPicture::is_present(pl::Channel channel, std::uint32_t x, std::uint32_t y) const {
    return !layout_ || sample_end(*layout_, channel, x, y) <= present_;
}

std::uint32_t PartialPicture::columns_present(pl::Channel channel, std::uint32_t y) const {
    return count_while(width(), [&](std::uint32_t x) { return is_present(channel, x, y); });
}

std::uint32_t PartialPicture::rows_present(pl::Channel channel) const {
    return count_while(height(), [&](std::uint32_t y) { return is_present(channel, 0, y); });
}

std::span<const std::uint32_t> PartialPicture::samples_present(pl::Channel channel, std::uint32_t y,
                                                               std::vector<std::uint32_t>& storage) const {
    const std::uint32_t across = format().subsampling(channel).width;
    return samples_in_row(*this, channel, y, storage)
        .first((std::size_t{columns_present(channel, y)} + across - 1) / across);
}

} // namespace tool
