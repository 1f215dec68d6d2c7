#include "kernel/probe/tone_search.h"
#include "kernel/support/flush_denormals.h"
#include "kernel/support/refuse.h"

#include <gnuradio/halfband/kernel/image_meter.h>

#include <algorithm>
#include <array>

namespace gr::halfband::kernel {
namespace {

constexpr int least_fft_size = 64;
constexpr int most_averages = 1 << 20;
constexpr std::size_t noise_reach = 48;
// Rounding to float32 leaves an image of its own, 146 dB down at worst.
constexpr double float32_floor = 2.5e-15;

double decibels(double power) { return 10 * std::log10(power); }

//! The mean power of one bin beside the image, from a median that other tones do not move.
double noise_beside(const aligned_vector<double>& power, std::size_t bin, std::size_t frames)
{
    std::array<double, 2 * noise_reach + 1> nearby{};
    std::size_t count = 0;
    const std::size_t end =
        std::min(bin + noise_reach + 1, power.size() - mirror_spectrum::lobe_bins / 2);
    for (std::size_t k = std::max(bin, noise_reach + mirror_spectrum::lobe_bins / 2) - noise_reach;
         k < end; ++k) {
        if (k + mirror_spectrum::lobe_bins <= bin || k >= bin + mirror_spectrum::lobe_bins) {
            nearby[count++] = power[k];
        }
    }
    std::nth_element(nearby.data(), &nearby[count / 2], nearby.data() + count);
    // The median of a gamma distribution lies below its mean (Wilson and Hilferty).
    const auto averaged = static_cast<double>(frames);
    return nearby[count / 2] / averaged / std::pow(1 - 1 / (9 * averaged), 3);
}

//! The frequency comes back in bins.
std::optional<image_measurement> measure(const mirror_spectrum::sums& totals, tone wanted)
{
    const auto& own = wanted.negative ? totals.negative : totals.positive;
    const auto& mirror = wanted.negative ? totals.positive : totals.negative;
    double power = 0;
    double moment = 0;
    std::complex<double> product = 0;
    for (std::size_t k = wanted.bin - mirror_spectrum::lobe_bins;
         k <= wanted.bin + mirror_spectrum::lobe_bins; ++k) {
        power += own[k];
        moment += own[k] * static_cast<double>(k);
        product += std::complex<double>(totals.product_real[k], totals.product_imaginary[k]);
    }
    if (!std::isnormal(power) || !std::isfinite(std::abs(product))) {
        return std::nullopt;
    }
    // The image is the conjugate of the tone times one constant. Fitting that constant
    // averages the noise out, where summing the image's power would add the noise in.
    const std::complex<double> ratio = std::conj(product) / power;
    const auto frames = static_cast<double>(totals.frames);
    const double level = power / frames / mirror_spectrum::noise_bins();
    const double noise =
        std::max(noise_beside(mirror, wanted.bin, totals.frames), level * float32_floor);
    const double amplitude = std::abs(ratio) * std::sqrt(level);
    const double uncertainty = std::sqrt(noise / frames);
    const bool hidden = amplitude < std::max(2 * std::sqrt(noise), 4 * uncertainty);
    const double image =
        hidden ? std::max(amplitude + 3 * uncertainty, std::sqrt(noise)) : amplitude;
    const std::complex<double> imbalance = (1.0 - ratio) / (1.0 + ratio);

    image_measurement result;
    result.frequency = (wanted.negative ? -moment : moment) / power;
    result.wanted_db = decibels(level);
    result.image_db = 2 * decibels(image);
    result.noise_db = decibels(noise);
    result.attenuation_db = result.wanted_db - result.image_db;
    result.lower_bound = hidden;
    result.gain_error_db = decibels(std::norm(imbalance));
    result.phase_error_deg = std::arg(imbalance) * 180 / M_PI;
    return result;
}

//! New power displaces old, so a bin follows noise as it comes but keeps what a sweep left in it.
struct held_bin {
    double positive = 0;
    double negative = 0;

    void update(double new_positive, double new_negative)
    {
        constexpr double displacement = 4;
        const double power = new_positive + new_negative;
        if (std::isnormal(power)) {
            const double kept =
                1 - displacement * power / std::max(positive + negative, displacement * power);
            positive = kept * positive + new_positive;
            negative = kept * negative + new_negative;
        }
    }
};

} // namespace

std::string image_measurement::reason_text() const
{
    if (reason == no_figure_reason::no_tone) {
        return "no tone stands out from the noise";
    }
    return joined("the tone is too near ",
                  reason == no_figure_reason::near_zero ? "0 Hz" : "half the rate",
                  needed_fft_size > image_meter::most_fft_size
                      ? " for any fft_size; decimate first"
                      : joined("; fft_size=", needed_fft_size, " would do"));
}

struct image_meter::state {
    state(std::size_t size, std::size_t averages)
        : frames(size), period(size * averages), curve(size / 2 + 1)
    {
    }

    double bin_width() const { return samp_rate / static_cast<double>(frames.size()); }

    tone_search wanted_tone() const
    {
        if (!frequency) {
            return strongest_tone(frames.totals());
        }
        const auto bin = static_cast<std::size_t>(std::lround(std::abs(*frequency) / bin_width()));
        const tone asked = { bin, *frequency < 0 };
        return holds_signal(frames.totals(), asked) ? tone_search{ asked, {} } : tone_search{};
    }

