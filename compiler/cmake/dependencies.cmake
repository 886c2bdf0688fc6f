# What each part needs. The parts are the VM, the compiler and the command, and each needs the one
# before it.
#
# A host that adds Sennit as a subproject builds only the parts that it uses. Which those are is not
# known yet, so only the VM's dependencies are required. A part that lacks one is left out, and to
# use it is an error that names what is missing.

if(PROJECT_IS_TOP_LEVEL OR SENNIT_INSTALL OR SENNIT_TESTS)
    set(need REQUIRED)
else()
    set(need QUIET)
    set_property(DIRECTORY PROPERTY EXCLUDE_FROM_ALL ON)
endif()

find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(sennit_utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(sennit_xxhash REQUIRED libxxhash)

# Adds `name` to the list `lacking` unless `target` was found.
macro(sennit_note_if_missing name target)
    if(NOT TARGET ${target})
        list(APPEND lacking ${name})
    endif()
endmacro()
set(lacking "")

find_package(Boost 1.74 CONFIG ${need})
sennit_note_if_missing(Boost Boost::headers)
find_package(simdjson ${need})
sennit_note_if_missing(simdjson simdjson::simdjson)
set(compiler_lacks "${lacking}")

# The compiler does without a data format whose library is missing.
set(sennit_reads_yaml 0)
set(sennit_reads_toml 0)
if(SENNIT_YAML)
    pkg_check_modules(sennit_fyaml QUIET IMPORTED_TARGET libfyaml>=0.7.12)
    if(sennit_fyaml_FOUND)
        set(sennit_reads_yaml 1)
    else()
        message(STATUS "Sennit will not read YAML: libfyaml was not found")
    endif()
endif()
if(SENNIT_TOML)
    find_path(SENNIT_TOML_INCLUDE_DIR toml++/toml.h)
    mark_as_advanced(SENNIT_TOML_INCLUDE_DIR)
    if(SENNIT_TOML_INCLUDE_DIR)
        set(sennit_reads_toml 1)
    else()
        message(STATUS "Sennit will not read TOML: toml++ was not found")
    endif()
endif()

find_package(CLI11 ${need})
sennit_note_if_missing(CLI11 CLI11::CLI11)
find_package(Threads ${need})
sennit_note_if_missing(Threads Threads::Threads)
pkg_check_modules(sennit_libedit ${need} IMPORTED_TARGET libedit)
sennit_note_if_missing(libedit PkgConfig::sennit_libedit)
set(command_lacks "${lacking}")
