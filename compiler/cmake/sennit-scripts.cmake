# Functions that run the `sennit` command during a build. When cross-compiling, or to save a
# subproject from building the command, set SENNIT_COMMAND to a `sennit` that runs on the build
# machine.

cmake_policy(PUSH)
cmake_policy(VERSION 3.25)

# Sets `command`.
function(_sennit_find_command caller)
    set(command sennit::sennit)
    get_property(lacking GLOBAL PROPERTY SENNIT_COMMAND_LACKS)
    if(SENNIT_COMMAND AND SENNIT_COMMAND MATCHES "^[^/\\:]+$")
        # A bare name is on the PATH. CMake would take `sennit` for the target, and build it.
        find_program(sennit_on_path ${SENNIT_COMMAND} NO_CACHE)
    endif()
    if(sennit_on_path)
        set(command ${sennit_on_path})
    elseif(SENNIT_COMMAND)
        set(command ${SENNIT_COMMAND})
    elseif(lacking)
        list(JOIN lacking ", " lacking)
        message(FATAL_ERROR "${caller} runs the `sennit` command, which cannot be built "
            "without ${lacking}. Install what is missing, or set SENNIT_COMMAND to a `sennit`.")
    endif()
    set(command ${command} PARENT_SCOPE)
endfunction()

# sennit_add_scripts(<target> FILES <script>... [OPTIONS <flag>...])
#
# Compiles each script while <target> is built, and again when it or an import changes. For
# `page.snt` the target can then include "page.snt.h", which defines the array `sennit_page_snt`.
# OPTIONS go to `sennit compile`.
function(sennit_add_scripts target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FILES;OPTIONS")
    if(NOT TARGET ${target} OR NOT arg_FILES OR arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR
            "usage: sennit_add_scripts(<existing target> FILES <script>... [OPTIONS <flag>...])")
    endif()

    _sennit_find_command(sennit_add_scripts)

    set(subdirectory sennit_scripts/${target})
    set(directory ${CMAKE_CURRENT_BINARY_DIR}/${subdirectory})
    file(MAKE_DIRECTORY ${directory})
    get_property(arrays TARGET ${target} PROPERTY SENNIT_ARRAYS)
    set(headers)
    foreach(script IN LISTS arg_FILES)
        cmake_path(ABSOLUTE_PATH script NORMALIZE)
        cmake_path(GET script FILENAME name)
        string(MAKE_C_IDENTIFIER sennit_${name} array)
        if(array IN_LIST arrays)
            message(FATAL_ERROR "two scripts of `${target}` would both define `${array}`: "
                "rename ${script}")
        endif()
        list(APPEND arrays ${array})

        set(header ${directory}/${name}.h)
        list(APPEND headers ${header})
        # The output's path is relative, since a depfile cannot spell every directory's name.
        add_custom_command(OUTPUT ${header}
            COMMAND ${command} compile ${script} --emit header -o ${subdirectory}/${name}.h
                --depfile ${header}.d ${arg_OPTIONS}
            DEPENDS ${script} ${command}
            DEPFILE ${header}.d
            COMMENT "Compiling ${name}"
            VERBATIM)
    endforeach()
    set_property(TARGET ${target} PROPERTY SENNIT_ARRAYS ${arrays})

    # A target of their own lets the headers be added from any directory, by any number of calls.
    add_custom_target(${target}_${array} DEPENDS ${headers})
    add_dependencies(${target} ${target}_${array})
    target_include_directories(${target} SYSTEM PRIVATE ${directory})
endfunction()

# sennit_generate(<target> SCRIPT <script> OUTPUTS <path>... [DATA [<name>=]<file>...]
#                 [OUT_DIR <directory>] [OPTIONS <flag>...])
#
# Runs a script whose value is a record from path to text, before <target> is built. OUTPUTS lists
# those paths. They become sources of the target, and their directory is added to its include path.
# A file whose text stays the same is not touched, so only what changed is compiled again. Each DATA
# is a `--data`, and OPTIONS go to `sennit run`, which starts in the current binary directory.
function(sennit_generate target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "SCRIPT;OUT_DIR" "OUTPUTS;DATA;OPTIONS")
    if(NOT TARGET ${target} OR NOT arg_SCRIPT OR NOT arg_OUTPUTS OR arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "usage: sennit_generate(<existing target> SCRIPT <script> "
            "OUTPUTS <path>... [DATA [<name>=]<file>...] [OUT_DIR <directory>] "
            "[OPTIONS <flag>...])")
    endif()
    _sennit_find_command(sennit_generate)

    if(NOT arg_OUT_DIR)
        set(arg_OUT_DIR sennit_generated/${target})
    endif()
    cmake_path(ABSOLUTE_PATH arg_SCRIPT NORMALIZE)
    cmake_path(ABSOLUTE_PATH arg_OUT_DIR BASE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} NORMALIZE
        OUTPUT_VARIABLE directory)
    list(TRANSFORM arg_OUTPUTS PREPEND ${directory}/ OUTPUT_VARIABLE outputs)
    # Ninja ignores a depfile unless it starts with the first output, and the command sorts them.
    list(SORT outputs)
    string(SHA1 digest "${outputs}")
    string(SUBSTRING ${digest} 0 8 digest)
    set(step ${target}_generate_${digest})

    set(data_flags)
    set(data_files)
    foreach(data IN LISTS arg_DATA)
        string(REGEX MATCH "^([^/=]+=)?(.*)$" data "${data}")
        set(name "${CMAKE_MATCH_1}")
        set(file "${CMAKE_MATCH_2}")
        cmake_path(ABSOLUTE_PATH file NORMALIZE)
        list(APPEND data_flags --data "${name}${file}")
        list(APPEND data_files "${file}")
    endforeach()

    set(depfile ${CMAKE_CURRENT_BINARY_DIR}/${step}.d)
    set(run COMMAND ${command} run ${arg_SCRIPT} ${data_flags} --out-dir ${arg_OUT_DIR}
            --if-changed --depfile ${depfile} ${arg_OPTIONS}
        DEPENDS ${arg_SCRIPT} ${data_files} ${command}
        VERBATIM)
    if(CMAKE_GENERATOR MATCHES Ninja)
        cmake_path(GET arg_SCRIPT FILENAME name)
        add_custom_command(OUTPUT ${outputs} ${run} DEPFILE ${depfile} COMMENT "Running ${name}")
        add_custom_target(${step} DEPENDS ${outputs})
    else()
        # With Make, CMake would touch every output when the first changes. So the script runs in
        # each build instead, and --if-changed alone decides what is new.
        add_custom_target(${step} ${run} BYPRODUCTS ${outputs})
    endif()
    add_dependencies(${target} ${step})
    target_sources(${target} PRIVATE ${outputs})
    target_include_directories(${target} PRIVATE ${directory})
endfunction()

cmake_policy(POP)
