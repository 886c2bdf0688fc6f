# How every target of this project is compiled. All of it has directory scope, so none reaches a
# host that adds Sennit as a subproject.

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
    endif()
    string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
    set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
    set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
endif()

set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(NOT EMSCRIPTEN)
    set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

include_directories(${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)

add_compile_options(${warning_flags} ${code_flags})
if(SENNIT_WERROR)
    add_compile_options(${error_flags})
endif()
if(SENNIT_PORTABLE)
    add_compile_definitions(SENNIT_PORTABLE)
endif()
add_link_options(${host_link_flags})
if(is_elf)
    add_link_options(LINKER:--as-needed)
endif()

if(SENNIT_SANITIZE)
    add_compile_options(
        -fsanitize=${SENNIT_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${SENNIT_SANITIZE})
    if(SENNIT_SANITIZE MATCHES address)
        add_compile_definitions(SENNIT_SANITIZE_ADDRESS)
    endif()
endif()

# Threaded dispatch needs computed goto, and GCC must not merge its jumps back into one.
set_property(SOURCE vm/interpreter/dispatch.cpp PROPERTY COMPILE_OPTIONS
    "$<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-Wno-pedantic>"
    "$<$<CXX_COMPILER_ID:GNU>:-fno-gcse;-fno-crossjumping>")

# Every host pays for the VM's size, which these take a tenth off.
function(sennit_keep_small)
    if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU)
        return()
    endif()
    # These cost no speed, but for the order of blocks in the dispatch loop.
    set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS -falign-functions=1 -falign-jumps=1
        -falign-loops=1 -fno-reorder-blocks-and-partition -fno-tree-slp-vectorize)
    list(FILTER ARGN EXCLUDE REGEX "/dispatch.cpp$")
    set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS -freorder-blocks-algorithm=simple)
    # These add a few instructions to a call, so they spare the short functions that fast paths
    # call. A frame pointer is among them because it shortens the tables for unwinding.
    list(FILTER ARGN EXCLUDE REGEX "/vm/(values|output)/[a-z_]+.cpp$")
    list(FILTER ARGN EXCLUDE REGEX "/text/(escape|numbers|packed_format|pieces|utf8).cpp$")
    list(FILTER ARGN EXCLUDE REGEX "(converter|_data|shortcuts|unpacking).cpp$")
    set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS
        -fno-omit-frame-pointer -fno-tree-ch -fno-thread-jumps -fno-tree-pre -fno-inline-functions
        --param=early-inlining-insns=0 --param=max-inline-insns-single=25)
endfunction()

# Unoptimised, X3's rules take 13 KB of stack per level of nesting: too much for a small thread.
if(NOT SENNIT_SANITIZE AND NOT MSVC)
    file(GLOB grammar_rules CONFIGURE_DEPENDS grammar/*/*.cpp)
    set_property(SOURCE ${grammar_rules} PROPERTY COMPILE_OPTIONS
        $<$<NOT:$<CONFIG:Release,RelWithDebInfo,MinSizeRel>>:-O1>)
endif()

# The VM calls this only on a processor that it has found to have AVX2.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND is_elf)
    set_property(SOURCE vm/text/hash_avx2.cpp APPEND PROPERTY COMPILE_OPTIONS -mavx2)
    set_property(SOURCE vm/text/hash_avx2.cpp PROPERTY SKIP_PRECOMPILE_HEADERS ON)
endif()

# Without optimisation, half of a compile is spent reading the standard library. A release build
# goes without: it proves that each file includes what it uses, and clang-tidy reads its commands.
function(sennit_precompile_headers)
    if(CMAKE_BUILD_TYPE MATCHES "^(Debug)?$" AND NOT CMAKE_CONFIGURATION_TYPES)
        foreach(target IN LISTS ARGN)
            target_precompile_headers(${target} PRIVATE <algorithm> <cmath> <functional> <memory>
                <optional> <span> <string> <unordered_map> <vector>)
        endforeach()
    endif()
endfunction()
