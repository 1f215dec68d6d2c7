#include "kernel/stream/filter_state.h"

#include "kernel/stream/mixers.h"
#include "kernel/support/flush_denormals.h"

namespace gr::halfband::kernel {
namespace {

constexpr std::size_t silent_samples = 4096;
const std::array<std::complex<float>, silent_samples> silence{};

} // namespace

filter::state::rig::rig(const std::shared_ptr<engine>& first, const mixer_setup& rates)
    : input_rate(rates.input_rate),
      oscillator_rate(rates.oscillator_rate),
      ratio(first->shape().positions()),
      clock(first->steered_stages().empty() ? ratio : ratio.in_fine_ticks()),
      steers(!first->steered_stages().empty()),
      engines(first)
{
}

filter::state::state(const std::shared_ptr<engine>& first, mixer_setup mixing)
    : d_shape(first->shape()),
      d_aligned(first->traits().aligned),
      d_output_mixer(std::move(mixing.output_stage)),
      d_latest(&d_rigs.make(first, mixing)),
      d_nco(d_latest->oscillator_rate, !d_output_mixer),
      d_rig(d_latest),
      d_schedule(d_rig->clock, 0)
{
    if (d_output_mixer) {
        d_shape.output_bytes = d_last.emplace(d_output_mixer).inner().shape().output_bytes;
    }
    publish_latest();
    rewind(0);
}

stream_shape filter::state::shape() const noexcept
{
    stream_shape latest = d_shape;
    latest.interpolation = d_interpolation.load(std::memory_order_relaxed);
    latest.decimation = d_decimation.load(std::memory_order_relaxed);
    return latest;
}

mixer_setup filter::state::mixing() const noexcept
{
    return { d_input_rate, d_oscillator_rate, d_output_mixer };
}

void filter::state::offer(const std::shared_ptr<engine>& next, const mixer_setup& rates)
{
    if (rates.input_rate == d_latest->input_rate &&
        rates.oscillator_rate == d_latest->oscillator_rate &&
        next->shape().interpolation == d_latest->ratio.up() &&
        next->shape().decimation == d_latest->ratio.down() &&
        next->steered_stages().empty() != d_latest->steers) {
        d_latest->engines.offer(next);
    } else {
        d_latest = &d_rigs.make(next, rates);
        d_rigs.post(*d_latest);
    }
    publish_latest();
}

std::int64_t filter::state::mixer_sample(std::size_t inputs_ahead) const noexcept
{
    const std::int64_t input = d_schedule.next_input() + static_cast<std::int64_t>(inputs_ahead);
    const double delay = engines().active().traits().delay;
    return d_nco.origin() + (d_last ? positions().nearest_output(input, delay) : input);
}

void filter::state::follow_drift() noexcept
{
    const double asked = d_asked_drift.load(std::memory_order_relaxed);
    if (asked == d_drift || d_schedule.input_has_ended() || d_schedule.released_by(0) != 0) {
        return;
    }
    d_drift = asked;
    d_schedule.steer(clock_of(*d_rig).down());
    steer_all();
}

void filter::state::follow_rates() noexcept
{
    if (rig* const next = d_rigs.take()) {
        mailbox<rig>::retire(std::exchange(d_next_rig, next));
        finish();
    }
}

std::size_t filter::state::output_count(std::size_t n) const noexcept
{
    if (!d_schedule.input_has_ended()) {
        return d_schedule.released_by(n);
    }
    const rig& next = d_next_rig != nullptr ? *d_next_rig : *d_rig;
    const output_schedule after(clock_of(next), next.engines.lag_after_rewind());
    return flush_count() + after.released_by(n);
}

filter::progress
filter::state::advance(input_view in, std::size_t n, output_view out, std::size_t room) noexcept
{
    const flush_denormals flushed;
    follow_frequency();
    if (d_last) {
        room = std::min(room, d_nco.samples_until_change(mixed()));
    }
    if (d_schedule.input_has_ended()) {
        return give_tail(out, room);
    }
    if (d_schedule.released_by(0) == 0) {
        accept_offer();
    }
    if (!d_last) {
        n = std::min(n, d_nco.samples_until_change(mixed()));
    }
    return run(in, std::min(n, engines().input_limit()), out, room);
}

void filter::state::finish() noexcept
{
    if (!d_schedule.input_has_ended()) {
        d_burst_inputs = d_schedule.next_input();
        d_schedule.end_input(tail());
        engines().for_each_running([](queued_engine& running) { running.inner().mute(); });
    }
    if (d_schedule.is_complete()) {
        end_stream();
    }
}

void filter::state::count_afresh() noexcept
{
    d_earlier_inputs = 0;
    d_nco.begin_stream();
    tune_all();
    publish_position();
}

void filter::state::restart(const std::shared_ptr<engine>& fresh)
{
    d_rig = d_latest;
    d_next_rig = nullptr;
    d_rigs.drop_all_but(*d_rig);
    engines().restart(fresh);
    publish_latest();
    rewind(0);
    count_afresh();
}

std::int64_t filter::state::seek(std::int64_t position)
{
    if (d_schedule.next_input() != 0 || d_rig->steers) {
        refuse("only a stream that has had no input, and cannot be steered, can seek");
    }
    follow_frequency();
    accept_offer();
    queued_engine& running = engines().active().queued();
    running.seek(position);
    d_schedule.skip_to(position, std::max<std::int64_t>(running.oldest(), 0));
    if (d_last) {
        d_last->inner().seek(d_schedule.next_output());
    }
    tune_all();
    publish_position();
    return d_schedule.next_output();
}

void filter::state::archive(state_archive& saved)
{
    follow_rates();
    follow_drift();
    follow_frequency();
    accept_offer();
    if (engines().is_changing() || d_schedule.input_has_ended()) {
        refuse("it is in the middle of a change of taps; feed it more samples, or reset it");
    }
    d_schedule.archive(saved);
    double asked_drift = d_asked_drift;
    saved(asked_drift, d_drift, d_earlier_inputs);
    d_nco.archive(saved);
    if (saved.loading()) {
        d_asked_drift = asked_drift;
        engines().restart(engines().active().queued().shared_inner(), d_schedule.lag());
        engines().active().queued().seek(0);
        steer_all();
        engines().active().queued().seek(d_schedule.next_input());
        tune_all();
        publish_latest();
        publish_position();
    }
    engines().active().queued().archive(saved);
    engines().active().recent().archive(saved);
    if (d_last) {
        d_last->inner().seek(d_schedule.next_output());
        d_last->inner().archive(saved);
    }
}

//! The samples that have passed the mixer in this burst. The silence of a tail is none.
std::int64_t filter::state::mixed() const noexcept
{
    if (d_last) {
        return d_schedule.next_output();
    }
    return d_schedule.input_has_ended() ? d_burst_inputs : d_schedule.next_input();
}

position_map filter::state::clock_of(const rig& rates) const noexcept
{
    const auto down = static_cast<double>(rates.clock.down());
    const auto more = rates.steers ? std::llround(down * d_drift * 1e-6) : 0;
    return { rates.clock.up(), rates.clock.down() + more };
}

filter::progress
filter::state::run(input_view in, std::size_t n, output_view out, std::size_t room) noexcept
{
    room = std::min({ room, engines().output_limit(), d_last ? output_stage::capacity : room });
    const auto released_by = [&](std::size_t count) { return d_schedule.released_by(count); };
    // Where not even one input's outputs fit, the rest of them are owed to the next call.
    const std::size_t least = released_by(0) != 0 ? 0 : std::min<std::size_t>(n, 1);
    n = std::max(least, inputs_that_fit(n, room, positions(), released_by));
    const std::size_t produced = std::min(released_by(n), room);
    engines().run(in, n, d_schedule.next_output(), produced, d_last ? d_last->inlet() : out);
    if (d_last) {
        d_last->pass(produced, out);
    }
    const bool is_first = d_schedule.next_input() == 0;
    d_schedule.count(n, produced);
    publish_position();
    const engine_traits& traits = engines().active().traits();
    progress step = { n, produced, traits.delay, traits.centre + d_nco.centre() };
    step.starts_stream = is_first;
    step.positions = positions();
    step.ratio = d_rig->ratio;
    step.input_rate = d_rig->input_rate;
    step.radio_frequency = d_nco.radio_frequency();
    return step;
}

filter::progress filter::state::give_tail(output_view out, std::size_t room) noexcept
{
    room = std::min(room, flush_count());
    engines().end_fade_if_complete(d_schedule);
    progress step{};
    do {
        step = run(input_view::at(silence.data()), silent_samples, out, room);
    } while (step.produced == 0 && room != 0);
    step.consumed = 0;
    step.ends_stream = d_schedule.is_complete();
    if (step.ends_stream) {
        end_stream();
    }
    return step;
}

void filter::state::end_stream() noexcept
{
    d_earlier_inputs += d_burst_inputs;
    if (d_next_rig != nullptr) {
        mailbox<rig>::retire(std::exchange(d_rig, std::exchange(d_next_rig, nullptr)));
    }
    rewind(mixed());
}

void filter::state::rewind(std::int64_t passed) noexcept
{
    engines().rewind();
    d_schedule = { clock_of(*d_rig), engines().active().lag() };
    steer_all();
    d_nco.begin_burst(passed, d_rig->oscillator_rate);
    if (d_last) {
        d_last->inner().seek(0);
    }
    tune_all();
    publish_position();
}

void filter::state::follow_frequency() noexcept
{
    if (d_rig->oscillator_rate == 0 || (!d_last && d_schedule.input_has_ended())) {
        return;
    }
    d_nco.follow(mixed(), [&] {
        if (!d_last) {
            // That input was mixed at another frequency.
            engines().forget_input();
        }
        tune_all();
    });
}

void filter::state::accept_offer() noexcept
{
    engines().accept_offer(d_schedule, [&](queued_engine& offered) {
        tune(offered.inner());
        offered.steer(positions(), d_schedule.next_output());
    });
}

void filter::state::tune(const engine& running) const noexcept
{
    for (mixer* const each : running.mixers()) {
        each->tune(d_nco.current());
    }
}

void filter::state::tune_all() noexcept
{
    engines().for_each_running([&](queued_engine& running) { tune(running.inner()); });
    if (d_last) {
        tune(d_last->inner());
    }
}

void filter::state::steer_all() noexcept
{
    engines().for_each_running(
        [&](queued_engine& running) { running.steer(positions(), d_schedule.next_output()); });
}

void filter::state::publish_latest() noexcept
{
    d_interpolation = d_latest->ratio.up();
    d_decimation = d_latest->ratio.down();
    d_input_rate = d_latest->input_rate;
    d_oscillator_rate = d_latest->oscillator_rate;
    d_delay = d_latest->engines.latest_delay();
    d_held_back = static_cast<double>(d_latest->engines.most_lag()) / d_latest->ratio.rate();
}

void filter::state::publish_position() noexcept
{
    d_position.store(positions().distance(-d_earlier_inputs, d_schedule.next_output()),
                     std::memory_order_relaxed);
}

} // namespace gr::halfband::kernel
