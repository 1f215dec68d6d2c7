#pragma once

#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

namespace gr::halfband::kernel {

inline std::vector<double> with_unit_sum(std::vector<double> taps)
{
    const double sum = std::accumulate(taps.begin(), taps.end(), 0.0);
    for (double& tap : taps) {
        tap /= sum;
    }
    return taps;
}

//! Low-passes by James Kaiser's window, which strays as far in the passband as it leaks.
class kaiser
{
public:
    static constexpr double pi = 3.141592653589793;

    //! From 50 dB on.
    explicit kaiser(double level_db) : d_beta(0.1102 * (level_db - 8.7)) {}

    //! The length of a filter times the width of its transition band.
    double extent() const { return 2 * std::sqrt(d_beta * d_beta + pi * pi / 2) / pi; }

    //! The edges are shares of the taps' rate. The taps are odd in number, and sum to 1.
    std::vector<double> lowpass(double passband, double stopband) const
    {
        const double reach = extent() / (stopband - passband) / 2;
        const auto half = static_cast<std::size_t>(reach);
        std::vector<double> taps(2 * half + 1);
        for (std::size_t k = 0; k <= half; ++k) {
            const auto time = static_cast<double>(k);
            const double angle = pi * (passband + stopband) * time;
            const double window = bessel_i0(d_beta * std::sqrt(1 - time * time / (reach * reach)));
            taps[half + k] = taps[half - k] = window * (k == 0 ? 1 : std::sin(angle) / angle);
        }
        return with_unit_sum(std::move(taps));
    }

private:
    // libc++ has no std::cyl_bessel_i.
    static double bessel_i0(double x)
    {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-17 * sum; ++k) {
            term *= x * x / (4 * k * k);
            sum += term;
        }
        return sum;
    }

    double d_beta;
};

} // namespace gr::halfband::kernel
