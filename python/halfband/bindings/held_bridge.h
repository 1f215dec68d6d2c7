#pragma once

#include "arrays.h"
#include "binder.h"

namespace gr::halfband::python {

//! A clock bridge as Python holds it. It has a lock of its own.
struct held_bridge {
    std::unique_ptr<kernel::any_clock_bridge> filter;
    kernel::sample_format format;
    bool stacked = false;

    void write(const py::object& x, double now)
    {
        const std::size_t rows = rows_of(x, format, filter->streams());
        const py::array in = input_array(x, format, rows);
        const std::size_t row_bytes = in.nbytes() / std::max<std::size_t>(rows, 1);
        stacked = rows != 0;
        const py::gil_scoped_release release;
        filter->write(kernel::input_view::at(in.data(), row_bytes), row_bytes / format.bytes(),
                      now);
    }

    py::object read(int count, double now) const
    {
        if (count < 0) {
            throw py::value_error("count must be 0 or more, got " + std::to_string(count));
        }
        const output_arrays arrays(py::none(), format, filter->streams(), count, stacked);
        {
            const py::gil_scoped_release release;
            filter->read(arrays.pointers(), count, now);
        }
        return arrays.filled(count);
    }
};

} // namespace gr::halfband::python
