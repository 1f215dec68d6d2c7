#include "refuse.h"
#include "stage.h"
#include "structure.h"

#include <gnuradio/halfband/kernel/analytic.h>

namespace gr::halfband::kernel {
namespace {

constexpr stream_shape real_to_complex = { sizeof(float), sizeof(std::complex<float>) };

dealing<float> one_line(const simd::routines& simd)
{
    return { simd.copy, sizeof(float), 1, 1, 1 };
}

//! Two real filters on one delay line.
class sideband final : public engine
{
public:
    sideband(const std::vector<double>& real,
             const std::vector<double>& imaginary,
             const simd::routines& simd)
        : engine(real_to_complex, static_cast<double>(real.size() - 1) / 2),
          d_real(real, simd),
          d_imaginary(imaginary, simd),
          d_line(one_line(simd), real.size(), d_real.longest_piece()),
          d_real_part(d_real.longest_piece() + simd::overread)
    {
    }

    std::size_t run(const std::byte* in, std::size_t n, output_pointers out) noexcept override
    {
        const simd::mixer interleave{ simd::merge::alternate_values, d_real_part.data(), 1, false };
        for (std::size_t done = 0; done < n;) {
            const std::size_t room = std::min(d_real.next_piece(), d_imaginary.next_piece());
            const std::size_t count = d_line.take(in + done * sizeof(float), n - done, room).values;
            d_real.run(d_line.piece(0), count, {}, d_real_part.data());
            d_imaginary.run(d_line.piece(0), count, interleave,
                            static_cast<float*>(out[0]) + 2 * done);
            done += count;
        }
        return n;
    }

private:
    branch d_real;
    branch d_imaginary;
    delay_lines<float> d_line;
    aligned_vector<float> d_real_part;
};

} // namespace

std::shared_ptr<engine> make_engine(const analytic_settings& settings)
{
    auto taps = hilbert_taps({ settings.taps.begin(), settings.taps.end() }, tolerance::rounding);
    require_finite("center_gain", settings.center_gain);
    const simd::routines& simd = simd::active_routines();
    const std::size_t delay = taps.size() / 2;
    const stage_plan plan = {
        real_to_complex,
        static_cast<double>(delay),
        one_line(simd),
        std::move(taps),
        { 0, 0 },
        { 0, delay },
        { simd::merge::alternate_values, nullptr, settings.center_gain, false },
    };
    return std::make_shared<stage>(plan, simd);
}

std::shared_ptr<engine> make_engine(const sideband_settings& settings)
{
    std::vector<double> real;
    std::vector<double> imaginary;
    for (const auto& tap : linear_phase_taps({ settings.taps.begin(), settings.taps.end() })) {
        real.push_back(tap.real());
        imaginary.push_back(tap.imag());
    }
    return std::make_shared<sideband>(real, imaginary, simd::active_routines());
}

analytic_fc::analytic_fc(std::vector<float> taps, float center_gain)
    : typed_filter({ std::move(taps), center_gain })
{
}

void analytic_fc::set_taps(std::vector<float> taps, std::optional<float> center_gain)
{
    change([&](analytic_settings& next) {
        next = { std::move(taps), center_gain.value_or(next.center_gain) };
    });
}

void analytic_fc::set_center_gain(float center_gain)
{
    change([&](analytic_settings& next) { next.center_gain = center_gain; });
}

sideband_fc::sideband_fc(std::vector<std::complex<float>> taps)
    : typed_filter(sideband_settings{ std::move(taps) })
{
}

void sideband_fc::set_taps(std::vector<std::complex<float>> taps)
{
    change([&](sideband_settings& next) { next.taps = std::move(taps); });
}

} // namespace gr::halfband::kernel
