# Builds the example hosts against a Sennit fetched from SENNIT_URL.
cmake_minimum_required(VERSION 3.25)
project(fetch_content C CXX)
enable_testing()

include(FetchContent)
FetchContent_Declare(sennit GIT_REPOSITORY ${SENNIT_URL} GIT_TAG main OVERRIDE_FIND_PACKAGE)
FetchContent_MakeAvailable(sennit)

add_subdirectory(cpp_host)
add_subdirectory(cpp_tour)
add_subdirectory(c_host)
add_subdirectory(scripts)
