// Mixing and then filtering is the same as filtering with taps that are turned the other way, and
// then mixing. In that order the oscillator runs only at the lower rate.

#include "kernel/fir/mixing_decimator.h"

#include "kernel/fir/integer_decimator.h"
#include "kernel/fir/polyphase_stage.h"
#include "kernel/stream/delay_lines.h"
#include "kernel/stream/mixers.h"
#include "kernel/taps/structure.h"

#include <numeric>

namespace gr::halfband::kernel {
namespace {

class mixing_decimator final : public mixer
{
public:
    mixing_decimator(const resampling_stage& part,
                     const sample_format& input,
                     bool aligned,
                     const simd::routines& simd)
        : mixer(polyphase_traits(part, input, complex_floats, aligned)),
          d_simd(simd),
          d_width(input.width),
          d_taps(lowpass_taps(part.taps)),
          d_turned(d_taps.size()),
          d_table(2 * round_up(d_taps.size() * d_width, simd.lanes)),
          d_row{ d_table.data(), d_table.size() / 2, part.down * d_width, 2 },
          d_chunk(chunk_for(d_row.in_stride)),
          d_lines({ input }, simd.find_loaders(input), d_row.length, d_chunk),
          d_integers(d_taps, part.down, input, simd),
          d_mix(simd.find_input_mixer(complex_floats)),
          d_echo(d_taps.size() / part.down + 1)
    {
        turn_taps();
        seek(0);
    }

    std::size_t run(input_view input, std::size_t n, output_view out) noexcept override
    {
        const std::byte* const in = input[0];
        auto* const y = out.as<float>();
        std::size_t made = 0;
        const auto through_lines = [&](std::size_t from, std::size_t to) {
            d_lines.in_chunks(in + from * shape().input_bytes, to - from, d_chunk, n * d_width,
                              [&](const float* x, std::size_t samples) {
                                  made += filter(x, samples, y + 2 * made);
                              });
        };
        std::size_t done = 0;
        if (const auto [head, count] = integer_stretch(n); count != 0) {
            through_lines(0, head);
            d_integers.run(in + (head - d_integers.lead()) * shape().input_bytes, count,
                           y + 2 * made);
            made += count;
            done = head + count * shape().decimation;
            d_inputs += static_cast<std::int64_t>(done - head);
            d_lines.resume_at(in + done * shape().input_bytes);
        }
        through_lines(done, n);
        mix(y, made);
        return made;
    }

    void seek(std::int64_t position) noexcept override
    {
        d_lines.seek(position);
        d_inputs = position;
        mixer::seek(outputs_after(position));
        std::fill(d_echo.begin(), d_echo.end(), 0);
    }

    void archive(state_archive& state) override
    {
        d_lines.archive(state);
        state.whole(d_echo);
    }

    void mute() noexcept override { d_lines.mute(); }

    void tune(const oscillator& next) noexcept override
    {
        if (next.step == d_tuning.step && next.phase_at(0) == d_tuning.phase_at(0)) {
            return;
        }
        move_history_to_echo();
        d_tuning = next;
        turn_taps();
        mixer::tune({ next.step * shape().decimation, next.phase_at(newest_input(0).quotient) });
    }

private:
    //! Outputs that need nothing but the integers of one call.
    struct stretch {
        //! The samples before the newest input of the first.
        std::size_t head;
        std::size_t count;
    };

    stretch integer_stretch(std::size_t n) const noexcept
    {
        if (d_lines.is_muted()) {
            return {};
        }
        const std::size_t lead = d_integers.lead();
        const std::int64_t first = outputs_after(d_inputs + static_cast<std::int64_t>(lead));
        const std::size_t head = newest_input(first).quotient - d_inputs;
        if (n < head) {
            return {};
        }
        const std::size_t count = d_integers.outputs_from(n - head + lead);
        const bool refills_lines =
            count * shape().decimation >= d_lines.samples_for(d_lines.history());
        return { head, refills_lines ? count : 0 };
    }

