cmake_minimum_required(VERSION 3.18)
project(consumer CXX)
add_executable(consumer consumer.cc)

find_package(gnuradio-halfband 1.1 REQUIRED)
target_link_libraries(consumer PRIVATE gnuradio::gnuradio-halfband)

find_package(Gnuradio 3.10 REQUIRED COMPONENTS blocks)
target_link_libraries(consumer PRIVATE gnuradio::gnuradio-blocks)
