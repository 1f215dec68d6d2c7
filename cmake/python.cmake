# Finds the Python that GNU Radio is built for, and a pybind11 that can share its types.

function(find_gnuradio_module interpreter result)
    # -I sees past the isolation that pip builds in.
    foreach(flag -B -I)
        execute_process(
            COMMAND ${interpreter} ${flag} -c
                    "from gnuradio.gr import gr_python; print(gr_python.__file__, end='')"
            OUTPUT_VARIABLE module ERROR_QUIET)
        if(module)
            break()
        endif()
    endforeach()
    set(${result} "${module}" PARENT_SCOPE)
endfunction()

if(NOT Python_EXECUTABLE)
    find_program(python_on_path python3)
    foreach(candidate ${PYTHON_EXECUTABLE} ${python_on_path} /usr/bin/python3)
        find_gnuradio_module(${candidate} gnuradio_module)
        if(gnuradio_module)
            set(Python_EXECUTABLE ${candidate} CACHE FILEPATH "The Python that imports GNU Radio")
            break()
        endif()
    endforeach()
endif()
find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
require(Python_FOUND "Python 3.10 or later, with its headers," python3-dev)
find_package(pybind11 CONFIG QUIET)
require(pybind11_FOUND "pybind11" pybind11-dev)

find_gnuradio_module(${Python_EXECUTABLE} gnuradio_module)
if(NOT gnuradio_module)
    message(FATAL_ERROR
        "${Python_EXECUTABLE} cannot import GNU Radio. Use the Python that came with it, "
        "and leave its NumPy as it is:\n"
        "  /usr/bin/python3 -m venv --system-site-packages VENV && VENV/bin/pip install .\n"
        "or give CMake -DPython_EXECUTABLE=/usr/bin/python3.")
endif()

set(abi_probe ${PROJECT_BINARY_DIR}/abi_probe)
file(WRITE ${abi_probe}.cc
     "#include <pybind11/pybind11.h>\nextern const char internals_id[] = PYBIND11_INTERNALS_ID;\n")
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
try_compile(abi_probe_built ${abi_probe} ${abi_probe}.cc
            LINK_LIBRARIES pybind11::headers Python::Module COPY_FILE ${abi_probe}.a)
unset(CMAKE_TRY_COMPILE_TARGET_TYPE)
if(abi_probe_built)
    file(STRINGS ${abi_probe}.a our_abi REGEX "__pybind11_internals_v" LIMIT_COUNT 1)
    file(STRINGS ${gnuradio_module} their_abi REGEX "__pybind11_internals_v" LIMIT_COUNT 1)
    string(REGEX MATCH "__pybind11_internals_v[a-z0-9_]+__" our_abi "${our_abi}")
    string(REGEX MATCH "__pybind11_internals_v[a-z0-9_]+__" their_abi "${their_abi}")
    if(our_abi AND their_abi AND NOT our_abi STREQUAL their_abi)
        message(FATAL_ERROR
            "GNU Radio was built for ${their_abi}, but ${CMAKE_CXX_COMPILER} and the pybind11 in "
            "${pybind11_DIR} give ${our_abi}, so the blocks could not be imported. Use the "
            "system's g++ and pybind11-dev, not a pybind11 from pip, in a fresh build folder.")
    endif()
endif()
