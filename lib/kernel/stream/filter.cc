// Changing taps in a running stream. A new engine is first warmed up on the recent input, and
// takes over once it has seen as much as it remembers. Every output is thus exactly what either
// the old or the new filter would give, had it always been running. Only where the phase is not
// linear is there a short fade from the one to the other.

#include "kernel/simd/routines.h"
#include "kernel/stream/cross_fade.h"
#include "kernel/stream/engine_slot.h"
#include "kernel/support/flush_denormals.h"
#include "kernel/support/refuse.h"

#include <list>
#include <optional>
#include <tuple>
#include <typeinfo>

namespace gr::halfband::kernel {
namespace {

// The samples that pass at a time from two inputs to the engine, or from it to an output stage.
constexpr std::size_t staged_samples = 4096;
constexpr std::size_t silent_samples = 4096;
// Raise it when what archive() saves changes.
constexpr std::uint32_t state_layout = 2;
const std::array<std::complex<float>, silent_samples> silence{};

} // namespace

class filter::state
{
public:
    state(std::shared_ptr<engine> first, mixer_setup mixing)
        : d_mixing(std::move(mixing)),
          d_shape(first->shape()),
          d_aligned(first->traits().aligned),
          d_fade(d_shape)
    {
        if (d_mixing.output_stage || d_shape.input_streams == 2) {
            d_staged.resize((staged_samples + simd::overread) * d_shape.output_bytes);
        }
        if (d_mixing.output_stage) {
            d_shape.output_bytes = d_mixing.output_stage->shape().output_bytes;
        }
        restart(std::move(first));
    }

    const mixer_setup& mixing() const noexcept { return d_mixing; }
    const stream_shape& shape() const noexcept { return d_shape; }
    bool aligned() const noexcept { return d_aligned; }
    double delay() const noexcept { return d_delay; }
    double held_back() const noexcept { return static_cast<double>(d_most_lag) / d_shape.rate(); }
    std::atomic<double>& frequency() noexcept { return d_asked_frequency; }

    std::size_t output_count(std::size_t n) const noexcept
    {
        return d_end ? *d_end - d_next_output : released_by(n);
    }

    std::size_t flush_count() const noexcept
    {
        if (d_end || d_position == 0) {
            return output_count(0);
        }
        const double tail = d_aligned ? 0 : d_active->traits().warm_up;
        const double steps = std::ceil(tail * static_cast<double>(d_shape.interpolation) - 1e-6);
        const auto plus = static_cast<std::int64_t>(d_shape.decimation) - 1;
        const auto [whole, part] =
            scale(d_position, d_shape.interpolation, d_shape.decimation, plus);
        const double more = (static_cast<double>(part) + steps) / static_cast<double>(plus + 1);
        return whole + static_cast<std::int64_t>(more) - d_next_output;
    }

    void finish() noexcept
    {
        d_end = d_next_output + static_cast<std::int64_t>(flush_count());
        d_active->queued().inner().mute();
        newest().queued().inner().mute();
        if (d_end == d_next_output) {
            rewind();
        }
    }

    void restart(std::shared_ptr<engine> fresh, std::int64_t least_lag = 0)
    {
        d_most_lag = std::max(lag_of(*fresh), least_lag);
        d_active = &d_slots.emplace_back(std::move(fresh), d_most_lag);
        d_delay = d_active->traits().delay;
        d_offered = nullptr;
        d_incoming = nullptr;
        d_slots.erase(d_slots.begin(), std::prev(d_slots.end()));
        rewind();
    }

    void archive(state_archive& saved)
    {
        follow_frequency();
        accept_offer();
        if (d_incoming != nullptr || d_end) {
            refuse("it is in the middle of a change of taps; feed it more samples, or reset it");
        }
        // A restart would lose these.
        auto [position, next_output, lag, mixer] =
            std::tuple(d_position, d_next_output, d_lag, d_oscillator);
        saved(position, next_output, lag, mixer);
        if (saved.loading()) {
            restart(d_active->queued().shared_inner(), lag);
            std::tie(d_position, d_next_output, d_lag, d_oscillator) =
                std::tuple(position, next_output, lag, mixer);
            d_active->queued().seek(position);
            tune_engines();
        }
        d_active->queued().archive(saved);
        d_active->recent().archive(saved);
        if (d_mixing.output_stage) {
            d_mixing.output_stage->seek(next_output);
            d_mixing.output_stage->archive(saved);
        }
    }

