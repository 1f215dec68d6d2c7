#pragma once

#include "arrays.h"
#include "binder.h"

#include <mutex>

namespace gr::halfband::python {

//! A channel bank as Python holds it.
struct held_bank {
    explicit held_bank(std::unique_ptr<kernel::channel_bank> made) : filter(std::move(made)) {}

    std::unique_ptr<kernel::channel_bank> filter;
    //! Without the GIL, two threads could feed it at once.
    std::mutex feeding;

    py::list process(const py::object& x)
    {
        const py::array in = input_array(x, filter->format());
        const std::size_t n = in.nbytes() / filter->format().bytes();
        return gathered(n, [&](auto sink) { filter->process(in.data(), n, sink); });
    }

    py::list flush()
    {
        return gathered(0, [&](auto sink) { filter->flush(sink); });
    }

private:
    using channel_list = std::vector<std::vector<float>>;

    template <class Run>
    py::list gathered(std::size_t n, Run run)
    {
        channel_list channels(filter->channels());
        {
            const py::gil_scoped_release release;
            std::unique_lock lock(feeding);
            run([&](const kernel::channel_bank::output& made) {
                auto& samples = channels[made.channel];
                if (samples.empty()) {
                    const double most =
                        static_cast<double>(n + filter->hop()) * made.step.ratio.rate();
                    samples.reserve(2 * static_cast<std::size_t>(most + 1));
                }
                const auto* const values = reinterpret_cast<const float*>(made.samples);
                samples.insert(samples.end(), values, values + 2 * made.step.produced);
            });
            lock.unlock();
            warn(filter->take_notice());
        }
        py::list arrays;
        for (std::vector<float>& samples : channels) {
            auto* const kept = new std::vector<float>(std::move(samples));
            const py::capsule owner(
                kept, [](void* values) { delete static_cast<std::vector<float>*>(values); });
            arrays.append(py::array_t<std::complex<float>>(
                static_cast<py::ssize_t>(kept->size() / 2),
                reinterpret_cast<std::complex<float>*>(kept->data()), owner));
        }
        return arrays;
    }
};

} // namespace gr::halfband::python
