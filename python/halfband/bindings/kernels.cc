#include "held_bank.h"
#include "held_bridge.h"
#include "held_filter.h"
#include "held_probe.h"

namespace gr::halfband::python {
namespace {

template <class Sample, class Kernel>
kernel::sample_format format_on(const Kernel& filter)
{
    if constexpr (std::is_void_v<Sample>) {
        return filter.format();
    } else {
        return kernel::format_of<Sample>;
    }
}

template <class Kernel>
struct held : held_filter {
    explicit held(std::unique_ptr<Kernel> made)
    {
        input = format_on<typename Kernel::input_type>(*made);
        output = format_on<typename Kernel::output_type>(*made);
        if constexpr (std::is_base_of_v<kernel::planned_filter, Kernel>) {
            streams = made->streams();
            stacked = streams > 1;
        }
        filter = std::move(made);
    }
};

template <class Sample>
struct held<kernel::clock_bridge<Sample>> : held_bridge {
    explicit held(std::unique_ptr<kernel::clock_bridge<Sample>> made)
        : held_bridge{ nullptr, kernel::format_of<Sample>, made->streams() > 1 }
    {
        filter = std::move(made);
    }
};

template <>
struct held<kernel::channel_bank> : held_bank {
    using held_bank::held_bank;
};

struct channels_label {
    static constexpr auto name = py::detail::const_name("list[NDArray[numpy.complex64]]");
};

template <class Sample>
constexpr auto sample_name = py::detail::npy_format_descriptor<Sample>::name;
template <>
constexpr auto sample_name<void> = py::detail::const_name("Any");

template <class Kernel>
struct output_label {
    static constexpr auto array = py::detail::const_name("NDArray[") +
                                  sample_name<typename Kernel::output_type> +
                                  py::detail::const_name("]");
    static constexpr auto name = py::detail::const_name<Kernel::output_streams == 1>(
        array,
        py::detail::const_name("tuple[") + py::detail::concat(array, array) +
            py::detail::const_name("]"));
};

struct kernel_host {
    static constexpr bool takes_tags = false;

    template <class Kernel>
    static auto own_keywords()
    {
        return std::tuple();
    }

    static std::string help(const std::string& name, const char* text, const char* example)
    {
        return std::string(text) + "\n\nExample\n-------\n>>> running = kernel." + name + "(" +
               example + ")\n";
    }

    template <class Kernel>
    using type = held<Kernel>;

    template <class Kernel>
    static auto declare(py::module_& module, const char* name)
    {
        if constexpr (std::is_base_of_v<kernel::filter, Kernel>) {
            return declare_filter<Kernel>(module, name);
        } else if constexpr (std::is_same_v<Kernel, kernel::channel_bank>) {
            return declare_bank(module, name);
        } else {
            return declare_bridge<Kernel>(module, name);
        }
    }

    static py::class_<held<kernel::channel_bank>> declare_bank(py::module_& module,
                                                               const char* name)
    {
        using bank = held<kernel::channel_bank>;
        using arrays = labelled<channels_label>;
        const auto process = [](bank& self, const labelled<input_label>& x) {
            return arrays{ self.process(x.object) };
        };
        const auto reset = [](bank& self) {
            const std::lock_guard lock(self.feeding);
            self.filter->reset();
        };
        py::class_<bank> binding(module, name);
        binding.def("__repr__", &representation)
            .def("process", process, "x"_a,
                 "Filter the next samples of the stream. Return an array for each channel.")
            .def(
                "flush", [](bank& self) { return arrays{ self.flush() }; },
                "End the stream, and start afresh. Return the outputs still owed if the bank is "
                "aligned, and else the whole tails.")
            .def("reset", reset, unlocked(), "Start a new stream from zero history.");
        return binding;
    }

