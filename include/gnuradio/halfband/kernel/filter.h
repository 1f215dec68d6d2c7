#pragma once

#include <gnuradio/halfband/api.h>
#include <gnuradio/halfband/kernel/fingerprint.h>
#include <gnuradio/halfband/kernel/interface.h>
#include <gnuradio/halfband/kernel/position_map.h>
#include <gnuradio/halfband/kernel/setting_error.h>
#include <gnuradio/halfband/kernel/streams.h>
#include <gnuradio/halfband/kernel/tap_values.h>

#include <array>
#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace gr::halfband::kernel {

constexpr std::size_t max_taps = 65535;
constexpr std::size_t max_stages = 16;

class engine;
class nco;

//! What goes in and comes out of a filter. Only a plan with other rates changes its ratio.
struct stream_shape {
    std::size_t input_bytes;
    std::size_t output_bytes;
    std::size_t output_streams = 1;
    std::uint64_t decimation = 1;
    std::uint64_t interpolation = 1;
    std::size_t input_streams = 1;

    //! Of one sample from every input.
    std::size_t frame_bytes() const { return input_streams * input_bytes; }

    position_map positions() const { return { interpolation, decimation }; }
    double rate() const { return positions().rate(); }
};

//! A short form of output_view, for one output or two.
using output_pointers = std::array<void*, 2>;

//! A short form of input_view, for one input or two.
struct input_pointers {
    input_pointers(const void* only) : first(only) {}
    input_pointers(const void* low, const void* high) : first(low), second(high) {}

    const void* first;
    const void* second = nullptr;
};

//! A setting that a block takes by message. `apply` may throw std::invalid_argument.
struct message_port {
    const char* name;
    std::function<void(const number_rows&)> apply;
    //! If there are any, the message is a dictionary, and the one row has its values for these.
    std::vector<const char*> keys{};
    //! If a dictionary has a number for this key, that comes as one more row.
    const char* optional_key = nullptr;
    //! Whether that key must be there, if only with the value nil.
    bool needs_optional_key = false;
};

//! Rates in Hz. They are 0 where a filter does not know its rate, or has no mixer.
struct mixer_setup {
    double input_rate = 0;
    double oscillator_rate = 0;
    //! Holds the mixer if that comes last. It outlasts every change of taps.
    std::shared_ptr<engine> output_stage;
};

//! Its name in release 1.1.
using mixing_plan = mixer_setup;

/*!
 * A streaming filter that owns its delay line.
 *
 * One thread at a time feeds it, and never waits or allocates. Any thread may read or
 * change its settings meanwhile. Buffers need no alignment and must not overlap.
 */
class HALFBAND_API filter
{
public:
    static constexpr std::size_t input_streams = 1;

    struct progress {
        std::size_t consumed;
        std::size_t produced;
        //! Of the taps that made these outputs, in input samples.
        double delay;
        //! The input frequency that moves to 0 Hz: a share of the input rate, or a mixer's in Hz.
        double centre;
        //! Whether these are the last outputs after finish().
        bool ends_stream = false;
        //! Whether the counts of inputs and outputs were 0 before these.
        bool starts_stream = false;
        //! Where these outputs lie among the inputs.
        position_map positions{};
        //! The same with no drift, and the rate in Hz that it is for, or 0.
        position_map ratio{};
        double input_rate = 0;
        //! At the output's 0 Hz, if the filter was given a centre.
        std::optional<double> radio_frequency{};
        //! How many inputs before these a new frequency has taken effect.
        std::int64_t retuned_before = 0;
    };

    filter(const filter&) = delete;
    filter& operator=(const filter&) = delete;
    virtual ~filter();

    //! These two have the rates that were set last.
    stream_shape shape() const noexcept;
    mixer_setup mixing() const noexcept;

    //! Whether its delay is taken out, so that its last outputs wait for flush().
    bool aligned() const noexcept;

    //! The group delay of the latest taps, in input samples. If aligned, what remains of it.
    double delay() const noexcept;

    //! The most inputs that it takes before it gives the outputs that line up with them.
    double held_back() const noexcept;

    /*!
     * The outputs that the next `n_in` inputs will give. Longer aligned taps can hold some back.
     * Rates or a drift that are set after this call wait until those inputs have run.
     */
    std::size_t output_count(std::size_t n_in) const noexcept;

    //! Filters `n_in` samples, or fewer if new taps take over before their end.
    progress advance(input_pointers in, std::size_t n_in, output_pointers out) noexcept;

    //! The same with `room` for only so many outputs. The next call gives any that are left over.
    progress
    advance(input_pointers in, std::size_t n_in, output_pointers out, std::size_t room) noexcept;
    progress advance(input_view in, std::size_t n_in, output_view out, std::size_t room) noexcept;

    //! Filters `n_in` samples and returns the number written to each output.
    std::size_t run(input_view in, std::size_t n_in, output_view out) noexcept;
    std::size_t run(input_pointers in, std::size_t n_in, output_pointers out) noexcept;

