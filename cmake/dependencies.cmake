include(${CMAKE_CURRENT_LIST_DIR}/require.cmake)

# A cross build needs Highway's headers alone, and leaves out the FFT.
if(CMAKE_CROSSCOMPILING AND HALFBAND_KERNELS_ONLY)
    set(HALFBAND_WITHOUT_FFTW ON)
    # Links, as the rest of this system's headers would not suit the other.
    set(borrowed_headers ${PROJECT_BINARY_DIR}/borrowed)
    file(MAKE_DIRECTORY ${borrowed_headers})
    foreach(library boost hwy)
        file(CREATE_LINK /usr/include/${library} ${borrowed_headers}/${library} SYMBOLIC)
    endforeach()
    return()
endif()

# Python comes first, as it tells which of several GNU Radios to build for.
if(NOT HALFBAND_KERNELS_ONLY)
    include(${CMAKE_CURRENT_LIST_DIR}/python.cmake)
endif()

# On a desktop with both, a search that misses in conda's folders would go on to the system's.
if(conda_prefix)
    set(only_there PATHS ${conda_libraries} NO_DEFAULT_PATH)
    list(PREPEND CMAKE_PREFIX_PATH ${conda_libraries})
endif()

find_package(hwy 1.0 CONFIG QUIET ${only_there})
if(NOT hwy_FOUND)
    include(${CMAKE_CURRENT_LIST_DIR}/fetch_highway.cmake)
endif()

find_path(FFTW_INCLUDE_DIR fftw3.h ${only_there} PATH_SUFFIXES include)
# lib/kernel/support/fft.cc says why a copy of our own is best. Only Linux's linker can hide one.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    find_library(FFTW_STATIC_LIBRARY libfftw3f.a ${only_there} PATH_SUFFIXES lib)
    # Some systems build theirs so that it cannot go into a shared object.
    if(FFTW_STATIC_LIBRARY AND NOT DEFINED FFTW_STATIC_LINKS)
        execute_process(
            COMMAND ${CMAKE_C_COMPILER} -shared -Wl,-u,fftwf_plan_dft_1d ${FFTW_STATIC_LIBRARY}
                    -o ${PROJECT_BINARY_DIR}/fftw_probe.so
            RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
        string(COMPARE EQUAL "${failed}" 0 links)
        set(FFTW_STATIC_LINKS ${links} CACHE INTERNAL "")
    endif()
endif()
add_library(halfband_fftw INTERFACE)
if(FFTW_STATIC_LINKS)
    target_link_libraries(halfband_fftw INTERFACE ${FFTW_STATIC_LIBRARY} -Wl,--exclude-libs,libfftw3f.a)
else()
    find_library(FFTW_LIBRARY fftw3f)
    require(FFTW_LIBRARY "FFTW" libfftw3-dev fftw)
    # On Windows the threads are part of the main library.
    find_library(FFTW_THREADS_LIBRARY NAMES fftw3f_threads fftw3f)
    target_link_libraries(halfband_fftw INTERFACE ${FFTW_THREADS_LIBRARY} ${FFTW_LIBRARY})
    target_compile_definitions(halfband_fftw INTERFACE HALFBAND_SHARES_FFTW)
endif()
require(FFTW_INCLUDE_DIR "FFTW" libfftw3-dev fftw)
target_include_directories(halfband_fftw SYSTEM INTERFACE ${FFTW_INCLUDE_DIR})

if(with_blocks)
    if(conda_prefix)
        find_path(BOOST_HEADERS boost/version.hpp PATH_SUFFIXES include ${only_there})
        require(BOOST_HEADERS "Boost, which GNU Radio's headers need," libboost-dev libboost-devel)
    endif()
    # GNU Radio's package file finds Boost either way, but warns if neither was chosen.
    if(POLICY CMP0167)
        cmake_policy(SET CMP0167 NEW)
    endif()
    # GNU Radio's own Python set-up would insist on its interpreter, even in a venv.
    set(ENABLE_PYTHON OFF CACHE BOOL "Let GNU Radio's CMake files look for Python")
    find_package(Gnuradio 3.10 CONFIG QUIET COMPONENTS fft filter ${only_there})
    require(Gnuradio_FOUND "GNU Radio 3.10" gnuradio-dev gnuradio-core)

    find_package(pybind11 CONFIG QUIET ${only_there})
    require(pybind11_FOUND "pybind11" pybind11-dev pybind11)
    include(${CMAKE_CURRENT_LIST_DIR}/pybind11_abi.cmake)
elseif(NOT HALFBAND_KERNELS_ONLY)
    # The one that pip brought comes first, as the system's may be too old for pip's NumPy.
    execute_process(COMMAND ${Python_EXECUTABLE} -B -m pybind11 --cmakedir
                    OUTPUT_VARIABLE pip_pybind11 OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    find_package(pybind11 CONFIG QUIET HINTS ${pip_pybind11})
    require(pybind11_FOUND "pybind11" pybind11-dev pybind11)
endif()
