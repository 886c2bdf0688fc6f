# The benchmark's own programs: `./dev bench` builds the target sennit_bench.

add_executable(bench_native workloads/native.cpp)
target_link_libraries(bench_native PRIVATE fmt::fmt-header-only)
target_compile_options(bench_native PRIVATE -O3)

add_executable(bench_host_sennit host/sennit.cpp)
target_link_libraries(bench_host_sennit PRIVATE sennit::compiler)
add_executable(bench_host_fmt host/fmt.cpp)
target_link_libraries(bench_host_fmt PRIVATE fmt::fmt-header-only)
add_custom_target(sennit_bench DEPENDS bench_native bench_host_sennit bench_host_fmt)

# The two Luas have the same symbols, so each gets a program of its own.
foreach(lua lua5.4 luajit)
    pkg_check_modules(bench_${lua} QUIET IMPORTED_TARGET ${lua})
    if(bench_${lua}_FOUND)
        add_executable(bench_host_${lua} host/lua.cpp)
        target_link_libraries(bench_host_${lua} PRIVATE PkgConfig::bench_${lua})
        add_dependencies(sennit_bench bench_host_${lua})
    endif()
endforeach()
