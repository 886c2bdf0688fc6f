# Builds the example hosts that HOSTS lists, against a Sennit fetched from SENNIT_URL.
cmake_minimum_required(VERSION 3.25)
project(fetch_content C CXX)
enable_testing()

include(FetchContent)
FetchContent_Declare(sennit GIT_REPOSITORY ${SENNIT_URL} GIT_TAG main OVERRIDE_FIND_PACKAGE)
FetchContent_MakeAvailable(sennit)

foreach(host IN LISTS HOSTS)
    add_subdirectory(${host})
endforeach()
