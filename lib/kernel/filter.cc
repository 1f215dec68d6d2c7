// Changing taps in a running stream. A new engine is first fed the recent input, unheard, and
// takes over once it has seen as much as it remembers. Every output is thus exactly what either
// the old or the new filter would give, had it always been running.

#include "engine.h"
#include "flush_denormals.h"
#include "recent_input.h"

#include <atomic>
#include <cmath>
#include <cstdint>
#include <list>

namespace gr::halfband::kernel {
namespace {

// Enough recent input for a change between ordinary filters to take effect at once.
constexpr std::size_t least_recent = 512;
// A deep cascade remembers so much that copying it all would slow every call.
constexpr std::size_t most_recent_in_cascade = 8192;
constexpr std::size_t unheard_samples = 2048;

//! An engine with all that it needs to take over without allocating.
class tenure
{
public:
    explicit tenure(std::shared_ptr<engine> runs)
        : d_engine(std::move(runs)),
          d_memory(static_cast<std::size_t>(std::ceil(2 * d_engine->delay())) + shape().decimation),
          d_recent(recent_capacity(), shape().input_bytes),
          d_unheard(std::max(unheard_samples, shape().interpolation) * shape().output_bytes)
    {
    }

    engine& runs() noexcept { return *d_engine; }
    recent_input& recent() noexcept { return d_recent; }
    //! The inputs that it must still see before it can take over.
    std::size_t lacking() const noexcept { return d_lacking; }

    void retire() noexcept { d_retired.store(true, std::memory_order_release); }
    bool retired() const noexcept { return d_retired.load(std::memory_order_acquire); }

    //! Joins a stream that is `position` samples old.
    void catch_up(const recent_input& past, std::uint64_t position) noexcept
    {
        const std::size_t known = std::min(past.size(), d_memory);
        // Filler puts the decimators and the fs/4 mixer in step. It is forgotten in time.
        static constexpr std::array<float, 512> zeros{};
        std::size_t filler =
            (position - known) % (2 * std::max<std::size_t>(shape().decimation, 2));
        while (filler != 0) {
            const std::size_t count = std::min(filler, sizeof(zeros) / shape().input_bytes);
            rehearse(reinterpret_cast<const std::byte*>(zeros.data()), count);
            filler -= count;
        }
        d_lacking = known == position ? 0 : d_memory;
        past.replay(known, [&](const std::byte* in, std::size_t n) { rehearse(in, n); });
        past.replay(past.size(),
                    [&](const std::byte* in, std::size_t n) { d_recent.append(in, n); });
    }

    void rehearse(const std::byte* in, std::size_t n) noexcept
    {
        d_lacking -= std::min(n, d_lacking);
        const std::size_t step = std::max<std::size_t>(unheard_samples / shape().interpolation, 1);
        for (std::size_t done = 0; done < n; done += step) {
            d_engine->run(in + done * shape().input_bytes, std::min(step, n - done),
                          { d_unheard.data(), d_unheard.data() });
        }
    }

private:
    const stream_shape& shape() const noexcept { return d_engine->shape(); }

    std::size_t recent_capacity() const noexcept
    {
        const bool too_costly = shape().decimation > 2 && d_memory > most_recent_in_cascade;
        return too_costly ? least_recent : std::max(d_memory, least_recent);
    }

    std::shared_ptr<engine> d_engine;
    std::size_t d_memory;
    recent_input d_recent;
    aligned_vector<std::byte> d_unheard;
    std::size_t d_lacking = 0;
    std::atomic<bool> d_retired{ false };
};

} // namespace

class filter::state
{
public:
    explicit state(std::shared_ptr<engine> first) : d_shape(first->shape())
    {
        restart(std::move(first));
    }

    const stream_shape& shape() const noexcept { return d_shape; }
    double delay() const noexcept { return d_delay; }
    std::uint64_t position() const noexcept { return d_position; }

