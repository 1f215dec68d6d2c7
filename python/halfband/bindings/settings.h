#pragma once

#include "arguments.h"

#include <gnuradio/halfband/kernel/analytic.h>
#include <gnuradio/halfband/kernel/bit_true.h>

#include <functional>

// A block and its kernel have the same constructor and settings, which are bound here once.
// `Host` says which of the two: Host::type<Kernel> is the class, with Host::declare to name it,
// Host::make to build one and Host::kernel_of to reach its kernel.
namespace gr::halfband::python {

namespace py = pybind11;
using namespace pybind11::literals;

//! Building a filter takes time, in which other Python threads should run.
using unlocked = py::call_guard<py::gil_scoped_release>;

template <class Host, class Kernel>
class settings_binder
{
public:
    using self = typename Host::template type<Kernel>;

    settings_binder(py::module_& module, const char* name, const char* doc)
        : d_class(Host::template declare<Kernel>(module, name, doc))
    {
        method(
            "delay", [](Kernel& kernel) { return kernel.delay(); },
            "The group delay in input samples.");
    }

    template <class... Values, class... Extra>
    settings_binder& constructor(const Extra&... extra)
    {
        d_class.def(py::init([](Values... values) {
                        const py::gil_scoped_release release;
                        return Host::template make<Kernel>(plain(std::move(values))...);
                    }),
                    extra...);
        return *this;
    }

    template <class Function, class... Extra>
    settings_binder& method(const char* name, Function function, const Extra&... extra)
    {
        d_class.def(
            name, [function](self& host) { return std::invoke(function, Host::kernel_of(host)); },
            extra...);
        return *this;
    }

    template <class... Values, class Function, class... Extra>
    settings_binder& setter(const char* name, Function function, const Extra&... extra)
    {
        d_class.def(
            name,
            [function](self& host, Values... values) {
                std::invoke(function, Host::kernel_of(host), plain(std::move(values))...);
            },
            unlocked(), extra...);
        return *this;
    }

private:
    template <class Value>
    static auto plain(Value argument)
    {
        if constexpr (std::is_same_v<Value, std::optional<whole_argument>>) {
            return argument ? std::optional(argument->value) : std::nullopt;
        } else if constexpr (std::is_arithmetic_v<Value> ||
                             std::is_same_v<Value, std::optional<float>>) {
            return argument;
        } else {
            return std::move(argument.value);
        }
    }

