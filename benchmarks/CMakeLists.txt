find_library(LIQUID_LIBRARY liquid)
if(NOT LIQUID_LIBRARY)
    message(STATUS "No benchmark: it needs liquid-dsp (libliquid-dev)")
    return()
endif()

add_executable(halfband_bench kernels.cc peak.cc peers.cc)
target_include_directories(halfband_bench PRIVATE .)
target_link_libraries(halfband_bench PRIVATE
    gnuradio-halfband gnuradio::gnuradio-filter hwy::hwy ${LIQUID_LIBRARY})
