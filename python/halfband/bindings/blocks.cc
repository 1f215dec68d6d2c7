#include "binder.h"
#include "probe.h"

#include <gnuradio/halfband/blocks.h>

namespace gr::halfband::python {
namespace {

struct frequency_tag_argument : kernel::defaulted<std::string> {
    static void apply(filter_block& block, const std::string& key) { block.set_frequency_tag(key); }
};

struct vector_argument : kernel::defaulted<bool> {
    static void apply(bank_block& block, bool vector)
    {
        if (vector) {
            block.use_vector();
        }
    }
};

struct block_host {
    static constexpr bool takes_tags = true;

    template <class Kernel>
    static auto own_keywords()
    {
        if constexpr (std::is_base_of_v<kernel::tuner, Kernel>) {
            return std::tuple(frequency_tag_argument{ { "frequency_tag" } });
        } else if constexpr (std::is_same_v<Kernel, kernel::channel_bank>) {
            return std::tuple(vector_argument{ { "vector" } });
        } else {
            return std::tuple();
        }
    }

    static std::string help(const std::string& name, const char* text, const char* example)
    {
        return std::string(text) + "\n\nExample\n-------\n>>> block = halfband." + name + "(" +
               example + ")\n";
    }

    template <class Kernel>
    using type = kernel_block<Kernel>;

    template <class Kernel>
    static auto declare(py::module_& module, const char* name)
    {
        py::class_<type<Kernel>, runner_for<Kernel>, std::shared_ptr<type<Kernel>>> binding(module,
                                                                                            name);
        if constexpr (std::is_base_of_v<kernel::tuner, Kernel>) {
            binding.def("frequency_tag", &filter_block::frequency_tag,
                        "The key of the tag that retunes it.");
        }
        return binding;
    }

    template <class Kernel, class... Arguments>
    static auto make(Arguments&&... arguments)
    {
        return make_block<Kernel>(std::forward<Arguments>(arguments)...);
    }

    template <class Kernel>
    static Kernel& kernel_of(type<Kernel>& block)
    {
        return block.kernel();
    }
};

void bind_blocks(py::module_& module)
{
    py::class_<buffered_block, gr::block, gr::basic_block, std::shared_ptr<buffered_block>>(
        module, "_buffered")
        .def("__repr__", &representation)
        .def("large_input_buffer", &buffered_block::large_input_buffer,
             "The setting of set_large_input_buffer.")
        .def("set_large_input_buffer", &buffered_block::set_large_input_buffer, "large"_a,
             "Whether a decimating block asks for a larger input buffer, as it does by default. It "
             "counts from the next start.")
        .def("max_input_buffer", &buffered_block::max_input_buffer,
             "The setting of set_max_input_buffer.")
        .def("set_max_input_buffer", &buffered_block::set_max_input_buffer, "samples"_a,
             "Limit that buffer, of which a source is asked for half. 0 means 40 ms, or four "
             "default buffers where the rate is not known. It counts from the next start.")
        .def("relative_rate", &buffered_block::relative_rate, "Outputs over inputs.")
        .def("relative_rate_i", &buffered_block::relative_rate_i, interpolation_help)
        .def("relative_rate_d", &buffered_block::relative_rate_d, decimation_help);
    py::class_<filter_block, buffered_block, std::shared_ptr<filter_block>>(module, "_filter")
        .def("delay", &filter_block::delay, delay_help)
        .def("aligned", &filter_block::aligned, aligned_help)
        .def(
            "decimation", [](const filter_block& self) { return self.shape().decimation; },
            decimation_help)
        .def(
            "interpolation", [](const filter_block& self) { return self.shape().interpolation; },
            interpolation_help)
        .def("length_tag", &filter_block::length_tag, "The key of the tag that starts a packet.");
    py::class_<bank_block, buffered_block, std::shared_ptr<bank_block>>(module, "_bank")
        .def("vector", &bank_block::vector, "Whether all the channels share one output.");
    py::class_<bridge_block, gr::block, gr::basic_block, std::shared_ptr<bridge_block>>(module,
                                                                                        "_bridge")
        .def("__repr__", &representation);
    bind_filters<block_host>(module);
    py::class_<image_probe_c, gr::sync_block, gr::block, gr::basic_block, image_probe_c::sptr>
        probe(module, "image_probe_c");
    bind_probe<block_host>(probe);
}

} // namespace
} // namespace gr::halfband::python

PYBIND11_MODULE(_blocks, module)
{
    // The base classes of the blocks are registered there.
    pybind11::module_::import("gnuradio.gr");
    gr::halfband::python::bind_blocks(module);
}
