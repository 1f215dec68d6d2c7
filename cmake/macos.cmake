# With the Clang and the system libraries of Zig, which `./dev cross` puts on PATH.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(CMAKE_C_COMPILER zig cc --target=aarch64-macos)
set(CMAKE_CXX_COMPILER zig c++ --target=aarch64-macos)
# Nothing here is installed, but CMake insists on knowing of this tool.
set(CMAKE_INSTALL_NAME_TOOL true)
