# Finds the Python to build for and its conda environment if it has one, and sets `with_blocks`.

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
    find_program(python_on_path NAMES python3 python NAMES_PER_DIR)
    foreach(candidate ${PYTHON_EXECUTABLE} ${python_on_path} /usr/bin/python3)
        find_gnuradio_module(${candidate} gnuradio_module)
        if(gnuradio_module)
            set(Python_EXECUTABLE ${candidate} CACHE FILEPATH "The Python that imports GNU Radio")
            break()
        endif()
    endforeach()
endif()
find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
require(Python_FOUND "Python 3.10 or later, with its headers," python3-dev python)

execute_process(COMMAND ${Python_EXECUTABLE} -c "import sys; print(sys.base_prefix, end='')"
                OUTPUT_VARIABLE python_prefix)
if(IS_DIRECTORY "${python_prefix}/conda-meta")
    file(TO_CMAKE_PATH "${python_prefix}" conda_prefix)
    set(conda_libraries ${conda_prefix})
    if(WIN32)
        string(APPEND conda_libraries /Library)
    endif()
endif()

set(with_blocks ${HALFBAND_BLOCKS})
if(HALFBAND_BLOCKS STREQUAL "AUTO")
    execute_process(COMMAND ${Python_EXECUTABLE} -B ${CMAKE_CURRENT_LIST_DIR}/requirements.py
                    RESULT_VARIABLE status)
    string(COMPARE EQUAL "${status}" 0 with_blocks)
    if(NOT with_blocks)
        message(WARNING "${Python_EXECUTABLE} does not see GNU Radio, so the blocks are left out.")
    endif()
endif()
if(NOT with_blocks)
    return()
endif()

find_gnuradio_module(${Python_EXECUTABLE} gnuradio_module)
if(NOT gnuradio_module AND conda_prefix)
    message(FATAL_ERROR
        "${Python_EXECUTABLE} cannot import GNU Radio. Activate the environment that has it, or:\n"
        "  conda install -c conda-forge gnuradio\n"
        "For the system's GNU Radio, run 'conda deactivate' and use the system's Python.")
elseif(NOT gnuradio_module)
    message(FATAL_ERROR
        "${Python_EXECUTABLE} cannot import GNU Radio. Use the Python that came with it, "
        "and leave its NumPy as it is:\n"
        "  /usr/bin/python3 -m venv --system-site-packages VENV && VENV/bin/pip install .\n"
        "or give CMake -DPython_EXECUTABLE=/usr/bin/python3, or -DHALFBAND_BLOCKS=OFF to do without "
        "the blocks.")
endif()
