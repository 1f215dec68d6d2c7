#include "blocks/bursts.h"

#include "blocks/pmt_number.h"
#include "blocks/stream_tags.h"
#include "kernel/support/refuse.h"

namespace gr::halfband {
namespace {

constexpr double longest_packet = 0x1p40;

} // namespace

bool is_end_of_burst(const gr::tag_t& tag)
{
    static const pmt::pmt_t key = pmt::intern("tx_eob");
    return pmt::eq(tag.key, key) && !pmt::is_false(tag.value);
}

bool is_radio_command(const gr::tag_t& tag)
{
    static const pmt::pmt_t frequency = pmt::intern("tx_freq");
    static const pmt::pmt_t command = pmt::intern("tx_command");
    return pmt::eq(tag.key, frequency) || pmt::eq(tag.key, command);
}

bursts::bursts(const kernel::filter& filter, gr::logger_ptr log)
    : d_filter(filter), d_aligned(filter.aligned()), d_log(std::move(log))
{
}

void bursts::set_length_tag(const std::string& key)
{
    if (!key.empty() && !d_aligned) {
        kernel::refuse("a length tag needs an aligned filter; make it with aligned = true");
    }
    d_length_key = key_named(key);
}

std::string bursts::length_tag() const { return name_of_key(d_length_key); }

std::optional<std::uint64_t> bursts::length_in(const gr::tag_t& tag) const
{
    const auto length = pmt::eq(tag.key, d_length_key) ? real_number(tag.value) : std::nullopt;
    if (length && *length >= 1 && *length <= longest_packet && *length == std::floor(*length)) {
        return static_cast<std::uint64_t>(*length);
    }
    return std::nullopt;
}

bursts::stretch
bursts::next(const std::deque<gr::tag_t>& tags, std::uint64_t start, std::size_t n) const
{
    const auto up_to = [n](std::uint64_t end) {
        return stretch{ std::min<std::size_t>(n, end), end <= n };
    };
    if (d_left != 0) {
        return up_to(d_left);
    }
    std::optional<std::uint64_t> last;
    for (auto tag = tags.begin(); d_aligned && tag != tags.end(); ++tag) {
        const std::uint64_t offset = tag->offset - start;
        if (offset >= n || (last && offset > *last)) {
            break;
        }
        if (const auto length = length_in(*tag)) {
            // What came before a packet is a burst of its own.
            return up_to(offset != 0 || d_begun ? offset : *length);
        }
        if (is_end_of_burst(*tag)) {
            last = offset;
        }
    }
    return last ? up_to(*last + 1) : stretch{ n, false };
}

void bursts::pass(std::vector<gr::tag_t>& tags, std::size_t n)
{
    for (gr::tag_t& tag : tags) {
        if (pmt::eq(tag.key, d_length_key)) {
            const auto length = length_in(tag);
            if (length && d_left == 0) {
                d_left = *length;
                tag.value = scaled(*length);
            } else {
                d_log->warn("the tag {} = {:.40} {}; its samples pass, and it is not scaled",
                            length_tag(), pmt::write_string(tag.value),
                            length ? "lies inside a packet" : "is not a positive whole number");
            }
        } else if (!d_warned && !d_aligned && is_end_of_burst(tag)) {
            d_warned = true;
            d_log->warn("a tx_eob tag has come, but the end of its burst stays in the filter; "
                        "aligned=True lets each burst leave whole");
        } else if (!d_warned && pmt::is_null(d_length_key) &&
                   pmt::eq(tag.key, d_usual_length_key)) {
            d_warned = true;
            d_log->warn("a packet_len tag has come, but packets are not kept whole; "
                        "length_tag=\"packet_len\" does that, and turns aligned on");
        }
    }
    d_left -= std::min<std::uint64_t>(d_left, n);
    d_begun = d_begun || n != 0;
}

void bursts::scale_lengths(std::vector<gr::tag_t>& tags) const
{
    for (gr::tag_t& tag : tags) {
        if (const auto length = length_in(tag)) {
            tag.value = scaled(*length);
        }
    }
}

pmt::pmt_t bursts::scaled(std::uint64_t length) const
{
    const auto inputs = static_cast<std::int64_t>(length);
    return pmt::from_long(d_filter.positions().outputs_before(inputs));
}

void bursts::end_burst()
{
    d_begun = false;
    d_left = 0;
}

} // namespace gr::halfband
