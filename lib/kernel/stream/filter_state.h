#pragma once

#include "kernel/stream/handover.h"
#include "kernel/stream/nco.h"
#include "kernel/stream/output_stage.h"

namespace gr::halfband::kernel {

//! Steps the parts of a stream together. Each does one job, and knows nothing of the others.
class filter::state
{
public:
    state(const std::shared_ptr<engine>& first, mixer_setup mixing);

    // For any thread. The rates are those of the latest engine.
    stream_shape shape() const noexcept;
    mixer_setup mixing() const noexcept;
    bool aligned() const noexcept { return d_aligned; }
    double delay() const noexcept { return d_delay; }
    double held_back() const noexcept { return d_held_back; }
    double position() const noexcept { return d_position; }
    std::atomic<double>& drift_ppm() noexcept { return d_asked_drift; }
    nco& tuning() noexcept { return d_nco; }

    // For one setting thread at a time.
    void offer(const std::shared_ptr<engine>& next, const mixer_setup& rates);

    // For the feeding thread.
    const position_map& positions() const noexcept { return d_schedule.positions(); }
    std::int64_t mixer_sample(std::size_t inputs_ahead) const noexcept;
    void follow_drift() noexcept;
    void follow_rates() noexcept;
    std::size_t output_count(std::size_t n) const noexcept;
    std::size_t flush_count() const noexcept { return d_schedule.owed_at_end(tail()); }
    progress advance(input_view in, std::size_t n, output_view out, std::size_t room) noexcept;
    void finish() noexcept;
    void count_afresh() noexcept;
    void restart(const std::shared_ptr<engine>& fresh);
    std::int64_t seek(std::int64_t position);
    void archive(state_archive& saved);

    //! Whether the caller has sized its buffer, so that the timing must stay until it has run.
    bool is_counted = false;

private:
    //! The engines for one pair of rates. For another pair, the stream ends and starts again.
    struct rig {
        rig(const std::shared_ptr<engine>& first, const mixer_setup& rates);

        double input_rate;
        double oscillator_rate;
        position_map ratio;
        //! The same in ticks that are fine enough to steer by, if its engines can be steered.
        position_map clock;
        bool steers;
        handover engines;
    };

    handover& engines() const noexcept { return d_rig->engines; }
    double tail() const noexcept { return d_aligned ? 0 : engines().active().traits().warm_up; }
    std::int64_t mixed() const noexcept;
    position_map clock_of(const rig& rates) const noexcept;
    progress run(input_view in, std::size_t n, output_view out, std::size_t room) noexcept;
    progress give_tail(output_view out, std::size_t room) noexcept;
    void end_stream() noexcept;
    void rewind(std::int64_t passed) noexcept;
    void follow_frequency() noexcept;
    void accept_offer() noexcept;
    void tune(const engine& running) const noexcept;
    void tune_all() noexcept;
    void steer_all() noexcept;
    void publish_latest() noexcept;
    void publish_position() noexcept;

    stream_shape d_shape;
    bool d_aligned;
    std::shared_ptr<engine> d_output_mixer;
    mailbox<rig> d_rigs;
    rig* d_latest;
    nco d_nco;

    // What other threads may read or ask.
    std::atomic<std::uint64_t> d_interpolation{ 1 };
    std::atomic<std::uint64_t> d_decimation{ 1 };
    std::atomic<double> d_input_rate{ 0 };
    std::atomic<double> d_oscillator_rate{ 0 };
    std::atomic<double> d_delay{ 0 };
    std::atomic<double> d_held_back{ 0 };
    std::atomic<double> d_position{ 0 };
    std::atomic<double> d_asked_drift{ 0 };

    // The feeding thread's own.
    rig* d_rig;
    //! Takes over when the tail is out.
    rig* d_next_rig = nullptr;
    output_schedule d_schedule;
    std::optional<output_stage> d_last;
    double d_drift = 0;
    //! Those of the bursts before this one, and of this one once it has ended.
    std::int64_t d_earlier_inputs = 0;
    std::int64_t d_burst_inputs = 0;
};

} // namespace gr::halfband::kernel
