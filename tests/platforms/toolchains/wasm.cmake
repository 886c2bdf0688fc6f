# Emscripten 3.1.6 takes Node's `fetch` for a browser's, and fails to load a file with it.
set(CMAKE_CROSSCOMPILING_EMULATOR node --no-experimental-fetch)
# Its optimiser needs Debian's Node modules, which another build of Node does not look for.
foreach(language C CXX)
    set(CMAKE_${language}_LINKER_LAUNCHER ${CMAKE_COMMAND} -E env NODE_PATH=/usr/share/nodejs)
endforeach()
include(/usr/share/emscripten/cmake/Modules/Platform/Emscripten.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/cross.cmake)
