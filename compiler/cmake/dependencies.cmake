# What each part needs. The parts are the VM, the compiler and the command, and each needs the one
# before it. Whatever is required is only headers.
#
# A host that adds Sennit as a subproject builds only the parts that it uses. Which those are is not
# known yet, so only the VM's dependency is required. A part that lacks one is left out, and to
# use it is an error that names what is missing.

# Makes the target sennit_headers::<package> if `header` is found: by the library's CMake package,
# which defines `target`, or else as a file. Otherwise it adds the package to the list `lacking`.
function(sennit_find_headers package target header)
    if(target AND NOT TARGET ${target})
        find_package(${package} ${ARGN} CONFIG QUIET)
    endif()
    if(TARGET "${target}")
        set(directories $<TARGET_PROPERTY:${target},INTERFACE_INCLUDE_DIRECTORIES>)
    elseif(NOT CMAKE_DISABLE_FIND_PACKAGE_${package})
        string(TOUPPER SENNIT_${package}_INCLUDE_DIR variable)
        find_path(${variable} ${header} DOC "The directory that holds ${header}")
        mark_as_advanced(${variable})
        set(directories ${${variable}})
    endif()
    if(directories)
        add_library(sennit_headers::${package} INTERFACE IMPORTED)
        target_include_directories(sennit_headers::${package} INTERFACE ${directories})
    else()
        set(lacking ${lacking} ${package} PARENT_SCOPE)
    endif()
endfunction()

set(lacking "")
sennit_find_headers(xxHash "" xxhash.h)
set(vm_lacks "${lacking}")
sennit_find_headers(Boost Boost::headers boost/spirit/home/x3.hpp 1.74)
sennit_find_headers(fmt fmt::fmt fmt/format-inl.h)
set(compiler_lacks "${lacking}")
sennit_find_headers(CLI11 CLI11::CLI11 CLI/App.hpp)
set(command_lacks "${lacking}")

if(PROJECT_IS_TOP_LEVEL OR SENNIT_INSTALL OR SENNIT_TESTS)
    set(required_but_lacking "${lacking}")
else()
    set(required_but_lacking "${vm_lacks}")
    set_property(DIRECTORY PROPERTY EXCLUDE_FROM_ALL ON)
endif()
if(required_but_lacking)
    list(JOIN required_but_lacking ", " names)
    message(FATAL_ERROR "Sennit needs the headers of: ${names}. Install them, or add the directory "
        "that holds them to CMAKE_INCLUDE_PATH.")
endif()

# The compiler has its own copy of fmt, in a namespace that no host's fmt can clash with.
if(TARGET sennit_headers::fmt)
    target_compile_definitions(sennit_headers::fmt INTERFACE
        "FMT_BEGIN_NAMESPACE=namespace fmt { inline namespace for_sennit {" "FMT_END_NAMESPACE=}}")
endif()

# The rest are optional. pkg-config describes the machine that builds, unless it is told otherwise.
if(NOT CMAKE_CROSSCOMPILING OR DEFINED ENV{PKG_CONFIG_LIBDIR} OR PKG_CONFIG_EXECUTABLE)
    find_package(PkgConfig QUIET)
endif()

set(sennit_has_simdjson 0)
set(sennit_reads_yaml 0)
set(sennit_reads_toml 0)
if(SENNIT_SIMDJSON)
    find_package(simdjson QUIET)
    if(simdjson_FOUND)
        set(sennit_has_simdjson 1)
    else()
        message(STATUS "Sennit will read JSON more slowly: simdjson was not found")
    endif()
endif()
if(SENNIT_YAML)
    if(PKG_CONFIG_FOUND)
        pkg_check_modules(sennit_fyaml QUIET IMPORTED_TARGET libfyaml>=0.7.12)
    endif()
    if(TARGET PkgConfig::sennit_fyaml)
        set(sennit_reads_yaml 1)
    else()
        message(STATUS "Sennit will not read YAML: libfyaml was not found")
    endif()
endif()
if(SENNIT_TOML)
    sennit_find_headers(toml "" toml++/toml.h)
    if(TARGET sennit_headers::toml)
        set(sennit_reads_toml 1)
    else()
        message(STATUS "Sennit will not read TOML: toml++ was not found")
    endif()
endif()

if(PKG_CONFIG_FOUND)
    pkg_check_modules(sennit_libedit QUIET IMPORTED_TARGET libedit)
endif()
