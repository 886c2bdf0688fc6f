find_package(doctest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Threads REQUIRED)
# Debian's pytest belongs to Debian's Python, which need not be the first on PATH.
find_program(SENNIT_PYTHON python3 HINTS /usr/bin REQUIRED)

add_compile_definitions(SENNIT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/bench/CMakeLists.txt)
    add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()

# Optimising test code would take longer than running it does.
add_compile_options(-O0)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(sennit_test_support OBJECT ${support_sources})
target_link_libraries(sennit_test_support PUBLIC sennit_internals doctest::doctest Threads::Threads)
if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/support/failing_malloc.cpp)
    target_link_options(sennit_test_support INTERFACE LINKER:--wrap=malloc,--wrap=realloc)
endif()

# One doctest binary, sennit_<folder>_tests, from the sources in a folder.
function(add_doctest_folder folder)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    if(NOT sources)
        return()
    endif()
    add_executable(sennit_${folder}_tests ${sources})
    target_link_libraries(sennit_${folder}_tests PRIVATE sennit_test_support ${ARGN})
    add_test(NAME ${folder} COMMAND sennit_${folder}_tests)
endfunction()

add_doctest_folder(unit)
add_doctest_folder(property rapidcheck)

# Each fuzz/<name>.cpp is a libFuzzer target, and otherwise a test that replays its corpus.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.cpp)
add_library(sennit_fuzz_replay OBJECT fuzz/support/replay.cpp)
foreach(source IN LISTS fuzz_sources)
    cmake_path(GET source STEM name)
    add_executable(sennit_fuzz_${name} ${source})
    target_link_libraries(sennit_fuzz_${name} PRIVATE sennit_internals)
    if(SENNIT_SANITIZE MATCHES fuzzer)
        target_link_options(sennit_fuzz_${name} PRIVATE -fsanitize=fuzzer)
    else()
        target_link_libraries(sennit_fuzz_${name} PRIVATE sennit_fuzz_replay)
        add_test(NAME fuzz_${name}
            COMMAND sennit_fuzz_${name} ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/corpus/${name})
    endif()
endforeach()

if(NOT TARGET sennit)
    return()
endif()

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/conformance/run.py)
    add_test(NAME conformance
        COMMAND ${SENNIT_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/conformance/run.py $<TARGET_FILE:sennit>)
endif()

foreach(folder cli docs package)
    if(NOT EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
        continue()
    endif()
    add_test(NAME ${folder}
        COMMAND ${SENNIT_PYTHON} -B -m pytest -q -p no:cacheprovider tests/${folder}
        WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_property(TEST ${folder} PROPERTY ENVIRONMENT
        SENNIT=$<TARGET_FILE:sennit> SENNIT_BUILD=${PROJECT_BINARY_DIR})
endforeach()

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/textmate/package.json)
    add_test(NAME textmate
        COMMAND sh -c "npm ci --no-audit --no-fund && npm test"
        WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/textmate)
endif()
