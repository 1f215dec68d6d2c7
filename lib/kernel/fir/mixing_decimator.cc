// Mixing and then filtering is the same as filtering with taps that are turned the other way, and
// then mixing. In that order the oscillator runs only at the lower rate.
//
// Under a track the taps follow in coarse steps, and the outputs are turned by the exact phase.
// What is left over only moves the signal a little within the stage's response.

#include "kernel/fir/mixing_decimator.h"

#include "kernel/fir/integer_decimator.h"
#include "kernel/fir/polyphase_stage.h"
#include "kernel/stream/delay_lines.h"
#include "kernel/stream/mixers.h"
#include "kernel/taps/structure.h"

#include <numeric>

namespace gr::halfband::kernel {
namespace {

// What a track may add to the ripple at the edge of the passband: 0.002 dB. The planner leaves
// that much room.
constexpr double most_added_gain = 2.3e-4;
constexpr double longest_cell = 0x1p20;

//! How far the taps may be mistuned, in turns for each input.
double tolerated_offset(const std::vector<double>& taps, double passband, double attenuation_db)
{
    // Each step of the taps is a step in gain, whose spurs must stay within the mask.
    const double tolerated_gain =
        most_added_gain * std::min(std::pow(10, (80 - attenuation_db) / 20), 1.0);
    double gain = 0;
    double slope = 0;
    for (std::size_t k = 0; k < taps.size(); ++k) {
        const double radians =
            M_PI * (2 * static_cast<double>(k) + 1 - static_cast<double>(taps.size()));
        gain += taps[k] * std::cos(radians * passband);
        slope += taps[k] * std::sin(radians * passband) * radians;
    }
    // The bands that it stops move too.
    const double most = std::max(passband / 200, 1e-9);
    return std::abs(slope) * most > tolerated_gain * std::abs(gain)
               ? std::max(tolerated_gain * std::abs(gain / slope), 1e-9)
               : most;
}

class mixing_decimator final : public mixer
{
public:
    mixing_decimator(const resampling_stage& part,
                     const sample_format& input,
                     bool aligned,
                     double passband,
                     double attenuation_db,
                     const simd::routines& simd)
        : mixer(polyphase_traits(part, input, complex_floats, aligned)),
          d_simd(simd),
          d_width(input.width),
          d_taps(lowpass_taps(part.taps)),
          d_turned(d_taps.size()),
          d_table(2 * round_up(d_taps.size() * d_width, simd.lanes)),
          d_row{ d_table.data(), d_table.size() / 2, static_cast<std::size_t>(part.down) * d_width,
                 2 },
          d_chunk(chunk_for(d_row.in_stride)),
          d_lines({ input }, simd.find_loaders(input), d_row.length, d_chunk),
          d_integers(d_taps, part.down, input, simd),
          d_mix(simd.find_input_mixer(complex_floats)),
          d_echo(d_taps.size() / part.down + 1),
          d_tolerance(tolerated_offset(d_taps, passband, attenuation_db))
    {
        turn_taps();
        seek(0);
    }

    std::size_t run(input_view input, std::size_t n, output_view out) noexcept override
    {
        d_has_history = true;
        std::size_t made = 0;
        for (std::size_t done = 0, count = 0; done < n; done += count) {
            count = d_tuning.shift.points != nullptr ? follow_track(n - done) : n - done;
            made += run_steady(input[0] + done * shape().input_bytes, count,
                               out.as<float>() + 2 * made);
        }
        return made;
    }

    void seek(std::int64_t position) noexcept override
    {
        d_lines.seek(position);
        d_inputs = position;
        d_has_history = false;
        mixer::seek(outputs_after(position));
        std::fill(d_echo.begin(), d_echo.end(), 0);
    }

    void archive(state_archive& state) override
    {
        d_lines.archive(state);
        state.whole(d_echo);
        state(d_coarse, d_has_history);
        turn_taps();
    }

    void mute() noexcept override { d_lines.mute(); }

    void tune(const tuning& next) noexcept override
    {
        if (next.is_plainly(d_tuning)) {
            return;
        }
        move_history_to_echo();
        d_tuning = next;
        d_coarse = 0;
        turn_taps();
        const oscillator& carrier = next.carrier;
        mixer::tune(
            { { carrier.step * shape().decimation, carrier.phase_at(newest_input(0).quotient) },
              {} });
        if (const sweep& shift = next.shift; shift.points != nullptr) {
            // Over half a cell the track moves by a quarter of the tolerance, and rounding takes
            // the rest.
            const double slope =
                shift.points->steepest() * shift.sample_seconds * shift.sample_seconds;
            const auto least = static_cast<double>(shape().decimation);
            d_cell = static_cast<std::int64_t>(
                std::max(std::min(d_tolerance / 2 / slope, longest_cell), least));
        }
    }

private:
    //! Tunes the taps for the next input, and returns for how many of `n` that holds.
    std::size_t follow_track(std::size_t n) noexcept
    {
        // Cells lie at fixed places, so that the result does not depend on the calls.
        const auto coarse_step = [&](std::int64_t cell) {
            const double turns =
                d_tuning.shift.frequency_at(cell * d_cell + d_cell / 2 - centre_lag());
            return oscillator::phase_of(std::rint(turns / (1.5 * d_tolerance)) * 1.5 * d_tolerance);
        };
        std::int64_t cell = divide(d_inputs, d_cell).quotient;
        if (const std::uint64_t step = coarse_step(cell); step != d_coarse) {
            d_coarse = step;
            turn_taps();
        }
        const std::int64_t end = d_inputs + static_cast<std::int64_t>(n);
        while (++cell * d_cell < end && coarse_step(cell) == d_coarse) {
        }
        return std::min(cell * d_cell, end) - d_inputs;
    }