    void offer(std::shared_ptr<engine> next)
    {
        if (next->shape().interpolation != d_shape.interpolation ||
            next->shape().decimation != d_shape.decimation) {
            refuse("the ratio of the rates must stay; make a new block for another");
        }
        d_slots.remove_if([](const engine_slot& old) { return old.retired(); });
        d_most_lag = std::max(d_most_lag.load(), lag_of(*next));
        engine_slot& offered = d_slots.emplace_back(std::move(next), d_most_lag);
        d_delay = offered.traits().delay;
        if (engine_slot* const unused = d_offered.exchange(&offered)) {
            unused->retire();
        }
    }

    progress
    advance(input_pointers inputs, std::size_t n, output_pointers out, std::size_t room) noexcept
    {
        const flush_denormals flushed;
        follow_frequency();
        if (d_end) {
            return give_tail(out, room);
        }
        if (released_by(0) == 0) {
            accept_offer();
        }
        if (d_incoming != nullptr && !d_fade.is_under_way()) {
            n = std::min(n, std::max<std::size_t>(d_incoming->cold_inputs(), 1));
        }
        const auto* in = static_cast<const std::byte*>(inputs.first);
        if (d_shape.input_streams == 2) {
            n = std::min({ n, std::max<std::size_t>(room, 1), staged_samples / 2 });
            in = interleaved(inputs, n);
        }
        const bool warming = d_incoming != nullptr && !d_fade.is_under_way();
        const progress step = run_active(in, n, out, room);
        if (warming) {
            d_incoming->warm_up(in, step.consumed, d_next_output);
        }
        newest().recent().append(in, step.consumed);
        return step;
    }

private:
    engine_slot& newest() noexcept { return d_incoming != nullptr ? *d_incoming : *d_active; }

    //! Within a stream the lag only grows, so a change of taps never gives more than was counted.
    std::size_t released_by(std::size_t n) const noexcept
    {
        const std::int64_t end = d_position + static_cast<std::int64_t>(n);
        const std::int64_t due = scale(end, d_shape.interpolation, d_shape.decimation).quotient;
        return std::max<std::int64_t>(due - d_lag - d_next_output, 0);
    }

    progress
    run_active(const std::byte* in, std::size_t n, output_pointers out, std::size_t room) noexcept
    {
        engine* const last = d_mixing.output_stage.get();
        if (last != nullptr) {
            room = std::min(room, staged_samples);
        }
        const bool fading = d_fade.is_under_way();
        if (fading) {
            room = std::min(room, d_fade.room());
        }
        // Where not even one input's outputs fit, the rest of them are owed to the next call.
        const std::size_t least = released_by(0) != 0 ? 0 : std::min<std::size_t>(n, 1);
        n = std::max(least, inputs_that_fit(n, room, d_shape,
                                            [&](std::size_t count) { return released_by(count); }));
        const std::size_t produced = std::min(released_by(n), room);
        const output_pointers to = last != nullptr ? output_pointers{ d_staged.data() } : out;
        d_active->queued().run(in, n, d_next_output, produced, to);
        if (fading) {
            d_incoming->queued().run(in, n, d_next_output, produced, d_fade.buffers());
            d_fade.blend(to, produced);
        }
        if (last != nullptr) {
            last->run(d_staged.data(), produced, out);
        }
        d_position += static_cast<std::int64_t>(n);
        d_next_output += static_cast<std::int64_t>(produced);
        const double tuned = last != nullptr ? -d_frequency : d_frequency;
        return { n, produced, d_active->traits().delay, d_active->traits().centre + tuned };
    }

