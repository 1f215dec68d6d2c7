#pragma once

#include "arrays.h"
#include "probe.h"

#include <mutex>

namespace gr::halfband::python {

//! The image meter as Python holds it, with the methods of the probe's block.
class held_probe
{
public:
    static auto make(double samp_rate, int fft_size, int averages, std::optional<double> frequency)
    {
        return std::make_unique<held_probe>(samp_rate, fft_size, averages, frequency);
    }

    held_probe(double samp_rate, int fft_size, int averages, std::optional<double> frequency)
        : d_meter(samp_rate, fft_size, averages, frequency)
    {
    }

    void process(const labelled<input_label>& x)
    {
        const py::array samples = input_array(x.object, kernel::complex_floats);
        const auto* next = static_cast<const std::complex<float>*>(samples.data());
        std::size_t left = samples.size();
        const py::gil_scoped_release release;
        const std::lock_guard lock(d_mutex);
        for (std::size_t count = 0; left != 0; left -= count, next += count) {
            count = std::min(left, d_meter.room());
            d_meter.feed(next, count);
        }
    }

    void flush()
    {
        locked([&] { d_meter.interrupt(); });
    }

    double attenuation_db() const { return measurement().attenuation_db; }

    kernel::image_measurement measurement() const
    {
        return locked([&] { return d_meter.measurement(); });
    }

    kernel::image_spectrum spectrum() const
    {
        return locked([&] { return d_meter.spectrum(); });
    }

    void reset()
    {
        locked([&] { d_meter.reset(); });
    }

    void tune(double samp_rate, std::optional<double> frequency)
    {
        locked([&] { d_meter.tune(samp_rate, frequency); });
    }

    void set_frequency(std::optional<double> frequency)
    {
        locked([&] { d_meter.tune(d_meter.samp_rate(), frequency); });
    }

private:
    template <class Call>
    std::invoke_result_t<Call> locked(Call call) const
    {
        const std::lock_guard lock(d_mutex);
        return call();
    }

    mutable std::mutex d_mutex;
    kernel::image_meter d_meter;
};

template <class Host>
void bind_held_probe(py::module_& module)
{
    py::class_<held_probe> probe(module, "image_probe_c");
    bind_probe<Host>(probe);
    probe.def("process", &held_probe::process, "x"_a, "Take the next samples of the stream.")
        .def("flush", &held_probe::flush, unlocked(),
             "End the stream. If it was too short for a measurement, make one from what there is.");
}

} // namespace gr::halfband::python
