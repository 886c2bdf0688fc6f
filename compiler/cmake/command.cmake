# The `sennit` command. It holds its own copy of both libraries, so it runs from anywhere.

if(command_lacks)
    set_property(GLOBAL PROPERTY SENNIT_COMMAND_LACKS ${command_lacks})
    return()
endif()

sennit_prefer_archives(libedit PkgConfig::sennit_libedit edit tinfo bsd md)

# All but `main`, so that a test can link the command with its own.
list(FILTER command_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(sennit_command_objects OBJECT ${command_sources})
target_compile_definitions(sennit_command_objects PRIVATE SENNIT_VERSION="${PROJECT_VERSION}")
target_include_directories(sennit_command_objects SYSTEM PRIVATE ${sennit_libedit_INCLUDE_DIRS})
target_link_libraries(sennit_command_objects
    PUBLIC sennit_internals PRIVATE CLI11::CLI11 Threads::Threads ${libedit})
sennit_precompile_headers(sennit_command_objects)

add_executable(sennit compiler/cli/main.cpp)
add_executable(sennit::sennit ALIAS sennit)
target_link_libraries(sennit PRIVATE sennit_command_objects)
