#include "blocks/message_numbers.h"

#include "blocks/pmt_number.h"
#include "kernel/support/refuse.h"

#include <algorithm>

namespace gr::halfband {
namespace {

using kernel::tap_values;

pmt::pmt_t unwrap(const pmt::pmt_t& message, const pmt::pmt_t& key)
{
    if (!pmt::is_pair(message)) {
        return message;
    }
    pmt::pmt_t rest = pmt::cdr(message);
    if (!pmt::is_pair(rest) && !pmt::is_null(rest)) {
        return rest;
    }
    if (pmt::is_pair(pmt::car(message)) && pmt::is_symbol(pmt::caar(message))) {
        return pmt::dict_ref(message, key, pmt::PMT_NIL);
    }
    return message;
}

std::vector<pmt::pmt_t> elements(pmt::pmt_t sequence)
{
    std::vector<pmt::pmt_t> items;
    const bool tuple = pmt::is_tuple(sequence);
    if (tuple || pmt::is_vector(sequence)) {
        for (std::size_t i = 0; i < pmt::length(sequence); ++i) {
            items.push_back(tuple ? pmt::tuple_ref(sequence, i) : pmt::vector_ref(sequence, i));
        }
    }
    for (; pmt::is_pair(sequence); sequence = pmt::cdr(sequence)) {
        items.push_back(pmt::car(sequence));
    }
    return items;
}

template <class T>
tap_values widen(const std::vector<T>& values)
{
    return { values.begin(), values.end() };
}

tap_values numbers(const pmt::pmt_t& sequence)
{
    if (pmt::is_f32vector(sequence)) {
        return widen(pmt::f32vector_elements(sequence));
    }
    if (pmt::is_f64vector(sequence)) {
        return widen(pmt::f64vector_elements(sequence));
    }
    if (pmt::is_c32vector(sequence)) {
        return widen(pmt::c32vector_elements(sequence));
    }
    if (pmt::is_c64vector(sequence)) {
        return pmt::c64vector_elements(sequence);
    }
    if (pmt::is_s16vector(sequence)) {
        return widen(pmt::s16vector_elements(sequence));
    }
    if (pmt::is_s32vector(sequence)) {
        return widen(pmt::s32vector_elements(sequence));
    }
    if (pmt::is_s64vector(sequence)) {
        return widen(pmt::s64vector_elements(sequence));
    }
    tap_values values;
    for (const pmt::pmt_t& item : elements(sequence)) {
        if (const auto real = real_number(item)) {
            values.emplace_back(*real);
        } else if (pmt::is_complex(item)) {
            values.push_back(pmt::to_complex(item));
        } else {
            kernel::refuse("expected numbers, but item ", values.size(), " is not one");
        }
    }
    if (values.empty()) {
        kernel::refuse(
            "expected a number, or for taps a vector of numbers, such as pmt.init_f32vector makes");
    }
    return values;
}

bool is_dictionary(const pmt::pmt_t& message)
{
    return pmt::is_pair(message) && pmt::is_pair(pmt::car(message)) &&
           pmt::is_symbol(pmt::caar(message)) &&
           (pmt::is_pair(pmt::cdr(message)) || pmt::is_null(pmt::cdr(message)));
}

kernel::number_rows rows_in(const pmt::pmt_t& message, const pmt::pmt_t& port)
{
    const pmt::pmt_t value = unwrap(message, port);
    if (const auto number = real_number(value)) {
        return { { *number } };
    }
    const std::vector<pmt::pmt_t> items = elements(value);
    if (items.empty() || pmt::is_number(items.front())) {
        return { numbers(value) };
    }
    kernel::number_rows rows(items.size());
    std::transform(items.begin(), items.end(), rows.begin(), numbers);
    return rows;
}

double field(const pmt::pmt_t& message, const char* key)
{
    const auto number =
        is_dictionary(message) ? real_number(unwrap(message, pmt::intern(key))) : std::nullopt;
    if (!number) {
        kernel::refuse("expected a dictionary with a number for ", key);
    }
    return *number;
}

bool holds(const pmt::pmt_t& message, const char* key)
{
    return key != nullptr && is_dictionary(message) &&
           !pmt::is_null(unwrap(message, pmt::intern(key)));
}

} // namespace

kernel::number_rows message_numbers(const pmt::pmt_t& message, const kernel::message_port& port)
{
    kernel::number_rows rows =
        port.keys.empty() ? rows_in(message, pmt::intern(port.name)) : kernel::number_rows(1);
    for (const char* const key : port.keys) {
        rows[0].emplace_back(field(message, key));
    }
    if (port.optional_key != nullptr && rows.size() != 1) {
        kernel::refuse("expected one number");
    }
    if (port.optional_key != nullptr && port.needs_optional_key &&
        !pmt::dict_has_key(message, pmt::intern(port.optional_key))) {
        kernel::refuse("expected a dictionary with a number or nil for ", port.optional_key);
    }
    if (holds(message, port.optional_key)) {
        rows.push_back({ field(message, port.optional_key) });
    }
    return rows;
}

} // namespace gr::halfband
