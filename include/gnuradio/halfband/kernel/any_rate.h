#pragma once

#include <gnuradio/halfband/kernel/filter.h>
#include <gnuradio/halfband/kernel/plan.h>
#include <gnuradio/halfband/kernel/sample_format.h>

#include <complex>
#include <optional>
#include <string>

namespace gr::halfband::kernel {

struct plan_settings {
    kernel::plan plan;
    sample_format input;
    //! Whether a mixer comes first, after which the samples are complex.
    bool mixes;
    bool aligned;

    auto fields() const { return std::tie(plan, input, mixes, aligned); }
};

HALFBAND_API std::shared_ptr<engine> make_engine(const plan_settings& settings);

//! Runs the stages of a plan.
class HALFBAND_API planned_filter : public tunable_filter<plan_settings>
{
public:
    kernel::plan plan() const { return settings().plan; }

    //! The mask may change, but the rates must stay.
    void set_plan(kernel::plan next);

    template <class Interface>
    static void describe(Interface& face)
    {
        face.getter("plan", &planned_filter::plan, "The latest plan.");
        face.setter("set_plan", &planned_filter::set_plan,
                    "Change to another plan for the same rates, from any thread.",
                    required<kernel::plan>{ "plan" });
    }

protected:
    using tunable_filter::tunable_filter;
};

template <class Sample>
class HALFBAND_API plan_resampler : public typed_filter<Sample, Sample, planned_filter>
{
public:
    explicit plan_resampler(const kernel::plan& stages, bool aligned = false)
        : typed_filter<Sample, Sample, planned_filter>(
              { stages, format_of<Sample>, false, aligned }, { stages.in_rate, 0, nullptr })
    {
    }

    template <class Interface>
    static void describe(Interface& face)
    {
        planned_filter::describe(face);
        face.help(R"(Change the sample rate by any ratio.

y[m] = x(m / out_rate - delay() / in_rate), where x(t) is the input within the passband.
`plan` is from design.resampler, with rates in Hz.)",
                  "design.resampler(48000, 44100)");
        face.constructor(required<kernel::plan>{ "plan" }, alignment);
    }
};

using resampler_ff = plan_resampler<float>;
using resampler_cc = plan_resampler<std::complex<float>>;

//! A plan with a mixer on its fast side, where the samples have any format.
class HALFBAND_API tuner : public planned_filter
{
public:
    static constexpr std::size_t output_streams = 1;

    double frequency() const noexcept { return oscillator_frequency(); }
    //! Takes effect at the next sample on the fast side, with no jump in phase.
    void set_frequency(double frequency);

    const sample_format& format() const noexcept { return d_format; }
    std::string format_name() const { return name_of(d_format); }
    double scale() const noexcept { return d_format.scale; }
    double offset() const noexcept { return d_format.offset; }

    std::vector<message_port> message_ports() override;

    template <class Interface>
    static void describe(Interface& face)
    {
        using maybe = defaulted<std::optional<double>>;
        planned_filter::describe(face);
        face.constructor(required<kernel::plan>{ "plan" }, defaulted<double>{ "frequency" },
                         defaulted<std::string>{ "format", "cf32" }, maybe{ "scale" },
                         maybe{ "offset" }, alignment);
        face.getter("format", &tuner::format_name, "The type of the samples on the fast side.");
        face.getter("scale", &tuner::scale, "The value of one step of that type.");
        face.getter("offset", &tuner::offset, "The number that stands for 0.");
        face.getter("frequency", &tuner::frequency, "The oscillator's frequency in Hz.");
        face.setter("set_frequency", &tuner::set_frequency,
                    "Retune, in Hz, from any thread, with no jump in phase and no gap.",
                    required<double>{ "frequency" });
    }

protected:
    tuner(const kernel::plan& stages,
          double frequency,
          const sample_format& format,
          bool aligned,
          const std::shared_ptr<engine>& output_stage);

    void identify(fingerprint& print) const override { print(settings(), d_format, frequency()); }

private:
    sample_format d_format;
};

//! Resamples x[n] exp(-j 2 pi frequency n / in_rate). Real input is doubled.
class HALFBAND_API downconverter : public tuner
{
public:
    //! As format() says.
    using input_type = void;
    using output_type = std::complex<float>;

    explicit downconverter(const kernel::plan& stages,
                           double frequency = 0,
                           const std::string& format = "cf32",
                           std::optional<double> scale = {},
                           std::optional<double> offset = {},
                           bool aligned = false);

    std::size_t process(const void* in, std::size_t n_in, output_type* out) noexcept
    {
        return run(in, n_in, { out, nullptr });
    }

    template <class Interface>
    static void describe(Interface& face)
    {
        tuner::describe(face);
        face.help(R"(Take one channel out of a radio's samples, as IQ at any rate.

It resamples x[n] exp(-j 2 pi frequency n / in_rate) by `plan`, from design.resampler; real input
is doubled, to keep amplitude. Rates and `frequency` are in Hz. `format` is the input's: cf32,
ci16, ci8, cu8, rf32, ri16, ru16, ri8 or ru8. A value is (integer - offset) * scale; by default
full scale is 1.)",
                  R"(design.resampler(2.4e6, 48e3), 300e3, "cu8")");
    }
};

//! Resamples, then multiplies output m by exp(+j 2 pi frequency m / out_rate).
class HALFBAND_API upconverter : public tuner
{
public:
    using input_type = std::complex<float>;
    //! As format() says.
    using output_type = void;

    explicit upconverter(const kernel::plan& stages,
                         double frequency = 0,
                         const std::string& format = "cf32",
                         std::optional<double> scale = {},
                         std::optional<double> offset = {},
                         bool aligned = false);

    //! The number of output samples that were saturated, since it was made or reset.
    std::uint64_t clipped() const noexcept;

    void reset() override;

    std::size_t process(const input_type* in, std::size_t n_in, void* out) noexcept
    {
        return run(in, n_in, { out, nullptr });
    }

    template <class Interface>
    static void describe(Interface& face)
    {
        tuner::describe(face);
        face.help(R"(Raise IQ to a radio's rate and format, and place it off centre.

It resamples by `plan`, from design.resampler, then multiplies output m by
exp(+j 2 pi frequency m / out_rate). Rates and `frequency` are in Hz. `format` is the output's:
cf32, ci16, ci8, cu8, or for the real part rf32, ri16, ru16, ri8 or ru8. An integer is
value / scale + offset, rounded and saturated; by default full scale is 1.)",
                  R"(design.resampler(48e3, 8e6), 250e3, "ci8")");
        face.getter("clipped", &upconverter::clipped,
                    "The number of output samples that were saturated, since the start.");
    }
};

} // namespace gr::halfband::kernel
