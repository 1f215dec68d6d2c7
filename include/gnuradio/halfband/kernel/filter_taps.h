#pragma once

#include <cstddef>
#include <initializer_list>
#include <tuple>
#include <vector>

namespace gr::halfband::kernel {

constexpr std::size_t max_allpass_coefficients = 64;

/*!
 * H(z) = (A0(z^2) + z^-1 A1(z^2)) / 2, where each A is a product of (a + z^-1) / (1 + a z^-1).
 * The coefficients `a` go in turn to A0 and A1.
 */
struct allpass_pair {
    std::vector<double> coefficients;

    auto fields() const { return std::tie(coefficients); }
};

//! FIR taps, or an all-pass pair in their place.
struct filter_taps {
    filter_taps(std::vector<float> taps) : fir(std::move(taps)) {}
    filter_taps(std::initializer_list<float> taps) : fir(taps) {}
    filter_taps(allpass_pair given) : pair(std::move(given)), recursive(true) {}

    std::vector<float> fir;
    allpass_pair pair;
    bool recursive = false;

    auto fields() const { return std::tie(fir, pair); }
};

} // namespace gr::halfband::kernel
