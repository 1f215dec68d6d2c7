#pragma once

#include <complex>
#include <vector>

// What counts as taps of each kind. Each function throws std::invalid_argument or returns the
// taps with their zeros and symmetry made exact. The design layer applies the same rules.
namespace gr::halfband::kernel {

enum class tolerance {
    rounding, //!< What design programs and float32 leave behind
    none,     //!< For integers, where the result must be bit-true
};

std::vector<double> halfband_taps(std::vector<double> taps, tolerance allowed);
std::vector<double> hilbert_taps(std::vector<double> taps, tolerance allowed);
//! Whether they are even in number and the spectral factor of a half-band low-pass.
bool is_power_complementary(const std::vector<double>& taps);
void check_stable(const std::vector<double>& coefficients);
std::vector<double> lowpass_taps(std::vector<double> taps);
std::vector<std::complex<double>> linear_phase_taps(std::vector<std::complex<double>> taps);

//! Null unless these Hilbert taps keep negative frequencies.
template <class Tap>
const char* sign_warning(const std::vector<Tap>& taps)
{
    double gain_at_a_quarter = 0;
    for (std::size_t k = taps.size() / 2 + 1, turn = 0; k < taps.size(); k += 2, ++turn) {
        gain_at_a_quarter += static_cast<double>(taps[k]) * (turn % 2 == 0 ? 1 : -1);
    }
    return gain_at_a_quarter >= 0
               ? nullptr
               : "these Hilbert taps have the opposite sign, as those of scipy.signal.remez do, so "
                 "the other sideband is kept; they run as given: negate them to keep the usual one";
}

//! Whether they are symmetric and odd in number. It refuses what cannot be taps at all.
bool has_linear_phase(const std::vector<double>& taps);

} // namespace gr::halfband::kernel
