#pragma once

#include <gnuradio/halfband/kernel/any_rate.h>

namespace gr::halfband::kernel {

constexpr std::size_t max_channels = 4096;

/*!
 * Takes many channels from one input.
 *
 * One thread at a time feeds it, and never waits or allocates. Any thread may read or change its
 * settings meanwhile.
 */
class HALFBAND_API channel_bank
{
public:
    static constexpr double default_latency = 0.005;

    //! None stands for an idle channel.
    using frequency_list = std::vector<std::optional<double>>;

    //! What one step has made for one channel. The samples last until the next step.
    struct output {
        std::size_t channel;
        const std::complex<float>* samples;
        //! Counted from the start of the stream: the first of these, and the input after the step.
        std::int64_t first_output;
        std::int64_t input_end;
        //! Its counts start where the channel started.
        filter::progress step;
    };

    //! `plans` has one plan, or one for each channel.
    channel_bank(const std::vector<kernel::plan>& plans,
                 const frequency_list& frequencies,
                 const std::string& format = "cf32",
                 std::optional<double> scale = {},
                 std::optional<double> offset = {},
                 std::optional<double> center = {},
                 double latency = default_latency,
                 bool aligned = false);
    channel_bank(const channel_bank&) = delete;
    channel_bank& operator=(const channel_bank&) = delete;
    ~channel_bank();

    //! Takes `n` samples, and calls `sink(output)` for each run of outputs, in order.
    template <class Sink>
    void process(const void* in, std::size_t n, Sink sink)
    {
        for (std::size_t done = 0; done < n;) {
            done += advance(static_cast<const std::byte*>(in) + done * format().bytes(), n - done);
            std::for_each(outputs().begin(), outputs().end(), std::ref(sink));
        }
    }

    //! Gives the outputs still owed if it is aligned, and else the whole tails. A new stream
    //! follows.
    template <class Sink>
    void flush(Sink sink)
    {
        for (finish(true); is_finishing();) {
            advance(nullptr, 0);
            std::for_each(outputs().begin(), outputs().end(), std::ref(sink));
        }
    }

    // The calls below do the work of process() and flush(), one step at a time.

    //! Takes some of `n` samples, and returns how many. While it is finishing it takes none.
    std::size_t advance(const void* in, std::size_t n) noexcept;
    const std::vector<output>& outputs() const noexcept;
    void finish(bool with_tails) noexcept;
    bool is_finishing() const noexcept;
    //! The number of the next output of the running channel that has given the fewest, if any runs.
    std::optional<std::int64_t> slowest_output() const noexcept;
    //! Starts a new stream from zero history.
    void reset() noexcept;

    int channels() const noexcept;
    std::vector<kernel::plan> plans() const;
    kernel::plan plan(int channel) const;
    //! The channel's new filter starts from silence.
    void set_plan(int channel, const kernel::plan& next);
    //! From now on every channel must have the same output rate, which is returned.
    position_map require_one_rate();

    frequency_list frequencies() const;
    std::optional<double> frequency(int channel) const;
    void set_frequency(int channel, std::optional<double> frequency);
    std::optional<double> center() const noexcept;
    void set_center(std::optional<double> center);

    //! In input samples. If aligned, what remains of it.
    double delay(int channel) const;
    double latency() const noexcept;
    bool aligned() const noexcept;
    //! The inputs between two transforms, or 0 if each channel runs by itself.
    std::size_t hop() const noexcept;
    //! For the buffers of a flowgraph. The ratio is that of the fastest channel.
    stream_shape shape() const;
    double input_rate() const noexcept;
    double held_back() const;

    const sample_format& format() const noexcept { return d_format; }
    std::string format_name() const { return name_of(d_format); }
    double scale() const noexcept { return d_format.scale; }
    double offset() const noexcept { return d_format.offset; }

    std::vector<message_port> message_ports();
    const char* take_notice() noexcept;

    template <class Interface>
    static void describe(Interface& face)
    {
        using self = channel_bank;
        using maybe = defaulted<std::optional<double>>;
        face.help(R"(Take many channels out of a radio's samples at once.

Output k has the mask, level, timing and phase of downconverter(plans[k], frequencies[k]), with
delay(k) as its delay. `plans` is one plan, or one for each channel, from design.channel. A frequency
of None is an idle channel. `format`, `scale`, `offset` and `center` are as for the downconverter.
An output waits at most `latency` seconds of input beyond its delay.)",
                  "design.channel(2.4e6, 24e3, 12.5e3), [-25e3, 0, None]");
        face.constructor(std::tuple(required<std::vector<kernel::plan>>{ "plans" },
                                    required<frequency_list>{ "frequencies" },
                                    defaulted<std::string>{ "format", "cf32" }, maybe{ "scale" },
                                    maybe{ "offset" }),
                         std::tuple(maybe{ "center" },
                                    defaulted<double>{ "latency", default_latency },
                                    defaulted<bool>{ "aligned" }));
        const required<int> channel = { "channel" };
        face.getter("channels", &self::channels, "The number of channels, idle ones too.");
        face.getter("plans", &self::plans, "The latest plan of each channel.");
        face.getter("plan", &self::plan, "The latest plan of a channel.", channel);
        face.setter("set_plan", &self::set_plan,
                    "Reshape a channel, from any thread. Its new filter starts from silence.",
                    channel, required<kernel::plan>{ "plan" });
        face.getter("frequencies", &self::frequencies, "The frequency of each channel.");
        face.getter("frequency", &self::frequency,
                    "A channel's frequency in Hz, or None if it is idle.", channel);
        face.setter("set_frequency", &self::set_frequency,
                    "Start or retune a channel, from any thread, or stop it with None.", channel,
                    required<std::optional<double>>{ "frequency" });
        face.getter("center", &self::center, "The radio frequency at the input's 0 Hz.");
        face.setter("set_center", &self::set_center,
                    "Say that the radio has been retuned. The channels stay on their frequencies.",
                    required<std::optional<double>>{ "center" });
        face.getter("delay", &self::delay,
                    "A channel's group delay in input samples. If aligned, what remains of it.",
                    channel);
        face.getter("latency", &self::latency,
                    "The most seconds that an output waits beyond its delay.");
        face.getter("aligned", &self::aligned, "Whether the delays are taken out.");
        face.getter("hop", &self::hop,
                    "The inputs between two shared transforms, or 0 if there are none.");
        face.getter("format", &self::format_name, "The type of the input.");
        face.getter("scale", &self::scale, "The value of one step of that type.");
        face.getter("offset", &self::offset, "The number that stands for 0.");
    }

private:
    class state;
    sample_format d_format;
    std::unique_ptr<state> d_state;
};

} // namespace gr::halfband::kernel
