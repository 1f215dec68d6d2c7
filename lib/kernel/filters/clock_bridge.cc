#include "kernel/stream/clock_loop.h"
#include "kernel/stream/stream_buffers.h"
#include "kernel/support/refuse.h"

#include <gnuradio/halfband/kernel/clock_bridge.h>

#include <cstring>

namespace gr::halfband::kernel {
namespace {

constexpr double longest_latency = 10;
constexpr double most_queue_bytes = 0x1p30;
// The queue holds this much more than the latency, and so much more again.
constexpr double spare_latencies = 2;
constexpr double spare_seconds = 0.05;
// An excess that is more than jitter is dropped at a start, as steering it off would take long.
constexpr double tolerated_at_start = 0.008;

std::size_t queue_capacity(const planned_filter& resampler, double latency)
{
    const plan given = resampler.plan();
    if (given.drift_ppm == 0) {
        throw setting_error(
            "plan must be one that can be steered: design it with a drift_ppm, such as 1000",
            { "plan", {} }, {});
    }
    const double each_second = given.in_rate * static_cast<double>(resampler.shape().frame_bytes());
    const double most = std::min(
        (most_queue_bytes / each_second - spare_seconds) / (1 + spare_latencies), longest_latency);
    if (!(latency > 0 && latency <= most)) {
        refuse_setting("latency", latency,
                       latency > 0 ? most / 2 : any_clock_bridge::default_latency,
                       "must be above 0 and at most ", most, " seconds");
    }
    return static_cast<std::size_t>(((1 + spare_latencies) * latency + spare_seconds) *
                                    given.in_rate) +
           16;
}

} // namespace

class any_clock_bridge::state
{
public:
    state(std::unique_ptr<planned_filter> steered, double in_hand)
        : resampler(std::move(steered)),
          latency(in_hand),
          in_rate(resampler->mixing().input_rate),
          d_shape(resampler->shape()),
          d_out_rate(in_rate * d_shape.rate()),
          d_range(resampler->plan().drift_ppm),
          d_capacity(queue_capacity(*resampler, latency)),
          d_queue(d_shape.input_streams, d_capacity * d_shape.input_bytes),
          now{ clock_loop(d_range * 1e-6) }
    {
    }

    void reset()
    {
        resampler->set_drift(0);
        resampler->reset();
        now = { clock_loop(d_range * 1e-6) };
    }

    void write(input_view in, std::size_t n, double time) noexcept
    {
        now.written_at = n != 0 ? time : now.written_at;
        for (std::size_t done = 0, count = 0; done < n; done += count) {
            const std::size_t place = now.written % d_capacity;
            count = std::min(n - done, d_capacity - place);
            for (std::size_t stream = 0; stream < d_shape.input_streams; ++stream) {
                std::memcpy(d_queue.to_write()[stream] + place * d_shape.input_bytes,
                            in[stream] + done * d_shape.input_bytes, count * d_shape.input_bytes);
            }
            now.written += static_cast<std::int64_t>(count);
        }
    }

    std::size_t read(output_view out, std::size_t count, double time, const observer& observe)
    {
        for (std::size_t stream = 0; stream < d_shape.output_streams && count != 0; ++stream) {
            std::memset(out[stream], 0, count * d_shape.output_bytes);
        }
        const std::size_t first = count == 0 || now.playing ? 0 : silence_before_start(count, time);
        if (first == count) {
            return count;
        }
        time += static_cast<double>(first) / d_out_rate;
        if (now.ended && now.written - now.taken > static_cast<std::int64_t>(d_capacity)) {
            drop(in_hand() - latency);
        } else if (!now.ended) {
            steer(static_cast<double>(count - first) / d_out_rate, time);
        }
        const std::size_t end = play(out, first, count, observe);
        if (end < count && !now.ended) {
            now.playing = false;
            ++now.underruns;
        }
        return now.ended ? end : count;
    }

    std::mutex mutex;
    const std::unique_ptr<planned_filter> resampler;
    const double latency;
    const double in_rate;

private:
    double in_hand() const noexcept
    {
        return (static_cast<double>(now.written - now.dropped) - resampler->position()) / in_rate;
    }

    //! The source has gone on since it last delivered, and what it holds counts too.
    double excess(double time) const noexcept
    {
        return in_hand() + std::clamp(time - now.written_at, 0.0, latency) - latency;
    }

