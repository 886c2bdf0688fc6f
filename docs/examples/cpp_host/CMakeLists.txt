cmake_minimum_required(VERSION 3.25)
project(cpp_host CXX)

find_package(sennit REQUIRED COMPONENTS vm)

add_executable(cpp_host main.cpp)
target_link_libraries(cpp_host PRIVATE sennit::vm)
sennit_add_scripts(cpp_host FILES greeting.snt)
