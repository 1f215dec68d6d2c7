#include "arrays.h"
#include "binder.h"
#include "held_probe.h"

#include <mutex>

namespace gr::halfband::python {
namespace {

//! A kernel as Python holds it.
struct held_kernel {
    std::unique_ptr<kernel::filter> filter;
    kernel::sample_format input;
    kernel::sample_format output;
    //! Without the GIL, two threads could feed one kernel at once.
    std::mutex feeding;

    std::unique_lock<std::mutex> lock()
    {
        const py::gil_scoped_release release;
        return std::unique_lock(feeding);
    }

    template <class Run>
    static py::object fill(const output_arrays& arrays, Run run)
    {
        std::size_t written = 0;
        {
            const py::gil_scoped_release release;
            written = run(arrays.pointers());
        }
        return arrays.filled(written);
    }

    //! `x` and `last` are the same, unless there are two inputs.
    py::object process(const py::object& x, const py::object& last, const py::object& out)
    {
        std::array<py::array, 2> in = { input_array(x, input) };
        in[1] = x.is(last) ? in[0] : input_array(last, input);
        if (in[0].size() != in[1].size()) {
            throw py::value_error("low and high must have the same length");
        }
        const std::size_t n_in = in[0].nbytes() / input.bytes();
        const auto held = lock();
        const output_arrays arrays(out, output, filter->shape().output_streams,
                                   filter->output_count(n_in));
        for (std::size_t stream = 0; stream < filter->shape().input_streams; ++stream) {
            if (arrays.overlap(in[stream])) {
                in[stream] = in[stream].attr("copy")();
            }
        }
        const std::array starts = { in[0].data(), in[1].data() };
        const auto samples = kernel::input_view::listed(starts.data());
        return fill(arrays, [&](auto pointers) { return filter->run(samples, n_in, pointers); });
    }

    py::object flush(const py::object& out)
    {
        const auto held = lock();
        const output_arrays arrays(out, output, filter->shape().output_streams,
                                   filter->flush_count());
        return fill(arrays, [&](auto pointers) { return filter->flush(pointers); });
    }
};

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
struct held : held_kernel {
    explicit held(std::unique_ptr<Kernel> made)
    {
        input = format_on<typename Kernel::input_type>(*made);
        output = format_on<typename Kernel::output_type>(*made);
        filter = std::move(made);
    }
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
        using output = labelled<output_label<Kernel>>;
        const auto flush = [](held_kernel& self, const std::optional<output>& out) {
            return output{ self.flush(out ? out->object : py::none()) };
        };
        py::class_<type<Kernel>, held_kernel> binding(module, name);
        using input = labelled<input_label>;
        const char* const text = "Filter the next samples of the stream. With `out`, return the "
                                 "part of it that was filled.";
        if constexpr (Kernel::input_streams == 1) {
            const auto process = [](held_kernel& self, const input& x,
                                    const std::optional<output>& out) {
                return output{ self.process(x.object, x.object, out ? out->object : py::none()) };
            };
            binding.def("process", process, "x"_a, "out"_a = py::none(), text);
        } else {
            const auto process = [](held_kernel& self, const input& low, const input& high,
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
    const auto reset = [](held_kernel& self) {
        const std::lock_guard lock(self.feeding);
        self.filter->reset();
    };
    const auto save = [](held_kernel& self) {
        const auto held = self.lock();
        return py::bytes(self.filter->save_state());
    };
    const auto load = [](held_kernel& self, const py::bytes& saved) {
        const auto held = self.lock();
        self.filter->load_state(saved);
    };
    py::class_<held_kernel>(module, "_kernel")
        .def("__repr__", &representation)
        .def("__reduce__", [](const py::object& self) { return in_python("reduce")(self); })
        .def("_save_state", save)
        .def("_load_state", load)
        .def(
            "delay", [](const held_kernel& self) { return self.filter->delay(); }, delay_help)
        .def(
            "aligned", [](const held_kernel& self) { return self.filter->aligned(); }, aligned_help)
        .def(
            "decimation", [](const held_kernel& self) { return self.filter->shape().decimation; },
            decimation_help)
        .def(
            "interpolation",
            [](const held_kernel& self) { return self.filter->shape().interpolation; },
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