    std::int64_t centre_lag() const noexcept
    {
        return static_cast<std::int64_t>(d_taps.size() / 2);
    }

    std::size_t run_steady(const std::byte* in, std::size_t n, float* y) noexcept
    {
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
        const std::uint64_t tuned_step = d_tuning.carrier.step + d_coarse;
        const bool is_complex = tuned_step != 0 || d_width == 1;
        d_decimate = d_simd.find_decimator(d_width, is_complex);
        const std::complex<double> step = std::conj(oscillator::phasor(tuned_step));
        // Real input is doubled, as a mixer has it.
        std::complex<double> turn = d_width == 1 ? 2 : 1;
        for (std::size_t k = 0; k < d_taps.size(); ++k, turn *= step) {
            d_turned[k] = d_taps[k] * turn;
        }
        d_integers.turn(-std::arg(step),
                        std::accumulate(d_turned.begin(), d_turned.end(), std::complex<double>()));
        // The lanes and the width are powers of two, and a division would show under a track.
        const std::size_t lane_mask = d_simd.lanes - 1;
        const std::size_t part_mask = d_width - 1;
        for (std::size_t at = 0; at < d_row.length; ++at) {
            const std::size_t k = (d_row.length - 1 - at) >> part_mask;
            const auto tap = std::complex<float>(k < d_turned.size() ? d_turned[k] : 0);
            const std::size_t place = is_complex ? 2 * at - (at & lane_mask) : at;
            d_table[place] = tap.real();
            if (is_complex) {
                d_table[place + d_simd.lanes] = (at & part_mask) == 0 ? tap.imag() : -tap.imag();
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
        const bool is_swept = d_tuning.shift.points != nullptr;
        in_stretches(n, 1, [&](std::size_t done, std::size_t count, const auto& rotation) {
            if (!is_still() && !is_swept) {
                d_mix(y + 2 * done, count, 0, rotation, y + 2 * done);
            }
        });
        if (d_tuning.blank) {
            std::fill_n(y, 2 * n, 0.0F);
        } else if (is_swept) {
            const std::int64_t first = outputs_after(d_inputs) - static_cast<std::int64_t>(n);
            // The carrier's phase is that at the newest input, and the track's at the middle tap.
            oscillator extra = d_tuning.carrier;
            extra.phase += (extra.step + d_coarse) * centre_lag();
            d_tuning.shift.apply(d_simd.chirp, y, n, newest_input(first).quotient - centre_lag(),
                                 shape().decimation, extra, y);
        }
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
        for (std::size_t output = 0; output < d_echo.size() && !d_tuning.blank && d_has_history;
             ++output) {
            const std::int64_t newest =
                newest_input(next + static_cast<std::int64_t>(output)).quotient;
            const float* x = d_lines.end(0);
            std::complex<double> sum = 0;
            for (std::size_t k = newest - d_inputs + 1; k < d_turned.size(); ++k) {
                x -= d_width;
                sum += d_turned[k] * std::complex<double>(x[0], d_width == 2 ? x[1] : 0);
            }
            const std::uint64_t phase = d_tuning.carrier.phase_at(newest) +
                                        d_coarse * centre_lag() +
                                        d_tuning.shift.phase_at(newest - centre_lag());
            d_echo[output] += std::complex<float>(sum * oscillator::phasor(phase));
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
    tuning d_tuning;
    double d_tolerance;
    //! The part of the track that the taps have, and the inputs between two looks at it.
    std::uint64_t d_coarse = 0;
    std::int64_t d_cell = 1;
    bool d_has_history = false;
    std::int64_t d_inputs = 0;
};

} // namespace

std::unique_ptr<engine> make_mixing_decimator(const resampling_stage& part,
                                              const sample_format& input,
                                              bool aligned,
                                              double passband,
                                              double attenuation_db,
                                              const simd::routines& simd)
{
    return std::make_unique<mixing_decimator>(part, input, aligned, passband, attenuation_db, simd);
}

} // namespace gr::halfband::kernel
