#include "blocks/stream_tags.h"

#include "blocks/pmt_number.h"
#include "kernel/support/refuse.h"

#include <algorithm>
#include <cmath>

namespace gr::halfband {

const pmt::pmt_t& rx_rate()
{
    static const pmt::pmt_t key = pmt::intern("rx_rate");
    return key;
}

const pmt::pmt_t& rx_time()
{
    static const pmt::pmt_t key = pmt::intern("rx_time");
    return key;
}

const pmt::pmt_t& rx_freq()
{
    static const pmt::pmt_t key = pmt::intern("rx_freq");
    return key;
}

pmt::pmt_t key_named(const std::string& name)
{
    return name.empty() ? pmt::PMT_NIL : pmt::intern(name);
}

std::string name_of_key(const pmt::pmt_t& key)
{
    return pmt::is_symbol(key) ? pmt::symbol_to_string(key) : "";
}

double number_in(const gr::tag_t& tag)
{
    const auto number = real_number(tag.value);
    if (!number) {
        kernel::refuse("expected a number, got ", pmt::write_string(tag.value).substr(0, 40));
    }
    return *number;
}

std::optional<std::pair<double, double>> time_in(const gr::tag_t& tag)
{
    if (!pmt::eq(tag.key, rx_time())) {
        return std::nullopt;
    }
    const bool in_parts = pmt::is_tuple(tag.value) && pmt::length(tag.value) == 2;
    const auto whole = real_number(in_parts ? pmt::tuple_ref(tag.value, 0) : tag.value);
    const auto fraction = in_parts ? real_number(pmt::tuple_ref(tag.value, 1)) : 0.0;
    return whole && fraction ? std::optional(std::pair(*whole, *fraction)) : std::nullopt;
}

pmt::pmt_t later_by(const pmt::pmt_t& time, double seconds)
{
    if (pmt::is_real(time)) {
        return pmt::from_double(pmt::to_double(time) + seconds);
    }
    if (!pmt::is_tuple(time) || pmt::length(time) != 2) {
        return time;
    }
    const pmt::pmt_t whole = pmt::tuple_ref(time, 0);
    const auto fraction = real_number(pmt::tuple_ref(time, 1));
    const bool counted =
        pmt::is_uint64(whole) || (pmt::is_integer(whole) && pmt::to_long(whole) >= 0);
    if (!counted || !fraction || !(std::abs(*fraction + seconds) < 0x1p53)) {
        return time;
    }
    const std::uint64_t count = pmt::to_uint64(whole);
    const double sum = *fraction + seconds;
    // Whole seconds are unsigned, so a time before zero keeps a negative fraction.
    const double carry = std::max(std::floor(sum), -static_cast<double>(count));
    return pmt::make_tuple(pmt::from_uint64(count + static_cast<std::int64_t>(carry)),
                           pmt::from_double(sum - carry));
}

} // namespace gr::halfband
