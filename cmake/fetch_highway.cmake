# Builds a pinned Google Highway into the module, on a system that has none.

set(highway_version 1.2.0)
set(highway_sha256 7e0be78b8318e8bdbf6fa545d2ecb4c90f947df03f7aadc42c1967f019e63343)
set(HALFBAND_HIGHWAY_URL https://github.com/google/highway/archive/refs/tags/${highway_version}.tar.gz
    CACHE STRING "Where Highway comes from if the system has none")

set(highway_source ${PROJECT_BINARY_DIR}/highway-${highway_version})
if(NOT EXISTS ${highway_source}/CMakeLists.txt)
    message(STATUS "Fetching ${HALFBAND_HIGHWAY_URL}")
    file(DOWNLOAD ${HALFBAND_HIGHWAY_URL} ${highway_source}.tar.gz TLS_VERIFY ON INACTIVITY_TIMEOUT 60)
    file(SHA256 ${highway_source}.tar.gz fetched_sha256)
    string(COMPARE EQUAL ${fetched_sha256} ${highway_sha256} fetched)
    require(fetched "Google Highway, on this system or at ${HALFBAND_HIGHWAY_URL}," libhwy-dev libhwy)
    file(ARCHIVE_EXTRACT INPUT ${highway_source}.tar.gz DESTINATION ${PROJECT_BINARY_DIR})
endif()

foreach(part CONTRIB EXAMPLES INSTALL TESTS)
    set(HWY_ENABLE_${part} OFF CACHE INTERNAL "")
endforeach()
set(HWY_FORCE_STATIC_LIBS ON CACHE INTERNAL "")
add_subdirectory(${highway_source} ${highway_source}-build EXCLUDE_FROM_ALL)
set_target_properties(hwy PROPERTIES INTERFACE_SYSTEM_INCLUDE_DIRECTORIES ${highway_source})
if(NOT TARGET hwy::hwy)
    add_library(hwy::hwy ALIAS hwy)
endif()