    decltype(Host::template declare<Kernel>(std::declval<py::module_&>(), "", "")) d_class;
};

constexpr const char* set_taps_doc = "Change the taps, to any length, from any thread. Bad ones "
                                     "raise ValueError and change nothing.";

template <class Host, class Kernel>
auto bind_resampler(py::module_& module, const char* name, const char* doc)
{
    const auto taps = [](Kernel& kernel) {
        const auto stages = kernel.taps().stages;
        return stages.size() == 1 ? py::cast(stages.front()) : py::cast(stages);
    };
    settings_binder<Host, Kernel> binder(module, name, doc);
    binder.method("taps", taps, "The taps, or for two or more stages a list of them.");
    binder.template setter<stages_argument>("set_taps", &Kernel::set_taps, "taps"_a, set_taps_doc);
    if constexpr (std::is_base_of_v<kernel::iq_converter, Kernel>) {
        binder.method("invert", &Kernel::invert);
        binder.template setter<bool>("set_invert", &Kernel::set_invert, "invert"_a);
    }
    return binder;
}

template <class Host>
void bind_resamplers(py::module_& module)
{
    const char* const decimating = "Halve the rate once for each stage: y[m] = (h * x)[2m].";
    const char* const interpolating = "Double the rate once for each stage, at unit gain.";
    bind_resampler<Host, kernel::decimator_ff>(module, "decimator_ff", decimating)
        .template constructor<stages_argument>("taps"_a);
    bind_resampler<Host, kernel::decimator_cc>(module, "decimator_cc", decimating)
        .template constructor<stages_argument>("taps"_a);
    bind_resampler<Host, kernel::interpolator_ff>(module, "interpolator_ff", interpolating)
        .template constructor<stages_argument>("taps"_a);
    bind_resampler<Host, kernel::interpolator_cc>(module, "interpolator_cc", interpolating)
        .template constructor<stages_argument>("taps"_a);
    bind_resampler<Host, kernel::real_to_iq_fc>(
        module, "real_to_iq_fc", "Move fs/4 of a real stream to 0 Hz and decimate, to IQ.")
        .template constructor<stages_argument, bool>("taps"_a, "invert"_a = false);
    bind_resampler<Host, kernel::iq_to_real_cf>(module, "iq_to_real_cf",
                                                "The inverse of real_to_iq_fc.")
        .template constructor<stages_argument, bool>("taps"_a, "invert"_a = false);

    using from_int16 = kernel::real_to_iq_sc;
    bind_resampler<Host, from_int16>(module, "real_to_iq_sc",
                                     "real_to_iq_fc on (x - offset) * scale, from int16.")
        .template constructor<stages_argument, bool, float, float>(
            "taps"_a, "invert"_a = false, "scale"_a = from_int16::default_scale, "offset"_a = 0.0F)
        .method("scale", &from_int16::scale)
        .method("offset", &from_int16::offset)
        .template setter<float>("set_scale", &from_int16::set_scale, "scale"_a)
        .template setter<float>("set_offset", &from_int16::set_offset, "offset"_a);
}

template <class Host>
void bind_analytic(py::module_& module)
{
    using analytic = kernel::analytic_fc;
    settings_binder<Host, analytic>(module, "analytic_fc",
                                    "The analytic signal: center_gain x[n - D] + j (h * x)[n].")
        .template constructor<real_argument, float>("taps"_a, "center_gain"_a = 1.0F)
        .method("taps", &analytic::taps)
        .method("center_gain", &analytic::center_gain)
        .template setter<real_argument, std::optional<float>>(
            "set_taps", &analytic::set_taps, "taps"_a, "center_gain"_a = py::none(), set_taps_doc)
        .template setter<float>("set_center_gain", &analytic::set_center_gain, "center_gain"_a);

    using sideband = kernel::sideband_fc;
    settings_binder<Host, sideband>(module, "sideband_fc",
                                    "Filter a real stream with complex linear-phase taps.")
        .template constructor<complex_argument>("taps"_a)
        .method("taps", &sideband::taps)
        .template setter<complex_argument>("set_taps", &sideband::set_taps, "taps"_a, set_taps_doc);
}

template <class Host>
void bind_bit_true(py::module_& module)
{
    using maybe_whole = std::optional<whole_argument>;
    using decimator = kernel::decimator_ss;
    settings_binder<Host, decimator>(module, "decimator_ss",
                                     "A bit-true int16 half-band decimator.")
        .template constructor<integer_argument, whole_argument>("integers"_a, "shift"_a)
        .method("taps", &decimator::taps)
        .method("shift", &decimator::shift)
        .template setter<integer_argument, maybe_whole>("set_taps", &decimator::set_taps, "taps"_a,
                                                        "shift"_a = py::none(), set_taps_doc);

    using analytic = kernel::analytic_ss;
    settings_binder<Host, analytic>(module, "analytic_ss",
                                    "A bit-true int16 Hilbert transformer, with outputs I and Q.")
        .template constructor<integer_argument, whole_argument, whole_argument>(
            "integers"_a, "center"_a, "shift"_a)
        .method("taps", &analytic::taps)
        .method("center", &analytic::center)
        .method("shift", &analytic::shift)
        .template setter<integer_argument, maybe_whole, maybe_whole>(
            "set_taps", &analytic::set_taps, "taps"_a, "center"_a = py::none(),
            "shift"_a = py::none(), set_taps_doc);
}

template <class Host>
void bind_filters(py::module_& module)
{
    bind_resamplers<Host>(module);
    bind_analytic<Host>(module);
    bind_bit_true<Host>(module);
}

} // namespace gr::halfband::python
