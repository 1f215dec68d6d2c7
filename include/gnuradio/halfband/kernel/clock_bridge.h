#pragma once

#include <gnuradio/halfband/kernel/any_rate.h>

namespace gr::halfband::kernel {

/*!
 * Resamples between a source and a sink that each have their own clock.
 *
 * One thread may write while another reads. They share a lock, and neither allocates.
 */
class HALFBAND_API any_clock_bridge
{
public:
    static constexpr double default_latency = 0.05;

    //! What one part of a read did, for those who carry tags.
    struct stretch {
        filter::progress step;
        //! Among all inputs that were written, and among the outputs of this read.
        std::int64_t first_input;
        std::size_t first_output;
    };
    using observer = std::function<void(const stretch&)>;

    any_clock_bridge(const any_clock_bridge&) = delete;
    any_clock_bridge& operator=(const any_clock_bridge&) = delete;
    ~any_clock_bridge();

    //! Takes `n` samples of each stream. `now` is when they came, in seconds on any steady clock.
    void write(input_view in, std::size_t n, double now);

    //! Gives `count` samples of each stream. Returns how many there were before the input's end.
    std::size_t read(output_view out, std::size_t count, double now, const observer& observe = {});

    //! No more input will come, so what is in hand may run out.
    void finish();
    //! Starts afresh. It allocates.
    void reset();

    kernel::plan plan() const { return resampler().plan(); }
    double latency() const noexcept;
    int streams() const noexcept { return resampler().streams(); }
    double delay() const noexcept;
    double drift() const;
    std::uint64_t underruns() const;
    std::uint64_t overruns() const;
    const planned_filter& resampler() const noexcept;

    template <class Interface>
    static void describe(Interface& face)
    {
        using self = any_clock_bridge;
        face.help(R"(Resample between a source and a sink that each have their own clock.

It keeps `latency` seconds of input in hand, and steers `plan` to hold that. The plan needs a
drift_ppm above the difference of the clocks. It gives silence until it has enough input, and again
after the source stalls.)",
                  "design.resampler(48000, 44100, drift_ppm=1000)");
        face.constructor(required<kernel::plan>{ "plan" },
                         defaulted<double>{ "latency", default_latency },
                         defaulted<int>{ "streams", 1 });
        face.getter("plan", &self::plan, "The plan.");
        face.getter("latency", &self::latency, "The seconds of input that it keeps in hand.");
        face.getter("streams", &self::streams, "The number of inputs, and of outputs.");
        face.getter("delay", &self::delay, "The filter's delay and the latency, in input samples.");
        face.getter("drift", &self::drift,
                    "Its estimate of how fast the input's clock runs, in ppm.");
        face.getter("underruns", &self::underruns, "How often it has run out of input.");
        face.getter("overruns", &self::overruns, "How often it has had to drop input.");
    }

protected:
    any_clock_bridge(std::unique_ptr<planned_filter> resampler, double latency);

private:
    class state;
    std::unique_ptr<state> d_state;
};

template <class Sample>
class HALFBAND_API clock_bridge : public any_clock_bridge
{
public:
    using input_type = Sample;
    using output_type = Sample;
    static constexpr std::size_t output_streams = 1;

    explicit clock_bridge(const kernel::plan& stages,
                          double latency = default_latency,
                          int streams = 1)
        : any_clock_bridge(std::make_unique<plan_resampler<Sample>>(stages, false, streams),
                           latency)
    {
    }
};

using clock_bridge_ff = clock_bridge<float>;
using clock_bridge_cc = clock_bridge<std::complex<float>>;

} // namespace gr::halfband::kernel
