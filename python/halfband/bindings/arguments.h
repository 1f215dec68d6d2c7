#pragma once

#include <gnuradio/halfband/kernel/resamplers.h>

#include <pybind11/complex.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

// Taps as Python users have them: any sequence of numbers, or a sequence of those for a cascade.
namespace gr::halfband::python {

struct real_argument {
    std::vector<float> value;
};

struct complex_argument {
    std::vector<std::complex<float>> value;
};

struct integer_argument {
    std::vector<std::int32_t> value;
};

struct stages_argument {
    std::vector<std::vector<float>> value;
};

//! A whole number that may come as 10.0, as it does from a GRC expression.
struct whole_argument {
    std::int32_t value;
};

void convert(pybind11::handle source, real_argument& result);
void convert(pybind11::handle source, complex_argument& result);
void convert(pybind11::handle source, integer_argument& result);
void convert(pybind11::handle source, stages_argument& result);
void convert(pybind11::handle source, whole_argument& result);

//! Raises a ValueError that names the cause, where pybind11 would list its signatures.
template <class Argument>
struct argument_caster {
    PYBIND11_TYPE_CASTER(Argument, pybind11::detail::const_name("object"));

    bool load(pybind11::handle source, bool /*implicit*/)
    {
        convert(source, value);
        return true;
    }
};

} // namespace gr::halfband::python

namespace pybind11::detail {

namespace ours = gr::halfband::python;

template <>
struct type_caster<ours::real_argument> : ours::argument_caster<ours::real_argument> {
};
template <>
struct type_caster<ours::complex_argument> : ours::argument_caster<ours::complex_argument> {
};
template <>
struct type_caster<ours::integer_argument> : ours::argument_caster<ours::integer_argument> {
};
template <>
struct type_caster<ours::stages_argument> : ours::argument_caster<ours::stages_argument> {
};
template <>
struct type_caster<ours::whole_argument> : ours::argument_caster<ours::whole_argument> {
};

} // namespace pybind11::detail
