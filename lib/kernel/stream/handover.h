#pragma once

#include "kernel/stream/cross_fade.h"
#include "kernel/stream/engine_slot.h"
#include "kernel/stream/mailbox.h"
#include "kernel/stream/output_schedule.h"

namespace gr::halfband::kernel {

/*!
 * Changes engines in a running stream.
 *
 * A new engine is first warmed up on the recent input, and takes over once it has seen as much as
 * it remembers. Every output is thus exactly what either the old or the new filter would give, had
 * it always been running. Only where the phase is not linear is there a short fade between them.
 */
class handover
{
public:
    explicit handover(const std::shared_ptr<engine>& first);

    //! Drops every other engine. The stream may be held back by `least_lag` already.
    void restart(const std::shared_ptr<engine>& fresh, std::int64_t least_lag = 0);

    // For the thread that changes taps. Only it adds or frees engines.
    void offer(const std::shared_ptr<engine>& next);
    double latest_delay() const noexcept { return d_delay; }
    std::int64_t most_lag() const noexcept { return d_most_lag; }

    // For the feeding thread.
    engine_slot& active() const noexcept { return *d_active; }
    bool is_changing() const noexcept { return d_incoming != nullptr; }

    template <class Visit>
    void for_each_running(Visit visit) noexcept
    {
        visit(d_active->queued());
        if (d_incoming != nullptr) {
            visit(d_incoming->queued());
        }
    }

    //! Starts to warm up an engine that is on offer, after `prepare(queued_engine&)`.
    template <class Prepare>
    void accept_offer(output_schedule& schedule, Prepare prepare) noexcept
    {
        if (engine_slot* const offered = d_fade.has_begun() ? nullptr : d_slots.take()) {
            prepare(offered->queued());
            admit(*offered, schedule);
        }
        take_over_if_ready(schedule);
    }

    void end_fade_if_complete(output_schedule& schedule) noexcept;

    //! How much may run before the change must be looked at again.
    std::size_t input_limit() const noexcept;
    std::size_t output_limit() const noexcept;

    //! Takes all `n` samples, and writes the `count` outputs from number `first` on.
    void run(input_view in,
             std::size_t n,
             std::int64_t first,
             std::size_t count,
             output_view out) noexcept;

    //! What has come in so far must not be replayed into a new engine.
    void forget_input() noexcept { newest().recent().clear(); }

    //! Starts a new stream. An engine that is warming up takes over at once.
    void rewind() noexcept;
    std::int64_t lag_after_rewind() const noexcept { return newest().lag(); }

private:
    engine_slot& newest() const noexcept { return d_incoming != nullptr ? *d_incoming : *d_active; }
    bool is_warming_up() const noexcept { return d_incoming != nullptr && !d_fade.is_under_way(); }
    void admit(engine_slot& offered, const output_schedule& schedule) noexcept;
    void take_over_if_ready(output_schedule& schedule) noexcept;
    void take_over() noexcept;

    mailbox<engine_slot> d_slots;
    std::int64_t d_most_lag = 0;
    double d_delay = 0;

    cross_fade d_fade;
    engine_slot* d_active = nullptr;
    engine_slot* d_incoming = nullptr;
};

} // namespace gr::halfband::kernel
