# The kernels' module must load without GNU Radio, so the two share no types.
add_library(halfband_arguments OBJECT arguments.cc)
target_link_libraries(halfband_arguments PUBLIC pybind11::module PRIVATE halfband_kernels)
target_compile_definitions(halfband_arguments PUBLIC ${pybind11_abi_definitions})

pybind11_add_module(_kernels NO_EXTRAS arrays.cc kernels.cc)
pybind11_add_module(_blocks NO_EXTRAS blocks.cc)
target_link_libraries(_blocks PRIVATE halfband_blocks)

foreach(module _kernels _blocks)
    # Its own copy of the library means that no ldconfig or library path can be amiss.
    target_link_libraries(${module} PRIVATE halfband_arguments halfband_kernels)
    target_link_options(${module} PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:-Bsymbolic>)
    set_target_properties(${module} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endforeach()
if(NOT MSVC)
    foreach(target halfband_arguments _kernels _blocks)
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Os>)
    endforeach()
endif()
add_custom_target(python_modules DEPENDS _kernels _blocks)