    const std::byte* interleaved(input_pointers in, std::size_t n) noexcept
    {
        const std::size_t width = d_shape.input_bytes / sizeof(float);
        d_simd.interleave(static_cast<const float*>(in.first), static_cast<const float*>(in.second),
                          n * width, width, reinterpret_cast<float*>(d_staged.data()));
        return d_staged.data();
    }

    progress give_tail(output_pointers out, std::size_t room) noexcept
    {
        room = std::min(room, output_count(0));
        if (d_fade.has_begun()) {
            take_over_if_ready();
        }
        progress step{};
        do {
            step = run_active(reinterpret_cast<const std::byte*>(silence.data()),
                              silent_samples / d_shape.input_streams, out, room);
        } while (step.produced == 0 && room != 0);
        step.consumed = 0;
        step.ends_stream = d_end == d_next_output;
        if (step.ends_stream) {
            rewind();
        }
        return step;
    }

    //! Starts a new stream on the engine that is running. A waiting one then takes over at once.
    void rewind() noexcept
    {
        if (d_incoming != nullptr) {
            std::exchange(d_active, std::exchange(d_incoming, nullptr))->retire();
        }
        d_fade.reset();
        d_end.reset();
        d_position = d_next_output = 0;
        d_lag = d_active->lag();
        d_active->rewind();
        d_oscillator = { d_oscillator.step };
        if (d_mixing.output_stage) {
            d_mixing.output_stage->seek(0);
        }
        tune_engines();
    }

    void follow_frequency() noexcept
    {
        const double asked = d_asked_frequency.load(std::memory_order_relaxed);
        if (asked == d_frequency) {
            return;
        }
        d_frequency = asked;
        const double rate = d_mixing.oscillator_rate;
        if (d_mixing.output_stage) {
            d_oscillator = d_oscillator.retuned(d_next_output, asked, rate);
        } else {
            d_oscillator = d_oscillator.retuned(d_position, -asked, rate);
            // That input was mixed at another frequency, so it cannot be replayed.
            newest().recent().clear();
        }
        tune_engines();
    }

    void tune_engines() noexcept
    {
        if (d_mixing.output_stage) {
            d_mixing.output_stage->tune(d_oscillator);
        }
        d_active->queued().inner().tune(d_oscillator);
        newest().queued().inner().tune(d_oscillator);
    }

    void accept_offer() noexcept
    {
        if (d_offered.load(std::memory_order_relaxed) != nullptr && !d_fade.has_begun()) {
            engine_slot* const offered = d_offered.exchange(nullptr);
            offered->queued().inner().tune(d_oscillator);
            offered->join(newest().recent(), d_position, d_next_output);
            if (engine_slot* const overtaken = std::exchange(d_incoming, offered)) {
                overtaken->retire();
            }
        }
        take_over_if_ready();
    }

    void take_over_if_ready() noexcept
    {
        if (d_incoming == nullptr || !d_incoming->can_take_over(d_next_output) ||
            d_fade.is_under_way()) {
            return;
        }
        const bool fades = d_active->traits().fades || d_incoming->traits().fades;
        if (fades && d_position != 0 && !d_fade.has_begun() && d_incoming->lag() <= d_lag) {
            d_fade.begin();
            return;
        }
        d_fade.reset();
        std::exchange(d_active, std::exchange(d_incoming, nullptr))->retire();
        d_lag = std::max(d_lag, d_active->lag());
    }

    mixer_setup d_mixing;
    stream_shape d_shape;
    bool d_aligned;
    const simd::routines& d_simd = simd::active_routines();
    //! Only the thread that changes taps adds or frees these, so the feeding thread never does.
    std::list<engine_slot> d_slots;
    std::atomic<std::int64_t> d_most_lag{ 0 };
    std::atomic<engine_slot*> d_offered{ nullptr };
    std::atomic<double> d_delay{ 0 };
    std::atomic<double> d_asked_frequency{ 0 };

