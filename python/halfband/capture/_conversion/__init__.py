"""From the options of a conversion to the kernels that do it."""
