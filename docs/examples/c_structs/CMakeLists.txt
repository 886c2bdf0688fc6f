cmake_minimum_required(VERSION 3.25)
project(c_structs C)

find_package(sennit REQUIRED COMPONENTS vm)

add_executable(c_structs main.c)
target_link_libraries(c_structs PRIVATE sennit::vm)
sennit_add_scripts(c_structs FILES menu.html.snt)
