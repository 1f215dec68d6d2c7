#pragma once

#include <cmath>
#include <complex>
#include <cstdint>

namespace gr::halfband::kernel {

//! Phase as a whole number, of which 2^64 make a turn. It cannot drift, however long it runs.
struct oscillator {
    std::uint64_t step = 0;
    //! The phase at one position in the stream.
    std::uint64_t phase = 0;
    std::int64_t position = 0;

    std::uint64_t phase_at(std::int64_t sample) const noexcept
    {
        return phase + step * static_cast<std::uint64_t>(sample - position);
    }

    //! One that goes on from `sample` at a frequency within half the rate of 0 Hz.
    oscillator retuned(std::int64_t sample, double frequency, double rate) const noexcept
    {
        const double turns = frequency / rate;
        // The quotient's own rounding would show after some days at a radio's rate.
        const double rest = std::fma(-turns, rate, frequency) / rate;
        const double coarse = std::nearbyint(turns * 0x1p32);
        const auto fine = std::llround((turns * 0x1p32 - coarse) * 0x1p32 + rest * 0x1p64);
        const auto high = static_cast<std::uint64_t>(static_cast<std::int64_t>(coarse)) << 32;
        return { high + static_cast<std::uint64_t>(fine), phase_at(sample), sample };
    }

    static std::uint64_t phase_of(double turns) noexcept
    {
        return static_cast<std::uint64_t>(std::llrint((turns - std::rint(turns)) * 0x1p63)) * 2;
    }

    static std::complex<double> phasor(std::uint64_t phase) noexcept
    {
        constexpr double radians = 6.283185307179586 / 0x1p64;
        return std::polar(1.0, static_cast<double>(static_cast<std::int64_t>(phase)) * radians);
    }
};

} // namespace gr::halfband::kernel
