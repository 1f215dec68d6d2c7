// Plans, mixers, all-pass pairs and bands against their formulas, on every instruction set.

#include "models.h"

#include <gnuradio/halfband/kernel/any_rate.h>
#include <gnuradio/halfband/kernel/bands.h>

namespace test {
namespace {

exact resample(const kernel::resampling_stage& part, const exact& x)
{
    exact y(x.size() * part.up / part.down);
    for (std::size_t m = 0; m < y.size(); ++m) {
        const std::size_t now = m * part.down;
        for (std::size_t k = now % part.up; k < part.taps.size() && k <= now; k += part.up) {
            y[m] += static_cast<double>(part.up) * part.taps[k] * x[(now - k) / part.up];
        }
    }
    return y;
}

exact filtered_by_pair(const std::vector<double>& coefficients, const exact& x)
{
    std::array<exact, 2> paths = { x, fir(std::vector{ 0.0, 1.0 }, x) };
    for (std::size_t k = 0; k < coefficients.size(); ++k) {
        exact& y = paths[k % 2];
        y = fir(std::vector{ coefficients[k], 0.0, 1.0 }, y);
        for (std::size_t n = 2; n < y.size(); ++n) {
            y[n] -= coefficients[k] * y[n - 2];
        }
    }
    std::transform(paths[0].begin(), paths[0].end(), paths[1].begin(), paths[0].begin(),
                   [](auto first, auto second) { return (first + second) / 2.0; });
    return paths[0];
}

//! The converters with one of their formats, as `check` wants a kernel.
template <class Stored>
struct reading : kernel::downconverter {
    using input_type = Stored;
    using downconverter::downconverter;
};

template <class Stored>
struct writing : kernel::upconverter {
    using output_type = Stored;
    using upconverter::upconverter;
};

const kernel::plan unchanged = { 1, 1, {} };
const std::complex<double> turn = std::polar(1.0, 0.2 * M_PI);

} // namespace

BOOST_AUTO_TEST_SUITE(front_end)

BOOST_FIXTURE_TEST_CASE(polyphase_stages, signals)
{
    for (const auto& terms :
         { std::array<std::size_t, 2>{ 1, 3 }, { 3, 2 }, { 16, 25 }, { 33, 35 } }) {
        const std::vector<float> taps = halfband(14 * terms[0] + 1);
        const kernel::resampling_stage part = {
            kernel::stage_kind::polyphase, { taps.begin(), taps.end() }, terms[0], terms[1]
        };
        const kernel::plan plan = { static_cast<double>(part.down),
                                    static_cast<double>(part.up),
                                    { part } };
        const auto model = [&](const exact& x) { return resample(part, x); };
        check<kernel::resampler_ff>(*this, 5001, model, plan);
        check<kernel::resampler_cc>(*this, 5001, model, plan);
    }
}

BOOST_FIXTURE_TEST_CASE(one_tap_of_an_interpolated_stage_is_a_cubic_b_spline, signals)
{
    const kernel::plan plan = { 1, 2, { { kernel::stage_kind::interpolated, { 1 }, 2, 1, 1 } } };
    std::vector<double> halves = { 0, 1, 8, 23, 32, 23, 8, 1 };
    for (double& tap : halves) {
        tap /= 2 * 48;
    }
    const auto model = [&](const exact& x) { return resample({ {}, halves, 2, 1 }, x); };
    check<kernel::resampler_ff>(*this, 3001, model, plan);
    check<kernel::resampler_cc>(*this, 3001, model, plan);
}

BOOST_FIXTURE_TEST_CASE(mixers, signals)
{
    const auto down = [](double gain) {
        return [gain](const exact& x) { return mix(x, gain, std::conj(turn)); };
    };
    const auto up = [](const exact& x) { return mix(x, 1, turn); };
    const auto real = [&](const exact& x) { return each(up(x), [](auto v) { return v.real(); }); };
    check<reading<complex>>(*this, 9001, down(1), unchanged, 0.1);
    check<reading<float>>(*this, 9001, down(2), unchanged, 0.1, "rf32");
    check<reading<std::int16_t>>(*this, 9001, down(0x1p-14), unchanged, 0.1, "ri16");
    check<reading<std::uint8_t>>(*this, 9001, down(0x1p-6), unchanged, 0.1, "ru8", 0x1p-7, 0);
    check<writing<complex>>(*this, 9001, up, unchanged, 0.1);
    check<writing<float>>(*this, 9001, real, unchanged, 0.1, "rf32");
}

BOOST_FIXTURE_TEST_CASE(a_first_stage_that_mixes_in_its_taps, signals)
{
    for (const auto [length, factor] :
         { std::array<std::size_t, 2>{ 21, 5 }, { 3, 2 }, { 61, 16 }, { 121, 63 } }) {
        const std::vector<float> taps = halfband(length);
        const kernel::resampling_stage part = {
            kernel::stage_kind::polyphase, { taps.begin(), taps.end() }, 1, factor
        };
        const kernel::plan plan = { 1, 1 / static_cast<double>(factor), { part } };
        const auto down = [&](double gain, std::complex<double> step) {
            return [=](const exact& x) { return resample(part, mix(x, gain, step)); };
        };
        const std::size_t n = 20001;
        check<reading<complex>>(*this, n, down(1, 1), plan, 0);
        check<reading<complex>>(*this, n, down(1, turn), plan, -0.1);
        check<reading<float>>(*this, n, down(2, turn), plan, -0.1, "rf32");
        check<reading<std::int16_t>>(*this, n, down(0x1p-14, turn), plan, -0.1, "ri16");
        check<reading<iq<std::int16_t>>>(*this, n, down(0x1p-15, turn), plan, -0.1, "ci16");
        check<reading<iq<std::int8_t>>>(*this, n, down(0x1p-7, turn), plan, -0.1, "ci8");
    }
}

BOOST_FIXTURE_TEST_CASE(every_format_comes_back_from_buffers_of_its_exact_size, signals)
{
    for (const std::string& target : kernel::targets()) {
        kernel::set_target(target);
        for (const char* const format : { "ci16", "ci8", "cu8" }) {
            kernel::upconverter up(unchanged, 0.1, format, 1.0 / 80);
            kernel::downconverter down(unchanged, 0.1, format, 1.0 / 80);
            for (std::size_t n = 1; n < 300; n += 1 + n / 40) {
                const std::vector<complex> x = noise<complex>(n);
                std::vector<std::byte> stored(n * up.shape().output_bytes);
                std::vector<complex> y(n);
                down.process(stored.data(), up.process(x.data(), n, stored.data()), y.data());
                for (std::size_t i = 0; i < n; ++i) {
                    BOOST_REQUIRE_LT(std::abs(y[i] - x[i]), 0.71 / 80);
                }
            }
        }
    }
}

BOOST_FIXTURE_TEST_CASE(allpass_pairs, signals)
{
    const kernel::allpass_pair pair = { { 0.05, 0.2, 0.45, 0.7, 0.95 } };
    const auto halving = [&](const exact& x) {
        return resample({ {}, { 1 }, 1, 2 }, filtered_by_pair(pair.coefficients, x));
    };
    const auto analytic = [&](const exact& x) {
        return mix(filtered_by_pair(pair.coefficients, mix(x, 2, { 0, -1 })), 1, { 0, 1 });
    };
    const auto both_bands = [&](const exact& x) {
        exact y = halving(x);
        const exact high = halving(mix(x, -1, -1));
        for (std::size_t m = 0; m < y.size(); ++m) {
            y[m].imag(high[m].real());
        }
        return y;
    };
    check<kernel::decimator_ff>(*this, 5001, halving, pair);
    check<kernel::decimator_cc>(*this, 5001, halving, pair);
    check<kernel::analytic_fc>(*this, 5001, analytic, pair);
    check<kernel::band_split_ff>(*this, 5001, both_bands, pair);
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
