add_library(halfband_kernels OBJECT
    simd/routines.cc
    simd/targets.cc
    analytic.cc
    bit_true.cc
    branch.cc
    cascade.cc
    direct_fir.cc
    filter.cc
    resamplers.cc
    stage.cc
    structure.cc
    tap_values.cc)
target_include_directories(halfband_kernels
    PUBLIC ${PROJECT_SOURCE_DIR}/include
    PRIVATE ${PROJECT_SOURCE_DIR}/lib)

# The loops need vectors of at least four floats and of a size known when compiling. That means
# emulated ones in place of Highway's one-lane fallback, and NEON in place of SVE.
target_compile_definitions(halfband_kernels PRIVATE
    HWY_BROKEN_EMU128=0
    "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
if(NOT CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|i.86")
    # Every 64-bit ARM has NEON, but Highway 1.0 would choose it only where there is AES too.
    target_compile_definitions(halfband_kernels PRIVATE HWY_COMPILE_ONLY_STATIC)
endif()

if(NOT HALFBAND_DIRECT_ONLY)
    target_sources(halfband_kernels PRIVATE fast_convolution.cc image_meter.cc mirror_spectrum.cc)
    target_include_directories(halfband_kernels SYSTEM PRIVATE ${FFTW_INCLUDE_DIR})
    target_link_libraries(halfband_kernels PRIVATE hwy::hwy gnuradio::gnuradio-fft ${FFTW_LIBRARY})
endif()
