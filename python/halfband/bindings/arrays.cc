#include "arrays.h"

#include <pybind11/complex.h>

#include <algorithm>

namespace py = pybind11;

namespace gr::halfband::python {
namespace {

constexpr int plain_layout =
    py::detail::npy_api::NPY_ARRAY_C_CONTIGUOUS_ | py::detail::npy_api::NPY_ARRAY_ALIGNED_;

std::string describe(py::handle value) { return py::str(value); }

py::dtype dtype_of(const kernel::sample_format& format)
{
    switch (format.type) {
    case kernel::value_type::i16:
        return py::dtype::of<std::int16_t>();
    case kernel::value_type::u16:
        return py::dtype::of<std::uint16_t>();
    case kernel::value_type::i8:
        return py::dtype::of<std::int8_t>();
    case kernel::value_type::u8:
        return py::dtype::of<std::uint8_t>();
    default:
        return format.width == 1 ? py::dtype::of<float>() : py::dtype::of<std::complex<float>>();
    }
}

bool has_pairs(const kernel::sample_format& format)
{
    return format.width == 2 && format.type != kernel::value_type::f32;
}

//! Whether it has one axis of samples, after that of any rows.
bool has_shape(const py::array& array, std::size_t rows, bool pairs)
{
    const py::ssize_t axes = (rows != 0 ? 2 : 1) + (pairs ? 1 : 0);
    return array.ndim() == axes && (rows == 0 || py::len(array) == rows) &&
           (!pairs || array.shape(axes - 1) == 2);
}

std::string shape_name(std::size_t rows, bool pairs)
{
    return "(" + (rows != 0 ? std::to_string(rows) + ", " : "") + (pairs ? "N, 2)" : "N)");
}

bool share_memory(const py::array& a, const py::array& b)
{
    const auto first = reinterpret_cast<std::uintptr_t>(a.data());
    const auto second = reinterpret_cast<std::uintptr_t>(b.data());
    return first < second + b.nbytes() && second < first + a.nbytes();
}

py::array new_array(const kernel::sample_format& format, std::size_t rows, std::size_t count)
{
    // Stores that straddle cache lines would halve the speed of a short filter.
    constexpr std::size_t line = 64;
    const std::size_t bytes = std::max<std::size_t>(rows, 1) * count * format.bytes();
    py::array_t<std::uint8_t> memory(static_cast<py::ssize_t>(bytes + line));
    const auto address = reinterpret_cast<std::uintptr_t>(memory.data());
    std::vector<std::size_t> shape = { count };
    if (rows != 0) {
        shape.insert(shape.begin(), rows);
    }
    if (has_pairs(format)) {
        shape.push_back(2);
    }
    return { dtype_of(format), shape, memory.data() + (line - address % line), memory };
}

py::array checked_output(py::handle out,
                         const kernel::sample_format& format,
                         std::size_t rows,
                         std::size_t count)
{
    auto array = py::reinterpret_borrow<py::array>(out);
    const bool pairs = has_pairs(format);
    if (!py::isinstance<py::array>(out) || !array.dtype().equal(dtype_of(format)) ||
        !has_shape(array, rows, pairs) || (array.flags() & plain_layout) != plain_layout ||
        !array.writeable()) {
        throw py::value_error("out must be a writable, contiguous, " +
                              (pairs || rows != 0 ? shape_name(rows, pairs) : "one-dimensional") +
                              " array of " + describe(dtype_of(format)));
    }
    const auto room = static_cast<std::size_t>(array.shape(rows != 0 ? 1 : 0));
    if (room < count) {
        throw py::value_error("out holds " + std::to_string(room) +
                              " samples, but this call gives " + std::to_string(count));
    }
    return array;
}

py::array first_samples(const py::array& array, bool stacked, std::size_t count)
{
    if (static_cast<std::size_t>(array.shape(stacked ? 1 : 0)) == count) {
        return array;
    }
    const py::slice part(0, static_cast<py::ssize_t>(count), 1);
    return stacked ? array[py::make_tuple(py::slice(0, array.shape(0), 1), part)] : array[part];
}

} // namespace

std::size_t rows_of(const py::object& x, const kernel::sample_format& format, std::size_t streams)
{
    const bool has_row = py::isinstance<py::array>(x) &&
                         has_shape(py::reinterpret_borrow<py::array>(x), 1, has_pairs(format));
    return streams != 1 || has_row ? streams : 0;
}

py::array input_array(const py::object& x, const kernel::sample_format& format, std::size_t rows)
{
    py::array array = py::array::ensure(x);
    const bool is_flat = array && has_shape(array, rows, false);
    if (has_pairs(format) && !(is_flat ? array.shape(array.ndim() - 1) % 2 == 0
                                       : array && has_shape(array, rows, true))) {
        throw py::value_error("x must have the shape " + shape_name(rows, true) +
                              ", or be flat with I and Q in turn and "
                              "an even length");
    }
    if (!has_pairs(format) && !is_flat) {
        throw py::value_error(rows != 0
                                  ? "x must have the shape " + shape_name(rows, false) +
                                        ", with a row for each stream"
                                  : "x must be a one-dimensional array; run each channel through a "
                                    "kernel of its own");
    }
    const py::dtype type = dtype_of(format);
    if (!array.dtype().equal(type)) {
        const bool whole = format.type != kernel::value_type::f32;
        const std::string_view kinds =
            std::string_view("iufc").substr(0, whole ? 2 : 2 + format.width);
        if (array.size() != 0 && kinds.find(array.dtype().kind()) == std::string_view::npos) {
            throw py::value_error("x is " + describe(array.dtype()) + ", but this kernel takes " +
                                  describe(type) + "; convert it, or use a kernel of its type");
        }
        const py::array converted = array.attr("astype")(type);
        if (whole && !py::bool_(converted.attr("__eq__")(array).attr("all")())) {
            throw py::value_error("x has values outside the range of " + describe(type) +
                                  "; scale or clip it");
        }
        array = converted;
    }
    return py::array::ensure(array, plain_layout);
}

output_arrays::output_arrays(const py::object& out,
                             const kernel::sample_format& format,
                             std::size_t streams,
                             std::size_t count,
                             bool stacked)
    : d_stacked(stacked)
{
    if (stacked) {
        py::array& all =
            d_arrays.emplace_back(out.is_none() ? new_array(format, streams, count)
                                                : checked_output(out, format, streams, count));
        for (py::ssize_t row = 0; row < all.shape(0); ++row) {
            d_pointers.push_back(static_cast<std::byte*>(all.mutable_data()) +
                                 row * all.strides(0));
        }
        return;
    }
    const bool paired = streams == 2 && !out.is_none();
    if (paired && (!py::isinstance<py::sequence>(out) || py::len(out) != 2)) {
        throw py::value_error("out must be a pair of arrays, one for each output");
    }
    for (std::size_t stream = 0; stream < streams; ++stream) {
        const py::object given = paired ? py::object(out[py::int_(stream)]) : out;
        py::array array =
            out.is_none() ? new_array(format, 0, count)
                          : first_samples(checked_output(given, format, 0, count), false, count);
        if (overlap(array)) {
            throw py::value_error("the arrays for the two outputs overlap; give each its own");
        }
        d_pointers.push_back(d_arrays.emplace_back(std::move(array)).mutable_data());
    }
}

bool output_arrays::overlap(const py::array& other) const
{
    return std::any_of(d_arrays.begin(), d_arrays.end(),
                       [&](const py::array& own) { return share_memory(own, other); });
}

py::object output_arrays::filled(std::size_t count) const
{
    const auto part = [&](const py::array& array) -> py::object {
        return first_samples(array, d_stacked, count);
    };
    return d_arrays.size() == 1 ? part(d_arrays[0])
                                : py::make_tuple(part(d_arrays[0]), part(d_arrays[1]));
}

} // namespace gr::halfband::python
