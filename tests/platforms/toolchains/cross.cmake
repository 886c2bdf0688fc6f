# What the cross toolchains share. The machine's own libraries are no use to them, and its include
# directory has a C library that is not theirs. So they search only build/headers, where `dev` puts
# links to the libraries that are all headers.
cmake_path(SET headers NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../../../build/headers)
list(APPEND CMAKE_FIND_ROOT_PATH ${headers})
list(APPEND CMAKE_INCLUDE_PATH /include)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
foreach(kind INCLUDE LIBRARY PACKAGE)
    set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()
