# The `sennit` command. It holds its own copy of both libraries, so it runs from anywhere.

find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(sennit_libedit REQUIRED IMPORTED_TARGET libedit)
sennit_prefer_archives(libedit PkgConfig::sennit_libedit edit tinfo bsd md)

add_executable(sennit ${command_sources})
add_executable(sennit::sennit ALIAS sennit)
target_compile_definitions(sennit PRIVATE SENNIT_VERSION="${PROJECT_VERSION}")
target_include_directories(sennit SYSTEM PRIVATE ${sennit_libedit_INCLUDE_DIRS})
target_link_libraries(sennit PRIVATE sennit_internals CLI11::CLI11 Threads::Threads ${libedit})
sennit_precompile_headers(sennit)