    // For a caller of advance(), which changes no timing by itself.
    void follow_drift() noexcept;
    //! If a plan with other rates waits, ends the stream as finish() does. The next one runs it.
    void follow_rates() noexcept;
    //! The outputs that are due with no more input.
    std::size_t owed() const noexcept;
    const position_map& positions() const noexcept;
    //! The sample on the mixer's side that lines up with an input that is still to come.
    std::int64_t mixer_sample(std::size_t inputs_ahead) const noexcept;

    //! The outputs still owed if the stream ends here: the whole tail, unless it is aligned.
    std::size_t flush_count() const noexcept;

    //! Writes those, returns their number and starts a new stream.
    std::size_t flush(output_view out) noexcept;
    std::size_t flush(output_pointers out) noexcept;

    //! The same in steps: after this, advance() takes no input until it has given them all.
    //! That ends a burst: unlike flush(), it lets the count of samples and the time go on.
    void finish() noexcept;

    //! Each pointer moved on by a number of samples.
    input_pointers skip_input(input_pointers in, std::size_t samples) const noexcept;
    output_pointers skip(output_pointers out, std::size_t samples) const noexcept;

    /*!
     * Makes a stream that has had no input begin at sample `position`, which may be negative.
     * Time and phase still count from sample 0. Returns the number of its first output.
     */
    std::int64_t seek(std::int64_t position);

    //! Starts a new stream from zero history. It allocates; call it from the feeding thread.
    virtual void reset() = 0;

    /*!
     * Carries a stream over to a filter of the same type, settings and version. Any other refuses
     * it, and stays as it was. Nothing may change the settings meanwhile.
     */
    std::string save_state();
    void load_state(const std::string& saved);

    //! Says why its settings, though valid, are likely a mistake. Null after the first time.
    const char* take_warning();

    //! Says what has happened to the stream that its user should know. Null after the first time.
    const char* take_notice() noexcept;

    virtual std::vector<message_port> message_ports();

protected:
    virtual const char* warning() const { return nullptr; }

    //! Adds every setting that a saved state depends on.
    virtual void identify(fingerprint& print) const = 0;

    explicit filter(const std::shared_ptr<engine>& first, mixer_setup mixing = {});
    //! Calls to these two must not overlap.
    void hand_over(const std::shared_ptr<engine>& next,
                   const std::optional<mixer_setup>& rates = {});
    void restart(const std::shared_ptr<engine>& fresh);

    nco& oscillator() const noexcept;
    std::atomic<double>& drift_ppm() const noexcept;
    double next_position() const noexcept;

private:
    std::string seal_of(std::string_view stream) const;

    class state;
    std::unique_ptr<state> d_state;
    std::atomic<bool> d_warned{ false };
};

//! A filter built by `make_engine(Settings)`. A refused change leaves it as it was.
template <class Settings>
class HALFBAND_API tunable_filter : public filter
{
public:
    void reset() override
    {
        const std::lock_guard lock(d_mutex);
        restart(make_engine(d_settings));
    }

protected:
    explicit tunable_filter(Settings settings, mixer_setup mixing = {})
        : filter(make_engine(settings), std::move(mixing)), d_settings(std::move(settings))
    {
    }

    Settings settings() const
    {
        const std::lock_guard lock(d_mutex);
        return d_settings;
    }

    //! Calls `visit` on the settings, which no other thread can change meanwhile.
    template <class Visit>
    void with_settings(Visit visit) const
    {
        const std::lock_guard lock(d_mutex);
        visit(d_settings);
    }

    void identify(fingerprint& print) const override { print(settings()); }

    template <class Edit>
    void change(Edit edit, const std::optional<mixer_setup>& rates = {})
    {
        const std::lock_guard lock(d_mutex);
        Settings next = d_settings;
        edit(next);
        hand_over(make_engine(next), rates);
        d_settings = std::move(next);
    }

private:
    mutable std::mutex d_mutex;
    Settings d_settings;
};

//! Gives a filter with one output its sample types.
template <class In, class Out, class Base>
class HALFBAND_API typed_filter : public Base
{
public:
    using input_type = In;
    using output_type = Out;
    static constexpr std::size_t output_streams = 1;

    //! Filters `n_in` samples into `out`, which must hold output_count(n_in) of them.
    std::size_t process(const In* in, std::size_t n_in, Out* out) noexcept
    {
        return this->run(in, n_in, { out, nullptr });
    }

protected:
    using Base::Base;
};

//! The same for a filter with two outputs.
template <class In, class Out, class Base>
class HALFBAND_API paired_filter : public Base
{
public:
    using input_type = In;
    using output_type = Out;
    static constexpr std::size_t output_streams = 2;

    std::size_t process(const In* in, std::size_t n_in, Out* first, Out* second) noexcept
    {
        return this->run(in, n_in, { first, second });
    }

protected:
    using Base::Base;
};

} // namespace gr::halfband::kernel
