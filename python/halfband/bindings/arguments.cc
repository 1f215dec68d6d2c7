#include "arguments.h"

#include <gnuradio/halfband/kernel/channel_bank.h>
#include <gnuradio/halfband/kernel/tap_values.h>

#include <cmath>
#include <limits>

namespace py = pybind11;

namespace gr::halfband::python {
namespace {

std::string type_name(py::handle source) { return Py_TYPE(source.ptr())->tp_name; }

bool is_text(py::handle source)
{
    return py::isinstance<py::str>(source) || py::isinstance<py::bytes>(source);
}

bool is_sequence(py::handle source)
{
    return !is_text(source) && py::isinstance<py::iterable>(source);
}

//! Stops one past the limit, so that a huge or endless sequence is refused at once.
py::list items(py::handle source)
{
    if (!is_sequence(source) || py::isinstance<py::dict>(source) ||
        py::isinstance<py::set>(source)) {
        throw py::value_error("taps must be a sequence of numbers, got " + type_name(source) +
                              "; design makes a set and tapfile.read loads one");
    }
    py::list list = py::module_::import("itertools").attr("islice")(source, kernel::max_taps + 1);
    if (list.size() > kernel::max_taps) {
        throw py::value_error("a filter takes at most " + std::to_string(kernel::max_taps) +
                              " taps; a cascade or a wider transition band needs fewer");
    }
    return list;
}

kernel::tap_values numbers(py::handle source)
{
    kernel::tap_values values;
    for (const py::handle item : items(source)) {
        const bool nested = is_sequence(item);
        const Py_complex value = nested ? Py_complex{} : PyComplex_AsCComplex(item.ptr());
        if (nested || PyErr_Occurred() != nullptr) {
            PyErr_Clear();
            throw py::value_error(
                "taps must be one flat sequence of numbers in float range, but tap " +
                std::to_string(values.size()) + " is a " + type_name(item));
        }
        values.emplace_back(value.real, value.imag);
    }
    return values;
}

//! One past the limit at most, for the bank to refuse.
py::list for_each_channel(py::handle source)
{
    return py::module_::import("itertools").attr("islice")(source, kernel::max_channels + 1);
}

constexpr std::array stage_kinds = { "halfband", "polyphase", "interpolated", "allpass",
                                     "channel" };

py::object plan_class(const char* name)
{
    return py::module_::import("gnuradio.halfband._plan").attr(name);
}

py::object pair_class()
{
    return py::module_::import("gnuradio.halfband._allpass").attr("AllpassPair");
}

bool is_pair(py::handle source) { return py::isinstance(source, pair_class()); }

} // namespace

template <>
kernel::plan convert(py::handle source)
{
    if (!py::isinstance(source, plan_class("Plan"))) {
        throw py::value_error("plan must be a Plan, got " + type_name(source) +
                              "; design.resampler makes one and tapfile.read_plan loads one");
    }
    const auto real = [&](const char* name) { return source.attr(name).cast<double>(); };
    kernel::plan result = { real("in_rate"),   real("out_rate"), {},
                            real("passband"),  real("stopband"), real("attenuation_db"),
                            real("drift_ppm"), real("ripple_db") };
    for (const py::handle stage : source.attr("stages")) {
        const auto whole = [&](const char* name) { return stage.attr(name).cast<std::uint64_t>(); };
        const auto kind = std::find(stage_kinds.begin(), stage_kinds.end(),
                                    stage.attr("kind").cast<std::string>()) -
                          stage_kinds.begin();
        result.stages.push_back({ static_cast<kernel::stage_kind>(kind),
                                  stage.attr("taps").cast<std::vector<double>>(), whole("up"),
                                  whole("down"), stage.attr("phases").cast<std::size_t>(),
                                  stage.attr("center").cast<double>() });
    }
    return result;
}

template <>
std::vector<kernel::plan> convert(py::handle source)
{
    std::vector<kernel::plan> plans;
    py::handle before;
    const py::list all =
        is_sequence(source) ? for_each_channel(source) : py::list(py::make_tuple(source));
    for (const py::handle each : all) {
        plans.push_back(each.is(before) ? plans.back() : convert<kernel::plan>(each));
        before = each;
    }
    return plans;
}

template <>
std::vector<std::optional<double>> convert(py::handle source)
{
    if (!is_sequence(source) || py::isinstance<py::dict>(source) ||
        py::isinstance<py::set>(source)) {
        throw py::value_error("frequencies must be a sequence, with one for each channel, got " +
                              type_name(source));
    }
    std::vector<std::optional<double>> frequencies;
    for (const py::handle each : for_each_channel(source)) {
        frequencies.push_back(each.is_none() ? std::nullopt
                                             : std::optional(PyFloat_AsDouble(each.ptr())));
        if (PyErr_Occurred() != nullptr) {
            PyErr_Clear();
            throw py::value_error(
                "each frequency must be a number, or None for an idle channel, got " +
                type_name(each));
        }
    }
    return frequencies;
}

py::object to_python(const kernel::plan& stages)
{
    py::list parts;
    for (const kernel::resampling_stage& part : stages.stages) {
        parts.append(plan_class("Stage")(stage_kinds.at(static_cast<std::size_t>(part.kind)),
                                         part.taps, part.up, part.down, part.phases, part.center));
    }
    return plan_class("Plan")(stages.in_rate, stages.out_rate, parts, stages.passband,
                              stages.stopband, stages.attenuation_db, stages.drift_ppm,
                              stages.ripple_db);
}

template <>
std::vector<float> convert(py::handle source)
{
    return kernel::real_taps(numbers(source));
}

template <>
std::vector<double> convert(py::handle source)
{
    const py::array given = is_text(source) ? py::array() : py::array::ensure(source);
    if (is_text(source) || !given || given.ndim() != 1 ||
        std::string_view("iuf").find(given.dtype().kind()) == std::string_view::npos) {
        throw py::value_error("expected one flat sequence of real numbers, got " +
                              std::string(py::repr(source)).substr(0, 40));
    }
    const py::array_t<double, py::array::c_style | py::array::forcecast> values(given);
    return { values.data(), values.data() + values.size() };
}

template <>
std::vector<std::complex<float>> convert(py::handle source)
{
    return kernel::complex_taps(numbers(source));
}

template <>
std::vector<std::int32_t> convert(py::handle source)
{
    return kernel::integer_taps(numbers(source));
}

template <>
kernel::filter_taps convert(py::handle source)
{
    if (is_pair(source)) {
        return kernel::allpass_pair{ source.attr("coefficients").cast<std::vector<double>>() };
    }
    return kernel::real_taps(numbers(source));
}

py::object to_python(const kernel::filter_taps& taps)
{
    return taps.recursive ? pair_class()(taps.pair.coefficients) : py::cast(taps.fir);
}

py::object to_python(const kernel::stage_taps& taps)
{
    py::list stages;
    for (std::size_t index = 0; index < taps.stages.size(); ++index) {
        stages.append(to_python(taps.at(index)));
    }
    return stages.size() == 1 ? py::object(stages[0]) : stages;
}

template <>
kernel::stage_taps convert(py::handle source)
{
    const py::list outer = items(is_pair(source) ? py::make_tuple(source) : source);
    if (outer.empty() || !(is_sequence(outer[0]) || is_pair(outer[0]))) {
        return kernel::real_taps(numbers(outer));
    }
    if (outer.size() > kernel::max_stages) {
        throw py::value_error("a cascade takes at most " + std::to_string(kernel::max_stages) +
                              " stages, got " + std::to_string(outer.size()) +
                              "; a single filter is one flat sequence");
    }
    std::vector<kernel::filter_taps> stages;
    for (const py::handle stage : outer) {
        stages.push_back(convert<kernel::filter_taps>(stage));
    }
    return kernel::stage_taps(stages);
}

template <>
int convert(py::handle source)
{
    const double value = PyFloat_AsDouble(source.ptr());
    if (PyErr_Occurred() != nullptr || value != std::floor(value) ||
        std::abs(value) > std::numeric_limits<std::int32_t>::max()) {
        PyErr_Clear();
        throw py::value_error("expected a whole number that fits in 32 bits, got " +
                              std::string(py::repr(source)));
    }
    return static_cast<std::int32_t>(value);
}

template <>
std::int64_t convert(py::handle source)
{
    const double value = PyFloat_AsDouble(source.ptr());
    if (PyErr_Occurred() != nullptr || value != std::floor(value) || std::abs(value) > 0x1p53) {
        PyErr_Clear();
        throw py::value_error("expected the number of a sample, got " +
                              std::string(py::repr(source)));
    }
    return static_cast<std::int64_t>(value);
}

template <>
std::optional<std::int64_t> convert(py::handle source)
{
    return source.is_none() ? std::nullopt : std::optional(convert<std::int64_t>(source));
}

template <>
std::optional<int> convert(py::handle source)
{
    return source.is_none() ? std::nullopt : std::optional(convert<int>(source));
}

} // namespace gr::halfband::python
