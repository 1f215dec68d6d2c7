#pragma once

#include "kernel/stream/handover.h"
#include "kernel/stream/nco.h"
#include "kernel/stream/output_stage.h"

namespace gr::halfband::kernel {

//! Steps the parts of a stream together. Each does one job, and knows nothing of the others.
class filter::state
{
public:
    state(std::shared_ptr<engine> first, mixer_setup mixing);

    const mixer_setup& mixing() const noexcept { return d_mixing; }
    const stream_shape& shape() const noexcept { return d_shape; }
    bool aligned() const noexcept { return d_aligned; }
    handover& engines() noexcept { return d_engines; }
    nco& tuning() noexcept { return d_nco; }

    std::size_t output_count(std::size_t n) const noexcept;
    std::size_t flush_count() const noexcept { return d_schedule.owed_at_end(tail()); }

    progress advance(input_view in, std::size_t n, output_view out, std::size_t room) noexcept;
    void finish() noexcept;
    void restart(std::shared_ptr<engine> fresh);
    void archive(state_archive& saved);

private:
    double tail() const noexcept { return d_aligned ? 0 : d_engines.active().traits().warm_up; }
    progress run(input_view in, std::size_t n, output_view out, std::size_t room) noexcept;
    progress give_tail(output_view out, std::size_t room) noexcept;
    void rewind() noexcept;
    void follow_frequency() noexcept;
    void accept_offer() noexcept;
    void tune(const engine& running) const noexcept;
    void tune_all() noexcept;

    mixer_setup d_mixing;
    stream_shape d_shape;
    bool d_aligned;
    handover d_engines;
    output_schedule d_schedule;
    nco d_nco;
    std::optional<output_stage> d_last;
};

} // namespace gr::halfband::kernel
