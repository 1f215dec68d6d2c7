// What a running radio relies on: the feeding thread never allocates, and taps change under it.

#include "signals.h"

#include <boost/test/unit_test.hpp>

#include <atomic>
#include <cstdlib>
#include <thread>

namespace {

thread_local std::size_t heap_calls = 0;

void* allocate(std::size_t bytes, std::size_t alignment)
{
    ++heap_calls;
    void* memory = nullptr;
    if (posix_memalign(&memory, alignment, bytes) != 0) {
        throw std::bad_alloc();
    }
    return memory;
}

[[gnu::noinline]] void release(void* memory)
{
    ++heap_calls;
    std::free(memory);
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
namespace {

template <class Kernel, class Taps>
void check_heap_is_left_alone(Kernel&& filter, const Taps& next, signals& source)
{
    const auto in = source.noise<typename Kernel::input_type>(5000);
    std::vector<typename Kernel::output_type> out(filter.output_count(in.size()) + 1);
    for (int round = 0; round < 3; ++round) {
        const std::size_t before = heap_calls;
        for (const std::size_t n : { 1, 5000, 17, 4096, 0, 333 }) {
            filter.run(in.data(), n, { out.data(), out.data() });
        }
        const std::size_t after = heap_calls;
        filter.set_taps(next);
        BOOST_TEST(heap_calls > after);
        BOOST_TEST(after == before);
    }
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

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
