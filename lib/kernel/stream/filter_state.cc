#include "kernel/stream/filter_state.h"

#include "kernel/stream/mixers.h"
#include "kernel/support/flush_denormals.h"

namespace gr::halfband::kernel {
namespace {

constexpr std::size_t silent_samples = 4096;
const std::array<std::complex<float>, silent_samples> silence{};

} // namespace

filter::state::state(std::shared_ptr<engine> first, mixer_setup mixing)
    : d_mixing(std::move(mixing)),
      d_shape(first->shape()),
      d_aligned(first->traits().aligned),
      d_engines(std::move(first)),
      d_schedule(d_shape.positions(), 0),
      d_nco(d_mixing.oscillator_rate, !d_mixing.output_stage)
{
    if (d_mixing.output_stage) {
        d_shape.output_bytes = d_last.emplace(d_mixing.output_stage).inner().shape().output_bytes;
    }
    rewind();
}

std::size_t filter::state::output_count(std::size_t n) const noexcept
{
    return d_schedule.input_has_ended() ? flush_count() : d_schedule.released_by(n);
}

filter::progress
filter::state::advance(input_view in, std::size_t n, output_view out, std::size_t room) noexcept
{
    const flush_denormals flushed;
    follow_frequency();
    if (d_schedule.input_has_ended()) {
        return give_tail(out, room);
    }
    if (d_schedule.released_by(0) == 0) {
        accept_offer();
    }
    return run(in, std::min(n, d_engines.input_limit()), out, room);
}

void filter::state::finish() noexcept
{
    d_schedule.end_input(tail());
    d_engines.for_each_running([](queued_engine& running) { running.inner().mute(); });
    if (d_schedule.is_complete()) {
        rewind();
    }
}

void filter::state::restart(std::shared_ptr<engine> fresh)
{
    d_engines.restart(std::move(fresh));
    rewind();
}

void filter::state::archive(state_archive& saved)
{
    follow_frequency();
    accept_offer();
    if (d_engines.is_changing() || d_schedule.input_has_ended()) {
        refuse("it is in the middle of a change of taps; feed it more samples, or reset it");
    }
    d_schedule.archive(saved);
    d_nco.archive(saved);
    if (saved.loading()) {
        d_engines.restart(d_engines.active().queued().shared_inner(), d_schedule.lag());
        d_engines.active().queued().seek(d_schedule.next_input());
        tune_all();
    }
    d_engines.active().queued().archive(saved);
    d_engines.active().recent().archive(saved);
    if (d_last) {
        d_last->inner().seek(d_schedule.next_output());
        d_last->inner().archive(saved);
    }
}

filter::progress
filter::state::run(input_view in, std::size_t n, output_view out, std::size_t room) noexcept
{
    room = std::min({ room, d_engines.output_limit(), d_last ? output_stage::capacity : room });
    const auto released_by = [&](std::size_t count) { return d_schedule.released_by(count); };
    // Where not even one input's outputs fit, the rest of them are owed to the next call.
    const std::size_t least = released_by(0) != 0 ? 0 : std::min<std::size_t>(n, 1);
    n = std::max(least, inputs_that_fit(n, room, d_schedule.positions(), released_by));
    const std::size_t produced = std::min(released_by(n), room);
    d_engines.run(in, n, d_schedule.next_output(), produced, d_last ? d_last->inlet() : out);
    if (d_last) {
        d_last->pass(produced, out);
    }
    d_schedule.count(n, produced);
    const engine_traits& traits = d_engines.active().traits();
    return {
        n, produced, traits.delay, traits.centre + d_nco.centre(), false, d_schedule.positions()
    };
}

filter::progress filter::state::give_tail(output_view out, std::size_t room) noexcept
{
    room = std::min(room, flush_count());
    d_engines.end_fade_if_complete(d_schedule);
    progress step{};
    do {
        step = run(input_view::at(silence.data()), silent_samples, out, room);
    } while (step.produced == 0 && room != 0);
    step.consumed = 0;
    step.ends_stream = d_schedule.is_complete();
    if (step.ends_stream) {
        rewind();
    }
    return step;
}

void filter::state::rewind() noexcept
{
    d_engines.rewind();
    d_schedule = { d_shape.positions(), d_engines.active().lag() };
    d_nco.rewind();
    if (d_last) {
        d_last->inner().seek(0);
    }
    tune_all();
}

void filter::state::follow_frequency() noexcept
{
    if (!d_nco.follow(d_last ? d_schedule.next_output() : d_schedule.next_input())) {
        return;
    }
    if (!d_last) {
        // That input was mixed at another frequency.
        d_engines.forget_input();
    }
    tune_all();
}

void filter::state::accept_offer() noexcept
{
    d_engines.accept_offer(d_schedule, [&](queued_engine& offered) { tune(offered.inner()); });
}

void filter::state::tune(const engine& running) const noexcept
{
    for (mixer* const each : running.mixers()) {
        each->tune(d_nco.current());
    }
}

void filter::state::tune_all() noexcept
{
    d_engines.for_each_running([&](queued_engine& running) { tune(running.inner()); });
    if (d_last) {
        tune(d_last->inner());
    }
}

} // namespace gr::halfband::kernel
