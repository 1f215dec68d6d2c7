#include "taps_message.h"

#include "kernel/refuse.h"
#include "pmt_number.h"

#include <gnuradio/halfband/kernel/analytic.h>
#include <gnuradio/halfband/kernel/bit_true.h>
#include <gnuradio/halfband/kernel/resamplers.h>
#include <gnuradio/halfband/kernel/tap_values.h>

namespace gr::halfband {
namespace {

using kernel::tap_values;

//! Takes the taps out of a PDU, a (name . taps) pair or a dictionary with the key `taps`.
pmt::pmt_t unwrap(const pmt::pmt_t& message)
{
    if (!pmt::is_pair(message)) {
        return message;
    }
    pmt::pmt_t rest = pmt::cdr(message);
    if (!pmt::is_pair(rest) && !pmt::is_null(rest)) {
        return rest;
    }
    if (pmt::is_pair(pmt::car(message)) && pmt::is_symbol(pmt::caar(message))) {
        return pmt::dict_ref(message, pmt::intern("taps"), pmt::PMT_NIL);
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
            kernel::refuse("taps must be numbers, but tap ", values.size(), " is not one");
        }
    }
    if (values.empty()) {
        kernel::refuse("expected a vector of numbers, such as pmt.init_f32vector makes");
    }
    return values;
}

kernel::stage_taps stages(const pmt::pmt_t& sequence)
{
    const std::vector<pmt::pmt_t> items = elements(sequence);
    if (items.empty() || pmt::is_number(items.front())) {
        return kernel::real_taps(numbers(sequence));
    }
    std::vector<std::vector<float>> cascade;
    cascade.reserve(items.size());
    for (const pmt::pmt_t& stage : items) {
        cascade.push_back(kernel::real_taps(numbers(stage)));
    }
    return cascade;
}

} // namespace

void apply_taps_message(kernel::filter& filter, const pmt::pmt_t& message)
{
    const pmt::pmt_t taps = unwrap(message);
    if (auto* resampler = dynamic_cast<kernel::resampler*>(&filter)) {
        resampler->set_taps(stages(taps));
    } else if (auto* analytic = dynamic_cast<kernel::analytic_fc*>(&filter)) {
        analytic->set_taps(kernel::real_taps(numbers(taps)));
    } else if (auto* sideband = dynamic_cast<kernel::sideband_fc*>(&filter)) {
        sideband->set_taps(kernel::complex_taps(numbers(taps)));
    } else if (auto* decimator = dynamic_cast<kernel::decimator_ss*>(&filter)) {
        decimator->set_taps(kernel::integer_taps(numbers(taps)));
    } else {
        dynamic_cast<kernel::analytic_ss&>(filter).set_taps(kernel::integer_taps(numbers(taps)));
    }
}

} // namespace gr::halfband
