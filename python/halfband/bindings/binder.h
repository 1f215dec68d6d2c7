#pragma once

#include "arguments.h"

#include <gnuradio/halfband/kernel/all.h>
#include <gnuradio/halfband/kernel/targets.h>

#include <functional>
#include <tuple>

// A block and its kernel have the same constructor and settings, which the kernel describes.
// `Host` says which of the two: Host::type<Kernel> is the class, with Host::declare to name it,
// Host::make to build one and Host::kernel_of to reach its kernel. What all filters have is bound
// once, on a base class.
namespace gr::halfband::python {

namespace py = pybind11;
using namespace pybind11::literals;

//! Building a filter takes time, in which other Python threads should run.
using unlocked = py::call_guard<py::gil_scoped_release>;

constexpr const char* delay_help =
    "The group delay in input samples. If aligned, what remains of it.";
constexpr const char* aligned_help = "Whether the delay is taken out, and bursts leave whole.";
constexpr const char* decimation_help = "The inputs for every interpolation() outputs.";
constexpr const char* interpolation_help = "The outputs for every decimation() inputs.";

//! What is easier written in Python.
inline py::object in_python(const char* function)
{
    return py::module_::import("gnuradio.halfband._objects").attr(function);
}

inline std::string representation(const py::object& self)
{
    return in_python("describe")(self).cast<std::string>();
}

//! From a thread that has released the GIL.
inline void warn_once(kernel::filter& filter)
{
    if (const char* const text = filter.take_warning()) {
        const py::gil_scoped_acquire acquire;
        if (PyErr_WarnEx(PyExc_UserWarning, text, 1) != 0) {
            throw py::error_already_set();
        }
    }
}

template <class T>
py::arg keyword(const kernel::required<T>& argument)
{
    return py::arg(argument.name);
}

template <class T>
py::arg_v keyword(const kernel::defaulted<T>& argument)
{
    return { argument.name, argument.value };
}

template <class Argument>
using parameter_for = typename parameter<typename Argument::type>::type;

template <class Argument>
typename Argument::type value_of(parameter_for<Argument>& given)
{
    if constexpr (std::is_same_v<parameter_for<Argument>, typename Argument::type>) {
        return std::move(given);
    } else {
        return std::move(given.value).value();
    }
}

template <class Host, class Kernel>
class binder
{
public:
    binder(py::module_& module, const char* name)
        : d_name(name), d_class(Host::template declare<Kernel>(module, name))
    {
        Kernel::describe(*this);
    }

    void help(const char* text, const char* example)
    {
        d_class.attr("__doc__") = Host::help(d_name, text, example);
    }

    template <class... Arguments>
    void constructor(const Arguments&... arguments)
    {
        d_class.attr("_arguments") = py::make_tuple(arguments.name...);
        if constexpr (Host::takes_tags &&
                      (std::is_same_v<Arguments, kernel::alignment_argument> || ...)) {
            const auto make = [](parameter_for<Arguments>... given, const std::string& length_tag) {
                const py::gil_scoped_release release;
                std::tuple values(value_of<Arguments>(given)...);
                std::get<sizeof...(Arguments) - 1>(values) |= !length_tag.empty();
                auto block = std::apply(Host::template make<Kernel, typename Arguments::type...>,
                                        std::move(values));
                block->set_length_tag(length_tag);
                warn_once(Host::kernel_of(*block));
                return block;
            };
            d_class.def(py::init(make), keyword(arguments)..., "length_tag"_a = "");
        } else {
            const auto make = [](parameter_for<Arguments>... given) {
                const py::gil_scoped_release release;
                auto made = Host::template make<Kernel>(value_of<Arguments>(given)...);
                warn_once(Host::kernel_of(*made));
                return made;
            };
            d_class.def(py::init(make), keyword(arguments)...);
        }
    }

    template <class Member>
    void getter(const char* name, Member member, const char* text)
    {
        const auto get = [member](self& host) {
            return std::invoke(member, Host::kernel_of(host));
        };
        d_class.def(name, get, text);
    }

    template <class Member, class... Arguments>
    void setter(const char* name, Member member, const char* text, const Arguments&... arguments)
    {
        const auto set = [member](self& host, parameter_for<Arguments>... given) {
            std::invoke(member, Host::kernel_of(host), value_of<Arguments>(given)...);
            warn_once(Host::kernel_of(host));
        };
        d_class.def(name, set, unlocked(), keyword(arguments)..., text);
    }

private:
    using self = typename Host::template type<Kernel>;

    const char* d_name;
    decltype(Host::template declare<Kernel>(std::declval<py::module_&>(), "")) d_class;
};

inline void translate_setting_error(std::exception_ptr thrown) // NOLINT: pybind11's signature
{
    try {
        std::rethrow_exception(thrown);
    } catch (const kernel::setting_error& error) {
        py::list suggestions;
        if (error.suggestion) {
            suggestions.append(
                py::dict(py::arg(error.suggestion->argument) = error.suggestion->value));
        }
        const py::object raised =
            in_python("setting_error")(std::string(error.what(), error.problem_length),
                                       error.given.argument, error.given.value, suggestions);
        PyErr_SetObject(py::type::of(raised).ptr(), raised.ptr());
    }
}

template <class Host>
void bind_filters(py::module_& module)
{
    py::register_local_exception_translator(&translate_setting_error);
    // Each module has its own copy of the loops, and the loader keeps their choices alike.
    module.def("_set_target", &kernel::set_target, "name"_a).def("_target", &kernel::target);
#define HALFBAND_BIND(name) binder<Host, kernel::name>(module, #name);
    HALFBAND_EACH_FILTER(HALFBAND_BIND)
#undef HALFBAND_BIND
}

} // namespace gr::halfband::python
