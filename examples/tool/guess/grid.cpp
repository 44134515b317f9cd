#include <tool/guess/grid.hpp>

#include <pixlayout/formats.hpp>

#include <algorithm>

namespace tool {

Grid first_grid(const pl::Format& format, std::uint64_t start, std::uint32_t stride, pl::Size size) {
    const Group& group = groups_of(format)[0];
    Grid grid{start,       stride,        static_cast<std::uint32_t>(least_stride(format, size.width)),
              size.height, group.bytes(), 1};
    if (format == pl::formats::M420) {
        grid.rows += (size.height + 1) / 2;
        grid.byte_period = 2;
        grid.row_period = 3;
    } else if (format.has(pl::Channel::Raw)) {
        grid.byte_period *= group.pixels % 2 != 0 ? 2 : 1;
        grid.row_period = 2;
    }
    return grid;
}

std::vector<Grid> grids_of(const pl::Layout& layout, std::uint64_t start) {
    const pl::Format& format = layout.format();
    std::vector<Grid> grids = {first_grid(format, start + start_of(layout, 0), layout.plane(0).stride, layout.size())};
    for (std::size_t i = 1; i < format.plane_count() && format != pl::formats::M420; ++i) {
        const Group& group = groups_of(format)[i];
        const std::uint32_t down = format.subsampling(group.channel).height;
        grids.push_back({start + start_of(layout, i), layout.plane(i).stride, layout.plane(i).row_bytes,
                         (layout.size().height + down - 1) / down, group.bytes(), 1});
    }
    return grids;
}

float percentile(std::vector<float> values, double share) {
    const auto at = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
    std::nth_element(values.begin(), at, values.end());
    return values.empty() ? 0 : *at;
}

} // namespace tool
