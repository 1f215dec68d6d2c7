#include "kernel/stream/handover.h"

#include <limits>

namespace gr::halfband::kernel {
namespace {

constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();

} // namespace

handover::handover(const std::shared_ptr<engine>& first) : d_fade(first->shape())
{
    restart(first);
}

void handover::restart(const std::shared_ptr<engine>& fresh, std::int64_t least_lag)
{
    d_most_lag = std::max(lag_of(*fresh), least_lag);
    d_delay = fresh->traits().delay;
    d_active = &d_slots.make(fresh, d_most_lag);
    d_incoming = nullptr;
    d_fade.reset();
    d_slots.drop_all_but(*d_active);
}

void handover::offer(const std::shared_ptr<engine>& next)
{
    d_most_lag = std::max(d_most_lag, lag_of(*next));
    d_delay = next->traits().delay;
    d_slots.post(d_slots.make(next, d_most_lag));
}

void handover::end_fade_if_complete(output_schedule& schedule) noexcept
{
    if (d_fade.has_begun()) {
        take_over_if_ready(schedule);
    }
}

std::size_t handover::input_limit() const noexcept
{
    return is_warming_up() ? std::max<std::size_t>(d_incoming->cold_inputs(), 1) : unlimited;
}

std::size_t handover::output_limit() const noexcept
{
    return d_fade.is_under_way() ? d_fade.room() : unlimited;
}

void handover::run(
    input_view in, std::size_t n, std::int64_t first, std::size_t count, output_view out) noexcept
{
    d_active->queued().run(in, n, first, count, out);
    if (d_fade.is_under_way()) {
        d_incoming->queued().run(in, n, first, count, d_fade.buffers());
        d_fade.blend(out, count);
    } else if (d_incoming != nullptr) {
        d_incoming->warm_up(in, n, first + static_cast<std::int64_t>(count));
    }
    newest().recent().append(in, n);
}

void handover::rewind() noexcept
{
    if (d_incoming != nullptr) {
        take_over();
    }
    d_active->rewind();
}

void handover::admit(engine_slot& offered, const output_schedule& schedule) noexcept
{
    offered.join(newest().recent(), schedule.next_input(), schedule.next_output());
    mailbox<engine_slot>::retire(std::exchange(d_incoming, &offered));
}

void handover::take_over_if_ready(output_schedule& schedule) noexcept
{
    if (!is_warming_up() || !d_incoming->can_take_over(schedule.next_output())) {
        return;
    }
    const bool fades = d_active->traits().fades || d_incoming->traits().fades;
    if (fades && schedule.next_input() != 0 && !d_fade.has_begun() &&
        d_incoming->lag() <= schedule.lag()) {
        d_fade.begin();
        return;
    }
    take_over();
    schedule.hold_back(d_active->lag());
}

void handover::take_over() noexcept
{
    d_fade.reset();
    mailbox<engine_slot>::retire(std::exchange(d_active, std::exchange(d_incoming, nullptr)));
}

} // namespace gr::halfband::kernel
