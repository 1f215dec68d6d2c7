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
inline void warn(const char* text)
{
    if (text != nullptr) {
        const py::gil_scoped_acquire acquire;
        if (PyErr_WarnEx(PyExc_UserWarning, text, 1) != 0) {
            throw py::error_already_set();
        }
    }
}

template <class Kernel>
void warn_once(Kernel& running)
{
    if constexpr (std::is_base_of_v<kernel::filter, Kernel>) {
        warn(running.take_warning());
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
    return { argument.name, argument.value, argument.shown };
}

//! Calls `define` with pybind11's description of each argument.
template <class Leading, class Named, class Define>
void with_keywords(const Leading& leading, const Named& named, Define define)
{
    const auto keywords = [](const auto&... each) { return std::tuple(keyword(each)...); };
    if constexpr (std::tuple_size_v<Named> == 0) {
        std::apply(define, std::apply(keywords, leading));
    } else {
        std::apply(define, std::tuple_cat(std::apply(keywords, leading), std::tuple(py::kw_only()),
                                          std::apply(keywords, named)));
    }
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
        constructor(std::tuple(arguments...), std::tuple());
    }

    template <class... Leading, class... Named>
    void constructor(const std::tuple<Leading...>& leading, const std::tuple<Named...>& named)
    {
        const auto names = [](const auto&... each) { return py::make_tuple(each.name...); };
        d_class.attr("_arguments") = std::apply(names, std::tuple_cat(leading, named));
        const auto own = Host::template own_keywords<Kernel>();
        if constexpr (Host::takes_tags &&
                      (std::is_same_v<Leading, kernel::alignment_argument> || ...)) {
            define_init(leading, std::tuple(kernel::defaulted<std::string>{ "length_tag" }), named,
                        own);
        } else {
            define_init(leading, std::tuple(), named, own);
        }
    }

    template <class Member, class... Arguments>
    void getter(const char* name, Member member, const char* text, const Arguments&... arguments)
    {
        const auto get = [member](self& host, parameter_for<Arguments>... given) {
            return std::invoke(member, Host::kernel_of(host), value_of<Arguments>(given)...);
        };
        d_class.def(name, get, keyword(arguments)..., text);
    }

    template <class Member, class... Arguments>
    void setter(const char* name, Member member, const char* text, const Arguments&... arguments)
    {
        setter(name, member, text, std::tuple(arguments...), std::tuple());
    }

    template <class Member, class... Leading, class... Named>
    void setter(const char* name,
                Member member,
                const char* text,
                const std::tuple<Leading...>& leading,
                const std::tuple<Named...>& named)
    {
        const auto set = [member](self& host, parameter_for<Leading>... first,
                                  parameter_for<Named>... rest) {
            std::invoke(member, Host::kernel_of(host), value_of<Leading>(first)...,
                        value_of<Named>(rest)...);
            warn_once(Host::kernel_of(host));
        };
        with_keywords(leading, named, [&](const auto&... all) {
            d_class.def(name, set, unlocked(), all..., text);
        });
    }

private:
    //! `Packets` is a block's length_tag, or nothing. `Own` are its other keywords.
    template <class... Leading, class... Packets, class... Named, class... Own>
    void define_init(const std::tuple<Leading...>& leading,
                     const std::tuple<Packets...>& packets,
                     const std::tuple<Named...>& named,
                     const std::tuple<Own...>& own)
    {
        const auto make = [](parameter_for<Leading>... first, parameter_for<Packets>... length_tag,
                             parameter_for<Named>... rest, parameter_for<Own>... settings) {
            const py::gil_scoped_release release;
            std::tuple values(value_of<Leading>(first)..., value_of<Named>(rest)...);
            if constexpr (sizeof...(Packets) != 0) {
                std::get<sizeof...(Leading) - 1>(values) |= (!length_tag.empty() || ...);
            }
            auto made = std::apply(
                Host::template make<Kernel, typename Leading::type..., typename Named::type...>,
                std::move(values));
            (made->set_length_tag(length_tag), ...);
            (Own::apply(*made, settings), ...);
            warn_once(Host::kernel_of(*made));
            return made;
        };
        with_keywords(std::tuple_cat(leading, packets), std::tuple_cat(named, own),
                      [&](const auto&... all) { d_class.def(py::init(make), all...); });
    }

    using self = typename Host::template type<Kernel>;

    const char* d_name;
    decltype(Host::template declare<Kernel>(std::declval<py::module_&>(), "")) d_class;
};

inline void translate_setting_error(std::exception_ptr thrown)
{
    try {
        std::rethrow_exception(std::move(thrown));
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
#if PYBIND11_VERSION_HEX < 0x020C0000
    // It would misread the size of an array's items, and so give wrong samples without a word.
    if (std::stoi(py::str(py::module_::import("numpy").attr("__version__"))) >= 2) {
        throw py::import_error("it was built with a pybind11 that is too old for NumPy 2; use "
                               "NumPy 1, or build it again with pybind11 2.12 or later");
    }
#endif
    py::register_local_exception_translator(&translate_setting_error);
    // Each module has its own copy of the loops, and the loader keeps their choices alike.
    module.def("_set_target", &kernel::set_target, "name"_a).def("_target", &kernel::target);
#define HALFBAND_BIND(name) binder<Host, kernel::name>(module, #name);
    HALFBAND_EACH_KERNEL(HALFBAND_BIND)
#undef HALFBAND_BIND
}

} // namespace gr::halfband::python