    template <class Kernel>
    static auto declare_bridge(py::module_& module, const char* name)
    {
        const auto write = [](type<Kernel>& self, const labelled<input_label>& x, double now) {
            self.write(x.object, now);
        };
        const auto read = [](type<Kernel>& self, const converted<int>& count, double now) {
            return labelled<output_label<Kernel>>{ self.read(count.value.value(), now) };
        };
        py::class_<type<Kernel>> binding(module, name);
        binding.def("__repr__", &representation)
            .def("write", write, "x"_a, "now"_a,
                 "Take the samples that the source gave at `now`, in seconds on any steady clock.")
            .def("read", read, "count"_a, "now"_a,
                 "Return the `count` samples that the sink asks for at `now`.")
            .def(
                "reset", [](type<Kernel>& self) { self.filter->reset(); }, unlocked(),
                "Start afresh.");
        return binding;
    }

    template <class Kernel>
    static auto declare_filter(py::module_& module, const char* name)
    {
        using output = labelled<output_label<Kernel>>;
        const auto flush = [](held_filter& self, const std::optional<output>& out) {
            return output{ self.flush(out ? out->object : py::none()) };
        };
        py::class_<type<Kernel>, held_filter> binding(module, name);
        using input = labelled<input_label>;
        const char* const text = "Filter the next samples of the stream. With `out`, return the "
                                 "part of it that was filled.";
        if constexpr (Kernel::input_streams == 1) {
            const auto process = [](held_filter& self, const input& x,
                                    const std::optional<output>& out) {
                return output{ self.process(x.object, x.object, out ? out->object : py::none()) };
            };
            binding.def("process", process, "x"_a, "out"_a = py::none(), text);
        } else {
            const auto process = [](held_filter& self, const input& low, const input& high,
                                    const std::optional<output>& out) {
                return output{ self.process(low.object, high.object,
                                            out ? out->object : py::none()) };
            };
            binding.def("process", process, "low"_a, "high"_a, "out"_a = py::none(), text);
        }
        binding.def("flush", flush, "out"_a = py::none(),
                    "End the stream, and start afresh. Return the outputs still owed if the filter "
                    "is aligned, and else its whole tail.");
        return binding;
    }

    template <class Kernel, class... Arguments>
    static auto make(Arguments&&... arguments)
    {
        return std::make_unique<type<Kernel>>(
            std::make_unique<Kernel>(std::forward<Arguments>(arguments)...));
    }

    template <class Kernel>
    static Kernel& kernel_of(type<Kernel>& self)
    {
        return static_cast<Kernel&>(*self.filter);
    }
};

void bind_kernels(py::module_& module)
{
    const auto reset = [](held_filter& self) {
        const std::lock_guard lock(self.feeding);
        self.filter->reset();
    };
    const auto save = [](held_filter& self) {
        const auto held = self.lock();
        return py::bytes(self.filter->save_state());
    };
    const auto load = [](held_filter& self, const py::bytes& saved) {
        const auto held = self.lock();
        self.filter->load_state(saved);
    };
    const auto seek = [](held_filter& self, std::int64_t position) {
        const auto held = self.lock();
        return self.filter->seek(position);
    };
    py::class_<held_filter>(module, "_kernel")
        .def("__repr__", &representation)
        .def("__reduce__", [](const py::object& self) { return in_python("reduce")(self); })
        .def("_save_state", save)
        .def("_load_state", load)
        .def("_seek", seek, "position"_a)
        .def(
            "delay", [](const held_filter& self) { return self.filter->delay(); }, delay_help)
        .def(
            "aligned", [](const held_filter& self) { return self.filter->aligned(); }, aligned_help)
        .def(
            "decimation", [](const held_filter& self) { return self.filter->shape().decimation; },
            decimation_help)
        .def(
            "interpolation",
            [](const held_filter& self) { return self.filter->shape().interpolation; },
            interpolation_help)
        .def("reset", reset, unlocked(), "Start a new stream from zero history.");
    bind_filters<kernel_host>(module);
    module.def("targets", &kernel::targets, "The instruction sets usable here, fastest first.");
    module.def("target", &kernel::target,
               "The instruction set in use; GR_HALFBAND_SIMD selects one.");
    bind_held_probe<kernel_host>(module);
}

} // namespace
} // namespace gr::halfband::python

PYBIND11_MODULE(_kernels, module) { gr::halfband::python::bind_kernels(module); }
