# The `sennit` command. It holds its own copy of both libraries, so it runs from anywhere.

if(command_lacks)
    set_property(GLOBAL PROPERTY SENNIT_COMMAND_LACKS ${command_lacks})
    return()
endif()

find_package(Threads REQUIRED)

# All but `main`, so that a test can link the command with its own, and only this system's sources.
if(WIN32)
    set(other_system posix)
else()
    set(other_system windows)
endif()
list(FILTER command_sources EXCLUDE REGEX
    "/compiler/cli/(main|system/editor_[a-z]+|system/${other_system}/[a-z_]+)\\.cpp$")
add_library(sennit_command_objects OBJECT ${command_sources})
target_compile_definitions(sennit_command_objects PRIVATE SENNIT_VERSION="${PROJECT_VERSION}")
target_link_libraries(sennit_command_objects
    PUBLIC sennit_internals PRIVATE sennit_headers::CLI11 Threads::Threads)
sennit_precompile_headers(sennit_command_objects)

if(TARGET PkgConfig::sennit_libedit AND NOT WIN32)
    sennit_prefer_archives(libedit PkgConfig::sennit_libedit edit tinfo bsd md)
    target_sources(sennit_command_objects PRIVATE compiler/cli/system/editor_libedit.cpp)
    target_include_directories(sennit_command_objects SYSTEM PRIVATE ${sennit_libedit_INCLUDE_DIRS})
    target_link_libraries(sennit_command_objects PRIVATE ${libedit})
else()
    target_sources(sennit_command_objects PRIVATE compiler/cli/system/editor_none.cpp)
endif()

if(WIN32)
    # The main thread gets the stack that system/thread.hpp gives the others.
    set(stack_size 8388608)
    if(MINGW)
        target_link_options(sennit_command_objects INTERFACE -static LINKER:--stack,${stack_size})
    else()
        target_link_options(sennit_command_objects INTERFACE LINKER:/STACK:${stack_size})
    endif()
    target_link_libraries(sennit_command_objects PRIVATE advapi32)
elseif(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
    # Elsewhere, as on macOS, iconv may be a library of its own.
    find_package(Iconv QUIET)
    if(TARGET Iconv::Iconv)
        target_link_libraries(sennit_command_objects PRIVATE Iconv::Iconv)
    endif()
endif()

add_executable(sennit compiler/cli/main.cpp)
add_executable(sennit::sennit ALIAS sennit)
target_link_libraries(sennit PRIVATE sennit_command_objects)
