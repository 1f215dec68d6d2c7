#include "blocks/input_state.h"
#include "blocks/input_tags.h"
#include "blocks/tag_mapper.h"

#include <gnuradio/halfband/bridge_block.h>

#include <chrono>
#include <thread>

namespace gr::halfband {
namespace {

constexpr std::chrono::milliseconds nap(1);

double seconds_now()
{
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

} // namespace

bridge_block::bridge_block(const std::string& name,
                           std::unique_ptr<kernel::any_clock_bridge> bridge)
    : tagged_block(name, bridge->resampler().shape()), d_bridge(std::move(bridge))
{
    const int longest_read =
        1 + static_cast<int>(std::min(d_bridge->latency() * d_bridge->plan().out_rate / 4, 0x1p20));
    // This overrides the flowgraph's limit, which could leave no room beside the free place.
    set_max_noutput_items(longest_read + 1);
    // What waits there adds to the latency. The runtime rounds it up to whole pages.
    const long page = 4096 / output_signature()->sizeof_stream_item(0);
    set_max_output_buffer(std::max(2L * longest_read / page, 1L) * page);
}

bool bridge_block::start()
{
    const auto streams = static_cast<std::size_t>(d_bridge->streams());
    d_arriving.assign(streams, {});
    if (is_new_run()) {
        d_bridge->reset();
        d_leaving.assign(streams, tag_mapper(stream_timing_of(d_bridge->resampler())));
        d_written = d_played = 0;
    }
    return true;
}

void bridge_block::forecast(int /*noutput_items*/, gr_vector_int& ninput_items_required)
{
    std::fill(ninput_items_required.begin(), ninput_items_required.end(), 0);
}

void bridge_block::pass_tags(const kernel::any_clock_bridge::stretch& part)
{
    const std::uint64_t output = nitems_written(0) + part.first_output;
    for (unsigned stream = 0; stream < d_leaving.size(); ++stream) {
        if (part.first_input != d_played) {
            d_leaving[stream].interrupt(part.first_input - d_played);
        }
        if (output != d_sound_ends) {
            d_leaving[stream].interrupt(0);
        }
        const auto ago = static_cast<std::uint64_t>(d_written - part.first_input);
        send_tags(stream, d_arriving[stream].consume(nitems_read(stream) - ago, part.step.consumed),
                  part.step, part.first_output);
    }
    d_played = part.first_input + static_cast<std::int64_t>(part.step.consumed);
    d_sound_ends = output + part.step.produced;
}

int bridge_block::general_work(int noutput_items,
                               gr_vector_int& ninput_items,
                               gr_vector_const_void_star& input_items,
                               gr_vector_void_star& output_items)
{
    const double now = seconds_now();
    const int n_in = *std::min_element(ninput_items.begin(), ninput_items.end());
    read_tags(n_in);
    d_bridge->write(kernel::input_view::listed(input_items.data()), n_in, now);
    d_written += n_in;
    consume_each(n_in);
    for (unsigned input = 0; n_in == 0 && input < input_items.size(); ++input) {
        if (items_until_end(*this, input) == 0) {
            d_bridge->finish();
        }
    }
    // With a full output buffer the runtime would not call, and input would get a late time.
    // So one place stays free, and the block looks for itself.
    const auto room = static_cast<std::size_t>(noutput_items - 1);
    if (room == 0) {
        std::this_thread::sleep_for(nap);
        return 0;
    }
    const std::size_t produced =
        d_bridge->read(kernel::output_view::listed(output_items.data()), room, now,
                       [this](const auto& part) { pass_tags(part); });
    return produced != 0 ? static_cast<int>(produced) : WORK_DONE;
}

} // namespace gr::halfband
