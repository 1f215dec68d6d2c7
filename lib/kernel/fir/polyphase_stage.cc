#include "kernel/fir/polyphase_stage.h"

#include "kernel/stream/delay_lines.h"
#include "kernel/support/refuse.h"

#include <hwy/cache_control.h>

namespace gr::halfband::kernel {
namespace {

constexpr std::size_t most_phases = 4096;
// With more, only a long call has enough outputs of each phase to share a row.
constexpr std::size_t few_phases = 32;
constexpr std::int64_t worth_sharing = 6;
constexpr std::int64_t exact_stretch = 2048;

// The weights of four neighbouring taps in a cubic B-spline, times 6, from the cubic term down.
constexpr std::array<std::array<double, 4>, 4> spline = { {
    { -1, 3, -3, 1 },
    { 3, -6, 3, 0 },
    { -3, 0, 3, 0 },
    { 1, 4, 1, 0 },
} };

//! Where the taps of a stage lie in time.
struct tap_times {
    explicit tap_times(const resampling_stage& part)
        : cubic(part.kind == stage_kind::interpolated), rows(cubic ? part.phases : part.up)
    {
        if (rows == 0 || rows > (cubic ? most_phases : max_taps)) {
            refuse("a stage has 1 to ", cubic ? most_phases : max_taps, " phases, got ", rows,
                   "; design.resampler makes a plan");
        }
        const std::size_t half = part.taps.size() / 2;
        // A spline reaches two taps further, and is moved to a whole number of samples.
        centre = cubic ? round_up(half + 2, rows) : half;
        span = cubic ? 2 * centre / rows : (part.taps.size() + rows - 1) / rows;
        delay_ticks = static_cast<std::int64_t>(cubic ? centre / rows * part.up : centre);
    }

    bool cubic;
    std::size_t rows;
    //! The delay in taps, and in ticks of which `up` make an input sample.
    std::size_t centre;
    std::int64_t delay_ticks;
    //! The inputs that one output needs.
    std::size_t span;
};

//! Each row has its oldest tap first. The terms of a cubic take turns, a vector at a time.
//! For interleaved I and Q, each tap comes `repeats` times.
aligned_vector<float> make_table(const resampling_stage& part,
                                 const tap_times& where,
                                 std::size_t length,
                                 std::size_t repeats,
                                 std::size_t lanes)
{
    const auto tap = [&](std::size_t time) {
        const std::size_t index = time + part.taps.size() / 2 - where.centre;
        return index < part.taps.size() ? part.taps[index] * static_cast<double>(where.rows) : 0;
    };
    const std::size_t terms = where.cubic ? spline.size() : 1;
    aligned_vector<float> table;
    table.reserve(where.rows * length * terms);
    for (std::size_t row = 0; row < where.rows; ++row) {
        for (std::size_t i = 0; i < length * terms; ++i) {
            const std::size_t place = i / (terms * lanes) * lanes + i % lanes;
            const std::size_t time = (length - 1 - place) / repeats * where.rows + row;
            double value = where.cubic ? 0 : tap(time);
            for (std::size_t k = 0; where.cubic && k < terms; ++k) {
                value += spline[i / lanes % terms][k] * tap(time + k - 1) / 6;
            }
            table.push_back(static_cast<float>(value));
        }
    }
    return table;
}

void fetch(const float* values, std::size_t slice, std::size_t length) noexcept
{
    for (std::size_t at = 0; at < length; at += cache_line_bytes / sizeof(float)) {
        hwy::Prefetch(values + slice * length + at);
    }
}

engine_traits steerable(engine_traits traits, double range)
{
    traits.steering = range;
    return traits;
}

class polyphase_stage final : public engine, steered_stage
{
public:
    polyphase_stage(const resampling_stage& part,
                    const tap_times& where,
                    const sample_format& floats,
                    bool aligned,
                    const simd::routines& simd,
                    const steering_setup& steering)
        : engine(steerable(polyphase_traits(part, floats, floats, aligned), steering.range)),
          d_before(steering.before),
          d_is_cubic(where.cubic),
          d_rows(where.rows),
          d_taken_out(aligned ? where.centre / where.rows : 0),
          d_always_shares(!where.cubic && part.up <= few_phases),
          d_can_share(d_always_shares ||
                      (!where.cubic && floats.width == 1 && where.span > 3 * simd.lanes)),
          d_width(d_can_share ? floats.width : 1),
          d_length(round_up(where.span * d_width, simd.lanes)),
          d_table(make_table(part, where, d_length, d_width, simd.lanes)),
          d_bank{ d_table.data(), d_length, where.rows },
          d_resample(simd.find_resampler(floats.width, where.cubic, d_length)),
          d_decimate(simd.find_decimator(floats.width, false)),
          d_chunk(d_can_share ? chunk_for(part.down * d_width) : chunk_values),
          d_lines({ floats, splits_parts() ? split::parts : split::none },
                  simd.find_loaders(real_floats),
                  d_length + steering.spare_history,
                  d_chunk)
    {
        if (steering.range != 0) {
            offer_steering(*this);
        }
        seek(0);
    }

