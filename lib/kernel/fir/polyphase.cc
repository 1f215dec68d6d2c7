#include "kernel/fir/polyphase.h"

#include "kernel/taps/structure.h"

#include <algorithm>
#include <cmath>

namespace gr::halfband::kernel {
namespace {

// A recursion has forgotten once its slowest pole has decayed to float32's rounding.
constexpr double forgotten = 1e-7;
constexpr double longest_memory = 1 << 20;

} // namespace

polyphase::polyphase(const std::vector<double>& taps) : memory(static_cast<double>(taps.size() - 1))
{
    if (taps.size() % 2 != 0) {
        delay = taps.size() / 2;
        phase = 1 - delay % 2;
        centre = taps[delay];
        group_delay = static_cast<double>(delay);
        for (std::size_t k = phase; k < taps.size(); k += 2) {
            branch.push_back(taps[k]);
        }
        return;
    }
    double gain = 0;
    for (std::size_t k = 0; k < taps.size(); ++k) {
        (k % 2 == 0 ? branch : other).push_back(taps[k]);
        group_delay += static_cast<double>(k) * taps[k];
        gain += taps[k];
    }
    group_delay /= gain;
}

polyphase::polyphase(const allpass_pair& pair)
    : branch{ 0.5 }, other{ 0.5 }, group_delay(0.5), memory(1)
{
    check_stable(pair.coefficients);
    double slowest = forgotten;
    for (std::size_t k = 0; k < pair.coefficients.size(); ++k) {
        const double a = pair.coefficients[k];
        sections[k % 2].push_back(a);
        group_delay += (1 - a) / (1 + a);
        slowest = std::max(slowest, std::abs(a));
    }
    const double decay = 2 * std::log(forgotten) / std::log(slowest);
    memory += std::ceil(std::min(decay + 2 * group_delay, longest_memory));
}

polyphase checked_polyphase(const filter_taps& taps)
{
    if (taps.recursive) {
        return polyphase(taps.pair);
    }
    return checked_polyphase(std::vector<double>(taps.fir.begin(), taps.fir.end()));
}

polyphase checked_polyphase(const std::vector<double>& values)
{
    return polyphase(is_power_complementary(values) ? values
                                                    : halfband_taps(values, tolerance::rounding));
}

} // namespace gr::halfband::kernel
