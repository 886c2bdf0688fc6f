/* Assertions for the C hosts. Unlike `assert`, they stay on in a release build. */
#ifndef SENNIT_TESTS_CHECK_H
#define SENNIT_TESTS_CHECK_H

#include <sennit/compiler.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition) check(condition, #condition, __LINE__)
#define SUCCEEDS(call) check_success(call, __LINE__)
#define TEXT(literal) ((sennit_text){literal, sizeof literal - 1})

static inline void check(bool holds, const char* what, int line) {
    if (holds) return;
    fprintf(stderr, "line %d failed: %s\n", line, what);
    exit(EXIT_FAILURE);
}

static inline void check_success(const sennit_error* error, int line) {
    if (error != NULL) check(false, sennit_error_report(error, false).data, line);
}

static inline bool same(sennit_text left, sennit_text right) {
    return left.size == right.size && memcmp(left.data, right.data, left.size) == 0;
}

static inline sennit_program* compiled(const char* source) {
    sennit_program* program;
    SUCCEEDS(sennit_compile(sennit_cstr(source), NULL, &program));
    return program;
}

/* The VM outlives the program's handle. */
static inline sennit_vm* vm_of(const char* source) {
    sennit_program* program = compiled(source);
    sennit_vm* vm = sennit_vm_new(program);
    sennit_program_free(program);
    CHECK(vm != NULL);
    return vm;
}

#endif
