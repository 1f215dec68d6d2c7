include(CMakeFindDependencyMacro)
# GNU Radio's own package file tests for C libraries.
enable_language(C)
find_dependency(Gnuradio 3.10)
include(${CMAKE_CURRENT_LIST_DIR}/gnuradio-halfbandTargets.cmake)
