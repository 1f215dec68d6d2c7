// A writer is asked for up to half of its buffer. Large calls save much CPU time, but some sources
// wait until they have all that they were asked for.

#include "kernel/support/refuse.h"

#include <gnuradio/halfband/buffered_block.h>

#include <algorithm>

namespace gr::halfband {
namespace {

// The runtime's default buffer, and the most that is worth asking for in its place.
constexpr double default_bytes = 65536;
constexpr double most_bytes = 1 << 22;
constexpr std::int64_t most_input_buffer = 1 << 26;
// A multiple of the usual page sizes.
constexpr std::size_t page_bytes = 16384;
constexpr double longest_wait_seconds = 0.02;
constexpr double defaults_at_unknown_rate = 4;

} // namespace

void buffered_block::set_max_input_buffer(std::int64_t samples)
{
    if (samples < 0 || samples > most_input_buffer) {
        kernel::refuse_setting("samples", static_cast<double>(samples), 0,
                               "must be from 1 to 2^26, or 0 to leave it to the block");
    }
    d_max_input_buffer = samples;
}

std::size_t buffered_block::large_size() const
{
    double outputs = default_bytes / static_cast<double>(shape().output_bytes);
    if (d_max_output_buffer[0] > 0) {
        outputs = std::min(outputs, static_cast<double>(d_max_output_buffer[0]));
    }
    const auto item_bytes = static_cast<double>(shape().input_bytes);
    double limit = defaults_at_unknown_rate * default_bytes / item_bytes;
    if (d_max_input_buffer != 0) {
        limit = static_cast<double>(d_max_input_buffer);
    } else if (input_rate() != 0) {
        limit = std::min(2 * longest_wait_seconds * input_rate(), most_bytes / item_bytes);
    }
    return static_cast<std::size_t>(std::min(outputs / shape().rate(), limit));
}

// The runtime calls this just before it makes the buffers, where it leaves room for the inputs
// of two outputs. So until start(), the block claims to need half of its buffer for each.
bool buffered_block::check_topology(int /*ninputs*/, int /*noutputs*/)
{
    // A branch that goes round this block and joins it later must wait for what is held back.
    auto size = static_cast<std::size_t>(std::min<double>(2 * held_back(), most_input_buffer));
    if (d_large_input_buffer && shape().rate() < 1) {
        size = std::max(size, large_size());
    }
    // Down to whole pages, as the runtime rounds up, which could pass the limit.
    const std::size_t page = std::max<std::size_t>(page_bytes / shape().input_bytes, 1);
    set_relative_rate(1, std::max<std::size_t>(size / page * page / 2, 2) - 1);
    return true;
}

} // namespace gr::halfband
