# The target `playground` writes playground/index.html in the build directory.

find_program(SENNIT_NPM npm REQUIRED)

add_executable(sennit_playground bridge.cpp)
target_link_libraries(sennit_playground PRIVATE sennit::compiler)
# The page's Content-Security-Policy forbids `eval`, which embind uses unless it is told not to.
target_link_options(sennit_playground PRIVATE --bind --no-entry -sDYNAMIC_EXECUTION=0
    -sMODULARIZE=1 -sEXPORT_NAME=createSennit -sENVIRONMENT=worker -sFILESYSTEM=0
    -sALLOW_MEMORY_GROWTH=1 -sMAXIMUM_MEMORY=512MB)

set(installed_packages ${CMAKE_CURRENT_SOURCE_DIR}/node_modules/.package-lock.json)
add_custom_command(OUTPUT ${installed_packages}
    COMMAND ${SENNIT_NPM} ci --no-audit --no-fund --ignore-scripts
    DEPENDS package-lock.json
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    VERBATIM)

# This takes a second, so it runs every time and needs no list of the manual's files.
set(page ${PROJECT_BINARY_DIR}/playground/index.html)
add_custom_target(playground ALL
    COMMAND ${SENNIT_NPM} run --silent build -- $<TARGET_FILE:sennit_playground> ${page}
    DEPENDS sennit_playground ${installed_packages}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    VERBATIM)

if(SENNIT_TESTS)
    add_test(NAME playground COMMAND ${SENNIT_NPM} test
        WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(playground PROPERTIES ENVIRONMENT SENNIT_PLAYGROUND=${page})
endif()
