file(GLOB sources CONFIGURE_DEPENDS blocks/*.cc)
add_library(halfband_blocks OBJECT ${sources})
set_target_properties(halfband_blocks PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(halfband_blocks PRIVATE .)
target_link_libraries(halfband_blocks PUBLIC halfband_kernels gnuradio::gnuradio-runtime)

if(SKBUILD)
    return()
endif()

add_library(gnuradio-halfband SHARED)
add_library(gnuradio::gnuradio-halfband ALIAS gnuradio-halfband)
target_link_libraries(gnuradio-halfband
    PUBLIC gnuradio::gnuradio-runtime
    PRIVATE $<BUILD_INTERFACE:halfband_blocks> $<BUILD_INTERFACE:halfband_kernels>)
target_include_directories(gnuradio-halfband PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(gnuradio-halfband PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} INSTALL_RPATH_USE_LINK_PATH ON
    WINDOWS_EXPORT_ALL_SYMBOLS ON)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(gnuradio-halfbandConfigVersion.cmake COMPATIBILITY SameMajorVersion)
set(cmake_files ${CMAKE_INSTALL_LIBDIR}/cmake/gnuradio-halfband)
install(TARGETS gnuradio-halfband EXPORT gnuradio-halfbandTargets)
install(EXPORT gnuradio-halfbandTargets NAMESPACE gnuradio:: DESTINATION ${cmake_files})
install(FILES ${PROJECT_SOURCE_DIR}/cmake/gnuradio-halfbandConfig.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/gnuradio-halfbandConfigVersion.cmake
        DESTINATION ${cmake_files})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/ TYPE INCLUDE)
