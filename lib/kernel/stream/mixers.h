#pragma once

#include "kernel/simd/routines.h"
#include "kernel/stream/engine.h"
#include "kernel/stream/tuning.h"

#include <atomic>

namespace gr::halfband::kernel {

//! What all mixers share: the oscillator, as the loops want it.
class mixer : public engine
{
public:
    void seek(std::int64_t position) noexcept override { d_position = position; }
    virtual void tune(const tuning& next) noexcept;

protected:
    //! Each stretch starts from the exact phase, so rounding cannot build up.
    static constexpr std::size_t stretch_samples = 8192;

    explicit mixer(const engine_traits& traits);

    //! Calls `mix(done, count, rotation)` on stretches of `n` samples.
    template <class Mix>
    void in_stretches(std::size_t n, double gain, Mix mix) noexcept
    {
        for (std::size_t done = 0, count = 0; done < n; done += count) {
            count = std::min(stretch_samples, n - done);
            d_rotation.first = gain * oscillator::phasor(d_tuning.carrier.phase_at(d_position));
            mix(done, count, d_rotation);
            d_position += static_cast<std::int64_t>(count);
        }
    }

    void pass_over(std::size_t n) noexcept { d_position += static_cast<std::int64_t>(n); }

    const tuning& tuned() const noexcept { return d_tuning; }
    bool is_still() const noexcept
    {
        return d_tuning.carrier.step == 0 && d_tuning.carrier.phase == 0;
    }

    //! Within a stretch: turns its samples by the track, and returns where they then are.
    const float* swept(const float* in, std::size_t n, float* out) const noexcept;

private:
    void fill_table() noexcept;

    tuning d_tuning;
    simd::rotation d_rotation{};
    simd::chirp_fn d_chirp = simd::active_routines().chirp;
    std::int64_t d_position = 0;
};

//! From any format to complex floats, turned by the oscillator. Real input is doubled.
std::unique_ptr<engine> make_input_mixer(const sample_format& format, bool aligned);

//! From complex floats, turned by the oscillator, to any format.
class output_mixer final : public mixer
{
public:
    explicit output_mixer(const sample_format& format);

    //! It reads up to simd::overread values past the input.
    std::size_t run(input_view in, std::size_t n, output_view out) noexcept override;

    void archive(state_archive& state) override
    {
        std::uint64_t count = d_clipped;
        state(count);
        d_clipped = count;
    }

    void mute() noexcept override {} // Its input is floats.

    std::uint64_t clipped() const noexcept { return d_clipped; }
    void forget_clipped() noexcept { d_clipped = 0; }

private:
    sample_format d_format;
    simd::mix_out_fn d_mix;
    aligned_vector<float> d_swept;
    std::atomic<std::uint64_t> d_clipped{ 0 };
};

} // namespace gr::halfband::kernel
