#pragma once

#include "arrays.h"
#include "binder.h"

#include <mutex>

namespace gr::halfband::python {

//! A filter as Python holds it.
struct held_filter {
    std::unique_ptr<kernel::filter> filter;
    kernel::sample_format input;
    kernel::sample_format output;
    //! Its coherent streams, or 0 if it is no kind that has them.
    std::size_t streams = 0;
    //! Whether its arrays have a row for each of those.
    bool stacked = false;
    //! Without the GIL, two threads could feed one kernel at once.
    std::mutex feeding;

    std::unique_lock<std::mutex> lock()
    {
        const py::gil_scoped_release release;
        return std::unique_lock(feeding);
    }

    template <class Run>
    py::object fill(const output_arrays& arrays, std::unique_lock<std::mutex> held, Run run) const
    {
        std::size_t written = 0;
        {
            const py::gil_scoped_release release;
            written = run(arrays.pointers());
            held.unlock();
            warn(filter->take_notice());
        }
        return arrays.filled(written);
    }

    //! `x` and `last` are the same, unless there are two inputs.
    py::object process(const py::object& x, const py::object& last, const py::object& out)
    {
        const std::size_t rows = rows_of(x, input, streams);
        std::array<py::array, 2> in = { input_array(x, input, rows) };
        in[1] = x.is(last) ? in[0] : input_array(last, input);
        if (in[0].size() != in[1].size()) {
            throw py::value_error("low and high must have the same length");
        }
        const std::size_t row_bytes = in[0].nbytes() / std::max<std::size_t>(rows, 1);
        const std::size_t n_in = row_bytes / input.bytes();
        auto held = lock();
        stacked = rows != 0;
        const output_arrays arrays(out, output, filter->shape().output_streams,
                                   filter->output_count(n_in), stacked);
        for (py::array& each : in) {
            if (arrays.overlap(each)) {
                each = each.attr("copy")();
            }
        }
        const std::array starts = { in[0].data(), in[1].data() };
        const auto samples = stacked ? kernel::input_view::at(starts[0], row_bytes)
                                     : kernel::input_view::listed(starts.data());
        return fill(arrays, std::move(held),
                    [&](auto pointers) { return filter->run(samples, n_in, pointers); });
    }

    py::object flush(const py::object& out)
    {
        auto held = lock();
        const output_arrays arrays(out, output, filter->shape().output_streams,
                                   filter->flush_count(), stacked);
        return fill(arrays, std::move(held),
                    [&](auto pointers) { return filter->flush(pointers); });
    }
};

} // namespace gr::halfband::python
