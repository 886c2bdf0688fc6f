# A host whose scripts the tests edit between builds.
cmake_minimum_required(VERSION 3.25)
project(scripts C)

find_package(sennit REQUIRED COMPONENTS vm)

add_executable(scripts main.c)
target_link_libraries(scripts PRIVATE sennit::vm)
sennit_add_scripts(scripts FILES page.snt)
sennit_add_scripts(scripts FILES "parts/a query.txt" OPTIONS --dialect template --escape sql)