    //! It starts at the very sample at which the excess is 0, which leaves the loop nothing to
    //! mend.
    std::size_t silence_before_start(std::size_t count, double time) noexcept
    {
        const double wait = now.ended ? 0 : std::max(-excess(time), 0.0);
        const bool can_last =
            in_hand() >= std::min(static_cast<double>(count) / d_out_rate - wait, latency) &&
            in_hand() >= latency / 2;
        if (!now.ended && (!can_last || wait * d_out_rate >= static_cast<double>(count))) {
            return count;
        }
        if (!now.ended && excess(time) > tolerated_at_start) {
            drop(excess(time));
        }
        now.playing = true;
        now.loop.restart(0);
        return static_cast<std::size_t>(wait * d_out_rate);
    }

    void steer(double seconds, double time)
    {
        if (in_hand() > 2 * latency + spare_seconds / 2) {
            drop(excess(time));
            now.loop.restart(0);
        }
        const double drift = 1e6 * now.loop.steer(excess(time), seconds);
        resampler->set_drift(std::clamp(drift, -d_range, d_range));
    }

    void drop(double seconds) noexcept
    {
        const auto count =
            std::min(static_cast<std::int64_t>(seconds * in_rate), now.written - now.taken);
        // Before anything was played, the source has merely started sooner than the sink.
        now.overruns += now.taken != 0 ? 1 : 0;
        now.taken += count;
        now.dropped += count;
    }

    std::size_t play(output_view out, std::size_t done, std::size_t count, const observer& observe)
    {
        while (done < count && (now.taken < now.written || resampler->owed() != 0)) {
            const std::size_t place = now.taken % d_capacity;
            const std::size_t n =
                std::min<std::size_t>(now.written - now.taken, d_capacity - place);
            resampler->follow_drift();
            // What is owed goes by itself, so that a new drift can follow it.
            const filter::progress step =
                resampler->advance(d_queue.to_read().after(place * d_shape.input_bytes),
                                   resampler->owed() != 0 ? 0 : n,
                                   out.after(done * d_shape.output_bytes), count - done);
            if (observe) {
                observe({ step, now.taken, done });
            }
            now.taken += static_cast<std::int64_t>(step.consumed);
            done += step.produced;
        }
        return done;
    }

    stream_shape d_shape;
    double d_out_rate;
    double d_range;
    std::size_t d_capacity;
    stream_buffers d_queue;

public:
    //! All that reset() forgets.
    struct run {
        clock_loop loop;
        std::int64_t written = 0;
        //! Out of the queue, whether resampled or dropped.
        std::int64_t taken = 0;
        std::int64_t dropped = 0;
        double written_at = 0;
        bool playing = false;
        bool ended = false;
        std::uint64_t underruns = 0;
        std::uint64_t overruns = 0;
    } now;
};

any_clock_bridge::any_clock_bridge(std::unique_ptr<planned_filter> resampler, double latency)
    : d_state(std::make_unique<state>(std::move(resampler), latency))
{
}

any_clock_bridge::~any_clock_bridge() = default;

void any_clock_bridge::write(input_view in, std::size_t n, double now)
{
    require_finite("now", now, 0);
    const std::lock_guard lock(d_state->mutex);
    d_state->write(in, n, now);
}

std::size_t
any_clock_bridge::read(output_view out, std::size_t count, double now, const observer& observe)
{
    require_finite("now", now, 0);
    const std::lock_guard lock(d_state->mutex);
    return d_state->read(out, count, now, observe);
}

void any_clock_bridge::finish()
{
    const std::lock_guard lock(d_state->mutex);
    d_state->now.ended = true;
}

void any_clock_bridge::reset()
{
    const std::lock_guard lock(d_state->mutex);
    d_state->reset();
}

double any_clock_bridge::latency() const noexcept { return d_state->latency; }

double any_clock_bridge::delay() const noexcept
{
    return resampler().delay() + latency() * d_state->in_rate;
}

double any_clock_bridge::drift() const
{
    const std::lock_guard lock(d_state->mutex);
    return 1e6 * d_state->now.loop.drift();
}

std::uint64_t any_clock_bridge::underruns() const
{
    const std::lock_guard lock(d_state->mutex);
    return d_state->now.underruns;
}

std::uint64_t any_clock_bridge::overruns() const
{
    const std::lock_guard lock(d_state->mutex);
    return d_state->now.overruns;
}

const planned_filter& any_clock_bridge::resampler() const noexcept { return *d_state->resampler; }

} // namespace gr::halfband::kernel