    void restart(std::shared_ptr<engine> fresh)
    {
        d_active = &d_tenures.emplace_back(std::move(fresh));
        d_delay = d_active->runs().delay();
        d_offered = nullptr;
        d_incoming = nullptr;
        d_position = 0;
        d_tenures.erase(d_tenures.begin(), std::prev(d_tenures.end()));
    }

    void offer(std::shared_ptr<engine> next)
    {
        d_tenures.remove_if([](const tenure& old) { return old.retired(); });
        tenure& offered = d_tenures.emplace_back(std::move(next));
        d_delay = offered.runs().delay();
        if (tenure* const unused = d_offered.exchange(&offered)) {
            unused->retire();
        }
    }

    progress advance(const std::byte* in, std::size_t n, output_pointers out) noexcept
    {
        const flush_denormals flushed;
        accept_offer();
        if (d_incoming != nullptr && d_incoming->lacking() == 0) {
            std::exchange(d_active, std::exchange(d_incoming, nullptr))->retire();
        }
        if (d_incoming != nullptr) {
            n = std::min(n, d_incoming->lacking());
            d_incoming->rehearse(in, n);
        }
        const std::size_t produced = d_active->runs().run(in, n, out);
        newest().recent().append(in, n);
        d_position += n;
        return { n, produced, d_active->runs().delay(), d_active->runs().centre() };
    }

private:
    tenure& newest() noexcept { return d_incoming != nullptr ? *d_incoming : *d_active; }

    void accept_offer() noexcept
    {
        if (d_offered.load(std::memory_order_relaxed) == nullptr) {
            return;
        }
        tenure* const offered = d_offered.exchange(nullptr);
        offered->catch_up(newest().recent(), d_position);
        if (tenure* const overtaken = std::exchange(d_incoming, offered)) {
            overtaken->retire();
        }
    }

    stream_shape d_shape;
    //! Only the thread that changes taps adds or frees these, so the feeding thread never does.
    std::list<tenure> d_tenures;
    std::atomic<tenure*> d_offered{ nullptr };
    std::atomic<double> d_delay{ 0 };

    // The feeding thread's own.
    tenure* d_active = nullptr;
    tenure* d_incoming = nullptr;
    std::uint64_t d_position = 0;
};

filter::filter(std::shared_ptr<engine> first) : d_state(std::make_unique<state>(std::move(first)))
{
}

filter::~filter() = default;

const stream_shape& filter::shape() const noexcept { return d_state->shape(); }

double filter::delay() const noexcept { return d_state->delay(); }

std::size_t filter::output_count(std::size_t n_in) const noexcept
{
    const std::size_t held = d_state->position() % shape().decimation;
    return (held + n_in) / shape().decimation * shape().interpolation;
}

filter::progress filter::advance(const void* in, std::size_t n_in, output_pointers out) noexcept
{
    return d_state->advance(static_cast<const std::byte*>(in), n_in, out);
}

std::size_t filter::run(const void* in, std::size_t n_in, output_pointers out) noexcept
{
    const auto* next = static_cast<const std::byte*>(in);
    std::size_t produced = 0;
    while (n_in != 0) {
        const progress step = advance(next, n_in, out);
        next += step.consumed * shape().input_bytes;
        n_in -= step.consumed;
        produced += step.produced;
        out = skip(out, step.produced);
    }
    return produced;
}

output_pointers filter::skip(output_pointers out, std::size_t samples) const noexcept
{
    for (std::size_t stream = 0; stream < shape().output_streams; ++stream) {
        out[stream] = static_cast<std::byte*>(out[stream]) + samples * shape().output_bytes;
    }
    return out;
}

void filter::hand_over(std::shared_ptr<engine> next) { d_state->offer(std::move(next)); }

void filter::restart(std::shared_ptr<engine> fresh) { d_state->restart(std::move(fresh)); }

} // namespace gr::halfband::kernel
