#include "blocks/bursts.h"
#include "blocks/input_buffer.h"
#include "blocks/input_state.h"
#include "blocks/message_numbers.h"
#include "blocks/tag_mapper.h"
#include "kernel/support/refuse.h"

#include <gnuradio/halfband/filter_block.h>
#include <gnuradio/io_signature.h>

#include <algorithm>

namespace gr::halfband {
namespace {

gr::io_signature::sptr ports(std::size_t count, std::size_t item_bytes)
{
    const auto streams = static_cast<int>(count);
    return gr::io_signature::make(streams, streams, static_cast<int>(item_bytes));
}

} // namespace

filter_block::filter_block(const std::string& name, std::unique_ptr<kernel::filter> filter)
    : gr::block(name,
                ports(filter->shape().input_streams, filter->shape().input_bytes),
                ports(filter->shape().output_streams, filter->shape().output_bytes)),
      d_filter(std::move(filter)),
      d_tags(std::make_unique<tag_mapper>(*d_filter)),
      d_bursts(std::make_unique<bursts>(*d_filter, d_logger))
{
    const kernel::stream_shape& shape = d_filter->shape();
    set_relative_rate(shape.interpolation, shape.decimation);
    set_tag_propagation_policy(TPP_DONT);
    for (const kernel::message_port& port : d_filter->message_ports()) {
        add_port(port);
    }
}

filter_block::~filter_block() = default;

void filter_block::add_port(const kernel::message_port& port)
{
    const pmt::pmt_t id = pmt::intern(port.name);
    message_port_register_in(id);
    set_msg_handler(id, [this, port, id](const pmt::pmt_t& message) {
        // An exception would end this block's thread, and leave wait() hanging.
        try {
            port.apply(port.keys.empty() ? message_numbers(message, id)
                                         : message_fields(message, port.keys));
            log_warning();
        } catch (const std::exception& error) {
            d_logger->error("{} message refused, nothing changes: {}", port.name, error.what());
        }
    });
}

void filter_block::log_warning()
{
    if (const char* const text = d_filter->take_warning()) {
        d_logger->warn("{}", text);
    }
}

void filter_block::set_length_tag(const std::string& key) { d_bursts->set_length_tag(key); }

std::string filter_block::length_tag() const { return d_bursts->length_tag(); }

void filter_block::set_max_input_buffer(std::int64_t samples)
{
    if (samples < 0 || samples > static_cast<std::int64_t>(most_input_buffer)) {
        kernel::refuse("the input buffer's limit must be from 1 to 2^26 samples, got ", samples,
                       "; try 0, which leaves it to the block");
    }
    d_max_input_buffer = samples;
}

// The runtime calls this just before it makes the buffers, where it leaves room for the inputs
// of two outputs. So until start(), the block claims to need half of its buffer for each.
bool filter_block::check_topology(int /*ninputs*/, int /*noutputs*/)
{
    const buffer_wishes wishes = { d_large_input_buffer,
                                   static_cast<std::size_t>(d_max_input_buffer),
                                   static_cast<std::size_t>(std::max(max_output_buffer(0), 0L)) };
    set_relative_rate(1, std::max<std::size_t>(input_buffer_for(*d_filter, wishes) / 2, 2) - 1);
    return true;
}

bool filter_block::start()
{
    set_relative_rate(shape().interpolation, shape().decimation);
    log_warning();
    d_unconsumed.clear();
    d_tags_read_to = 0;
    // unlock() calls this too, but keeps the block's buffers; a new run gets new ones.
    const gr::block_detail_sptr current = detail();
    if (d_last_run.lock() != current) {
        d_last_run = current;
        d_filter->reset();
        *d_tags = tag_mapper(*d_filter);
        d_bursts->end_burst();
    }
    return true;
}

bool filter_block::must_finish() const
{
    const auto last = static_cast<unsigned>(d_filter->shape().input_streams - 1);
    return d_filter->aligned() && d_filter->flush_count() != 0 &&
           (items_until_end(*this) == 0 || items_until_end(*this, last) == 0);
}

void filter_block::forecast(int /*noutput_items*/, gr_vector_int& ninput_items_required)
{
    // The kernel takes any input into any room, and may still owe outputs from the last call.
    const int required = d_filter->output_count(0) != 0 || must_finish() ? 0 : 1;
    std::fill(ninput_items_required.begin(), ninput_items_required.end(), required);
}

void filter_block::end_burst()
{
    d_filter->finish();
    d_bursts->end_burst();
}

void filter_block::read_tags(std::uint64_t end)
{
    const std::uint64_t start = std::max(d_tags_read_to, nitems_read(0));
    if (start >= end) {
        return;
    }
    get_tags_in_range(d_arriving, 0, start, end);
    if (!std::is_sorted(d_arriving.begin(), d_arriving.end(), gr::tag_t::offset_compare)) {
        std::stable_sort(d_arriving.begin(), d_arriving.end(), gr::tag_t::offset_compare);
    }
    d_unconsumed.insert(d_unconsumed.end(), d_arriving.begin(), d_arriving.end());
    d_tags_read_to = end;
}

void filter_block::pass_tags(const kernel::filter::progress& step,
                             std::uint64_t input,
                             std::uint64_t output)
{
    d_arriving.clear();
    while (!d_unconsumed.empty() && d_unconsumed.front().offset < input + step.consumed) {
        d_arriving.emplace_back(d_unconsumed.front()).offset -= input;
        d_unconsumed.pop_front();
    }
    d_bursts->pass(d_arriving, step.consumed);
    for (gr::tag_t tag : d_tags->map(d_arriving, step)) {
        tag.offset += output;
        for (unsigned stream = 0; stream < d_filter->shape().output_streams; ++stream) {
            add_item_tag(stream, tag);
        }
    }
}

int filter_block::general_work(int noutput_items,
                               gr_vector_int& ninput_items,
                               gr_vector_const_void_star& input_items,
                               gr_vector_void_star& output_items)
{
    const auto room = static_cast<std::size_t>(noutput_items);
    // Input that finds no room must not have its tags searched in every call.
    const double fitting = (noutput_items + 1) / shape().rate() + d_filter->held_back() + 1;
    const auto n_in = static_cast<std::size_t>(
        std::min<double>(std::min(ninput_items.front(), ninput_items.back()), fitting));
    const std::uint64_t first_input = nitems_read(0);
    read_tags(first_input + n_in);
    const kernel::input_pointers in = { input_items.front(), input_items.back() };
    const kernel::output_pointers out = { output_items.front(), output_items.back() };
    if (n_in == 0 && must_finish()) {
        end_burst();
    }
    std::size_t consumed = 0;
    std::size_t produced = 0;
    while (produced < room && (consumed < n_in || d_filter->output_count(0) != 0)) {
        // Owed outputs go first, as they may be those of the burst before.
        const std::size_t offered = d_filter->output_count(0) != 0 ? 0 : n_in - consumed;
        const bursts::stretch next = d_bursts->next(d_unconsumed, first_input + consumed, offered);
        const kernel::filter::progress step =
            d_filter->advance(d_filter->skip_input(in, consumed), next.samples,
                              d_filter->skip(out, produced), room - produced);
        pass_tags(step, first_input + consumed, nitems_written(0) + produced);
        consumed += step.consumed;
        produced += step.produced;
        if (next.ends_burst && step.consumed == next.samples) {
            end_burst();
        }
    }
    consume_each(static_cast<int>(consumed));
    return static_cast<int>(produced);
}

} // namespace gr::halfband
