#include "binder.h"
#include "module.h"

namespace gr::halfband::python {
namespace {

struct block_host {
    static constexpr bool takes_tags = true;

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
        return py::class_<type<Kernel>, filter_block, std::shared_ptr<type<Kernel>>>(module, name);
    }

    template <class Kernel, class... Arguments>
    static auto make(Arguments&&... arguments)
    {
        return type<Kernel>::make(std::forward<Arguments>(arguments)...);
    }

    template <class Kernel>
    static Kernel& kernel_of(type<Kernel>& block)
    {
        return block.kernel();
    }
};

struct measurement_label {
    static constexpr auto name = py::detail::const_name("dict[str, Any]");
};

struct spectrum_label {
    static constexpr auto name =
        py::detail::const_name("tuple[NDArray[numpy.float64], NDArray[numpy.float64]]");
};

py::object plain_value(const pmt::pmt_t& value)
{
    if (pmt::is_symbol(value)) {
        return py::cast(pmt::symbol_to_string(value));
    }
    if (pmt::is_integer(value)) {
        return py::cast(pmt::to_long(value));
    }
    return pmt::is_bool(value) ? py::cast(pmt::to_bool(value)) : py::cast(pmt::to_double(value));
}

//! Through the message, so that the two cannot differ.
labelled<measurement_label> measurement(const image_probe_c& probe)
{
    py::dict result;
    pmt::pmt_t items = pmt::reverse(pmt::dict_items(to_message(probe.measurement())));
    for (; pmt::is_pair(items); items = pmt::cdr(items)) {
        const pmt::pmt_t value = pmt::cdar(items);
        result[py::str(pmt::symbol_to_string(pmt::caar(items)))] = plain_value(value);
    }
    return { result };
}

labelled<spectrum_label> spectrum(const image_probe_c& probe)
{
    const kernel::image_spectrum curve = probe.spectrum();
    const auto size = static_cast<py::ssize_t>(curve.frequencies.size());
    return { py::make_tuple(py::array(size, curve.frequencies.data()),
                            py::array(size, curve.attenuation_db.data())) };
}

image_probe_c::sptr make_probe(double samp_rate,
                               converted<int> fft_size,
                               converted<int> averages,
                               std::optional<double> frequency)
{
    return image_probe_c::make(samp_rate, *fft_size.value, *averages.value, frequency);
}

} // namespace

void bind_blocks(py::module_& module)
{
    py::class_<filter_block, gr::block, gr::basic_block, std::shared_ptr<filter_block>>(module,
                                                                                        "_filter")
        .def("__repr__", &representation)
        .def("delay", &filter_block::delay, delay_help)
        .def("aligned", &filter_block::aligned, aligned_help)
        .def(
            "decimation", [](const filter_block& self) { return self.shape().decimation; },
            decimation_help)
        .def(
            "interpolation", [](const filter_block& self) { return self.shape().interpolation; },
            interpolation_help)
        .def("length_tag", &filter_block::length_tag, "The key of the tag that starts a packet.")
        .def("large_input_buffer", &filter_block::large_input_buffer,
             "The setting of set_large_input_buffer.")
        .def("set_large_input_buffer", &filter_block::set_large_input_buffer, "large"_a,
             "Whether a decimating block asks for a larger input buffer, as it does by default. It "
             "counts from the next start.")
        .def("max_input_buffer", &filter_block::max_input_buffer,
             "The setting of set_max_input_buffer.")
        .def("set_max_input_buffer", &filter_block::set_max_input_buffer, "samples"_a,
             "Limit that buffer, of which a source is asked for half. 0 means 40 ms, or four "
             "default buffers where the rate is not known. It counts from the next start.")
        .def("relative_rate", &filter_block::relative_rate, "Outputs over inputs.")
        .def("relative_rate_i", &filter_block::relative_rate_i, interpolation_help)
        .def("relative_rate_d", &filter_block::relative_rate_d, decimation_help);
    bind_filters<block_host>(module);
    py::class_<image_probe_c, gr::sync_block, gr::block, gr::basic_block, image_probe_c::sptr>(
        module, "image_probe_c",
        R"(A sink that measures how far a tone's mirror image is below the tone.

attenuation_db = 10 log10(P(f) / P(-f)), from `averages` spectra of `fft_size` bins. `samp_rate`
and `frequency` are in Hz; without a frequency it takes the strongest tone.

Example
-------
>>> block = halfband.image_probe_c(48000, frequency=1000)
)")
        .def("__repr__", &representation)
        .def(py::init(&make_probe), "samp_rate"_a = 1.0, "fft_size"_a = 4096, "averages"_a = 16,
             "frequency"_a = py::none())
        .def("attenuation_db", &image_probe_c::attenuation_db, unlocked(),
             "The latest figure, NaN until there is one.")
        .def("measurement", &measurement, "The latest measurement, as a dict.")
        .def("spectrum", &spectrum, "(frequencies, attenuation_db) over the positive half.")
        .def("reset", &image_probe_c::reset, unlocked(), "Forget the average.")
        .def("tune", &image_probe_c::tune, "samp_rate"_a, "frequency"_a = py::none(), unlocked(),
             "Change the sample rate and the wanted frequency together.")
        .def("set_frequency", &image_probe_c::set_frequency, "frequency"_a, unlocked(),
             "Measure this tone, or with None the strongest.");
}

} // namespace gr::halfband::python
