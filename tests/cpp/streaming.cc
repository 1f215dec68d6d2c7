// The stream layer, on made-up stages of any ratio whose every output can be predicted.

#include "kernel/stream/cascade.h"
#include "kernel/stream/parallel.h"
#include "signals.h"

#include <boost/multiprecision/cpp_int.hpp>
#include <boost/test/unit_test.hpp>

#include <numeric>

namespace test {
namespace {

struct ratio {
    std::size_t up;
    std::size_t down;
};

//! Output m is input floor(m / rate), as soon as that is in. A second output has it negated.
class nearest_sample final : public kernel::engine
{
public:
    nearest_sample(ratio rate, std::size_t streams)
        : engine({ { sizeof(int), sizeof(int), streams, rate.down, rate.up },
                   0,
                   0,
                   0,
                   static_cast<std::int64_t>(rate.down) - 1 })
    {
    }

    std::size_t run(kernel::input_view in, std::size_t n, kernel::output_view out) noexcept override
    {
        const std::size_t first = outputs_after(d_position);
        const std::size_t count = outputs_after(d_position + static_cast<std::int64_t>(n)) - first;
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t source = (first + i) * shape().decimation / shape().interpolation;
            const int value = in.as<int>()[source - d_position];
            out.as<int>(shape().output_streams - 1)[i] = -value;
            out.as<int>()[i] = value;
        }
        d_position += static_cast<std::int64_t>(n);
        return count;
    }

    void seek(std::int64_t position) noexcept override { d_position = position; }
    void archive(kernel::state_archive& /*state*/) override {}
    void mute() noexcept override {}

private:
    std::int64_t d_position = 0;
};

using chain = std::vector<ratio>;

std::shared_ptr<kernel::engine> make_chain(const chain& rates, std::size_t outputs = 2)
{
    std::vector<std::unique_ptr<kernel::engine>> parts;
    for (const ratio& rate : rates) {
        parts.push_back(
            std::make_unique<nearest_sample>(rate, &rate == &rates.back() ? outputs : 1));
    }
    return kernel::make_cascade(std::move(parts));
}

class chain_filter final : public kernel::filter
{
public:
    explicit chain_filter(chain rates) : filter(make_chain(rates)), d_rates(std::move(rates)) {}
    chain_filter(chain rates, int streams)
        : filter(kernel::make_parallel(streams, [&] { return make_chain(rates, 1); })),
          d_rates(std::move(rates))
    {
    }
    void identify(kernel::fingerprint& /*print*/) const override {}
    void reset() override { restart(make_chain(d_rates)); }
    void replace_engine() { hand_over(make_chain(d_rates)); }

private:
    chain d_rates;
};

int source_of(std::size_t output, const chain& rates)
{
    for (auto rate = rates.rbegin(); rate != rates.rend(); ++rate) {
        output = output * rate->down / rate->up;
    }
    return static_cast<int>(output);
}

void check_chain(const chain& rates, std::size_t inputs, signals& source)
{
    chain_filter filter(rates);
    std::vector<int> x(inputs);
    std::iota(x.begin(), x.end(), 0);
    std::size_t consumed = 0;
    std::size_t produced = 0;
    while (consumed < inputs || filter.output_count(0) != 0) {
        if (source.below(8) == 0) {
            filter.replace_engine();
        }
        const std::size_t n = std::min(1 + source.below(2 << source.below(13)), inputs - consumed);
        std::vector<int> first(1 + source.below(2 << source.below(14)));
        std::vector<int> second(first.size());
        const auto step =
            filter.advance(x.data() + consumed, n, { first.data(), second.data() }, first.size());
        BOOST_REQUIRE(step.consumed + step.produced != 0);
        for (std::size_t i = 0; i < step.produced; ++i) {
            if (first[i] != source_of(produced + i, rates) || second[i] != -first[i]) {
                BOOST_FAIL("output " << produced + i << " is " << first[i] << ", " << second[i]);
            }
        }
        consumed += step.consumed;
        produced += step.produced;
    }
    BOOST_TEST(produced == inputs * filter.shape().interpolation / filter.shape().decimation);
}

} // namespace

BOOST_AUTO_TEST_SUITE(streaming)

BOOST_FIXTURE_TEST_CASE(any_ratios_run_into_any_room, signals)
{
    check_chain({ { 147, 160 } }, 100000, *this);
    check_chain({ { 1, 3 }, { 2, 5 }, { 1, 1 } }, 100000, *this);
    check_chain({ { 125, 96 }, { 3, 1 }, { 7, 1 } }, 10000, *this);
    // One input of the first stage gives more than the usual buffer between stages holds.
    check_chain({ { 5000, 1 }, { 3, 7 } }, 100, *this);
    check_chain({ { 1, 5000 }, { 2, 3 } }, 100000, *this);
}

BOOST_AUTO_TEST_CASE(any_number_of_streams_run_in_step)
{
    constexpr int streams = 5;
    constexpr std::size_t inputs = 10000;
    const chain rates = { { 1, 3 }, { 7, 2 } };
    chain_filter filter(rates, streams);
    std::vector<int> x(streams * inputs);
    std::iota(x.begin(), x.end(), 0);
    const std::size_t count = filter.output_count(inputs);
    std::vector<int> y(streams * count);
    filter.run(kernel::input_view::at(x.data(), inputs * sizeof(int)), inputs,
               kernel::output_view::at(y.data(), count * sizeof(int)));
    for (std::size_t i = 0; i < y.size(); ++i) {
        BOOST_REQUIRE(y[i] == x[i / count * inputs] + source_of(i % count, rates));
    }
}

BOOST_AUTO_TEST_CASE(positions_scale_exactly_past_64_bits)
{
    using boost::multiprecision::int128_t;
    std::mt19937_64 random(1);
    for (int trial = 0; trial < 10000; ++trial) {
        const std::size_t over = 1 + (random() >> (12 + random() % 50));
        const std::size_t times = over / 2 + 1 + random() % over;
        const std::int64_t value = static_cast<std::int64_t>(random()) / 8;
        const auto [quotient, remainder] = kernel::scale(value, times, over, -trial);
        BOOST_REQUIRE(int128_t(quotient) * over + remainder == int128_t(value) * times - trial);
        BOOST_REQUIRE(remainder >= 0 && remainder < static_cast<std::int64_t>(over));
    }
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
