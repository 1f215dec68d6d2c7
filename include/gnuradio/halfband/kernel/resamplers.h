#pragma once

#include <gnuradio/halfband/kernel/filter.h>
#include <gnuradio/halfband/kernel/filter_taps.h>

#include <complex>
#include <cstdint>
#include <map>
#include <vector>

namespace gr::halfband::kernel {

//! One set of half-band taps, or a cascade of them from the highest rate to the lowest.
struct stage_taps {
    stage_taps(std::vector<float> taps) : stages{ std::move(taps) } {}
    stage_taps(std::vector<std::vector<float>> cascade) : stages(std::move(cascade)) {}
    stage_taps(allpass_pair pair) : stage_taps(std::vector<filter_taps>{ std::move(pair) }) {}
    stage_taps(const std::vector<allpass_pair>& cascade)
        : stage_taps(std::vector<filter_taps>(cascade.begin(), cascade.end()))
    {
    }
    explicit stage_taps(const std::vector<filter_taps>& cascade)
    {
        for (const filter_taps& stage : cascade) {
            if (stage.recursive) {
                pairs[stages.size()] = stage.pair;
            }
            stages.push_back(stage.fir);
        }
    }

    filter_taps at(std::size_t index) const
    {
        return pairs.count(index) != 0 ? filter_taps(pairs.at(index)) : stages[index];
    }

    std::vector<std::vector<float>> stages;
    //! By index, the stages that are all-pass pairs. They have no taps above.
    std::map<std::size_t, allpass_pair> pairs;

    auto fields() const { return std::tie(stages, pairs); }
};

constexpr const char* cascade_example =
    "design.cascade(4, passband=5e3, attenuation_db=80, fs=48e3)";

enum class resampling {
    decimate_real,
    decimate_complex,
    interpolate_real,
    interpolate_complex,
    float_to_iq,
    int16_to_iq,
    iq_to_float,
};

struct resampler_settings {
    resampling job;
    stage_taps taps;
    bool invert = false;
    float scale = 1;
    float offset = 0;
    bool aligned = false;

    auto fields() const { return std::tie(job, taps, invert, scale, offset, aligned); }
};

HALFBAND_API std::shared_ptr<engine> make_engine(const resampler_settings& settings);

//! Half-band stages that each halve or double the rate.
class HALFBAND_API resampler : public tunable_filter<resampler_settings>
{
public:
    stage_taps taps() const { return settings().taps; }

    //! The stages may have any lengths, but their number sets the rate and must stay.
    void set_taps(stage_taps taps);

    std::vector<message_port> message_ports() override;

    template <class Interface>
    static void describe(Interface& face)
    {
        face.getter("taps", &resampler::taps,
                    "The taps, or for two or more stages a list of them.");
        face.setter("set_taps", &resampler::set_taps, set_taps_help,
                    required<stage_taps>{ "taps" });
    }

protected:
    using tunable_filter::tunable_filter;
};

template <class Sample, resampling Job>
class HALFBAND_API rate_changer : public typed_filter<Sample, Sample, resampler>
{
public:
    explicit rate_changer(stage_taps taps, bool aligned = false)
        : typed_filter<Sample, Sample, resampler>({ Job, std::move(taps), false, 1, 0, aligned })
    {
    }

    template <class Interface>
    static void describe(Interface& face)
    {
        resampler::describe(face);
        face.help(
            Job == resampling::decimate_real || Job == resampling::decimate_complex
                ? R"(Halve the rate once for each stage: y[m] = (h * x)[2m].

`taps` is one filter, or a list of them from the highest rate to the lowest. Each is a half-band,
an all-pass pair or minimum-phase taps.)"
                : R"(Double the rate once for each stage: y = 2 h * (x with a zero after each sample).

`taps` is one filter, or a list of them from the highest rate to the lowest. Each is a half-band,
an all-pass pair or minimum-phase taps.)",
            cascade_example);
        face.constructor(required<stage_taps>{ "taps" }, alignment);
    }
};

//! y[m] = (h * x)[2m]
using decimator_ff = rate_changer<float, resampling::decimate_real>;
using decimator_cc = rate_changer<std::complex<float>, resampling::decimate_complex>;