    std::size_t run(input_view in, std::size_t n, output_view out) noexcept override
    {
        const std::int64_t first = d_next;
        d_lines.in_chunks(in[0], n, d_chunk, d_chunk, [&](const float* x, std::size_t samples) {
            const std::int64_t end = d_position + static_cast<std::int64_t>(samples);
            const std::int64_t count = outputs_after(end) - d_next;
            auto* const y = out.after((d_next - first) * shape().output_bytes).as<float>();
            const auto up = static_cast<std::int64_t>(d_rows);
            if (d_always_shares || (d_can_share && count >= worth_sharing * up)) {
                filter_by_rows(x, count, y);
            } else {
                filter_one_by_one({ x, splits_parts() ? d_lines.chunk(1) : x }, d_next, count, y);
            }
            d_position = end;
            d_next += count;
        });
        return d_next - first;
    }

    void seek(std::int64_t position) noexcept override
    {
        d_lines.seek(position);
        d_position = position;
        d_next = engine::outputs_after(position);
    }

    void archive(state_archive& state) override { d_lines.archive(state); }
    void mute() noexcept override {} // Its input is floats.

    double shortfall() const noexcept override
    {
        return engine::shortfall() / (1 - traits().steering);
    }

private:
    std::size_t steer(const position_map& whole, std::int64_t first, float* out) noexcept override
    {
        const position_map own = whole.behind(d_before);
        set_positions(own.later_by(static_cast<std::int64_t>(d_taken_out)),
                      static_cast<std::int64_t>(own.down()) - 1);
        d_next = outputs_after(d_position);
        if (d_next <= first) {
            return 0;
        }
        const std::int64_t count = d_next - first;
        if (-oldest_input(first).quotient < static_cast<std::int64_t>(d_lines.history())) {
            filter_one_by_one({ d_lines.end(0), d_lines.end(splits_parts() ? 1 : 0) }, first, count,
                              out);
        } else { // Only a copy of a stream that once had far longer aligned taps can lack it.
            std::fill_n(out, count * shape().output_bytes / sizeof(float), 0.0F);
        }
        return count;
    }

    //! Counted from the start of the chunk.
    division oldest_input(std::int64_t output) const noexcept
    {
        division place = newest_input(output);
        place.quotient -= d_position + static_cast<std::int64_t>(d_length / d_width) - 1;
        return place;
    }

