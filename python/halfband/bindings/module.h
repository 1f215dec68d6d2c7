#pragma once

#include <pybind11/pybind11.h>

namespace gr::halfband::python {

void bind_blocks(pybind11::module_& module);
void bind_kernels(pybind11::module_& module);

} // namespace gr::halfband::python
