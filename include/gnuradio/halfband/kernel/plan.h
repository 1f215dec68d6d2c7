#pragma once

#include <cstddef>
#include <cstdint>
#include <tuple>
#include <vector>

namespace gr::halfband::kernel {

constexpr double max_rate_ratio = 0x1p20;
constexpr double max_drift_ppm = 50'000;

enum class stage_kind : std::uint8_t {
    halfband,     //!< Halves or doubles the rate
    polyphase,    //!< Its taps run at `up` times its input rate
    interpolated, //!< Its taps are a cubic B-spline's, `phases` to an input sample
    allpass, //!< Halves or doubles the rate; its `taps` are the coefficients of an all-pass pair
    channel, //!< Keeps the rate. Its taps have any phase, and are moved up to `center`
};

//! Changes the rate by up / down. The taps sum to about 1, and most kinds are symmetric.
struct resampling_stage {
    stage_kind kind;
    std::vector<double> taps;
    std::uint64_t up = 1;
    std::uint64_t down = 1;
    std::size_t phases = 0;
    //! As a share of the rate.
    double center = 0;

    auto fields() const { return std::tie(kind, taps, up, down, phases, center); }
};

//! Its name in release 1.1.
using plan_stage = resampling_stage;

//! The stages from one rate to another, in the order that the signal meets them.
struct plan {
    double in_rate;
    double out_rate;
    std::vector<resampling_stage> stages;
    //! What it was designed for. A channel bank meets this mask with filters of its own.
    double passband = 0;
    double stopband = 0;
    double attenuation_db = 0;
    //! How far the ratio may be steered either way. Above 0, the last stage is an interpolated one.
    double drift_ppm = 0;
    double ripple_db = 0.01;

    auto fields() const { return std::tie(in_rate, out_rate, stages, drift_ppm); }
};

} // namespace gr::halfband::kernel
