#include "kernel/stream/mixers.h"

namespace gr::halfband::kernel {
namespace {

engine_traits one_to_one(const sample_format& input, const sample_format& output, bool aligned)
{
    engine_traits traits = { { input.bytes(), output.bytes() }, 0, 0 };
    traits.aligned = aligned;
    return traits;
}

class input_mixer final : public mixer
{
public:
    input_mixer(const sample_format& format, bool aligned, const simd::routines& simd)
        : mixer(one_to_one(format, complex_floats, aligned)),
          d_format(format),
          d_scale(format.scale),
          d_mix(simd.find_input_mixer(format)),
          d_load(simd.find_loaders(format).whole)
    {
    }

    std::size_t run(input_view in, std::size_t n, output_view out) noexcept override
    {
        const double gain = d_format.width == 1 ? 2.0 * d_format.scale : d_format.scale;
        in_stretches(n, gain, [&](std::size_t done, std::size_t count, const auto& rotation) {
            const std::byte* const from = in[0] + done * d_format.bytes();
            float* const to = out.as<float>() + 2 * done;
            if (tuned().blank) {
                std::fill_n(to, 2 * count, 0.0F);
            } else if (is_still() && d_format.width == 2) {
                d_load(from, 2 * count, d_format, to, nullptr);
            } else {
                d_mix(from, count, d_format.offset, rotation, to);
            }
            swept(to, count, to);
        });
        return n;
    }

    bool skips(std::size_t n) noexcept override
    {
        const bool is_idle = is_still() && d_format.is_plain() && d_format.width == 2 &&
                             !tuned().blank && tuned().shift.points == nullptr;
        pass_over(is_idle ? n : 0);
        return is_idle;
    }

    void seek(std::int64_t position) noexcept override
    {
        mixer::seek(position);
        d_format.scale = d_scale;
    }

    void archive(state_archive& /*state*/) override {} // It remembers nothing.
    void mute() noexcept override { d_format.scale = 0; }

private:
    sample_format d_format;
    float d_scale;
    simd::mix_in_fn d_mix;
    simd::load_fn<float> d_load;
};

} // namespace

mixer::mixer(const engine_traits& traits) : engine(traits)
{
    d_mixers.push_back(this);
    fill_table();
}

void mixer::tune(const tuning& next) noexcept
{
    const bool same_step = next.carrier.step == d_tuning.carrier.step;
    d_tuning = next;
    if (!same_step) {
        fill_table();
    }
}

const float* mixer::swept(const float* in, std::size_t n, float* out) const noexcept
{
    if (d_tuning.shift.points == nullptr || d_tuning.blank) {
        return in;
    }
    d_tuning.shift.apply(d_chirp, in, n, d_position, 1, {}, out);
    return out;
}

void mixer::fill_table() noexcept
{
    const std::complex<double> step = oscillator::phasor(d_tuning.carrier.step);
    std::complex<double> turn = 1;
    for (std::size_t k = 0; k < simd::rotation::samples; ++k, turn *= step) {
        d_rotation.cosines[2 * k] = d_rotation.cosines[2 * k + 1] = static_cast<float>(turn.real());
        d_rotation.sines[2 * k + 1] = static_cast<float>(turn.imag());
        d_rotation.sines[2 * k] = -d_rotation.sines[2 * k + 1];
    }
    d_rotation.stride = oscillator::phasor(d_tuning.carrier.step * simd::rotation::samples);
}

std::unique_ptr<engine> make_input_mixer(const sample_format& format, bool aligned)
{
    return std::make_unique<input_mixer>(format, aligned, simd::active_routines());
}

output_mixer::output_mixer(const sample_format& format)
    : mixer(one_to_one(complex_floats, format, false)),
      d_format(format),
      d_mix(simd::active_routines().find_output_mixer(format)),
      d_swept(2 * stretch_samples + simd::overread)
{
}

std::size_t output_mixer::run(input_view in, std::size_t n, output_view out) noexcept
{
    const double gain = tuned().blank ? 0 : 1.0 / d_format.scale;
    in_stretches(n, gain, [&](std::size_t done, std::size_t count, const auto& rotation) {
        const float* const from = swept(in.as<float>() + 2 * done, count, d_swept.data());
        void* const to = out[0] + done * shape().output_bytes;
        if (const std::size_t clipped = d_mix(from, count, d_format.offset, rotation, to)) {
            d_clipped += clipped;
        }
    });
    return n;
}

} // namespace gr::halfband::kernel
