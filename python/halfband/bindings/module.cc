#include "module.h"

PYBIND11_MODULE(_native, module)
{
    // The base classes of the blocks are registered there.
    pybind11::module_::import("gnuradio.gr");
    gr::halfband::python::bind_blocks(module);
    pybind11::module_ kernel = module.def_submodule("kernel");
    gr::halfband::python::bind_kernels(kernel);
}
