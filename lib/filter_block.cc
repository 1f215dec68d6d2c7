#include "tag_mapper.h"
#include "taps_message.h"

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
                ports(1, filter->shape().input_bytes),
                ports(filter->shape().output_streams, filter->shape().output_bytes)),
      d_filter(std::move(filter)),
      d_tags(std::make_unique<tag_mapper>(d_filter->shape()))
{
    const kernel::stream_shape& shape = d_filter->shape();
    set_relative_rate(shape.interpolation, shape.decimation);
    // This drops no tail, as every input gives exactly this many outputs.
    set_output_multiple(static_cast<int>(shape.interpolation));
    set_tag_propagation_policy(TPP_DONT);

    const pmt::pmt_t port = pmt::intern("taps");
    message_port_register_in(port);
    set_msg_handler(port, [this](const pmt::pmt_t& message) { handle_taps(message); });
}

filter_block::~filter_block() = default;

void filter_block::handle_taps(const pmt::pmt_t& message)
{
    // An exception would end this block's thread, and leave wait() hanging.
    try {
        apply_taps_message(*d_filter, message);
    } catch (const std::exception& error) {
        d_logger->error("taps message refused, the old taps stay: {}", error.what());
    }
}

bool filter_block::start()
{
    // unlock() calls this too, but keeps the block's buffers; a new run gets new ones.
    const gr::block_detail_sptr current = detail();
    if (d_last_run.lock() != current) {
        d_last_run = current;
        d_filter->reset();
        *d_tags = tag_mapper(d_filter->shape());
    }
    return true;
}

void filter_block::forecast(int noutput_items, gr_vector_int& ninput_items_required)
{
    const kernel::stream_shape& shape = d_filter->shape();
    const std::size_t needed = noutput_items / shape.interpolation * shape.decimation;
    ninput_items_required[0] =
        static_cast<int>(std::min<std::size_t>(needed, std::numeric_limits<int>::max()));
}

int filter_block::general_work(int noutput_items,
                               gr_vector_int& ninput_items,
                               gr_vector_const_void_star& input_items,
                               gr_vector_void_star& output_items)
{
    const kernel::stream_shape& shape = d_filter->shape();
    const std::size_t n_in =
        std::min(noutput_items / shape.interpolation, ninput_items[0] / shape.decimation) *
        shape.decimation;
    const std::uint64_t first_input = nitems_read(0);
    get_tags_in_range(d_arriving, 0, first_input, first_input + n_in);
    d_tags->accept(d_arriving, first_input);

    const auto* in = static_cast<const std::byte*>(input_items[0]);
    const kernel::output_pointers out = { output_items.front(), output_items.back() };
    std::size_t consumed = 0;
    std::size_t produced = 0;
    while (consumed < n_in) {
        const kernel::filter::progress step = d_filter->advance(
            in + consumed * shape.input_bytes, n_in - consumed, d_filter->skip(out, produced));
        for (const gr::tag_t& tag : d_tags->release(step, nitems_written(0) + produced)) {
            for (unsigned stream = 0; stream < shape.output_streams; ++stream) {
                add_item_tag(stream, tag);
            }
        }
        consumed += step.consumed;
        produced += step.produced;
    }
    consume_each(static_cast<int>(consumed));
    return static_cast<int>(produced);
}

} // namespace gr::halfband
