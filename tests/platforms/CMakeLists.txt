# The tests of a build for another compiler, processor or system: `./dev test clang`, `arm64`,
# `windows` and `wasm`. Some compare it with the usual build, which is in SENNIT_NATIVE_BUILD.

set(tests ${PROJECT_SOURCE_DIR}/tests)
set(native ${SENNIT_NATIVE_BUILD}/bin)

add_executable(sennit_platform_tests
    ${tests}/unit/bytecode_test.cpp
    ${tests}/unit/json_parsers_test.cpp
    ${tests}/unit/script_cases_test.cpp
    ${tests}/unit/size_test.cpp
    ${tests}/unit/system_test.cpp
    ${tests}/unit/verifier_test.cpp
    ${tests}/unit/word_size_test.cpp)
target_link_libraries(sennit_platform_tests PRIVATE sennit_script_support sennit_doctest)
if(EMSCRIPTEN)
    target_link_options(sennit_platform_tests PRIVATE -sTOTAL_STACK=1MB -sSTACK_OVERFLOW_CHECK=2)
else()
    find_package(Threads REQUIRED)
    target_link_libraries(sennit_platform_tests PRIVATE Threads::Threads)
endif()
add_test(NAME unit COMMAND sennit_platform_tests)

list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)
add_test(NAME same_bytecode COMMAND sh -c
    "\"$0\" native.txt && ${emulator} \"$1\" ported.txt && diff native.txt ported.txt"
    ${native}/sennit_digests $<TARGET_FILE:sennit_digests>)

if(WIN32)
    add_pytest_folder(platforms SENNIT_EMULATOR=${emulator} SENNIT_NATIVE=${native}/sennit)
elseif(NOT CMAKE_CROSSCOMPILING)
    add_test(NAME conformance
        COMMAND ${SENNIT_PYTHON} ${tests}/conformance/run.py $<TARGET_FILE:sennit>)
endif()
