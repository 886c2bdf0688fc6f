# What differs between compilers and linkers. Sets:
#
#   warning_flags, error_flags   for the compiler
#   code_flags                   for the compiler: the meaning of the sources, and how code is laid out
#   host_link_flags              for whatever links a static library of Sennit's, a host included
#   is_elf                       whether the linker is like Linux's

set(is_elf OFF)
if(UNIX AND NOT APPLE AND NOT EMSCRIPTEN AND NOT CYGWIN)
    set(is_elf ON)
endif()

if(MSVC)
    # 5030 is for each `[[gnu::...]]`, which is only advice. No test builds with this compiler, so
    # its warnings are never errors.
    set(warning_flags /W3 /wd5030)
    set(error_flags "")
    set(code_flags /utf-8 /bigobj /fp:precise /permissive- /Zc:__cplusplus)
    if(CMAKE_CXX_COMPILER_ID STREQUAL MSVC)
        list(APPEND code_flags /Zc:preprocessor)
    endif()
else()
    set(warning_flags -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion)
    set(error_flags -Werror)
    # Fusing a multiplication with an addition would make their result depend on the processor.
    set(code_flags -ffp-contract=off -fno-math-errno -ffunction-sections)
    if(is_elf)
        list(APPEND code_flags -fno-semantic-interposition -fdata-sections)
    endif()
    # So would the x87 unit, whose numbers are wider than doubles.
    if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(i.86|x86|x86_64|AMD64)$"
       AND NOT EMSCRIPTEN)
        list(APPEND code_flags -msse2 -mfpmath=sse)
    endif()
endif()

# A host keeps only the functions that it can reach. The other linkers see to that unasked.
set(host_link_flags "")
if(is_elf OR MINGW)
    set(host_link_flags LINKER:--gc-sections)
elseif(APPLE)
    set(host_link_flags LINKER:-dead_strip)
endif()

# Errors travel as exceptions, which Emscripten catches only if it is told how.
if(EMSCRIPTEN AND NOT CMAKE_CXX_FLAGS MATCHES "-f(wasm-)?exceptions")
    list(APPEND code_flags -fwasm-exceptions)
    list(APPEND host_link_flags -fwasm-exceptions)
endif()

if(WIN32)
    add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _CRT_SECURE_NO_WARNINGS)
    if(BUILD_SHARED_LIBS)
        add_compile_definitions(SENNIT_BUILDING_DLL)
    endif()
endif()
