cmake_minimum_required(VERSION 3.25)
project(c_host C)

find_package(sennit REQUIRED COMPONENTS vm)

add_executable(c_host main.c)
target_link_libraries(c_host PRIVATE sennit::vm)
sennit_add_scripts(c_host FILES receipt.html.snt OPTIONS --input customer,total,money)