    void turn_taps() noexcept
    {
        const bool is_complex = d_tuning.step != 0 || d_width == 1;
        d_decimate = d_simd.find_decimator(d_width, is_complex);
        const std::complex<double> step = std::conj(oscillator::phasor(d_tuning.step));
        // Real input is doubled, as a mixer has it.
        std::complex<double> turn = d_width == 1 ? 2 : 1;
        for (std::size_t k = 0; k < d_taps.size(); ++k, turn *= step) {
            d_turned[k] = d_taps[k] * turn;
        }
        d_integers.turn(-std::arg(step),
                        std::accumulate(d_turned.begin(), d_turned.end(), std::complex<double>()));
        for (std::size_t at = 0; at < d_row.length; ++at) {
            const std::size_t k = (d_row.length - 1 - at) / d_width;
            const auto tap = std::complex<float>(k < d_turned.size() ? d_turned[k] : 0);
            const std::size_t place = is_complex ? 2 * at - at % d_simd.lanes : at;
            d_table[place] = tap.real();
            if (is_complex) {
                d_table[place + d_simd.lanes] = at % d_width == 0 ? tap.imag() : -tap.imag();
            }
        }
    }

    //! Gives the outputs of `n` new samples, which have their history before them.
    std::size_t filter(const float* x, std::size_t n, float* out) noexcept
    {
        const std::int64_t next = outputs_after(d_inputs);
        const std::size_t needed = newest_input(next).quotient - d_inputs + 1;
        d_inputs += static_cast<std::int64_t>(n);
        const std::size_t count = outputs_after(d_inputs) - next;
        if (count != 0) {
            d_decimate(d_row, x + needed * d_width - d_row.length, count, out);
        }
        return count;
    }

    void mix(float* y, std::size_t n) noexcept
    {
        in_stretches(n, 1, [&](std::size_t done, std::size_t count, const auto& rotation) {
            if (!is_still()) {
                d_mix(y + 2 * done, count, 0, rotation, y + 2 * done);
            }
        });
        const auto heard = static_cast<std::ptrdiff_t>(std::min(n, d_echo.size()));
        auto* const samples = reinterpret_cast<std::complex<float>*>(y);
        std::transform(samples, samples + heard, d_echo.begin(), samples, std::plus());
        std::fill_n(d_echo.begin(), heard, 0);
        std::rotate(d_echo.begin(), d_echo.begin() + heard, d_echo.end());
    }

    //! The past input belongs to the old tuning, so its share in the next outputs is summed now.
    void move_history_to_echo() noexcept
    {
        const std::int64_t next = outputs_after(d_inputs);
        for (std::size_t output = 0; output < d_echo.size(); ++output) {
            const std::int64_t newest =
                newest_input(next + static_cast<std::int64_t>(output)).quotient;
            const float* x = d_lines.end(0);
            std::complex<double> sum = 0;
            for (std::size_t k = newest - d_inputs + 1; k < d_turned.size(); ++k) {
                x -= d_width;
                sum += d_turned[k] * std::complex<double>(x[0], d_width == 2 ? x[1] : 0);
            }
            d_echo[output] +=
                std::complex<float>(sum * oscillator::phasor(d_tuning.phase_at(newest)));
        }
        d_lines.clear();
    }

    const simd::routines& d_simd;
    std::size_t d_width;
    std::vector<double> d_taps;
    std::vector<std::complex<double>> d_turned;
    aligned_vector<float> d_table;
    simd::shared_row d_row;
    std::size_t d_chunk;
    delay_lines<float> d_lines;
    integer_decimator d_integers;
    simd::mix_in_fn d_mix;
    simd::decimate_fn d_decimate = nullptr;
    //! What the input from before a change of tuning still adds to the next outputs.
    std::vector<std::complex<float>> d_echo;
    //! At the input's rate.
    oscillator d_tuning;
    std::int64_t d_inputs = 0;
};

} // namespace

std::unique_ptr<engine> make_mixing_decimator(const resampling_stage& part,
                                              const sample_format& input,
                                              bool aligned,
                                              const simd::routines& simd)
{
    return std::make_unique<mixing_decimator>(part, input, aligned, simd);
}

} // namespace gr::halfband::kernel
