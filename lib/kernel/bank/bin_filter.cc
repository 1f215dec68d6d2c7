#include "kernel/bank/bin_filter.h"

namespace gr::halfband::kernel {

bin_filter::bin_filter(shared_spectrum& input,
                       std::size_t factor,
                       const kaiser& design,
                       double passband,
                       double stopband)
    : d_simd(simd::active_routines()),
      d_factor(factor),
      d_points(input.sizes().window / factor),
      d_span(stopband * static_cast<double>(factor) <= 0.5 && d_points % 2 == 0 ? d_points
                                                                                : 2 * d_points),
      d_weights(2 * d_span + simd::overread),
      d_back(d_points, input.scratch(0), input.scratch(1), fft_kind::backward)
{
    // Taps at four times the lower rate give the response, and spare a transform of the whole
    // window.
    const auto window = static_cast<double>(input.sizes().window);
    const double spacing = static_cast<double>(factor) / 4;
    const std::vector<double> taps =
        design.lowpass((passband + 0.5 / window) * spacing, (stopband - 0.5 / window) * spacing);
    d_delay = round_up(taps.size() / 2, 4) / 4 * factor;

    const std::size_t size = 4 * d_points;
    aligned_vector<float> centred(2 * size);
    aligned_vector<float> response(2 * size);
    // Real input is doubled, as a mixer has it.
    const double gain = (input.is_real() ? 2 : 1) / window;
    for (std::size_t k = 0; k < taps.size(); ++k) {
        centred[2 * ((k + size - taps.size() / 2) % size)] = static_cast<float>(gain * taps[k]);
    }
    fft(size, centred.data(), response.data())(centred.data(), response.data());
    for (std::size_t k = 0; k < d_span; ++k) {
        const float weight = response[2 * ((k + size - d_span / 2) % size)];
        // A second half is folded onto the first by a subtraction.
        d_weights[2 * k] = d_weights[2 * k + 1] = k < d_points ? weight : -weight;
    }
}

double bin_filter::narrowest(const block_sizes& sizes, std::size_t factor, const kaiser& design)
{
    const std::size_t longest = sizes.overlap() / (2 * factor) * (2 * factor);
    return longest == 0 ? 1
                        : design.extent() / static_cast<double>(longest) +
                              1 / static_cast<double>(sizes.window);
}

void bin_filter::run(shared_spectrum& input,
                     const oscillator& carrier,
                     std::int64_t end,
                     float* out) const noexcept
{
    const block_sizes& sizes = input.sizes();
    const double turns = -0x1p-64 * static_cast<double>(static_cast<std::int64_t>(carrier.step));
    const std::int64_t first_bin = std::llrint(turns * static_cast<double>(sizes.window)) -
                                   static_cast<std::int64_t>(d_span / 2);
    float* const passed = input.scratch(0);
    d_simd.multiply(input.bins(first_bin, d_span), d_weights.data(), 2 * d_span, passed);
    if (d_span != d_points) {
        d_simd.subtract_from(passed, 1, passed + 2 * d_points, 2 * d_points, passed);
    }
    d_back(passed, input.scratch(1));

    // The transform has moved its first bin to 0 Hz. That is undone along with the mixing.
    const auto points = static_cast<std::int64_t>(d_points);
    const auto turned = [&](std::int64_t sample) {
        return oscillator::phase_of(static_cast<double>(first_bin * sample % points) /
                                    static_cast<double>(points));
    };
    const std::uint64_t step = turned(1) + carrier.step * d_factor;
    const std::size_t count = sizes.hop / d_factor;
    const auto first = static_cast<std::int64_t>((sizes.overlap() - d_delay) / d_factor);
    const std::uint64_t phase =
        turned(first) + carrier.phase_at(end - static_cast<std::int64_t>(sizes.hop + d_delay));
    for (std::size_t done = 0; done < count; done += simd::longest_chirp) {
        d_simd.chirp(input.scratch(1) + 2 * (first + done),
                     std::min(count - done, simd::longest_chirp), { phase + step * done, step, 0 },
                     out + 2 * done);
    }
}

} // namespace gr::halfband::kernel
