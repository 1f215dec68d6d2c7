#include "kernel/fir/short_decimator.h"

namespace gr::halfband::kernel {
namespace {

//! Only the two ends of a call pass through its delay line, which keeps a cascade's links cheap.
class short_decimator final : public engine
{
public:
    short_decimator(const engine_traits& traits,
                    const simd::decimating_loop& loop,
                    std::vector<float> taps,
                    float centre)
        : engine(traits),
          d_loop(loop),
          d_taps(std::move(taps)),
          d_centre(centre),
          d_width(shape().input_bytes / sizeof(float)),
          d_history(round_up(loop.history, cache_line_bytes / sizeof(float))),
          d_shortest_body(2 * loop.step + loop.lookahead),
          d_line(2 * (d_history + 2 * d_shortest_body)),
          d_last_outputs(d_line.size() / 2)
    {
        seek(0);
    }

    std::size_t run(input_view in, std::size_t n, output_view out) noexcept override
    {
        const auto* x = in.as<float>();
        auto* const y = out.as<float>();
        const std::size_t head = whole_tiles(d_history + d_held + 2 * d_loop.step - 1) - d_held;
        std::size_t values = n * d_width;
        std::size_t written = 0;
        if (values >= head + d_shortest_body) {
            written = run_through_line(x, head, y);
            const std::size_t body = whole_tiles(values - head - d_loop.lookahead);
            d_loop.run(d_taps.data(), d_centre, x + head, body / 2, y + written);
            written += body / 2;
            x += head + body;
            values -= head + body;
            std::copy_n(x - d_history, d_history, d_line.data());
        }
        if (values != 0) {
            written += run_through_line(x, values, y + written);
        }
        return d_width == 2 ? written / 2 : written;
    }

    void seek(std::int64_t position) noexcept override
    {
        std::fill(d_line.begin(), d_line.end(), 0.0F);
        d_held = divide(natural_position(traits(), position), 2).remainder * d_width;
    }

    void archive(state_archive& state) override
    {
        // As the delay lines of a stage have it, which another instruction set may run instead.
        for (std::size_t phase = 0; phase < 2; ++phase) {
            std::vector<float> line(d_history / 2);
            const auto place = [&](std::size_t i) {
                return (i / d_width * 2 + phase) * d_width + i % d_width;
            };
            for (std::size_t i = 0; i < line.size(); ++i) {
                line[i] = d_line[place(i)];
            }
            state.history(line.data() + line.size(), line.size());
            for (std::size_t i = 0; i < line.size(); ++i) {
                d_line[place(i)] = line[i];
            }
        }
        state.values(&d_line[d_history], d_held);
    }

    void mute() noexcept override {} // Its input is floats.

private:
    // The step and the width are powers of two, and a division would show in the profile.
    std::size_t whole_tiles(std::size_t values) const noexcept
    {
        return values & ~(2 * d_loop.step - 1);
    }

    std::size_t run_through_line(const float* x, std::size_t values, float* y) noexcept
    {
        float* const start = &d_line[d_history];
        std::copy_n(x, values, start + d_held);
        const std::size_t ready = (d_held + values) / 2 & ~(d_width - 1);
        const std::size_t made = whole_tiles(2 * (ready + d_loop.step - 1)) / 2;
        d_loop.run(d_taps.data(), d_centre, start, made, made == ready ? y : d_last_outputs.data());
        if (made != ready) {
            std::copy_n(d_last_outputs.data(), ready, y);
        }
        d_held += values - 2 * ready;
        std::memmove(d_line.data(), &d_line[2 * ready], (d_history + d_held) * sizeof(float));
        return ready;
    }

    simd::decimating_loop d_loop;
    std::vector<float> d_taps;
    float d_centre;
    std::size_t d_width;
    std::size_t d_history;
    std::size_t d_shortest_body;
    aligned_vector<float> d_line;
    aligned_vector<float> d_last_outputs;
    //! The values of an even sample that waits for its odd partner.
    std::size_t d_held = 0;
};

} // namespace

std::unique_ptr<engine> make_short_decimator(const stage_layout& layout,
                                             const engine_traits& traits,
                                             const simd::routines& simd)
{
    if (layout.input.lines != split::phases || !layout.input.format.is_plain() ||
        layout.combine.mode != simd::merge::add || layout.branch.lag != 0 ||
        layout.difference_too || !layout.second.taps.empty()) {
        return nullptr;
    }
    std::vector<float> taps(layout.filter.taps[0].begin(), layout.filter.taps[0].end());
    const auto pattern = find_pattern(taps);
    const simd::decimating_loop* const loop =
        pattern ? simd.find_decimating_loop(*pattern) : nullptr;
    if (loop == nullptr) {
        return nullptr;
    }
    return std::make_unique<short_decimator>(traits, *loop, std::move(taps),
                                             layout.combine.delayed_gain);
}

} // namespace gr::halfband::kernel
