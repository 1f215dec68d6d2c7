#pragma once

#include <gnuradio/halfband/kernel/analytic.h>
#include <gnuradio/halfband/kernel/bit_true.h>
#include <gnuradio/halfband/kernel/resamplers.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace test {

namespace kernel = gr::halfband::kernel;

using complex = std::complex<float>;
using stages = std::vector<std::vector<float>>;

//! A sample of a complex integer format.
template <class Part>
struct iq {
    operator std::complex<double>() const { return { 1.0 * i, 1.0 * q }; }

    Part i;
    Part q;
};

//! Seeded taps and input.
class signals
{
public:
    std::size_t below(std::size_t limit) { return d_random() % limit; }

    //! Positive taps of unit gain, with the structure of a half-band.
    std::vector<float> halfband(std::size_t length)
    {
        std::vector<float> taps(length);
        const std::size_t centre = length / 2;
        double sum = taps[centre] = 1;
        for (std::size_t distance = 1; distance <= centre; distance += 2) {
            sum += 2.0 * (taps[centre - distance] = taps[centre + distance] = 1.5F + uniform());
        }
        for (float& tap : taps) {
            tap = static_cast<float>(tap / sum);
        }
        return taps;
    }

    std::vector<float> hilbert(std::size_t length)
    {
        std::vector<float> taps = halfband(length);
        taps[length / 2] = 0;
        for (std::size_t k = 0; k < length / 2; ++k) {
            taps[k] = -taps[k];
        }
        return taps;
    }

    std::vector<complex> sideband(std::size_t length)
    {
        const std::vector<complex> half = noise<complex>(length);
        std::vector<complex> taps(length);
        for (std::size_t k = 0; k < length; ++k) {
            taps[k] = (half[k] + std::conj(half[length - 1 - k])) / static_cast<float>(length);
        }
        return taps;
    }

    template <class T>
    std::vector<T> noise(std::size_t count)
    {
        std::vector<T> samples(count);
        for (T& sample : samples) {
            if constexpr (std::is_same_v<T, complex>) {
                sample = { uniform(), uniform() };
            } else if constexpr (std::is_integral_v<T>) {
                const float loud = std::clamp(uniform() * 50000, -32768.0F, 32767.0F);
                sample = static_cast<T>(static_cast<int>(loud));
            } else if constexpr (std::is_class_v<T>) {
                const auto parts = noise<decltype(sample.i)>(2);
                sample = { parts[0], parts[1] };
            } else {
                sample = uniform();
            }
        }
        return samples;
    }

private:
    float uniform() { return std::uniform_real_distribution<float>(-1, 1)(d_random); }

    std::mt19937 d_random{ 1 };
};

} // namespace test
