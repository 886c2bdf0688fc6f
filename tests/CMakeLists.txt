sennit_find_headers(doctest doctest::doctest doctest/doctest.h)
if(NOT TARGET sennit_headers::doctest)
    message(FATAL_ERROR "The tests need doctest. Install it, or set SENNIT_TESTS=OFF.")
endif()
# Debian's pytest belongs to Debian's Python, which need not be the first on PATH.
find_program(SENNIT_PYTHON python3 HINTS /usr/bin REQUIRED)

add_compile_definitions(SENNIT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

if(NOT SENNIT_NATIVE_BUILD)
    add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()

# Optimising test code would take longer than running it does.
add_compile_options($<IF:$<BOOL:${MSVC}>,/Od,-O0>)
if(EMSCRIPTEN)
    # The tests read the machine's own files.
    add_link_options(-O1 -sNODERAWFS -sEXIT_RUNTIME -sALLOW_MEMORY_GROWTH)
endif()

add_library(sennit_doctest STATIC support/doctest_main.cpp)
target_link_libraries(sennit_doctest PUBLIC sennit_headers::doctest)

add_library(sennit_script_support STATIC support/script.cpp support/script_cases.cpp)
target_link_libraries(sennit_script_support PUBLIC sennit_internals)

add_executable(sennit_digests platforms/digests.cpp)
target_link_libraries(sennit_digests PRIVATE sennit_script_support)

function(add_host name source library)
    add_executable(sennit_${name} ${source})
    target_link_libraries(sennit_${name} PRIVATE ${library})
    add_test(NAME ${name} COMMAND sennit_${name})
endfunction()

add_host(c_api c_api/api.c sennit::compiler)
add_host(c_data c_api/data.c sennit::compiler)

# Further arguments are added to the environment.
function(add_pytest_folder folder)
    add_test(NAME ${folder}
        COMMAND ${SENNIT_PYTHON} -B -m pytest -q -p no:cacheprovider tests/${folder}
        WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_property(TEST ${folder} PROPERTY ENVIRONMENT
        SENNIT=$<TARGET_FILE:sennit> SENNIT_BUILD=${PROJECT_BINARY_DIR} ${ARGN})
endfunction()

# The rest of the tests need Linux, and GCC's standard library.
if(SENNIT_NATIVE_BUILD)
    add_subdirectory(platforms)
    return()
endif()

find_package(rapidcheck REQUIRED)
find_package(Threads REQUIRED)
target_link_libraries(sennit_doctest PUBLIC Threads::Threads)

add_library(sennit_test_support OBJECT support/failing_malloc.cpp)
target_link_libraries(sennit_test_support PUBLIC sennit_script_support sennit_doctest)
target_link_options(sennit_test_support INTERFACE LINKER:--wrap=malloc,--wrap=realloc)

# One doctest binary, sennit_<folder>_tests, from the sources in a folder.
function(add_doctest_folder folder)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(sennit_${folder}_tests ${sources})
    target_link_libraries(sennit_${folder}_tests PRIVATE ${ARGN})
    add_test(NAME ${folder} COMMAND sennit_${folder}_tests)
endfunction()

add_doctest_folder(unit sennit_test_support)
set_property(SOURCE unit/embedding_test.cpp
    PROPERTY COMPILE_DEFINITIONS SENNIT_BINARY_DIR="${PROJECT_BINARY_DIR}")
add_doctest_folder(property sennit_test_support rapidcheck)
add_doctest_folder(threads sennit_doctest sennit::vm)
sennit_add_scripts(sennit_threads_tests FILES threads/report.curv threads/spin.curv)

if(NOT SENNIT_SANITIZE)
    add_host(c_allocation c_api/allocation.c sennit::compiler)
    target_compile_options(sennit_c_allocation PRIVATE -fno-builtin)
endif()

# package/ checks what the examples print. Here they meet the warnings, sanitizers and lint.
set(examples ${PROJECT_SOURCE_DIR}/docs/examples)
add_host(cpp_tour ${examples}/cpp_tour/main.cpp sennit::compiler)
add_host(cpp_host ${examples}/cpp_host/main.cpp sennit::vm)
sennit_add_scripts(sennit_cpp_host FILES ${examples}/cpp_host/greeting.snt)
add_host(c_host ${examples}/c_host/main.c sennit::vm)
sennit_add_scripts(sennit_c_host FILES ${examples}/c_host/receipt.html.snt)
add_host(c_structs ${examples}/c_structs/main.c sennit::vm)
sennit_add_scripts(sennit_c_structs FILES ${examples}/c_structs/menu.html.snt)
add_host(scripts_host package/scripts/main.c sennit::vm)
sennit_add_scripts(sennit_scripts_host
    FILES package/scripts/page.snt "package/scripts/parts/a query.txt" OPTIONS --dialect template)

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

add_executable(sennit_plain_command conformance/plain_command.cpp)
target_link_libraries(sennit_plain_command PRIVATE sennit_command_objects)
add_test(NAME conformance
    COMMAND ${SENNIT_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/conformance/run.py $<TARGET_FILE:sennit>
        --plain $<TARGET_FILE:sennit_plain_command>)

add_pytest_folder(cli)
add_pytest_folder(docs)
if(SENNIT_INSTALL)
    add_pytest_folder(package)
    # It takes the longest, so it starts first.
    set_property(TEST package PROPERTY COST 1000)
endif()

add_test(NAME textmate
    COMMAND sh -c "npm ci --no-audit --no-fund && npm test"
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/textmate)
