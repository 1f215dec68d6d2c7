#pragma once

#include <gnuradio/halfband/kernel/plan.h>
#include <gnuradio/halfband/kernel/resamplers.h>

#include <pybind11/complex.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

// Values as Python users have them, and the names of their types in signatures and stubs.
namespace gr::halfband::python {

//! `expected` names what `convert` takes. A type without it is left to pybind11.
template <class T>
struct python_form {
};

template <class T>
struct python_form<std::vector<T>> {
    static constexpr auto expected = pybind11::detail::const_name("ArrayLike");
};

template <>
struct python_form<kernel::stage_taps> {
    static constexpr auto expected =
        pybind11::detail::const_name("ArrayLike | AllpassPair | Iterable[ArrayLike | AllpassPair]");
};

template <>
struct python_form<kernel::filter_taps> {
    static constexpr auto expected = pybind11::detail::const_name("ArrayLike | AllpassPair");
};

template <>
struct python_form<kernel::plan> {
    static constexpr auto expected = pybind11::detail::const_name("Plan");
};

template <>
struct python_form<std::vector<kernel::plan>> {
    static constexpr auto expected = pybind11::detail::const_name("Plan | Iterable[Plan]");
};

template <>
struct python_form<std::vector<std::optional<double>>> {
    static constexpr auto expected = pybind11::detail::const_name("Iterable[float | None]");
};

//! A whole number may come as 10.0, as it does from a GRC expression.
template <>
struct python_form<int> {
    static constexpr auto expected = pybind11::detail::const_name("int");
};

template <>
struct python_form<std::optional<int>> {
    static constexpr auto expected = pybind11::detail::const_name("int | None");
};

template <>
struct python_form<std::int64_t> : python_form<int> {
};

template <>
struct python_form<std::optional<std::int64_t>> : python_form<std::optional<int>> {
};

//! Raises a ValueError that names the cause, where pybind11 would list its signatures.
template <class T>
T convert(pybind11::handle source);

pybind11::object to_python(const kernel::plan& stages);
pybind11::object to_python(const kernel::filter_taps& taps);
pybind11::object to_python(const kernel::stage_taps& taps);

template <class T>
struct converted {
    std::optional<T> value;
};

template <class T, class = void>
struct parameter {
    using type = T;
};

template <class T>
struct parameter<T, std::void_t<decltype(python_form<T>::expected)>> {
    using type = converted<T>;
};

//! Any Python object, which signatures call `Label::name`.
template <class Label>
struct labelled {
    pybind11::object object;
};

struct input_label {
    static constexpr auto name = pybind11::detail::const_name("ArrayLike");
};

} // namespace gr::halfband::python

namespace pybind11::detail {

namespace ours = gr::halfband::python;

template <class T>
struct type_caster<ours::converted<T>> {
    PYBIND11_TYPE_CASTER(ours::converted<T>, ours::python_form<T>::expected);

    bool load(handle source, bool /*implicit*/)
    {
        value.value.emplace(ours::convert<T>(source));
        return true;
    }
};

template <class Label>
struct type_caster<ours::labelled<Label>> {
    PYBIND11_TYPE_CASTER(ours::labelled<Label>, Label::name);

    bool load(handle source, bool /*implicit*/)
    {
        value.object = reinterpret_borrow<object>(source);
        return true;
    }

    static handle
    cast(const ours::labelled<Label>& result, return_value_policy /*policy*/, handle /*parent*/)
    {
        return result.object.inc_ref();
    }
};

template <class T>
struct returned {
    static handle cast(const T& value, return_value_policy /*policy*/, handle /*parent*/)
    {
        return ours::to_python(value).release();
    }
};

template <>
struct type_caster<gr::halfband::kernel::stage_taps> : returned<gr::halfband::kernel::stage_taps> {
    static constexpr auto name = const_name("Any");
};

template <>
struct type_caster<gr::halfband::kernel::filter_taps>
    : returned<gr::halfband::kernel::filter_taps> {
    static constexpr auto name = const_name("Any");
};

template <>
struct type_caster<gr::halfband::kernel::plan> : returned<gr::halfband::kernel::plan> {
    static constexpr auto name = const_name("Plan");
};

} // namespace pybind11::detail
