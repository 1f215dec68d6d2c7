function(require found what debian_package)
    if(NOT ${found})
        message(FATAL_ERROR "${what} was not found. On Debian or Ubuntu: sudo apt install ${debian_package}")
    endif()
endfunction()

# A cross build needs Highway's headers alone, and leaves out the FFT.
if(CMAKE_CROSSCOMPILING AND HALFBAND_KERNELS_ONLY)
    set(HALFBAND_DIRECT_ONLY ON)
    return()
endif()

find_package(hwy 1.0 CONFIG QUIET)
require(hwy_FOUND "Google Highway 1.0 or later" libhwy-dev)

# GNU Radio's own Python set-up would insist on its interpreter, even in a venv.
set(ENABLE_PYTHON OFF CACHE BOOL "Let GNU Radio's CMake files look for Python")
find_package(Gnuradio 3.10 QUIET COMPONENTS fft filter)
require(Gnuradio_FOUND "GNU Radio 3.10" gnuradio-dev)

find_path(FFTW_INCLUDE_DIR fftw3.h)
find_library(FFTW_LIBRARY fftw3f)
require(FFTW_LIBRARY "FFTW" libfftw3-dev)

if(NOT HALFBAND_KERNELS_ONLY)
    include(${CMAKE_CURRENT_LIST_DIR}/python.cmake)
endif()
