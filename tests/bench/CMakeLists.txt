# The benchmark's own programs: `./dev bench` builds the target sennit_bench.

find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)

add_custom_target(sennit_bench)

function(add_cpp_peer target)
    add_executable(${target} ${ARGN})
    target_link_libraries(${target} PRIVATE fmt::fmt-header-only)
    target_compile_options(${target} PRIVATE -O3)
    add_dependencies(sennit_bench ${target})
endfunction()

add_cpp_peer(bench_native workloads/native.cpp)

add_library(bench_peer_main OBJECT peers/main.cpp)
target_link_libraries(bench_peer_main PRIVATE fmt::fmt-header-only)
file(GLOB everyday_peers CONFIGURE_DEPENDS everyday/*/peer.cpp)
foreach(source IN LISTS everyday_peers)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    add_cpp_peer(bench_everyday_${name} ${source} $<TARGET_OBJECTS:bench_peer_main>)
endforeach()

add_executable(bench_host_sennit host/sennit.cpp)
target_link_libraries(bench_host_sennit PRIVATE sennit::compiler)
add_executable(bench_host_fmt host/fmt.cpp)
target_link_libraries(bench_host_fmt PRIVATE fmt::fmt-header-only)
add_dependencies(sennit_bench bench_host_sennit bench_host_fmt)

# The two Luas have the same symbols, so each gets a program of its own.
foreach(lua lua5.4 luajit)
    pkg_check_modules(bench_${lua} QUIET IMPORTED_TARGET ${lua})
    if(bench_${lua}_FOUND)
        add_executable(bench_host_${lua} host/lua.cpp)
        target_link_libraries(bench_host_${lua} PRIVATE PkgConfig::bench_${lua})
        add_dependencies(sennit_bench bench_host_${lua})
    endif()
endforeach()

add_cpp_peer(bench_pages_native pages/native.cpp)
function(add_pages_host way source)
    add_executable(bench_pages_${way} pages/${source})
    target_link_libraries(bench_pages_${way} PRIVATE sennit::vm)
    sennit_add_scripts(bench_pages_${way}
        FILES pages/articles.curv pages/grid.curv pages/teams.curv OPTIONS --escape html)
    add_dependencies(sennit_bench bench_pages_${way})
endfunction()
add_pages_host(described sennit.cpp)
add_pages_host(c_api c_api.cpp)
add_pages_host(to_sennit sennit.cpp)
target_compile_definitions(bench_pages_to_sennit PRIVATE WITH_TO_SENNIT)
pkg_check_modules(bench_ctemplate QUIET IMPORTED_TARGET libctemplate_nothreads)
if(bench_ctemplate_FOUND)
    add_cpp_peer(bench_pages_ctemplate pages/ctemplate.cpp)
    target_link_libraries(bench_pages_ctemplate PRIVATE PkgConfig::bench_ctemplate)
endif()
