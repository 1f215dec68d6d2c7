#pragma once

#include <gnuradio/halfband/kernel/filter.h>
#include <gnuradio/halfband/kernel/plan.h>
#include <gnuradio/halfband/kernel/sample_format.h>

#include <complex>
#include <optional>
#include <string>

namespace gr::halfband::kernel {

struct timed_change;

struct plan_settings {
    kernel::plan plan;
    sample_format input;
    //! Whether a mixer comes first, after which the samples are complex.
    bool mixes;
    bool aligned;
    int streams = 1;
    //! The inputs that the plans before this one have made the stream hold back.
    double held_back = 0;

    auto fields() const { return std::tie(plan, input, mixes, aligned, streams); }
};

HALFBAND_API std::shared_ptr<engine> make_engine(const plan_settings& settings);

//! Runs the stages of a plan.
class HALFBAND_API planned_filter : public tunable_filter<plan_settings>
{
public:
    kernel::plan plan() const { return settings().plan; }

    //! With other rates, the old filter's tail comes out, and then the new one starts.
    void set_plan(kernel::plan next);

    int streams() const noexcept { return static_cast<int>(shape().input_streams); }

    double drift() const noexcept { return drift_ppm(); }
    //! From the next output on, each moves (1 + ppm / 1e6) in_rate / out_rate inputs on.
    void set_drift(double ppm);
    //! The place of the next output, in input samples. It holds the input at this less delay().
    double position() const noexcept { return next_position(); }

    std::vector<message_port> message_ports() override;

    template <class Interface>
    static void describe(Interface& face)
    {
        face.getter("plan", &planned_filter::plan, "The latest plan.");
        face.setter("set_plan", &planned_filter::set_plan,
                    "Change to another plan, from any thread. With other rates, the old filter's "
                    "tail comes out first.",
                    required<kernel::plan>{ "plan" });
        face.getter("streams", &planned_filter::streams, "The number of inputs, and of outputs.");
        face.getter("drift", &planned_filter::drift, "The setting of set_drift.");
        face.setter("set_drift", &planned_filter::set_drift,
                    "Say how fast the input's clock runs, within the plan's drift_ppm. It counts "
                    "from the next output, with no jump.",
                    required<double>{ "ppm" });
        face.getter("position", &planned_filter::position,
                    "The place of the next output, in input samples with their fraction.");
    }

protected:
    static constexpr defaulted<int> stream_count = { "streams", 1 };

    using tunable_filter::tunable_filter;

    //! The rates that the stream would have under this plan. It throws if the plan does not fit.
    virtual mixer_setup rates_for(const kernel::plan& next) const
    {
        return { next.in_rate, 0, nullptr };
    }
};

template <class Sample>
class HALFBAND_API plan_resampler : public typed_filter<Sample, Sample, planned_filter>
{
public:
    explicit plan_resampler(const kernel::plan& stages, bool aligned = false, int streams = 1)
        : typed_filter<Sample, Sample, planned_filter>(
              { stages, format_of<Sample>, false, aligned, streams },
              { stages.in_rate, 0, nullptr })
    {
    }

    template <class Interface>
    static void describe(Interface& face)
    {
        planned_filter::describe(face);
        face.help(R"(Change the sample rate by any ratio.

y[m] = x(m / out_rate - delay() / in_rate), where x(t) is the input within the passband.
`plan` is from design.resampler, with rates in Hz. So many `streams` share one clock.)",
                  "design.resampler(48000, 44100)");
        face.constructor(std::tuple(required<kernel::plan>{ "plan" }, alignment),
                         std::tuple(planned_filter::stream_count));
    }
};

using resampler_ff = plan_resampler<float>;
using resampler_cc = plan_resampler<std::complex<float>>;

//! A plan with a mixer on its fast side, where the samples have any format.
class HALFBAND_API tuner : public planned_filter
{
public:
    static constexpr std::size_t output_streams = 1;

    //! With a centre this is a radio frequency, and else an offset from the fast side's 0 Hz.
    double frequency() const noexcept;
    //! Takes effect at the next sample on the fast side, with no jump in phase.
    void set_frequency(double frequency);
    //! The same at sample `at` of the fast side, counted from the start of the stream.
    void set_frequency_at(double frequency, std::optional<std::int64_t> at);

    //! The radio frequency at the fast side's 0 Hz.
    std::optional<double> center() const noexcept;
    void set_center(std::optional<double> center);
    //! Moves a centre that has been given.
    void set_center_at(double center, std::int64_t at);

