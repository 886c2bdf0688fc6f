cmake_minimum_required(VERSION 3.25)
project(cpp_tour CXX)

find_package(sennit REQUIRED COMPONENTS compiler)

add_executable(cpp_tour main.cpp)
target_link_libraries(cpp_tour PRIVATE sennit::compiler)
