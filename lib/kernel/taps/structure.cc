#include "kernel/taps/structure.h"

#include "kernel/support/refuse.h"

#include <gnuradio/halfband/kernel/filter.h>
#include <gnuradio/halfband/kernel/filter_taps.h>

#include <algorithm>
#include <numeric>

namespace gr::halfband::kernel {
namespace {

// Shares of the centre tap of a half-band, or else of the largest tap.
constexpr double zero_tolerance = 1e-3;
constexpr double symmetry_tolerance = 1e-5;
// Loose, as firdes sums its phase in float32. The asymmetry is run as given, not removed.
constexpr double phase_tolerance = 1e-2;
constexpr double float64_residue = 1e-10;

constexpr const char* other_filters = "; other filters fit GNU Radio's fir_filter blocks";

template <class T>
double checked_peak(const std::vector<T>& taps)
{
    if (taps.empty()) {
        refuse("taps must not be empty; the design module makes a set");
    }
    if (taps.size() > max_taps) {
        refuse("a filter takes at most ", max_taps, " taps, got ", taps.size(),
               "; a cascade of shorter stages or a wider transition band needs fewer");
    }
    double peak = 0;
    for (std::size_t i = 0; i < taps.size(); ++i) {
        if (!std::isfinite(std::abs(taps[i]))) {
            refuse("taps must be finite in float32, but tap ", i, " is ", taps[i]);
        }
        peak = std::max(peak, std::abs(taps[i]));
    }
    if (peak == 0) {
        refuse("taps must not all be zero; the design module makes a set");
    }
    return peak;
}

void require_odd_length(const char* kind, std::size_t length)
{
    if (length < 3 || length % 2 == 0) {
        refuse(kind, " taps need an odd length of 3 or more, got ", length,
               "; even-length Hilbert taps fit sideband_fc through design.sideband_from_hilbert",
               other_filters);
    }
}

void impose_structure(const char* kind, std::vector<double>& taps, double mirror_sign, double scale)
{
    const std::size_t centre = taps.size() / 2;
    for (std::size_t i = 0; i < centre; ++i) {
        const std::size_t mirror = taps.size() - 1 - i;
        if ((centre - i) % 2 == 0) {
            for (const std::size_t index : { i, mirror }) {
                if (std::abs(taps[index]) > zero_tolerance * scale) {
                    refuse(kind, " taps must be zero at even distances from the centre, but tap ",
                           index, " is ", taps[index], other_filters);
                }
                taps[index] = 0;
            }
            continue;
        }
        if (std::abs(taps[i] - mirror_sign * taps[mirror]) > symmetry_tolerance * scale) {
            refuse(kind, " taps must be ", mirror_sign > 0 ? "symmetric" : "antisymmetric",
                   " about the centre, but tap ", i, " is ", taps[i], " and tap ", mirror, " is ",
                   taps[mirror], other_filters);
        }
        taps[i] = (taps[i] + mirror_sign * taps[mirror]) / 2;
        taps[mirror] = mirror_sign * taps[i];
    }
}

} // namespace

std::vector<double> halfband_taps(std::vector<double> taps, tolerance allowed)
{
    const double peak = checked_peak(taps);
    require_odd_length("half-band", taps.size());
    const std::size_t centre = taps.size() / 2;
    const bool looks_like_hilbert =
        std::abs(taps[centre]) <= zero_tolerance * peak && taps[centre - 1] * taps[centre + 1] < 0;
    if (taps[centre] == 0 || looks_like_hilbert) {
        refuse("half-band taps need a non-zero centre, but tap ", centre, " is ", taps[centre],
               "; Hilbert taps fit the Analytic Signal block (analytic_fc), and "
               "design.halfband_from_hilbert converts them");
    }
    impose_structure("half-band", taps, 1, allowed == tolerance::none ? 0 : std::abs(taps[centre]));
    return taps;
}

std::vector<double> hilbert_taps(std::vector<double> taps, tolerance allowed)
{
    const double peak = checked_peak(taps);
    const double scale = allowed == tolerance::none ? 0 : peak;
    require_odd_length("Hilbert", taps.size());
    const std::size_t centre = taps.size() / 2;
    if (std::abs(taps[centre]) > zero_tolerance * scale) {
        refuse("Hilbert taps need a zero centre, but tap ", centre, " is ", taps[centre],
               "; half-band taps fit the decimators and Real to IQ (real_to_iq_fc), and "
               "design.hilbert_from_halfband converts them");
    }
    taps[centre] = 0;
    impose_structure("Hilbert", taps, -1, scale);
    return taps;
}

bool is_power_complementary(const std::vector<double>& taps)
{
    if (taps.empty() || taps.size() % 2 != 0 || taps.size() > max_taps) {
        return false;
    }
    const auto correlation = [&](std::size_t lag) {
        return std::inner_product(taps.data() + lag, taps.data() + taps.size(), taps.data(), 0.0);
    };
    const double energy = correlation(0);
    const double gain = std::accumulate(taps.begin(), taps.end(), 0.0);
    bool fits = std::isnormal(energy) && gain * gain > energy;
    for (std::size_t lag = 2; fits && lag < taps.size(); lag += 2) {
        fits = std::abs(correlation(lag)) <= zero_tolerance * energy;
    }
    return fits;
}

void check_stable(const std::vector<double>& coefficients)
{
    if (coefficients.empty() || coefficients.size() > max_allpass_coefficients) {
        refuse("an all-pass pair has 1 to ", max_allpass_coefficients, " coefficients, got ",
               coefficients.size(), "; design.iir_halfband makes one");
    }
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
        if (!(std::abs(coefficients[i]) < 1)) {
            refuse(
                "an all-pass pair is stable only with coefficients between -1 and 1, but number ",
                i, " is ", coefficients[i], "; design.iir_halfband makes one");
        }
    }
}

