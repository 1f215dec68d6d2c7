#pragma once

#include <algorithm>
#include <cmath>

namespace gr::halfband::kernel {

/*!
 * Finds how fast one clock runs against another, from the fill of a queue between them.
 *
 * As in Fons Adriaensen's zita-ajbridge, the loop is of second order, and wide at first. Here it is
 * a Kalman filter, so it narrows smoothly by what it has learnt. Its state is the excess in the
 * queue, in seconds, and the drift, as a share of the rate.
 */
class clock_loop
{
public:
    explicit clock_loop(double range)
        : d_range(range), d_drift_variance(square(std::min(range, 1e-3)))
    {
    }

    double drift() const noexcept { return d_drift; }

    //! The queue has been set to about this excess. What is known of the drift stays.
    void restart(double excess) noexcept
    {
        d_excess = excess;
        d_excess_variance = square(2 * jitter);
        d_covariance = d_surprise = 0;
    }

    //! Takes the excess as measured, and returns the drift to run with for the next `seconds`.
    double steer(double measured, double seconds) noexcept
    {
        const double surprise = measured - d_excess;
        d_surprise += (surprise - d_surprise) * std::min(seconds / lasting_seconds, 1.0);
        // Samples that a device has lost make a step, which says nothing of its clock.
        if (std::abs(d_surprise) > 2 * jitter) {
            d_excess_variance += square(d_surprise);
        }
        const double spread = d_excess_variance + noise_density / seconds;
        d_excess += d_excess_variance / spread * surprise;
        d_drift = std::clamp(d_drift + d_covariance / spread * surprise, -d_range, d_range);
        d_drift_variance -= square(d_covariance) / spread;
        d_covariance *= 1 - d_excess_variance / spread;
        d_excess_variance *= 1 - d_excess_variance / spread;

        const double steered = std::clamp(d_drift + d_excess / settling_seconds, -d_range, d_range);
        d_excess += (d_drift - steered) * seconds;
        d_excess_variance += seconds * (2 * d_covariance + seconds * d_drift_variance);
        d_covariance += seconds * d_drift_variance;
        d_drift_variance += seconds * noise_density * square(square(final_bandwidth));
        return steered;
    }

private:
    static constexpr double square(double x) { return x * x; }

    // What is expected of a measurement: this much error, once in 16 ms.
    static constexpr double jitter = 2e-3;
    static constexpr double noise_density = jitter * jitter * 0.016;
    // In radians a second.
    static constexpr double final_bandwidth = 0.04;
    static constexpr double settling_seconds = 10;
    static constexpr double lasting_seconds = 0.5;

    double d_range;
    double d_excess = 0;
    double d_drift = 0;
    double d_excess_variance = 0;
    double d_drift_variance;
    double d_covariance = 0;
    double d_surprise = 0;
};

} // namespace gr::halfband::kernel