    // The loop steps in fixed point, so each stretch starts from its exact place. A spline's places
    // err towards the past, where there is input. A table's lie in the middle of their rows.
    void filter_one_by_one(std::array<const float*, 2> lines,
                           std::int64_t first,
                           std::int64_t count,
                           float* out) noexcept
    {
        const auto in_fixed_point = [&](double ticks) {
            return static_cast<std::uint64_t>(
                ticks / static_cast<double>(positions().up()) *
                static_cast<double>(std::uint64_t{ 1 } << simd::place_bits) * (1 - 0x1p-50));
        };
        const std::uint64_t step = in_fixed_point(static_cast<double>(positions().down()));
        for (std::int64_t done = 0; done < count; done += exact_stretch) {
            const auto [oldest, ticks] = oldest_input(first + done);
            d_resample(d_bank, { lines[0] + oldest, lines[1] + oldest },
                       in_fixed_point(static_cast<double>(ticks) + (d_is_cubic ? 0 : 0.5)), step,
                       std::min(count - done, exact_stretch),
                       out + done * (shape().output_bytes / sizeof(float)));
        }
    }

    //! Whether I and Q lie in lines of their own.
    bool splits_parts() const noexcept { return d_width * sizeof(float) != shape().input_bytes; }

    void filter_by_rows(const float* x, std::size_t count, float* out) noexcept
    {
        division next = oldest_input(d_next);
        const auto phases = static_cast<std::int64_t>(d_rows);
        const division step = positions().input_at(1);
        const std::size_t up = shape().interpolation;
        const std::size_t down = shape().decimation;
        simd::shared_row row = { nullptr, d_length, down * d_width, up * d_width };
        const auto [each, more] = divide(static_cast<std::int64_t>(count), phases);
        for (std::size_t k = 0; k < std::min(count, up); ++k) {
            // The processor cannot foresee such long strides, so each row fetches for the next
            // chunk.
            if (!d_always_shares) {
                fetch(x + d_chunk, k, d_chunk / up + 1);
                fetch(out + count, k, each + 1);
            }
            row.taps = &d_table[next.remainder * d_length];
            d_decimate(row, x + next.quotient * static_cast<std::int64_t>(d_width),
                       each + (static_cast<std::int64_t>(k) < more ? 1 : 0), out + k * d_width);
            const std::int64_t carry = next.remainder + step.remainder >= phases ? 1 : 0;
            next = { next.quotient + step.quotient + carry,
                     next.remainder + step.remainder - carry * phases };
        }
    }

    position_map d_before;
    bool d_is_cubic;
    std::size_t d_rows;
    //! The inputs of delay that alignment takes out of a spline.
    std::size_t d_taken_out;
    bool d_always_shares;
    bool d_can_share;
    //! The values of a sample in one line.
    std::size_t d_width;
    std::size_t d_length;
    aligned_vector<float> d_table;
    simd::polyphase_bank d_bank;
    simd::resample_fn d_resample;
    simd::decimate_fn d_decimate;
    std::size_t d_chunk;
    delay_lines<float> d_lines;
    std::int64_t d_position = 0;
    std::int64_t d_next = 0;
};

} // namespace

engine_traits polyphase_traits(const resampling_stage& part,
                               const sample_format& input,
                               const sample_format& output,
                               bool aligned)
{
    const std::int64_t ticks = tap_times(part).delay_ticks;
    const double delay = static_cast<double>(ticks) / static_cast<double>(part.up);
    engine_traits traits = { { input.bytes(), output.bytes(), 1, part.down, part.up },
                             delay,
                             2 * delay };
    traits.head_start = static_cast<std::int64_t>(part.down) - 1;
    return aligned ? without_delay(traits, ticks) : traits;
}

std::size_t chunk_for(std::size_t stride)
{
    return std::min(round_up(2 * chunk_values, simd::decimated_together * stride),
                    8 * chunk_values);
}

std::unique_ptr<engine> make_polyphase_stage(const resampling_stage& part,
                                             std::size_t width,
                                             bool aligned,
                                             const steering_setup& steering)
{
    const tap_times where(part);
    return std::make_unique<polyphase_stage>(part, where, sample_format{ value_type::f32, width },
                                             aligned, simd::routines_for_row(where.span), steering);
}

} // namespace gr::halfband::kernel
