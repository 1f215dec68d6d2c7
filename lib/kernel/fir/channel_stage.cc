// The band is moved to 0 Hz, filtered by real taps, and moved back. That halves the work of
// complex taps.

#include "kernel/fir/channel_stage.h"

#include "kernel/fir/stage_layouts.h"
#include "kernel/stream/oscillator.h"
#include "kernel/support/refuse.h"
#include "kernel/taps/structure.h"

namespace gr::halfband::kernel {
namespace {

engine_traits
channel_traits(const resampling_stage& part, const sample_format& floats, bool aligned)
{
    const std::vector<double>& taps = part.taps;
    const bool linear_phase = has_linear_phase(taps);
    double sum = 0;
    double moment = 0;
    for (std::size_t k = 0; k < taps.size(); ++k) {
        sum += taps[k];
        moment += taps[k] * static_cast<double>(k);
    }
    const auto length = static_cast<double>(taps.size() - 1);
    const double delay = linear_phase ? length / 2 : moment / sum;
    if (part.up != 1 || part.down != 1 || !(std::abs(part.center) <= 0.5) ||
        !(delay >= 0 && delay <= length)) {
        refuse("a channel stage is a low-pass that keeps the rate; design.channel makes a plan");
    }
    if (part.center != 0 && floats.width == 1) {
        throw setting_error("plan has a band that is not centred on 0 Hz, which needs complex "
                            "samples: use resampler_cc",
                            { "plan", {} }, {});
    }
    require_linear_phase(aligned, linear_phase);
    engine_traits traits = { { floats.bytes(), floats.bytes() }, delay, length };
    traits.fades = !linear_phase;
    return aligned ? without_delay(traits, delay_ticks(traits)) : traits;
}

class channel_stage final : public engine
{
public:
    channel_stage(const resampling_stage& part, const sample_format& floats, bool aligned)
        : engine(channel_traits(part, floats, aligned)),
          d_lowpass(make_stage(lowpass(part.taps, floats), false, simd::active_routines())),
          d_chirp(simd::active_routines().chirp),
          d_step(oscillator::phase_of(part.center)),
          d_lag(oscillator::phase_of(part.center *
                                     (traits().delay - static_cast<double>(traits().head_start)))),
          d_moved(d_step != 0 ? 2 * chunk_values : 0)
    {
    }

    std::size_t run(input_view in, std::size_t n, output_view out) noexcept override
    {
        if (d_step == 0) {
            return d_lowpass->run(in, n, out);
        }
        for (std::size_t done = 0, count = 0; done < n; done += count, d_position += count) {
            count = std::min(n - done, chunk_values);
            float* const to = out.as<float>() + 2 * done;
            d_chirp(in.as<float>() + 2 * done, count, { -d_step * d_position, -d_step, 0 },
                    d_moved.data());
            d_lowpass->run(input_view::at(d_moved.data()), count, output_view::at(to));
            d_chirp(to, count, { d_step * d_position - d_lag, d_step, 0 }, to);
        }
        return n;
    }

    void seek(std::int64_t position) noexcept override
    {
        d_lowpass->seek(position);
        d_position = position;
    }

    void archive(state_archive& state) override { d_lowpass->archive(state); }
    void mute() noexcept override {} // Its input is floats.

private:
    std::unique_ptr<engine> d_lowpass;
    simd::chirp_fn d_chirp;
    std::uint64_t d_step;
    //! The phase that the middle of the band loses in the delay.
    std::uint64_t d_lag;
    aligned_vector<float> d_moved;
    std::uint64_t d_position = 0;
};

} // namespace

std::unique_ptr<engine>
make_channel_stage(const resampling_stage& part, const sample_format& floats, bool aligned)
{
    return std::make_unique<channel_stage>(part, floats, aligned);
}

} // namespace gr::halfband::kernel
