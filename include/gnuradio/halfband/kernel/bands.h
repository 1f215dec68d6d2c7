#pragma once

#include <gnuradio/halfband/kernel/filter.h>
#include <gnuradio/halfband/kernel/filter_taps.h>
#include <gnuradio/halfband/kernel/sample_format.h>

namespace gr::halfband::kernel {

struct band_settings {
    filter_taps taps;
    sample_format samples;
    bool merges;
    bool aligned;

    auto fields() const { return std::tie(taps, samples, merges, aligned); }
};

HALFBAND_API std::shared_ptr<engine> make_engine(const band_settings& settings);

//! From half-band taps, minimum-phase taps or an all-pass pair.
class HALFBAND_API band_filter : public tunable_filter<band_settings>
{
public:
    filter_taps taps() const { return settings().taps; }
    void set_taps(filter_taps taps);

    std::vector<message_port> message_ports() override;

    template <class Interface>
    static void describe(Interface& face)
    {
        const required<filter_taps> taps{ "taps" };
        face.constructor(taps, alignment);
        face.getter("taps", &band_filter::taps, "The low-pass taps, or the all-pass pair.");
        face.setter("set_taps", &band_filter::set_taps, set_taps_help, taps);
    }

protected:
    static constexpr const char* example = "design.minimum_phase(passband=0.2, attenuation_db=80)";

    using tunable_filter::tunable_filter;
};

template <class Sample>
class HALFBAND_API band_splitter : public paired_filter<Sample, Sample, band_filter>
{
public:
    explicit band_splitter(filter_taps taps, bool aligned = false)
        : paired_filter<Sample, Sample, band_filter>(
              { std::move(taps), format_of<Sample>, false, aligned })
    {
    }

    template <class Interface>
    static void describe(Interface& face)
    {
        band_filter::describe(face);
        face.help(
            R"(Split a signal at a quarter of its rate into two at half the rate, low and high.

low[m] = (h * x)[2m], and high likewise with the complement of h. `taps` are a half-band's,
those of design.minimum_phase, or an all-pass pair.)",
            band_filter::example);
    }
};

template <class Sample>
class HALFBAND_API band_merger : public band_filter
{
public:
    using input_type = Sample;
    using output_type = Sample;
    static constexpr std::size_t input_streams = 2;
    static constexpr std::size_t output_streams = 1;

    explicit band_merger(filter_taps taps, bool aligned = false)
        : band_filter({ std::move(taps), format_of<Sample>, true, aligned })
    {
    }

    std::size_t
    process(const Sample* low, const Sample* high, std::size_t n_in, Sample* out) noexcept
    {
        return run({ low, high }, n_in, { out, nullptr });
    }

    template <class Interface>
    static void describe(Interface& face)
    {
        band_filter::describe(face);
        face.help(R"(Join the two bands that band_split made with the same taps.

With minimum-phase taps the two together give y[n] = x[n - (len(taps) - 1)]. With an all-pass pair
they are an all-pass, and with half-band taps a delay outside the transition band.)",
                  example);
    }
};

using band_split_ff = band_splitter<float>;
using band_split_cc = band_splitter<std::complex<float>>;
using band_merge_ff = band_merger<float>;
using band_merge_cc = band_merger<std::complex<float>>;

} // namespace gr::halfband::kernel