    //! Adds `shifts` to the frequency. `start` is the time of sample 0, or none to follow set_time.
    void set_track(const std::vector<double>& times,
                   std::vector<double> shifts,
                   std::optional<double> start = 0.0);
    //! Gives the time of a sample on the fast side, as an rx_time tag does.
    void set_time(std::int64_t at, double seconds, double fraction = 0);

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
        // The default is the centre. Signatures show 0.0, which is right where there is none.
        const maybe frequency = { "frequency", {}, "0.0" };
        face.constructor(std::tuple(required<kernel::plan>{ "plan" }, frequency,
                                    defaulted<std::string>{ "format", "cf32" }, maybe{ "scale" },
                                    maybe{ "offset" }, alignment),
                         std::tuple(maybe{ "center" }, stream_count));
        face.getter("format", &tuner::format_name, "The type of the samples on the fast side.");
        face.getter("scale", &tuner::scale, "The value of one step of that type.");
        face.getter("offset", &tuner::offset, "The number that stands for 0.");
        face.getter("frequency", &tuner::frequency, "The channel's frequency in Hz.");
        face.setter("set_frequency", &tuner::set_frequency_at,
                    "Retune, in Hz, from any thread, with no jump in phase and no gap. `at` is the "
                    "sample of the fast side at which to do it; several may wait.",
                    std::tuple(required<double>{ "frequency" }),
                    std::tuple(defaulted<std::optional<std::int64_t>>{ "at" }));
        face.getter("center", &tuner::center, "The radio frequency at the fast side's 0 Hz.");
        face.setter("set_center", &tuner::set_center,
                    "Say that the radio has been retuned. The channel stays on its frequency.",
                    required<std::optional<double>>{ "center" });
        using numbers = required<std::vector<double>>;
        face.setter("set_track", &tuner::set_track,
                    "Add `shifts` in Hz to the frequency, on straight lines between `times` in "
                    "seconds. `start` is the time of sample 0; None follows rx_time tags.",
                    numbers{ "times" }, numbers{ "shifts" }, maybe{ "start", 0.0 });
        face.setter("set_time", &tuner::set_time,
                    "Give the time of sample `at` of the fast side, as an rx_time tag does.",
                    required<std::int64_t>{ "at" }, required<double>{ "seconds" },
                    defaulted<double>{ "fraction" });
    }

protected:
    tuner(const plan_settings& settings,
          std::optional<double> frequency,
          std::optional<double> center,
          const sample_format& format,
          const std::shared_ptr<engine>& output_stage);

    mixer_setup rates_for(const kernel::plan& next) const override;
    void identify(fingerprint& print) const override
    {
        print(settings(), d_format, frequency(), center());
    }

private:
    void schedule(const timed_change& change);

    sample_format d_format;
};

//! Resamples x[n] exp(-j 2 pi frequency n / in_rate). Real input is doubled.
class HALFBAND_API downconverter : public tuner
{
public:
    //! The type is known only at run time, from format().
    using input_type = void;
    using output_type = std::complex<float>;

    explicit downconverter(const kernel::plan& stages,
                           std::optional<double> frequency = {},
                           const std::string& format = "cf32",
                           std::optional<double> scale = {},
                           std::optional<double> offset = {},
                           bool aligned = false,
                           std::optional<double> center = {},
                           int streams = 1);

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
full scale is 1.

With a `center`, `frequency` is a radio frequency, and by default the centre. So many `streams`
share one oscillator and one clock.)",
                  R"(design.resampler(2.4e6, 48e3), 300e3, "cu8")");
    }
};

//! Resamples, then multiplies output m by exp(+j 2 pi frequency m / out_rate).
class HALFBAND_API upconverter : public tuner
{
public:
    using input_type = std::complex<float>;
    //! The type is known only at run time, from format().
    using output_type = void;

    explicit upconverter(const kernel::plan& stages,
                         std::optional<double> frequency = {},
                         const std::string& format = "cf32",
                         std::optional<double> scale = {},
                         std::optional<double> offset = {},
                         bool aligned = false,
                         std::optional<double> center = {},
                         int streams = 1);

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
value / scale + offset, rounded and saturated; by default full scale is 1.

With a `center`, `frequency` is a radio frequency, and by default the centre. So many `streams`
share one oscillator and one clock.)",
                  R"(design.resampler(48e3, 8e6), 250e3, "ci8")");
        face.getter("clipped", &upconverter::clipped,
                    "The number of output samples that were saturated, since the start.");
    }
};

} // namespace gr::halfband::kernel
