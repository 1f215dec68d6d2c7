// The bank under the sanitizers. Its masks are measured from Python.

#include "heap.h"
#include "signals.h"

#include <gnuradio/halfband/kernel/channel_bank.h>

#include <boost/test/unit_test.hpp>

#include <atomic>
#include <thread>

namespace test {
namespace {

//! Where the bank has a transform, only the mask counts. The taps pass a constant as it is.
kernel::plan channel_plan(std::size_t up, std::size_t down, double width)
{
    const double rate = 1e6 * static_cast<double>(up) / static_cast<double>(down);
    const std::size_t length = 2 * up * down + 1;
    std::vector<double> taps(length, 1 / static_cast<double>(length - 1));
    taps.front() = taps.back() = taps.front() / 2;
    return { 1e6,
             rate,
             { { kernel::stage_kind::polyphase, taps, up, down } },
             0.8 * width * rate,
             width * rate,
             80 };
}

std::vector<kernel::plan> channel_plans()
{
    return { channel_plan(1, 40, 0.5),  channel_plan(1, 40, 0.02),  channel_plan(1, 40, 0.55),
             channel_plan(3, 100, 0.4), channel_plan(37, 500, 0.3), channel_plan(1, 2, 0.4) };
}

//! Channel 0 must be the constant once it has settled, and the others within bounds.
std::size_t wrong_in(const kernel::channel_bank::output& made, std::int64_t& next)
{
    std::size_t wrong = 0;
    for (std::size_t k = 0; k < made.step.produced; ++k) {
        const bool is_steady = made.channel == 0 && next++ > 100;
        const complex sample = made.samples[k];
        wrong += (is_steady ? std::abs(sample - 1.0F) < 1e-5 : std::abs(sample) < 2) ? 0 : 1;
    }
    return wrong;
}

} // namespace

BOOST_AUTO_TEST_SUITE(threads)

BOOST_FIXTURE_TEST_CASE(a_bank_feeds_without_the_heap_while_its_channels_change, signals)
{
    const std::vector<kernel::plan> plans = channel_plans();
    for (const bool aligned : { false, true }) {
        kernel::channel_bank bank({ plans[0] }, kernel::channel_bank::frequency_list(20, 0.0),
                                  "cf32", {}, {}, 0.0, 0.005, aligned);
        BOOST_TEST(bank.hop() != 0U);
        std::atomic<bool> working = true;
        std::thread changing([&] {
            for (int change = 0; change < 600; ++change) {
                const int channel = 1 + change * 7 % 19;
                bank.set_frequency(channel, change % 5 == 0 ? std::nullopt
                                                            : std::optional(change * 2e3 - 6e5));
                bank.set_plan(1 + change % 3, plans[change / 3 % plans.size()]);
            }
            working = false;
        });
        const std::vector<complex> ones(7000, 1);
        std::int64_t next = 0;
        std::size_t wrong = 0;
        const std::size_t before = heap_calls_so_far();
        for (int calls = 0; working || calls < 20; ++calls) {
            bank.process(
                ones.data(), below(ones.size()),
                [&](const kernel::channel_bank::output& made) { wrong += wrong_in(made, next); });
        }
        bank.flush([](const kernel::channel_bank::output& /*made*/) {});
        const std::size_t after = heap_calls_so_far();
        changing.join();
        BOOST_TEST(after == before);
        BOOST_TEST(next > 100);
        BOOST_TEST(wrong == 0U);
    }
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
