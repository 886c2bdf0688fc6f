# Installs the notices of the libraries whose code is compiled or linked into what is installed.
# Each is the library's own file, as its package put it on this system. Boost's licence asks for no
# notice in a binary.

set(notice_dir ${CMAKE_INSTALL_DATADIR}/doc/sennit/notices)

# The arguments after `library` are the names that systems give its package.
function(sennit_install_notice library)
    set(suffixes)
    foreach(package IN LISTS ARGN)
        list(APPEND suffixes share/doc/${package} share/licenses/${package})
    endforeach()
    find_file(SENNIT_${library}_NOTICE NAMES copyright LICENSE LICENSE.md LICENSE.rst COPYING
        PATHS ${CMAKE_PREFIX_PATH} ${CMAKE_SYSTEM_PREFIX_PATH} PATH_SUFFIXES ${suffixes}
        NO_DEFAULT_PATH DOC "The licence notice of ${library}")
    mark_as_advanced(SENNIT_${library}_NOTICE)
    if(SENNIT_${library}_NOTICE)
        # Packages of one source often share the file through a link.
        file(REAL_PATH ${SENNIT_${library}_NOTICE} notice)
        install(FILES ${notice} DESTINATION ${notice_dir} RENAME ${library}.txt)
    else()
        install(CODE "message(WARNING \"The licence notice of ${library} was not found. Before \"
            \"you distribute this build, set SENNIT_${library}_NOTICE to its path.\")")
    endif()
endfunction()

sennit_install_notice(CLI11 libcli11-dev cli11-devel cli11)
sennit_install_notice(fmt libfmt-dev fmt)
sennit_install_notice(Unicode unicode-data unicode-ucd)
sennit_install_notice(xxHash libxxhash-dev xxhash-libs xxhash)
if(sennit_has_simdjson)
    sennit_install_notice(simdjson libsimdjson-dev simdjson)
endif()
if(sennit_reads_yaml)
    sennit_install_notice(libfyaml libfyaml-dev libfyaml)
endif()
if(sennit_reads_toml)
    sennit_install_notice(tomlplusplus libtomlplusplus-dev tomlplusplus-devel tomlplusplus)
endif()

# The command holds these only if it links them statically.
if(SENNIT_edit_ARCHIVE IN_LIST libedit)
    sennit_install_notice(libedit libedit-dev libedit)
    sennit_install_notice(tinfo libncurses-dev ncurses-base ncurses)
    sennit_install_notice(libbsd libbsd-dev libbsd)
    sennit_install_notice(libmd libmd-dev libmd)
endif()

# Debian's notice for simdjson refers to this file for the text of the licence.
install(FILES /usr/share/common-licenses/Apache-2.0 DESTINATION ${notice_dir} OPTIONAL)
