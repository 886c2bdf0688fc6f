# `cmake --install`, and the .deb and tarball that CPack makes of it. The result is relocatable.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/sennit)
set(data_dir ${CMAKE_INSTALL_DATADIR})

set_property(TARGET sennit_compiler PROPERTY INSTALL_RPATH
    $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>)
if(TARGET sennit)
    install(TARGETS sennit EXPORT sennit-vm-targets)
endif()
install(TARGETS sennit_vm EXPORT sennit-vm-targets
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS sennit_compiler EXPORT sennit-compiler-targets)
install(DIRECTORY include/sennit TYPE INCLUDE)

install(FILES compiler/cli/share/sennit.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES compiler/cli/share/sennit.bash
    DESTINATION ${data_dir}/bash-completion/completions RENAME sennit)
install(FILES compiler/cli/share/sennit.fish DESTINATION ${data_dir}/fish/vendor_completions.d)
# Debian's zsh searches only vendor-completions under /usr; every zsh searches site-functions under
# /usr/local.
install(CODE "
    set(zsh_dir site-functions)
    if(CMAKE_INSTALL_PREFIX MATCHES \"/usr/?$\" AND EXISTS /etc/debian_version)
        set(zsh_dir vendor-completions)
    endif()")
install(FILES compiler/cli/share/_sennit DESTINATION "${data_dir}/zsh/\${zsh_dir}")

include(${CMAKE_CURRENT_LIST_DIR}/notices.cmake)

# The CMake package.
set(sennit_shared 0)
if(BUILD_SHARED_LIBS)
    set(sennit_shared 1)
endif()
configure_package_config_file(compiler/cmake/sennit-config.cmake.in package/sennit-config.cmake
    INSTALL_DESTINATION ${package_dir} NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(package/sennit-config-version.cmake
    COMPATIBILITY SameMinorVersion)
install(EXPORT sennit-vm-targets NAMESPACE sennit:: DESTINATION ${package_dir})
install(EXPORT sennit-compiler-targets NAMESPACE sennit:: DESTINATION ${package_dir})
install(FILES
    compiler/cmake/sennit-scripts.cmake
    ${PROJECT_BINARY_DIR}/package/sennit-config.cmake
    ${PROJECT_BINARY_DIR}/package/sennit-config-version.cmake
    DESTINATION ${package_dir})

# pkg-config. With static libraries there is no other way to link, so nothing is private.
function(sennit_install_pc pc_name pc_description pc_libs pc_requires pc_requires_private)
    if(NOT BUILD_SHARED_LIBS)
        string(APPEND pc_requires " ${pc_requires_private}")
        set(pc_requires_private "")
        # A C host has to be told of the C++ runtime.
        set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
        list(FILTER runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
        list(TRANSFORM runtime PREPEND -l)
        string(REPLACE LINKER: -Wl, flags "${host_link_flags}")
        string(JOIN " " pc_libs ${pc_libs} ${runtime} ${flags})
    endif()
    set(pc_dir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
    cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${pc_dir}
        OUTPUT_VARIABLE pc_prefix)
    file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
    file(RELATIVE_PATH pc_libdir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
    configure_file(compiler/cmake/sennit.pc.in package/${pc_name}.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/package/${pc_name}.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

sennit_install_pc(sennit-vm "The Sennit VM, which runs bytecode" -lsennit_vm "" "")
set(pc_readers "")
if(sennit_has_simdjson)
    string(APPEND pc_readers " simdjson")
endif()
if(sennit_reads_yaml)
    string(APPEND pc_readers " libfyaml")
endif()
sennit_install_pc(sennit "${PROJECT_DESCRIPTION}" -lsennit_compiler sennit-vm "${pc_readers}")

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR TGZ)
    if(CMAKE_SYSTEM_NAME STREQUAL Linux)
        list(APPEND CPACK_GENERATOR DEB)
    endif()
    set(CPACK_PACKAGE_CONTACT "The Sennit project")
    set(CPACK_PACKAGE_VENDOR "The Sennit project")
    set(CPACK_PACKAGE_DESCRIPTION "The sennit command, and libraries for C and C++ hosts.")
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    # Only hosts need these: the first for sennit/format.hpp, the rest for the compiler.
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libfmt-dev, libsimdjson-dev, libfyaml-dev, pkgconf")
    include(CPack)
endif()
