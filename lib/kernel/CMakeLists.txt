file(GLOB sources CONFIGURE_DEPENDS */*.cc)
if(HALFBAND_WITHOUT_FFTW)
    list(FILTER sources EXCLUDE REGEX "/((bank|probe)/[^/]*|iq_corrector.cc|fft.cc)$")
endif()
add_library(halfband_kernels OBJECT ${sources})
# Most of the compiler's time would go on reading the same headers for each file.
set_target_properties(halfband_kernels PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 25)
# It includes itself. Optimising its unrolled loops under a sanitizer would take minutes.
set_source_files_properties(simd/routines.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
    set_source_files_properties(simd/routines.cc PROPERTIES COMPILE_OPTIONS -O0)
endif()
target_include_directories(halfband_kernels
    PUBLIC ${PROJECT_SOURCE_DIR}/include
    PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_compile_definitions(halfband_kernels PRIVATE HALFBAND_VERSION="${PROJECT_VERSION}")

# The loops need vectors of at least four floats and of a size known when compiling. That means
# emulated ones in place of Highway's one-lane fallback, and NEON in place of SVE.
# The bits below HWY_AVX3 are later kinds of AVX-512. They add nothing that the loops use, and each
# would be compiled afresh.
target_compile_definitions(halfband_kernels PRIVATE
    HWY_BROKEN_EMU128=0
    "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV|(HWY_AVX3-1))")
if(HALFBAND_WITHOUT_FFTW)
    # Choosing at run time would take Highway's library.
    target_compile_definitions(halfband_kernels PRIVATE HWY_COMPILE_ONLY_STATIC)
endif()
if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(arm|aarch)")
    # Debian's baseline has no NEON, but every Raspberry Pi from the 2 on has.
    target_compile_options(halfband_kernels PRIVATE -march=armv7-a -mfpu=neon-vfpv4
        $<$<CXX_COMPILER_ID:GNU>:-mfp16-format=ieee> PUBLIC -Wno-psabi)
endif()
if(NOT CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|i.86")
    # Every 64-bit ARM has NEON, but Highway 1.0 would choose it only where there is AES too.
    target_compile_definitions(halfband_kernels PRIVATE HWY_COMPILE_ONLY_STATIC)
    # There GCC hoists so many loads out of a straight-line loop that the registers spill.
    target_compile_options(halfband_kernels PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-schedule-insns>)
endif()

if(HALFBAND_WITHOUT_FFTW)
    target_include_directories(halfband_kernels SYSTEM PUBLIC ${borrowed_headers})
else()
    target_link_libraries(halfband_kernels PRIVATE hwy::hwy halfband_fftw)
endif()

if(HALFBAND_DEVELOPER)
    # Editors open each of these by itself, so each must compile by itself.
    file(GLOB loops CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} simd/*-inl.h)
    foreach(header ${loops})
        file(CONFIGURE OUTPUT alone/${header}.cc CONTENT "#include \"kernel/${header}\"\n")
        list(APPEND alone ${CMAKE_CURRENT_BINARY_DIR}/alone/${header}.cc)
    endforeach()
    add_library(halfband_loops_alone OBJECT ${alone})
    target_include_directories(halfband_loops_alone
        PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/lib)
    target_compile_definitions(halfband_loops_alone
        PRIVATE $<TARGET_PROPERTY:halfband_kernels,COMPILE_DEFINITIONS>)
endif()
