cmake_minimum_required(VERSION 3.25)
project(sennit VERSION 0.1.0 LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Werror)
include_directories(${PROJECT_SOURCE_DIR} include)

file(GLOB_RECURSE vm_sources CONFIGURE_DEPENDS vm/*.cpp)
add_library(sennit_vm ${vm_sources})
target_link_libraries(sennit_vm PUBLIC fmt::fmt PkgConfig::utf8proc)
