# sennit::vm and sennit::compiler. Each source is compiled once, into an object library.

file(GLOB_RECURSE vm_sources CONFIGURE_DEPENDS vm/*.cpp)
add_library(sennit_vm_objects OBJECT ${vm_sources})
target_link_libraries(sennit_vm_objects PRIVATE sennit_headers::xxHash)
sennit_keep_small(${vm_sources})
sennit_precompile_headers(sennit_vm_objects)
set(vm_objects $<TARGET_OBJECTS:sennit_vm_objects>)

function(sennit_public_library name)
    add_library(sennit_${name} ${ARGN})
    add_library(sennit::${name} ALIAS sennit_${name})
    set_target_properties(sennit_${name} PROPERTIES
        EXPORT_NAME ${name}
        VERSION ${PROJECT_VERSION}
        SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
    target_compile_features(sennit_${name} INTERFACE cxx_std_20)
    target_include_directories(sennit_${name} INTERFACE
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
    if(BUILD_SHARED_LIBS AND is_elf)
        set(exports ${PROJECT_SOURCE_DIR}/compiler/cmake/exports.map)
        set_property(TARGET sennit_${name} PROPERTY LINK_DEPENDS ${exports})
        target_link_options(sennit_${name} PRIVATE
            "LINKER:--version-script=${exports}" LINKER:--exclude-libs=ALL)
        # Clang leaves a sanitizer's symbols for the executable to define.
        if(NOT SENNIT_SANITIZE)
            target_link_options(sennit_${name} PRIVATE LINKER:-z,defs)
        endif()
    endif()
endfunction()

sennit_public_library(vm ${vm_objects})
if(NOT BUILD_SHARED_LIBS)
    target_link_options(sennit_vm INTERFACE ${host_link_flags})
endif()

if(compiler_lacks)
    # CMake refuses a name with `::` that is no target, but only if something links it.
    list(JOIN compiler_lacks _and_ names)
    add_library(sennit_compiler INTERFACE)
    add_library(sennit::compiler ALIAS sennit_compiler)
    target_link_libraries(sennit_compiler INTERFACE sennit::compiler_needs_${names})
    return()
endif()

file(GLOB_RECURSE grammar_sources CONFIGURE_DEPENDS grammar/*.cpp)
add_library(sennit_grammar_objects OBJECT ${grammar_sources})
target_link_libraries(sennit_grammar_objects PRIVATE sennit_headers::fmt sennit_headers::Boost)

file(GLOB_RECURSE compiler_sources CONFIGURE_DEPENDS compiler/*.cpp)
file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS compiler/cli/*.cpp)
list(REMOVE_ITEM compiler_sources ${command_sources})
set(yaml_sources ${compiler_sources})
list(FILTER yaml_sources INCLUDE REGEX "/data/yaml[a-z_]*\\.cpp$")
list(FILTER compiler_sources EXCLUDE REGEX "/data/(yaml[a-z_]*|toml|json_simdjson)\\.cpp$")
add_library(sennit_compiler_objects OBJECT ${compiler_sources})
target_link_libraries(sennit_compiler_objects PRIVATE sennit_headers::fmt)
sennit_precompile_headers(sennit_compiler_objects)

if(sennit_has_simdjson)
    target_sources(sennit_compiler_objects PRIVATE compiler/data/json_simdjson.cpp)
    target_link_libraries(sennit_compiler_objects PRIVATE simdjson::simdjson)
    set_property(SOURCE compiler/data/json.cpp APPEND PROPERTY
        COMPILE_DEFINITIONS SENNIT_HAS_SIMDJSON)
endif()
if(sennit_reads_yaml)
    target_sources(sennit_compiler_objects PRIVATE ${yaml_sources})
    target_include_directories(sennit_compiler_objects SYSTEM PRIVATE ${sennit_fyaml_INCLUDE_DIRS})
    set_property(SOURCE compiler/data/formats.cpp APPEND PROPERTY
        COMPILE_DEFINITIONS SENNIT_READS_YAML)
endif()
if(sennit_reads_toml)
    target_sources(sennit_compiler_objects PRIVATE compiler/data/toml.cpp)
    target_link_libraries(sennit_compiler_objects PRIVATE sennit_headers::toml)
    set_property(SOURCE compiler/data/formats.cpp APPEND PROPERTY
        COMPILE_DEFINITIONS SENNIT_READS_TOML)
endif()

set(compiler_objects
    $<TARGET_OBJECTS:sennit_grammar_objects> $<TARGET_OBJECTS:sennit_compiler_objects>)

# Everything, hidden symbols included, for the command and the tests. Never installed.
add_library(sennit_internals STATIC ${vm_objects} ${compiler_objects})
target_link_libraries(sennit_internals PUBLIC sennit_headers::fmt)

sennit_public_library(compiler ${compiler_objects})
target_link_libraries(sennit_compiler PUBLIC sennit_vm)
if(BUILD_SHARED_LIBS)
    # The compiler calls stateless functions that the shared VM hides, so it takes its own copy.
    target_link_libraries(sennit_compiler PRIVATE sennit_internals)
endif()

# Sets `result` to the static archives of the libraries named after `fallback`, or to `fallback`
# if one is missing. Every shared library adds to the time that the command takes to start.
function(sennit_prefer_archives result fallback)
    set(archives)
    foreach(name IN LISTS ARGN)
        find_library(SENNIT_${name}_ARCHIVE lib${name}.a)
        mark_as_advanced(SENNIT_${name}_ARCHIVE)
        if(NOT SENNIT_${name}_ARCHIVE)
            set(${result} ${fallback} PARENT_SCOPE)
            return()
        endif()
        list(APPEND archives ${SENNIT_${name}_ARCHIVE})
    endforeach()
    set(${result} ${archives} PARENT_SCOPE)
endfunction()

if(sennit_has_simdjson)
    target_link_libraries(sennit_internals PUBLIC simdjson::simdjson)
    target_link_libraries(sennit_compiler PRIVATE simdjson::simdjson)
endif()
if(sennit_reads_yaml)
    # An archive's code need not be position-independent, so only an executable may take it.
    set(shared PkgConfig::sennit_fyaml)
    sennit_prefer_archives(archive ${shared} fyaml)
    target_link_libraries(sennit_internals INTERFACE
        "$<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>,${archive},${shared}>")
    target_link_libraries(sennit_compiler PRIVATE ${shared})
endif()
