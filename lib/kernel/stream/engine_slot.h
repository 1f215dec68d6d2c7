#pragma once

#include "kernel/stream/queued_engine.h"
#include "kernel/stream/recent_input.h"

#include <cmath>

namespace gr::halfband::kernel {

//! The outputs that must be held back, behind the ratio of the rates, for an engine to keep up.
inline std::int64_t lag_of(const engine& inner)
{
    if (!inner.traits().aligned) {
        return static_cast<std::int64_t>(inner.shortfall());
    }
    // The margin covers the rounding of a shortfall that is a whole number. One output at least
    // is kept, to carry the tags that belong on a stream's last.
    return static_cast<std::int64_t>(std::max(inner.shortfall() * (1 + 1e-14), 1.0));
}

//! An engine with all that it needs to take over a running stream without allocating.
class engine_slot
{
public:
    //! The stream may be held back by as much as `most_lag`, for the sake of an earlier engine.
    engine_slot(const std::shared_ptr<engine>& inner, std::int64_t most_lag)
        : d_lag(lag_of(*inner)),
          d_engine(inner, with_steering(most_lag, 2 * inner->traits().steering) - d_lag),
          // A decimator gives each output up to one output period late.
          d_span(static_cast<std::size_t>(
              std::ceil(traits().warm_up) +
              std::ceil(periods_late(most_lag) * (1 + traits().steering) / traits().shape.rate()))),
          d_recent(recent_capacity(), traits().shape)
    {
    }

    const engine_traits& traits() const noexcept { return d_engine.inner().traits(); }
    queued_engine& queued() noexcept { return d_engine; }
    recent_input& recent() noexcept { return d_recent; }

    std::int64_t lag() const noexcept { return d_lag; }

    void rewind() noexcept
    {
        d_engine.seek(0);
        d_recent.clear();
    }

    //! The inputs that it must still see before it can take over.
    std::size_t cold_inputs() const noexcept { return d_cold_inputs; }
    bool can_take_over(std::int64_t next_output) const noexcept
    {
        return d_cold_inputs == 0 && d_engine.oldest() <= next_output;
    }

    //! Joins a stream that has had `position` inputs.
    void join(const recent_input& past, std::int64_t position, std::int64_t next_output) noexcept
    {
        const std::size_t known = std::min(past.size(), d_span);
        const std::int64_t start = position - static_cast<std::int64_t>(known);
        d_engine.seek(start);
        d_cold_inputs = start == 0 ? 0 : d_span;
        past.replay(known, [&](input_view in, std::size_t n) { warm_up(in, n, next_output); });
        past.replay(past.size(), [&](input_view in, std::size_t n) { d_recent.append(in, n); });
    }

    //! Runs input whose outputs, up to `next_output`, another engine has given.
    void warm_up(input_view in, std::size_t n, std::int64_t next_output) noexcept
    {
        d_cold_inputs -= std::min(n, d_cold_inputs);
        d_engine.run(in, n, next_output, 0, {});
    }

private:
    // Enough recent input for a change between ordinary filters to take effect at once.
    static constexpr std::size_t least_recent = 512;
    // A deep cascade remembers so much that copying it all would slow every call.
    static constexpr std::size_t most_recent_in_cascade = 8192;

    double periods_late(std::int64_t most_lag) const noexcept
    {
        return static_cast<double>(most_lag - d_lag) + (traits().aligned ? 2 : 1);
    }

    std::size_t recent_capacity() const noexcept
    {
        const bool too_costly = traits().shape.rate() < 0.5 && d_span > most_recent_in_cascade;
        return too_costly ? least_recent : std::max(d_span, least_recent);
    }

    std::int64_t d_lag;
    queued_engine d_engine;
    std::size_t d_span;
    recent_input d_recent;
    std::size_t d_cold_inputs = 0;
};

} // namespace gr::halfband::kernel
