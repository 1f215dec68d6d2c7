// What a running radio relies on: the feeding thread never allocates, and taps change under it.

#include "heap.h"
#include "signals.h"

#include <gnuradio/halfband/kernel/any_rate.h>
#include <gnuradio/halfband/kernel/bands.h>

#include <boost/test/unit_test.hpp>

#include <atomic>
#include <cstdlib>
#include <thread>

namespace {

thread_local std::size_t heap_calls = 0;

void* allocate(std::size_t bytes, std::size_t alignment)
{
    ++heap_calls;
#ifdef _WIN32
    void* const memory = _aligned_malloc(bytes, alignment);
    if (memory == nullptr) {
#else
    void* memory = nullptr;
    if (posix_memalign(&memory, alignment, bytes) != 0) {
#endif
        throw std::bad_alloc();
    }
    return memory;
}

[[gnu::noinline]] void release(void* memory)
{
    ++heap_calls;
#ifdef _WIN32
    _aligned_free(memory);
#else
    std::free(memory);
#endif
}

} // namespace

void* operator new(std::size_t bytes) { return allocate(bytes, alignof(std::max_align_t)); }
void* operator new(std::size_t bytes, std::align_val_t alignment)
{
    return allocate(bytes, static_cast<std::size_t>(alignment));
}
void operator delete(void* memory) noexcept { release(memory); }
void operator delete(void* memory, std::size_t /*bytes*/) noexcept { release(memory); }
void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept { release(memory); }
void operator delete(void* memory, std::size_t /*bytes*/, std::align_val_t /*alignment*/) noexcept
{
    release(memory);
}

namespace test {

std::size_t heap_calls_so_far() { return heap_calls; }

namespace {

template <class Change>
void check_heap_is_left_alone_by(kernel::filter& filter, Change change, signals& source)
{
    const auto in = source.noise<complex>(5000);
    // There is room for the tail of the longest filter too.
    std::vector<complex> out(filter.output_count(in.size()) + 30000);
    for (int round = 0; round < 3; ++round) {
        const std::size_t before = heap_calls;
        for (const std::size_t n : { 1, 5000, 17, 4096, 0, 333 }) {
            filter.run({ in.data(), in.data() }, n, { out.data(), out.data() });
        }
        if (round == 1) {
            filter.flush({ out.data(), out.data() });
        }
        const std::size_t after = heap_calls;
        change();
        BOOST_TEST(heap_calls > after);
        BOOST_TEST(after == before);
    }
}

template <class Kernel, class Taps>
void check_heap_is_left_alone(Kernel&& filter, const Taps& next, signals& source)
{
    check_heap_is_left_alone_by(
        filter, [&] { filter.set_taps(next); }, source);
}

kernel::plan by_three(const std::vector<float>& taps)
{
    return { 3, 1, { { kernel::stage_kind::polyphase, { taps.begin(), taps.end() }, 1, 3 } } };
}

kernel::plan steered(std::size_t factor, const std::vector<float>& taps)
{
    const kernel::resampling_stage spline = {
        kernel::stage_kind::interpolated, { taps.begin(), taps.end() }, 1, factor, 2
    };
    return { static_cast<double>(factor), 1, { spline }, 0, 0, 0, 1000 };
}

} // namespace

BOOST_AUTO_TEST_SUITE(real_time)

BOOST_FIXTURE_TEST_CASE(feeding_never_touches_the_heap, signals)
{
    const stages shorter = { halfband(7), halfband(35) };
    const stages longer = { halfband(99), halfband(1023) };
    const std::vector<std::int32_t> integers = { 1, 2, 1 };
    check_heap_is_left_alone(kernel::decimator_cc(shorter), longer, *this);
    check_heap_is_left_alone(kernel::real_to_iq_sc(longer), shorter, *this);
    check_heap_is_left_alone(kernel::iq_to_real_cf(shorter), longer, *this);
    check_heap_is_left_alone(kernel::analytic_fc(hilbert(35)), hilbert(20001), *this);
    check_heap_is_left_alone(kernel::sideband_fc(sideband(600)), sideband(20), *this);
    check_heap_is_left_alone(kernel::decimator_ss(integers, 2), integers, *this);
    const kernel::allpass_pair pair = { { 0.1, 0.5, 0.8 } };
    check_heap_is_left_alone(kernel::analytic_fc(hilbert(35)), pair, *this);
    check_heap_is_left_alone(kernel::band_merge_cc(halfband(35), true), halfband(255), *this);
    kernel::downconverter converter(by_three(halfband(21)), 1, "cu8", {}, {}, true);
    const auto retune = [&] {
        converter.set_plan(by_three(halfband(99)));
        converter.set_frequency(-converter.frequency());
        converter.set_frequency_at(0.5, 20'000);
        converter.set_track({ 0, 1000, 9000 }, { 0, 0.1, -0.1 });
    };
    check_heap_is_left_alone_by(converter, retune, *this);
    kernel::resampler_cc resampler(steered(3, halfband(21)));
    std::size_t factor = 3;
    const auto steer = [&] {
        resampler.set_drift(resampler.drift() + 100);
        resampler.set_plan(steered(++factor, halfband(35)));
    };
    check_heap_is_left_alone_by(resampler, steer, *this);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(threads)

BOOST_FIXTURE_TEST_CASE(a_constant_stays_constant_while_two_threads_set_taps, signals)
{
    std::vector<stages> choices;
    for (const std::size_t length : { 3, 35, 37, 255, 1023 }) {
        choices.push_back({ halfband(7), halfband(length) });
    }
    kernel::decimator_ff filter(choices[0]);
    const std::vector<float> ones(3000, 1);
    std::vector<float> out(ones.size());
    filter.process(ones.data(), ones.size(), out.data());

    std::atomic<int> working = 2;
    std::atomic<bool> torn = false;
    const auto retune = [&](std::size_t step) {
        for (std::size_t change = 0; change < 300; ++change) {
            filter.set_taps(choices[change * step % choices.size()]);
            if (std::count(choices.begin(), choices.end(), filter.taps().stages) != 1 ||
                filter.delay() < 5) {
                torn = true;
            }
        }
        --working;
    };
    std::thread first(retune, 1);
    std::thread second(retune, 2);
    std::ptrdiff_t wrong = 0;
    while (working != 0) {
        const std::size_t made = filter.process(ones.data(), below(ones.size()), out.data());
        wrong += std::count_if(out.data(), out.data() + made,
                               [](float y) { return !(std::abs(y - 1) < 1e-5); });
    }
    first.join();
    second.join();
    BOOST_TEST(wrong == 0);
    BOOST_TEST(!torn);
}

BOOST_FIXTURE_TEST_CASE(the_level_stays_while_another_thread_retunes, signals)
{
    kernel::upconverter converter({ 1, 1, {} });
    std::atomic<bool> working = true;
    std::thread tuning([&] {
        for (int change = 0; change < 1000; ++change) {
            converter.set_frequency(change / 2000.0);
            converter.set_plan({ 1, 1, {} });
        }
        working = false;
    });
    const std::vector<complex> ones(500, 1);
    std::vector<complex> out(ones.size());
    std::ptrdiff_t wrong = 0;
    do {
        converter.process(ones.data(), ones.size(), out.data());
        wrong += std::count_if(out.begin(), out.end(),
                               [](complex y) { return !(std::abs(std::abs(y) - 1) < 1e-5); });
    } while (working);
    tuning.join();
    BOOST_TEST(wrong == 0);
}

BOOST_FIXTURE_TEST_CASE(coherent_streams_stay_identical_through_a_storm, signals)
{
    const std::array plans = { steered(3, halfband(21)), steered(3, halfband(99)),
                               steered(4, halfband(35)) };
    kernel::downconverter converter(plans[0], {}, "cf32", {}, {}, false, 100, 4);
    std::atomic<int> working = 2;
    std::thread planning([&] {
        for (int change = 0; change < 300; ++change) {
            converter.set_plan(plans[change % plans.size()]);
            converter.set_drift(change);
        }
        --working;
    });
    std::thread tuning([&] {
        for (std::int64_t change = 0; change < 1000; ++change) {
            const double shift = static_cast<double>(change) / 1000;
            converter.set_frequency_at(100 + shift, 50 * change);
            converter.set_center(100 - shift);
            converter.set_track({ 0, 1e4 }, { 0, shift });
        }
        --working;
    });
    const auto in = noise<complex>(700);
    std::size_t wrong = 0;
    do {
        const std::size_t room = converter.output_count(in.size());
        std::vector<complex> out(4 * room);
        const std::size_t made =
            converter.run(kernel::input_view::at(in.data()), in.size(),
                          kernel::output_view::at(out.data(), room * sizeof(complex)));
        for (std::size_t stream = 1; stream < 4; ++stream) {
            wrong += made <= room &&
                             std::equal(out.data(), out.data() + made, out.data() + stream * room)
                         ? 0
                         : 1;
        }
    } while (working != 0);
    planning.join();
    tuning.join();
    BOOST_TEST(wrong == 0U);
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