//! y = 2 h * (x with a zero after each sample)
using interpolator_ff = rate_changer<float, resampling::interpolate_real>;
using interpolator_cc = rate_changer<std::complex<float>, resampling::interpolate_complex>;

//! A resampler that also moves a quarter of the real rate to or from 0 Hz.
class HALFBAND_API iq_converter : public resampler
{
public:
    //! Whether the IQ side is conjugated.
    bool invert() const { return settings().invert; }
    void set_invert(bool invert);

    template <class Interface>
    static void describe(Interface& face)
    {
        resampler::describe(face);
        face.getter("invert", &iq_converter::invert, "Whether the IQ side is conjugated.");
        face.setter("set_invert", &iq_converter::set_invert, "Conjugate the IQ side, or stop.",
                    required<bool>{ "invert" });
    }

protected:
    using resampler::resampler;
};

//! y[m] = 2 (h * (x[n] (-j)^n))[2m]
class HALFBAND_API real_to_iq_fc : public typed_filter<float, std::complex<float>, iq_converter>
{
public:
    explicit real_to_iq_fc(stage_taps taps, bool invert = false, bool aligned = false);

    template <class Interface>
    static void describe(Interface& face)
    {
        iq_converter::describe(face);
        face.help(R"(Turn real samples into IQ at a lower rate: y[m] = 2 (h * (x[n] (-j)^n))[2m].

A quarter of the input rate moves to 0 Hz. `taps` is one half-band, or a list of them from the
highest rate to the lowest. `invert` conjugates the output.)",
                  cascade_example);
        face.constructor(required<stage_taps>{ "taps" }, defaulted<bool>{ "invert" }, alignment);
    }
};

//! The same on (x - offset) * scale.
class HALFBAND_API real_to_iq_sc
    : public typed_filter<std::int16_t, std::complex<float>, iq_converter>
{
public:
    static constexpr float default_scale = 1.0F / 32768;

    explicit real_to_iq_sc(stage_taps taps,
                           bool invert = false,
                           float scale = default_scale,
                           float offset = 0,
                           bool aligned = false);

    float scale() const { return settings().scale; }
    float offset() const { return settings().offset; }
    void set_scale(float scale);
    void set_offset(float offset);

    template <class Interface>
    static void describe(Interface& face)
    {
        iq_converter::describe(face);
        face.help(
            R"(Turn real int16 samples into IQ at a lower rate: y = real_to_iq_fc((x - offset) * scale).

`offset` is the code for zero, and `scale` the value of one step.)",
            cascade_example);
        face.constructor(required<stage_taps>{ "taps" }, defaulted<bool>{ "invert" },
                         defaulted<float>{ "scale", default_scale }, defaulted<float>{ "offset" },
                         alignment);
        face.getter("scale", &real_to_iq_sc::scale, "The value of one step of the input.");
        face.getter("offset", &real_to_iq_sc::offset, "The input that stands for zero.");
        face.setter("set_scale", &real_to_iq_sc::set_scale, "Change the scale.",
                    required<float>{ "scale" });
        face.setter("set_offset", &real_to_iq_sc::set_offset, "Change the offset.",
                    required<float>{ "offset" });
    }
};

//! y[n] = Re(v[n] j^(n - 2D)), where v is the interpolated input and D its delay
class HALFBAND_API iq_to_real_cf : public typed_filter<std::complex<float>, float, iq_converter>
{
public:
    explicit iq_to_real_cf(stage_taps taps, bool invert = false, bool aligned = false);

    template <class Interface>
    static void describe(Interface& face)
    {
        iq_converter::describe(face);
        face.help(R"(Turn IQ into real samples at a higher rate: y[n] = Re(v[n] j^(n - 2D)).

v is the interpolated input and D its delay in output samples, so 0 Hz moves to a quarter of the
output rate. `taps` is as for real_to_iq_fc. `invert` conjugates the input.)",
                  cascade_example);
        face.constructor(required<stage_taps>{ "taps" }, defaulted<bool>{ "invert" }, alignment);
    }
};

} // namespace gr::halfband::kernel