    image_measurement no_figure(const tone_search& search) const
    {
        image_measurement result;
        result.reason = no_figure_reason::no_tone;
        if (search.distance) {
            result.reason = search.near_half_rate ? no_figure_reason::near_half_rate
                                                  : no_figure_reason::near_zero;
            const double least = static_cast<double>(frames.size() * guard_bins) / *search.distance;
            result.needed_fft_size = 1 << static_cast<int>(std::ceil(std::log2(least)));
        }
        return result;
    }

    void update_curve()
    {
        const mirror_spectrum::sums& totals = frames.totals();
        for (std::size_t k = 1; k < curve.size(); ++k) {
            curve[k].update(totals.positive[k], totals.negative[k]);
        }
    }

    std::optional<image_measurement> result() const
    {
        const mirror_spectrum::sums& totals = frames.totals();
        const tone_search search = wanted_tone();
        if (search.found) {
            auto found = measure(totals, *search.found);
            if (found) {
                found->frequency = frequency.value_or(found->frequency * bin_width());
            }
            return found;
        }
        // The figure of a signal outlasts the silence after it.
        const bool silent = *std::max_element(totals.positive.begin(), totals.positive.end()) == 0;
        return silent && !std::isnan(latest.attenuation_db) ? std::nullopt
                                                            : std::optional(no_figure(search));
    }

    bool conclude()
    {
        std::optional<image_measurement> found;
        if (frames.totals().frames != 0) {
            update_curve();
            found = result();
        }
        latest = found.value_or(latest);
        frames.clear_sums();
        fed = 0;
        return found.has_value();
    }

    mirror_spectrum frames;
    std::size_t period;
    std::vector<held_bin> curve;
    std::size_t fed = 0;
    double samp_rate = 1;
    std::optional<double> frequency;
    image_measurement latest;
};

image_meter::image_meter(double samp_rate,
                         int fft_size,
                         int averages,
                         std::optional<double> frequency)
{
    if (fft_size < least_fft_size || fft_size > most_fft_size) {
        refuse_setting("fft_size", fft_size, std::clamp(fft_size, least_fft_size, most_fft_size),
                       "must be from ", least_fft_size, " to ", most_fft_size);
    }
    if (averages < 1 || averages > most_averages) {
        refuse_setting("averages", averages, std::clamp(averages, 1, most_averages),
                       "must be from 1 to ", most_averages);
    }
    d_state = std::make_unique<state>(fft_size, averages);
    tune(samp_rate, frequency);
}

image_meter::~image_meter() = default;

void image_meter::tune(double samp_rate, std::optional<double> frequency)
{
    if (!std::isnormal(samp_rate) || samp_rate < 0) {
        refuse_setting("samp_rate", samp_rate, std::isnormal(samp_rate) ? -samp_rate : 1,
                       "must be a positive number");
    }
    const double bin = samp_rate / static_cast<double>(d_state->frames.size());
    const double lowest = guard_bins * bin;
    const double highest = static_cast<double>(d_state->curve.size() - 1 - guard_bins) * bin;
    if (frequency && !(std::abs(*frequency) >= lowest && std::abs(*frequency) <= highest)) {
        const double nearest = std::clamp(std::abs(*frequency), lowest * 1.001, highest * 0.999);
        refuse_setting(
            "frequency", *frequency,
            std::isnan(nearest) ? std::nullopt : std::optional(std::copysign(nearest, *frequency)),
            "must be from ", lowest, " to ", highest,
            ", of either sign, unless a larger fft_size reaches nearer to 0 Hz and half the rate");
    }
    d_state->samp_rate = samp_rate;
    d_state->frequency = frequency;
}

double image_meter::samp_rate() const noexcept { return d_state->samp_rate; }

std::optional<double> image_meter::frequency() const noexcept { return d_state->frequency; }

std::size_t image_meter::room() const noexcept { return d_state->period - d_state->fed; }

bool image_meter::feed(const std::complex<float>* in, std::size_t n) noexcept
{
    const flush_denormals flushed;
    d_state->frames.feed(in, n);
    d_state->fed += n;
    return d_state->fed >= d_state->period && d_state->conclude();
}

bool image_meter::interrupt() noexcept
{
    d_state->frames.drop_partial_frame();
    if (!d_state->latest.exists()) {
        return d_state->conclude();
    }
    // The end of a sweep may lie in these last frames.
    d_state->update_curve();
    d_state->frames.clear_sums();
    d_state->fed = 0;
    return false;
}

const image_measurement& image_meter::measurement() const noexcept { return d_state->latest; }

image_spectrum image_meter::spectrum() const
{
    image_spectrum result;
    for (std::size_t k = 1; 2 * k < d_state->frames.size(); ++k) {
        result.frequencies.push_back(static_cast<double>(k) * d_state->bin_width());
        const held_bin& bin = d_state->curve[k];
        result.attenuation_db.push_back(decibels(bin.positive / bin.negative));
    }
    return result;
}

void image_meter::reset() noexcept
{
    d_state->frames.drop_partial_frame();
    d_state->frames.clear_sums();
    std::fill(d_state->curve.begin(), d_state->curve.end(), held_bin{});
    d_state->fed = 0;
    d_state->latest = {};
}

} // namespace gr::halfband::kernel
