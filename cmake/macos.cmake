# With the Clang and the system libraries of Zig, which `./dev cross` puts on PATH.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(CMAKE_C_COMPILER zig cc --target=aarch64-macos)
set(CMAKE_CXX_COMPILER zig c++ --target=aarch64-macos)
# Nothing here is installed, but CMake insists on knowing of this tool.
set(CMAKE_INSTALL_NAME_TOOL true)
# Boost 1.74 uses what this C++ library has dropped.
set(CMAKE_CXX_FLAGS_INIT -DBOOST_NO_CXX98_FUNCTION_BASE)
