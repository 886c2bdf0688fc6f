# sennit_add_scripts(<target> FILES <script>... [OPTIONS <flag>...])
#
# Compiles each script while <target> is built, and again when it or an import changes. For
# `page.snt` the target can then include "page.snt.h", which defines the array `sennit_page_snt`.
# OPTIONS go to `sennit compile`. When cross-compiling, or to save a subproject from building the
# command, set SENNIT_COMMAND to a `sennit` that runs on the build machine.

cmake_policy(PUSH)
cmake_policy(VERSION 3.25)

function(sennit_add_scripts target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FILES;OPTIONS")
    if(NOT TARGET ${target} OR NOT arg_FILES OR arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR
            "usage: sennit_add_scripts(<existing target> FILES <script>... [OPTIONS <flag>...])")
    endif()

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
        message(FATAL_ERROR "sennit_add_scripts runs the `sennit` command, which cannot be built "
            "without ${lacking}. Install what is missing, or set SENNIT_COMMAND to a `sennit`.")
    endif()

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

cmake_policy(POP)