    // The feeding thread's own.
    cross_fade d_fade;
    engine_slot* d_active = nullptr;
    engine_slot* d_incoming = nullptr;
    std::int64_t d_position = 0;
    std::int64_t d_next_output = 0;
    //! How many outputs are held back, behind the plain ratio of the rates.
    std::int64_t d_lag = 0;
    //! The number of outputs in all, once the input has ended.
    std::optional<std::int64_t> d_end;
    double d_frequency = 0;
    oscillator d_oscillator;
    aligned_vector<std::byte> d_staged;
};

filter::filter(std::shared_ptr<engine> first, mixer_setup mixing)
    : d_state(std::make_unique<state>(std::move(first), std::move(mixing)))
{
}

filter::~filter() = default;

const stream_shape& filter::shape() const noexcept { return d_state->shape(); }

const mixer_setup& filter::mixing() const noexcept { return d_state->mixing(); }

bool filter::aligned() const noexcept { return d_state->aligned(); }

double filter::delay() const noexcept { return d_state->delay(); }

double filter::held_back() const noexcept { return d_state->held_back(); }

std::size_t filter::output_count(std::size_t n_in) const noexcept
{
    return d_state->output_count(n_in);
}

filter::progress filter::advance(input_pointers in, std::size_t n_in, output_pointers out) noexcept
{
    return advance(in, n_in, out, output_count(n_in));
}

filter::progress
filter::advance(input_pointers in, std::size_t n_in, output_pointers out, std::size_t room) noexcept
{
    return d_state->advance(in, n_in, out, room);
}

std::size_t filter::run(input_pointers in, std::size_t n_in, output_pointers out) noexcept
{
    std::size_t produced = 0;
    while (n_in != 0 || output_count(0) != 0) {
        const progress step = advance(in, n_in, skip(out, produced));
        in = skip_input(in, step.consumed);
        n_in -= step.consumed;
        produced += step.produced;
    }
    return produced;
}

std::size_t filter::flush_count() const noexcept { return d_state->flush_count(); }

void filter::finish() noexcept { d_state->finish(); }

std::size_t filter::flush(output_pointers out) noexcept
{
    finish();
    return run(nullptr, 0, out);
}

input_pointers filter::skip_input(input_pointers in, std::size_t samples) const noexcept
{
    const auto moved = [&](const void* from) {
        return from == nullptr
                   ? from
                   : static_cast<const std::byte*>(from) + samples * shape().input_bytes;
    };
    return { moved(in.first), moved(in.second) };
}

output_pointers filter::skip(output_pointers out, std::size_t samples) const noexcept
{
    return advanced(out, shape(), samples);
}

std::string filter::save_state()
{
    state_archive archive;
    d_state->archive(archive);
    return seal_of(archive.saved()) + archive.saved();
}

void filter::load_state(const std::string& saved)
{
    const std::size_t seal_bytes = std::min(sizeof(std::uint64_t), saved.size());
    const std::string_view stream = std::string_view(saved).substr(seal_bytes);
    state_archive::require(saved.substr(0, seal_bytes) == seal_of(stream));
    state_archive archive(stream);
    d_state->archive(archive);
}

std::string filter::seal_of(std::string_view stream) const
{
    fingerprint print;
    identify(print);
    print(std::string_view(HALFBAND_VERSION), state_layout, std::string_view(typeid(*this).name()));
    const std::uint64_t seal = print(stream).value();
    return { reinterpret_cast<const char*>(&seal), sizeof(seal) };
}

const char* filter::take_warning()
{
    const char* const text = warning();
    return text != nullptr && !d_warned.exchange(true) ? text : nullptr;
}

std::vector<message_port> filter::message_ports() { return {}; }

void filter::hand_over(std::shared_ptr<engine> next) { d_state->offer(std::move(next)); }

void filter::restart(std::shared_ptr<engine> fresh) { d_state->restart(std::move(fresh)); }

double filter::oscillator_frequency() const noexcept { return d_state->frequency(); }

void filter::set_oscillator_frequency(double frequency) noexcept
{
    d_state->frequency() = frequency;
}

} // namespace gr::halfband::kernel
