#pragma once

#include <gnuradio/halfband/kernel/filter.h>
#include <gnuradio/halfband/kernel/filter_taps.h>

#include <complex>
#include <optional>
#include <vector>

namespace gr::halfband::kernel {

constexpr const char* hilbert_example = "design.hilbert(edge=500, attenuation_db=60, fs=48e3)";

struct analytic_settings {
    filter_taps taps;
    float center_gain;
    bool aligned = false;

    auto fields() const { return std::tie(taps, center_gain, aligned); }
};

struct sideband_settings {
    std::vector<std::complex<float>> taps;
    bool aligned = false;

    auto fields() const { return std::tie(taps, aligned); }
};

struct sideband_split_settings {
    filter_taps taps;
    bool aligned = false;

    auto fields() const { return std::tie(taps, aligned); }
};

HALFBAND_API std::shared_ptr<engine> make_engine(const analytic_settings& settings);
HALFBAND_API std::shared_ptr<engine> make_engine(const sideband_settings& settings);
HALFBAND_API std::shared_ptr<engine> make_engine(const sideband_split_settings& settings);

//! y[n] = center_gain x[n - D] + j (h * x)[n], from odd-length Hilbert taps
class HALFBAND_API analytic_fc
    : public typed_filter<float, std::complex<float>, tunable_filter<analytic_settings>>
{
public:
    explicit analytic_fc(filter_taps taps, float center_gain = 1, bool aligned = false);

    //! Empty if it runs an all-pass pair.
    std::vector<float> taps() const { return settings().taps.fir; }
    filter_taps taps_or_pair() const { return settings().taps; }
    float center_gain() const { return settings().center_gain; }

    //! A centre gain given here changes on the same sample as the taps.
    void set_taps(filter_taps taps, std::optional<float> center_gain = {});
    void set_center_gain(float center_gain);

    std::vector<message_port> message_ports() override;

    template <class Interface>
    static void describe(Interface& face)
    {
        const required<filter_taps> taps{ "taps" };
        face.help(R"(Make a real signal analytic: y[n] = center_gain x[n - D] + j (h * x)[n].

`taps` is a Hilbert transformer of odd length 2D + 1. Only positive frequencies remain. With an
all-pass pair from design.iir_hilbert it gives 2 H(-jz) of the input, with far less delay.)",
                  hilbert_example);
        face.constructor(taps, defaulted<float>{ "center_gain", 1 }, alignment);
        face.getter("taps", &analytic_fc::taps_or_pair, "The Hilbert taps, or the all-pass pair.");
        face.getter("center_gain", &analytic_fc::center_gain, "The gain of the real part.");
        face.setter("set_taps", &analytic_fc::set_taps, set_taps_help, taps,
                    defaulted<std::optional<float>>{ "center_gain" });
        face.setter("set_center_gain", &analytic_fc::set_center_gain,
                    "Change the gain of the real part.", required<float>{ "center_gain" });
    }

private:
    const char* warning() const override;
};

//! y = h * x, from complex linear-phase taps of any length
class HALFBAND_API sideband_fc
    : public typed_filter<float, std::complex<float>, tunable_filter<sideband_settings>>
{
public:
    explicit sideband_fc(std::vector<std::complex<float>> taps, bool aligned = false);

    std::vector<std::complex<float>> taps() const { return settings().taps; }
    void set_taps(std::vector<std::complex<float>> taps);

    std::vector<message_port> message_ports() override;

    template <class Interface>
    static void describe(Interface& face)
    {
        const required<std::vector<std::complex<float>>> taps{ "taps" };
        face.help(R"(Keep one sideband of a real signal: y = h * x.

`taps` are complex, of linear phase and any length.)",
                  "design.sideband(edge=500, attenuation_db=60, fs=48e3)");
        face.constructor(taps, alignment);
        face.getter("taps", &sideband_fc::taps, "The complex taps.");
        face.setter("set_taps", &sideband_fc::set_taps, set_taps_help, taps);
    }
};

//! upper[n] = (I[n - D] - (h * Q)[n]) / 2, and lower likewise with +
class HALFBAND_API sideband_split_cf
    : public paired_filter<std::complex<float>, float, tunable_filter<sideband_split_settings>>
{
public:
    explicit sideband_split_cf(filter_taps taps, bool aligned = false);

    filter_taps taps() const { return settings().taps; }
    void set_taps(filter_taps taps);

    std::vector<message_port> message_ports() override;

    template <class Interface>
    static void describe(Interface& face)
    {
        const required<filter_taps> taps{ "taps" };
        face.help(R"(Split IQ into its upper and its lower sideband, as two real signals.

upper[n] = (I[n - D] - (h * Q)[n]) / 2, and lower likewise with +. `taps` is a Hilbert
transformer of odd length 2D + 1, or an all-pass pair from design.iir_hilbert.)",
                  hilbert_example);
        face.constructor(taps, alignment);
        face.getter("taps", &sideband_split_cf::taps, "The Hilbert taps, or the all-pass pair.");
        face.setter("set_taps", &sideband_split_cf::set_taps, set_taps_help, taps);
    }

private:
    const char* warning() const override;
};

} // namespace gr::halfband::kernel
