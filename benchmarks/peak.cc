#include "contender.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "peak.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <chrono>

HWY_BEFORE_NAMESPACE();
namespace bench::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

//! Returns the number of multiply-adds done, in enough separate chains to hide their latency.
double spin(float* result)
{
    constexpr std::size_t chains = 12;
    constexpr std::size_t rounds = 1000000;
    const hn::ScalableTag<float> d;
    const auto factor = Set(d, *result);
    std::array<hn::Vec<decltype(d)>, chains> sums;
    for (std::size_t i = 0; i < chains; ++i) {
        sums[i] = Set(d, static_cast<float>(i));
    }
    for (std::size_t round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
        for (auto& sum : sums) {
            sum = MulAdd(sum, factor, factor);
        }
    }
    for (const auto& sum : sums) {
        *result += GetLane(sum);
    }
    return static_cast<double>(chains * rounds * Lanes(d));
}

} // namespace bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bench {

HWY_EXPORT(spin);

double peak_multiply_adds(const std::string& target)
{
    for (const std::int64_t bit : hwy::SupportedAndGeneratedTargets()) {
        if (target == hwy::TargetName(bit)) {
            hwy::SetSupportedTargetsForTest(bit);
        }
    }
    double best = 0;
    for (int round = 0; round < 20; ++round) {
        float result = 0.5F;
        const auto start = std::chrono::steady_clock::now();
        const double done = HWY_DYNAMIC_DISPATCH(spin)(&result);
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        best = std::max(best, done / taken.count());
    }
    hwy::SetSupportedTargetsForTest(0);
    return best;
}

} // namespace bench
#endif
