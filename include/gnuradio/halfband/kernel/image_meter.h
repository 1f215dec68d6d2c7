#pragma once

#include <gnuradio/halfband/api.h>

#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace gr::halfband::kernel {

enum class no_figure_reason : std::uint8_t { none, no_tone, near_zero, near_half_rate };

//! Levels are in dB relative to amplitude 1. Every figure is NaN until there is a measurement.
struct HALFBAND_API image_measurement {
    static constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

    double frequency = unknown; //!< Of the wanted tone, signed
    double wanted_db = unknown;
    double image_db = unknown;
    double noise_db = unknown; //!< Beside the image, in the bandwidth that measures it
    double attenuation_db = unknown;
    //! The image is lost in the noise, so the true attenuation is at least this much.
    bool lower_bound = false;
    //! The g and phi for which cos(wn) + j g sin(wn + phi) has this image.
    double gain_error_db = unknown;
    double phase_error_deg = unknown;
    //! Why the signal gave no figure, and for a tone too near an end, the size that reaches it.
    no_figure_reason reason = no_figure_reason::none;
    int needed_fft_size = 0;

    //! Whether there has been a figure, or a reason for none.
    bool exists() const { return !std::isnan(attenuation_db) || reason != no_figure_reason::none; }

    std::string reason_text() const;

    //! Calls `visit(key, value)` for each entry of the dictionary that scripts and messages have.
    template <class Visit>
    void for_each_entry(Visit visit) const
    {
        visit("frequency", frequency);
        visit("wanted_db", wanted_db);
        visit("image_db", image_db);
        visit("noise_db", noise_db);
        visit("attenuation_db", attenuation_db);
        visit("lower_bound", lower_bound);
        visit("gain_error_db", gain_error_db);
        visit("phase_error_deg", phase_error_deg);
        if (reason != no_figure_reason::none) {
            visit("reason", reason_text());
        }
        if (needed_fft_size != 0) {
            visit("needed_fft_size", needed_fft_size);
        }
    }
};

struct image_spectrum {
    std::vector<double> frequencies;
    std::vector<double> attenuation_db;
};

//! Measures how far the mirror image of a tone lies below it. One thread at a time may use it.
class HALFBAND_API image_meter
{
public:
    static constexpr int most_fft_size = 1 << 20;

    //! Without a `frequency` it follows the strongest tone away from 0 Hz and half the rate.
    image_meter(double samp_rate, int fft_size, int averages, std::optional<double> frequency);
    ~image_meter();
    image_meter(const image_meter&) = delete;
    image_meter& operator=(const image_meter&) = delete;

    //! The samples until the next measurement is due: one for every fft_size * averages.
    std::size_t room() const noexcept;

    //! Takes up to room() samples, and says whether they led to a new measurement.
    bool feed(const std::complex<float>* in, std::size_t n) noexcept;

    //! The stream breaks off here. With no measurement yet, tries one from what there is.
    bool interrupt() noexcept;

    const image_measurement& measurement() const noexcept;
    image_spectrum spectrum() const;

    void reset() noexcept;

    double samp_rate() const noexcept;
    std::optional<double> frequency() const noexcept;
    void tune(double samp_rate, std::optional<double> frequency);

private:
    struct state;
    std::unique_ptr<state> d_state;
};

} // namespace gr::halfband::kernel
