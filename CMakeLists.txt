cmake_minimum_required(VERSION 3.25)
project(sennit
    VERSION 0.1.0
    DESCRIPTION "Bytecode compiler and VM for string literals and templates"
    LANGUAGES C CXX)

option(BUILD_SHARED_LIBS "Build shared libraries" OFF)
option(SENNIT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(SENNIT_INSTALL "Add the install and package rules" ${PROJECT_IS_TOP_LEVEL})
option(SENNIT_WERROR "Treat warnings as errors" ${PROJECT_IS_TOP_LEVEL})
option(SENNIT_SIMDJSON "Read JSON with simdjson, if it is found" ON)
option(SENNIT_YAML "Read YAML, if libfyaml is found" ON)
option(SENNIT_TOML "Read TOML, if toml++ is found" ON)
option(SENNIT_PLAYGROUND "With Emscripten, build the playground, which needs npm" OFF)
option(SENNIT_PORTABLE "Use standard C++ in place of what is specific to the platform" OFF)
set(SENNIT_SANITIZE "" CACHE STRING "What to pass to -fsanitize, such as address,undefined")

include(compiler/cmake/platform.cmake)
include(compiler/cmake/flags.cmake)
include(compiler/cmake/dependencies.cmake)
include(compiler/cmake/libraries.cmake)
if(NOT EMSCRIPTEN)
    include(compiler/cmake/command.cmake)
endif()
include(compiler/cmake/sennit-scripts.cmake)

if(SENNIT_INSTALL)
    include(compiler/cmake/install.cmake)
endif()

if(SENNIT_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

if(SENNIT_PLAYGROUND AND EMSCRIPTEN)
    add_subdirectory(docs/playground)
endif()
