#include "blocks/input_tags.h"
#include "blocks/message_numbers.h"
#include "blocks/tag_mapper.h"

#include <gnuradio/halfband/tagged_block.h>
#include <gnuradio/io_signature.h>

namespace gr::halfband {
namespace {

gr::io_signature::sptr ports(std::size_t count, std::size_t item_bytes)
{
    const auto streams = static_cast<int>(count);
    return gr::io_signature::make(streams, streams, static_cast<int>(item_bytes));
}

} // namespace

tagged_block::tagged_block(const std::string& name, const kernel::stream_shape& shape)
    : gr::block(name,
                ports(shape.input_streams, shape.input_bytes),
                ports(shape.output_streams, shape.output_bytes))
{
    set_relative_rate(shape.interpolation, shape.decimation);
    set_tag_propagation_policy(TPP_DONT);
}

tagged_block::~tagged_block() = default;

void tagged_block::add_ports(const std::vector<kernel::message_port>& ports)
{
    for (const kernel::message_port& port : ports) {
        const pmt::pmt_t id = pmt::intern(port.name);
        message_port_register_in(id);
        set_msg_handler(id, [this, port](const pmt::pmt_t& message) {
            // An exception would end this block's thread, and leave wait() hanging.
            try {
                port.apply(message_numbers(message, port));
                after_message();
            } catch (const std::exception& error) {
                d_logger->error("{} message refused, nothing changes: {}", port.name, error.what());
            }
        });
    }
}

void tagged_block::warn(const char* text)
{
    if (text != nullptr) {
        d_logger->warn("{}", text);
    }
}

bool tagged_block::is_new_run()
{
    const gr::block_detail_sptr current = detail();
    return std::exchange(d_last_run, current).lock() != current;
}

void tagged_block::read_tags(std::size_t count)
{
    for (unsigned input = 0; input < d_arriving.size(); ++input) {
        const auto fetch = [&](auto& tags, std::uint64_t start, std::uint64_t end) {
            get_tags_in_range(tags, input, start, end);
        };
        d_arriving[input].read(nitems_read(input), nitems_read(input) + count, fetch);
    }
}

void tagged_block::send_tags(unsigned output,
                             const std::vector<gr::tag_t>& tags,
                             const kernel::filter::progress& step,
                             std::size_t produced)
{
    for (gr::tag_t tag : d_leaving[output].map(tags, step)) {
        tag.offset += nitems_written(output) + produced;
        add_item_tag(output, tag);
    }
}

} // namespace gr::halfband
