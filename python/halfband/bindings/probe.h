#pragma once

#include "binder.h"

#include <gnuradio/halfband/kernel/image_meter.h>

// What the probe's block and its kernel have alike.
namespace gr::halfband::python {

struct measurement_label {
    static constexpr auto name = py::detail::const_name("dict[str, Any]");
};

struct spectrum_label {
    static constexpr auto name =
        py::detail::const_name("tuple[NDArray[numpy.float64], NDArray[numpy.float64]]");
};

template <class Probe>
labelled<measurement_label> measurement(const Probe& probe)
{
    py::dict result;
    probe.measurement().for_each_entry(
        [&](const char* key, const auto& value) { result[key] = value; });
    return { result };
}

template <class Probe>
labelled<spectrum_label> spectrum(const Probe& probe)
{
    const kernel::image_spectrum curve = probe.spectrum();
    const auto size = static_cast<py::ssize_t>(curve.frequencies.size());
    return { py::make_tuple(py::array(size, curve.frequencies.data()),
                            py::array(size, curve.attenuation_db.data())) };
}

template <class Host, class Binding>
void bind_probe(Binding& binding)
{
    using probe = typename Binding::type;
    const auto make = [](double samp_rate, converted<int> fft_size, converted<int> averages,
                         std::optional<double> frequency) {
        return probe::make(samp_rate, *fft_size.value, *averages.value, frequency);
    };
    binding.attr("__doc__") = Host::help("image_probe_c",
                                         R"(Measure how far a tone's mirror image is below the tone.

attenuation_db = 10 log10(P(f) / P(-f)), from `averages` spectra of `fft_size` bins. `samp_rate`
and `frequency` are in Hz; without a frequency it takes the strongest tone.)",
                                         "48000, frequency=1000");
    binding.def("__repr__", &representation)
        .def(py::init(make), "samp_rate"_a = 1.0, "fft_size"_a = 4096, "averages"_a = 16,
             "frequency"_a = py::none())
        .def("attenuation_db", &probe::attenuation_db, unlocked(),
             "The latest figure, NaN until there is one.")
        .def("measurement", &measurement<probe>, "The latest measurement, as a dict.")
        .def("spectrum", &spectrum<probe>, "(frequencies, attenuation_db) over the positive half.")
        .def("reset", &probe::reset, unlocked(), "Forget the average.")
        .def("tune", &probe::tune, "samp_rate"_a, "frequency"_a = py::none(), unlocked(),
             "Change the sample rate and the wanted frequency together.")
        .def("set_frequency", &probe::set_frequency, "frequency"_a, unlocked(),
             "Measure this tone, or with None the strongest.");
}

} // namespace gr::halfband::python
