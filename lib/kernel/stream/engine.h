#pragma once

#include "kernel/stream/state_archive.h"
#include "kernel/support/arithmetic.h"

#include <gnuradio/halfband/kernel/filter.h>

#include <algorithm>
#include <vector>

namespace gr::halfband::kernel {

class mixer;

//! A last stage whose ratio can change.
class steered_stage
{
public:
    //! Follows the map of its whole filter. It gives once more what it had given from `first` on.
    virtual std::size_t
    steer(const position_map& whole, std::int64_t first, float* out) noexcept = 0;

protected:
    ~steered_stage() = default;
};

//! What an engine declares about itself. Times are in input samples.
struct engine_traits {
    stream_shape shape;
    double delay;
    //! The inputs after which its outputs no longer depend on how it started.
    double warm_up;
    //! The input frequency that moves to 0 Hz, as a share of the input rate.
    double centre = 0;
    //! N inputs give floor((N * interpolation + head_start) / decimation) outputs.
    std::int64_t head_start = 0;
    //! Whether its delay is taken out. Its first outputs then have negative numbers.
    bool aligned = false;
    //! Whether a change to or from it is faded, as a jump in phase would click. It gives floats.
    bool fades = false;
    //! How far the ratio may be steered either way, as a share of it.
    double steering = 0;
};

//! The traits with a delay taken out, in ticks, of which `interpolation` make an input sample.
inline engine_traits without_delay(engine_traits traits, std::int64_t ticks)
{
    traits.delay -= static_cast<double>(ticks) / static_cast<double>(traits.shape.interpolation);
    traits.head_start -= ticks;
    traits.aligned = true;
    return traits;
}

//! The whole ticks of a delay.
inline std::int64_t delay_ticks(const engine_traits& traits)
{
    return static_cast<std::int64_t>(traits.delay *
                                     static_cast<double>(traits.shape.interpolation));
}

//! An aligned decimator keeps other phases of its input: it counts from this position.
inline std::int64_t natural_position(const engine_traits& traits, std::int64_t position)
{
    return traits.shape.decimation == 1 ? position : position + traits.head_start;
}

//! The most that a count of outputs can become.
inline std::size_t with_steering(std::int64_t outputs, double steering)
{
    const double most = static_cast<double>(outputs) / (1 - steering) + 1;
    return steering == 0 ? outputs : static_cast<std::size_t>(most);
}

//! The arithmetic of a filter for one fixed set of taps. It starts at position 0.
class engine
{
public:
    engine(const engine&) = delete;
    engine& operator=(const engine&) = delete;
    virtual ~engine() = default;

    //! Takes all `n` samples of each input. Returns the number on each output.
    virtual std::size_t run(input_view in, std::size_t n, output_view out) noexcept = 0;

    //! If it would give `n` samples back as they are, counts them as run, and says so.
    virtual bool skips(std::size_t /*n*/) noexcept { return false; }

    //! Forgets the past. The next input is sample `position` of the stream, after silence.
    virtual void seek(std::int64_t position) noexcept = 0;

    //! Saves what seek() forgets, or after a seek() to the same position, loads it.
    virtual void archive(state_archive& state) = 0;

    //! Until the next seek(), bytes of zero stand for silence, whatever the input's offset.
    virtual void mute() noexcept = 0;

    //! Those within it, which must all be given the oscillator.
    const std::vector<mixer*>& mixers() const noexcept { return d_mixers; }
    //! One for each output, or none.
    const std::vector<steered_stage*>& steered_stages() const noexcept { return d_steered; }

    //! How far the count of outputs can fall short of the count of inputs times the rate.
    virtual double shortfall() const noexcept
    {
        const auto decimation = static_cast<double>(shape().decimation);
        return (decimation - 1 - static_cast<double>(d_traits.head_start)) / decimation;
    }

    //! The number of the next output, once the inputs before `position` have been run.
    virtual std::int64_t outputs_after(std::int64_t position) const noexcept
    {
        return d_positions.output_at(position, d_head_start).quotient;
    }

    //! The most outputs that one input can release.
    virtual std::size_t most_outputs() const noexcept
    {
        return with_steering(shape().positions().outputs_before(1), d_traits.steering);
    }

    const engine_traits& traits() const noexcept { return d_traits; }
    const stream_shape& shape() const noexcept { return d_traits.shape; }

protected:
    explicit engine(const engine_traits& traits)
        : d_traits(traits), d_positions(traits.shape.positions()), d_head_start(traits.head_start)
    {
    }

    const position_map& positions() const noexcept { return d_positions; }

    //! The inverse of outputs_after(): the input that releases an output, and the ticks after it.
    division newest_input(std::int64_t output) const noexcept
    {
        return d_positions.input_at(output, static_cast<std::int64_t>(d_positions.down()) - 1 -
                                                d_head_start);
    }

    //! An engine that is made of others calls this for each.
    void adopt_controls(const engine& part)
    {
        d_mixers.insert(d_mixers.end(), part.d_mixers.begin(), part.d_mixers.end());
        d_steered.insert(d_steered.end(), part.d_steered.begin(), part.d_steered.end());
    }

    void offer_steering(steered_stage& self) { d_steered.push_back(&self); }

    void set_positions(const position_map& positions, std::int64_t head_start) noexcept
    {
        d_positions = positions;
        d_head_start = head_start;
    }

private:
    friend class mixer;

    engine_traits d_traits;
    position_map d_positions;
    std::int64_t d_head_start;
    std::vector<mixer*> d_mixers;
    std::vector<steered_stage*> d_steered;
};

//! As many of `n` inputs, or nearly, as give at most `room` outputs by `outputs(count)`.
template <class Outputs>
std::size_t
inputs_that_fit(std::size_t n, std::size_t room, const position_map& positions, Outputs outputs)
{
    if (outputs(n) <= room) {
        return n;
    }
    n = std::min(n, static_cast<std::size_t>(static_cast<double>(room) / positions.rate()));
    while (n != 0 && outputs(n) > room) {
        n -= n / 8 + 1;
    }
    return n;
}

} // namespace gr::halfband::kernel
