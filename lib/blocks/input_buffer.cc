// A writer is asked for up to half of its buffer. Large calls save much CPU time, but some sources
// wait until they have all that they were asked for.

#include "blocks/input_buffer.h"

#include <algorithm>

namespace gr::halfband {
namespace {

// The runtime's default buffer, and the most that is worth asking for in its place.
constexpr double default_bytes = 65536;
constexpr double most_bytes = 1 << 22;
// A multiple of the usual page sizes.
constexpr std::size_t page_bytes = 16384;
constexpr double longest_wait_seconds = 0.02;
constexpr double defaults_at_unknown_rate = 4;

double large_size(const kernel::filter& filter, const buffer_wishes& wishes)
{
    const kernel::stream_shape shape = filter.shape();
    double outputs = default_bytes / static_cast<double>(shape.output_bytes);
    if (wishes.output_limit != 0) {
        outputs = std::min(outputs, static_cast<double>(wishes.output_limit));
    }
    const auto item_bytes = static_cast<double>(shape.input_bytes);
    const double rate = filter.mixing().input_rate;
    double limit = defaults_at_unknown_rate * default_bytes / item_bytes;
    if (wishes.input_limit != 0) {
        limit = static_cast<double>(wishes.input_limit);
    } else if (rate != 0) {
        limit = std::min(2 * longest_wait_seconds * rate, most_bytes / item_bytes);
    }
    return std::min(outputs / shape.rate(), limit);
}

} // namespace

std::size_t input_buffer_for(const kernel::filter& filter, const buffer_wishes& wishes)
{
    // A branch that goes round this block and joins it later must wait for what is held back.
    double size = std::min<double>(2 * filter.held_back(), most_input_buffer);
    if (wishes.large && filter.shape().rate() < 1) {
        size = std::max(size, large_size(filter, wishes));
    }
    // Down to whole pages, as rounding up could pass the limit.
    const std::size_t page = std::max<std::size_t>(page_bytes / filter.shape().input_bytes, 1);
    return static_cast<std::size_t>(size) / page * page;
}

} // namespace gr::halfband