bool has_linear_phase(const std::vector<double>& taps)
{
    const double peak = checked_peak(taps);
    const auto near = [&](double a, double b) {
        return std::abs(a - b) <= symmetry_tolerance * peak;
    };
    return taps.size() % 2 != 0 && std::equal(taps.begin(), taps.end(), taps.rbegin(), near);
}

std::vector<double> lowpass_taps(std::vector<double> taps)
{
    if (!has_linear_phase(taps)) {
        refuse("the taps of a plan must be symmetric and odd in number", other_filters);
    }
    return taps;
}

std::vector<std::complex<double>> linear_phase_taps(std::vector<std::complex<double>> taps)
{
    const double peak = checked_peak(taps);
    const std::size_t last = taps.size() - 1;
    // Linear phase means h[n] = turn * conj(h[last - n]) for one turn of modulus 1.
    std::complex<double> correlation = 0;
    for (std::size_t i = 0; i <= last; ++i) {
        correlation += taps[i] * taps[last - i];
    }
    const auto turn = std::polar(1.0, std::arg(correlation));
    for (std::size_t i = 0; i <= last; ++i) {
        if (std::abs(taps[i] - turn * std::conj(taps[last - i])) > phase_tolerance * peak) {
            refuse("sideband taps must have linear phase (conjugate symmetry about the centre), "
                   "but tap ",
                   i, " is ", taps[i], " and tap ", last - i, " is ", taps[last - i],
                   "; design.sideband makes a set, and other filters fit fir_filter_fcc");
        }
    }
    // Exact zeros are skipped, which halves the work for an odd length.
    const auto cleaned = [&](double part) {
        return std::abs(part) < float64_residue * peak ? 0 : part;
    };
    for (auto& tap : taps) {
        tap = { cleaned(tap.real()), cleaned(tap.imag()) };
    }
    return taps;
}

} // namespace gr::halfband::kernel
