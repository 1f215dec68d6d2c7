#include "kernel/stream/filter_state.h"

#include <typeinfo>

namespace gr::halfband::kernel {
namespace {

// Raise it when what archive() saves changes.
constexpr std::uint32_t state_layout = 3;

} // namespace

filter::filter(const std::shared_ptr<engine>& first, mixer_setup mixing)
    : d_state(std::make_unique<state>(first, std::move(mixing)))
{
}

filter::~filter() = default;

stream_shape filter::shape() const noexcept { return d_state->shape(); }

mixer_setup filter::mixing() const noexcept { return d_state->mixing(); }

bool filter::aligned() const noexcept { return d_state->aligned(); }

double filter::delay() const noexcept { return d_state->delay(); }

double filter::held_back() const noexcept { return d_state->held_back(); }

std::size_t filter::output_count(std::size_t n_in) const noexcept
{
    d_state->follow_drift();
    d_state->follow_rates();
    d_state->is_counted = true;
    return d_state->output_count(n_in);
}

void filter::follow_drift() noexcept { d_state->follow_drift(); }

void filter::follow_rates() noexcept { d_state->follow_rates(); }

std::size_t filter::owed() const noexcept { return d_state->output_count(0); }

const position_map& filter::positions() const noexcept { return d_state->positions(); }

std::int64_t filter::mixer_sample(std::size_t inputs_ahead) const noexcept
{
    return d_state->mixer_sample(inputs_ahead);
}

filter::progress filter::advance(input_pointers in, std::size_t n_in, output_pointers out) noexcept
{
    const std::size_t room = d_state->is_counted ? d_state->output_count(n_in) : output_count(n_in);
    d_state->is_counted = false;
    return advance(in, n_in, out, room);
}

filter::progress
filter::advance(input_pointers in, std::size_t n_in, output_pointers out, std::size_t room) noexcept
{
    const std::array starts = { in.first, in.second };
    return advance(input_view::listed(starts.data()), n_in, output_view::listed(out.data()), room);
}

filter::progress
filter::advance(input_view in, std::size_t n_in, output_view out, std::size_t room) noexcept
{
    return d_state->advance(in, n_in, out, room);
}

std::size_t filter::run(input_pointers in, std::size_t n_in, output_pointers out) noexcept
{
    const std::array starts = { in.first, in.second };
    return run(input_view::listed(starts.data()), n_in, output_view::listed(out.data()));
}

std::size_t filter::run(input_view in, std::size_t n_in, output_view out) noexcept
{
    if (!d_state->is_counted) {
        output_count(0);
    }
    d_state->is_counted = false;
    std::size_t produced = 0;
    while (n_in != 0 || owed() != 0) {
        const progress step = advance(in, n_in, out.after(produced * shape().output_bytes),
                                      d_state->output_count(n_in));
        in = in.after(step.consumed * shape().input_bytes);
        n_in -= step.consumed;
        produced += step.produced;
    }
    return produced;
}

std::size_t filter::flush_count() const noexcept
{
    d_state->follow_drift();
    return d_state->flush_count();
}

void filter::finish() noexcept { d_state->finish(); }

std::size_t filter::flush(output_pointers out) noexcept
{
    return flush(output_view::listed(out.data()));
}

std::size_t filter::flush(output_view out) noexcept
{
    finish();
    d_state->is_counted = true;
    const std::size_t produced = run(input_view(), 0, out);
    d_state->count_afresh();
    return produced;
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
    for (std::size_t stream = 0; stream < std::min(shape().output_streams, out.size()); ++stream) {
        out[stream] = static_cast<std::byte*>(out[stream]) + samples * shape().output_bytes;
    }
    return out;
}

std::int64_t filter::seek(std::int64_t position) { return d_state->seek(position); }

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

const char* filter::take_notice() noexcept { return oscillator().take_notice(); }

void filter::hand_over(const std::shared_ptr<engine>& next, const std::optional<mixer_setup>& rates)
{
    d_state->offer(next, rates.value_or(mixing()));
}

void filter::restart(const std::shared_ptr<engine>& fresh) { d_state->restart(fresh); }

nco& filter::oscillator() const noexcept { return d_state->tuning(); }

std::atomic<double>& filter::drift_ppm() const noexcept { return d_state->drift_ppm(); }

double filter::next_position() const noexcept { return d_state->position(); }

} // namespace gr::halfband::kernel
