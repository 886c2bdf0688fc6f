# `cmake --install`, and the .deb and tarball that CPack makes of it. The result is relocatable.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/sennit)
set(data_dir ${CMAKE_INSTALL_DATADIR})

set_property(TARGET sennit_compiler PROPERTY INSTALL_RPATH $ORIGIN)
install(TARGETS sennit sennit_vm EXPORT sennit-vm-targets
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
include(${CMAKE_CURRENT_LIST_DIR}/sennit-fmt-version.cmake)
sennit_fmt_version(fmt_built_with)
if(NOT fmt_built_with)
    set(fmt_built_with ${fmt_VERSION})
endif()
string(REGEX MATCH "^[0-9]+" fmt_major "${fmt_built_with}")
math(EXPR fmt_next_major "${fmt_major} + 1")
configure_package_config_file(compiler/cmake/sennit-config.cmake.in package/sennit-config.cmake
    INSTALL_DESTINATION ${package_dir} NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(package/sennit-config-version.cmake
    COMPATIBILITY SameMinorVersion)
install(EXPORT sennit-vm-targets NAMESPACE sennit:: DESTINATION ${package_dir})
install(EXPORT sennit-compiler-targets NAMESPACE sennit:: DESTINATION ${package_dir})
install(FILES
    compiler/cmake/sennit-fmt-version.cmake
    compiler/cmake/sennit-scripts.cmake
    ${PROJECT_BINARY_DIR}/package/sennit-config.cmake
    ${PROJECT_BINARY_DIR}/package/sennit-config-version.cmake
    DESTINATION ${package_dir})

# pkg-config. With static libraries there is no other way to link, so nothing is private.
function(sennit_install_pc pc_name pc_description pc_libs pc_requires pc_requires_private)
    if(NOT BUILD_SHARED_LIBS)
        string(APPEND pc_requires " ${pc_requires_private}")
        set(pc_requires_private "")
        string(APPEND pc_libs " -lstdc++ -lm -Wl,--gc-sections")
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

set(pc_fmt fmt)
if(NOT BUILD_SHARED_LIBS)
    set(pc_fmt "fmt >= ${fmt_built_with}, fmt < ${fmt_next_major}")
endif()
sennit_install_pc(sennit-vm "The Sennit VM, which runs bytecode" -lsennit_vm ${pc_fmt} libutf8proc)
set(pc_readers simdjson)
if(sennit_reads_yaml)
    string(APPEND pc_readers " libfyaml")
endif()
sennit_install_pc(sennit "${PROJECT_DESCRIPTION}" -lsennit_compiler sennit-vm ${pc_readers})

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR DEB TGZ)
    set(CPACK_PACKAGE_CONTACT "The Sennit project")
    set(CPACK_PACKAGE_VENDOR "The Sennit project")
    set(CPACK_PACKAGE_DESCRIPTION "The sennit command, and libraries for C and C++ hosts.")
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    # Only hosts need these; the command does not.
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
        "libfmt-dev, libutf8proc-dev, libsimdjson-dev, libfyaml-dev, pkgconf")
    include(CPack)
endif()
