#pragma once

#include <gnuradio/halfband/kernel/filter.h>
#include <gnuradio/halfband/kernel/sample_format.h>

#include <pybind11/numpy.h>

// NumPy arrays as the input and the output of a kernel. A complex integer is a row of two.
namespace gr::halfband::python {

//! Converts only where nothing but float precision is lost. `rows` streams lie along a first axis.
pybind11::array
input_array(const pybind11::object& x, const kernel::sample_format& format, std::size_t rows = 0);

//! The rows that an input for so many coherent streams has. One stream need have none.
std::size_t
rows_of(const pybind11::object& x, const kernel::sample_format& format, std::size_t streams);

//! What a call fills: the caller's `out`, or else new arrays. If `stacked`, the streams share one.
class output_arrays
{
public:
    output_arrays(const pybind11::object& out,
                  const kernel::sample_format& format,
                  std::size_t streams,
                  std::size_t count,
                  bool stacked = false);

    kernel::output_view pointers() const { return kernel::output_view::listed(d_pointers.data()); }
    bool overlap(const pybind11::array& other) const;

    //! Their first `count` samples, as one array or a pair.
    pybind11::object filled(std::size_t count) const;

private:
    bool d_stacked;
    std::vector<pybind11::array> d_arrays;
    std::vector<void*> d_pointers;
};

} // namespace gr::halfband::python
