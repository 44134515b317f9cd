// Words for kernels and plans, so that a test can say which it expects.
#pragma once

#include <support/image.hpp>

#include <string>

namespace support {

/// A kernel's family, and its template arguments unless they are zero. For example, "shuffle 2 1".
inline std::string name_of(pl::detail::KernelId kernel) {
    using enum pl::detail::Family;
    constexpr std::pair<pl::detail::Family, const char*> names[] = {{Absent, "memcpy"},
                                                                    {Interleave, "interleave"},
                                                                    {Permute, "permute"},
                                                                    {Shuffle, "shuffle"},
                                                                    {Mipi, "mipi"},
                                                                    {BitFields, "bit fields"},
                                                                    {AnyBitFields, "any bit fields"},
                                                                    {Mean, "mean"},
                                                                    {ScalarInterleave, "scalar interleave"},
                                                                    {ScalarBytes, "scalar bytes"},
                                                                    {ScalarWords, "scalar words"},
                                                                    {CopyRows, "copy rows"},
                                                                    {Tiles, "tiles"},
                                                                    {Partitions, "partitions"},
                                                                    {WidenPartitions, "widen partitions"},
                                                                    {YuvToRgb, "yuv to rgb"},
                                                                    {RgbToYuv, "rgb to yuv"},
                                                                    {Matrix, "matrix"}};
    std::string name = "unnamed";
    for (const auto& [family, words] : names) {
        name = family == kernel.family ? words : name;
    }
    const auto [first, second] = kernel.arguments;
    name += first != 0 || second != 0 ? " " + std::to_string(first) : "";
    return second != 0 ? name + " " + std::to_string(second) : name;
}

/// The kernels of an engine's plans, in order. Commas separate those of one job, and semicolons the jobs.
inline std::string kernels_in(const pl::detail::CachingEngine& engine) {
    using pl::detail::Method;
    std::string jobs;
    for (const auto& [key, plan] : engine.plans) {
        if (key.planner == nullptr) {
            continue;
        }
        std::string job = plan.method == Method::PerSample ? ", per sample" : "";
        for (const std::size_t plane : plan.frame_planes) {
            const pl::detail::KernelId copy = plan.planes[plane].copy_kernel;
            job += copy.family != pl::detail::Family::Absent ? ", " + name_of(copy) : "";
        }
        for (std::size_t i = 0; plan.method == Method::Steps && i < plan.step_count; ++i) {
            job += ", " + name_of(plan.steps[i].kernel);
        }
        jobs += (jobs.empty() ? "" : "; ") + (job.empty() ? "memcpy" : job.substr(2));
    }
    return jobs;
}

} // namespace support
