# The benchmark's own programs: `./dev bench` builds the target sennit_bench.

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
