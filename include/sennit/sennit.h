/* Runs bytecode from C99, or through a foreign function interface. Link sennit::vm.
 *
 * Ownership. A handle that a function returns, or stores through its last argument, is yours: free
 * it with its `_free` function, which ignores NULL. Handles may be freed in any order. Unless its
 * comment says otherwise, a function keeps no pointer that you pass, and none may be NULL.
 *
 * Errors. A function that returns `sennit_error*` gives NULL for success. On failure it stores
 * NULL, or empty text, as its result. No C++ exception leaves a function here, and a callback must
 * return normally, not by longjmp.
 *
 * Threads. Programs, errors and strings never change, so any number of threads may read one at
 * once. One thread at a time may use a VM and its values, freeing included; only sennit_vm_cancel
 * may be called from another. Callbacks run on the calling thread. */
#ifndef SENNIT_SENNIT_H
#define SENNIT_SENNIT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "sennit/export.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sennit_error sennit_error;
typedef struct sennit_program sennit_program;
typedef struct sennit_string sennit_string;
typedef struct sennit_value sennit_value;
typedef struct sennit_vm sennit_vm;

/* ---- Text ---- */

/* A view of bytes, which may include NUL and need not end with one. It owns nothing. You may pass
 * NULL `data` with a `size` of 0; the library never gives NULL. */
typedef struct sennit_text {
    const char* data;
    size_t size;
} sennit_text;

/* Views a NUL-terminated string. */
static inline sennit_text sennit_cstr(const char* string) {
    const sennit_text text = {string, strlen(string)};
    return text;
}

/* The text lives as long as the string, and a NUL follows it. */
SENNIT_API sennit_text sennit_string_text(const sennit_string* string);
SENNIT_API void sennit_string_free(sennit_string* string);

/* ---- Errors. Their texts live as long as the error, and a NUL follows each. ---- */

typedef enum sennit_error_kind {
    SENNIT_ERROR_COMPILE,   /* The source is not a valid program. */
    SENNIT_ERROR_BYTECODE,  /* The bytecode is truncated, damaged or of a newer version. */
    SENNIT_ERROR_INPUT,     /* An input is missing, or data is malformed. */
    SENNIT_ERROR_RUNTIME,   /* The script failed, or a host function did. */
    SENNIT_ERROR_LIMIT,     /* A limit was reached, or the system ran out of memory. */
    SENNIT_ERROR_CANCELLED, /* sennit_vm_cancel stopped the run. */
    SENNIT_ERROR_IO,        /* A file could not be read, or the output could not be written. */
    SENNIT_ERROR_USAGE      /* The host broke a rule stated in these headers. */
} sennit_error_kind;

/* A place in a source or data file. `line` is 0 where none is known, as in stripped bytecode. */
typedef struct sennit_position {
    sennit_text file;
    uint32_t line;           /* From 1. */
    uint32_t column;         /* From 1, in code points. */
    uint32_t length;         /* Code points of this line that the error covers. */
    sennit_text source_line; /* The whole line, without its line break. */
} sennit_position;

/* A second place that explains an error: where a literal opened, or a call that led here. */
typedef struct sennit_note {
    sennit_text message;
    sennit_position position;
} sennit_note;

/* `file:line:column: error: cause`, the source line with a caret, the hint and the notes. Ends
 * with a line break. `colour` adds terminal escapes. */
SENNIT_API sennit_text sennit_error_report(const sennit_error* error, bool colour);
SENNIT_API sennit_error_kind sennit_error_get_kind(const sennit_error* error);
SENNIT_API sennit_text sennit_error_message(const sennit_error* error);
/* May be empty. */
SENNIT_API sennit_text sennit_error_hint(const sennit_error* error);
SENNIT_API sennit_position sennit_error_position(const sennit_error* error);
/* Stores the nth note, from 0, or gives false past the last. Calls come innermost first. */
SENNIT_API bool sennit_error_note(const sennit_error* error, size_t index, sennit_note* note);
SENNIT_API void sennit_error_free(sennit_error* error);

/* ---- Programs. Their texts live as long as the program. ---- */

/* An input's name, looked up once. It is valid for every VM of the program that gave it. */
typedef size_t sennit_input_id;

/* A name that the program takes from its host. */
typedef struct sennit_input {
    sennit_text name;
    bool required;            /* A run that lacks it fails before any output. */
    sennit_position position; /* Its first use. */
} sennit_input;

/* Verifies a copy of the bytecode. */
SENNIT_API sennit_error* sennit_program_load(const void* bytecode, size_t size,
                                             sennit_program** program);
/* Verifies the bytecode and runs it where it lies, at any alignment. The bytes must stay unchanged,
 * and outlive the program and every VM and value made from it. */
SENNIT_API sennit_error* sennit_program_load_in_place(const void* bytecode, size_t size,
                                                      sennit_program** program);
/* Whether the bytes start as bytecode does, whole or not. */
SENNIT_API bool sennit_looks_like_bytecode(const void* bytes, size_t size);
/* The bytes to save. */
SENNIT_API sennit_text sennit_program_bytecode(const sennit_program* program);
/* Stores the nth input, from 0 and in order of name, or gives false past the last. */
SENNIT_API bool sennit_program_input(const sennit_program* program, size_t index,
                                     sennit_input* input);
/* False if the program has no such input. */
SENNIT_API bool sennit_program_find_input(const sennit_program* program, sennit_text name,
                                          sennit_input_id* id);
SENNIT_API void sennit_program_free(sennit_program* program);

/* ---- VMs. Cheap to make, and cheaper to reuse. Any error leaves one usable. ---- */

#define SENNIT_UNLIMITED UINT64_MAX

/* What one run may use. */
typedef struct sennit_limits {
    uint64_t max_steps;  /* Loop iterations, calls, and what operations work through. */
    uint64_t max_memory; /* Bytes held: inputs, values, stacks and unwritten output. */
    uint64_t max_output; /* Bytes written. */
    uint64_t max_depth;  /* Calls that have not returned. Tail calls do not count. */
} sennit_limits;

typedef enum sennit_newline { SENNIT_NEWLINE_LF, SENNIT_NEWLINE_CRLF } sennit_newline;

/* Gets a `print` or `warning`, without a final line break. The text is valid during the call. */
typedef void (*sennit_printer)(void* context, sennit_text line);

/* What becomes of a warning: a likely mistake, in a program that works all the same. */
typedef enum sennit_warnings {
    SENNIT_WARNINGS_REPORT, /* It goes to the receiver, if there is one. The default. */
    SENNIT_WARNINGS_ERROR,  /* It ends the compilation or the run. */
    SENNIT_WARNINGS_OFF
} sennit_warnings;

/* The warning is valid during the call. Do not free it. */
typedef void (*sennit_warning_receiver)(void* context, const sennit_error* warning);

SENNIT_API sennit_limits sennit_default_limits(void);

/* A VM with the default limits, or NULL if the system is out of memory. */
SENNIT_API sennit_vm* sennit_vm_new(const sennit_program* program);
/* Not during a run. */
SENNIT_API void sennit_vm_free(sennit_vm* vm);

/* Settings. None may change during a run. */
SENNIT_API void sennit_vm_set_limits(sennit_vm* vm, const sennit_limits* limits);
/* With CRLF, each LF in the output that does not follow a CR is written as CRLF. */
SENNIT_API void sennit_vm_set_newline(sennit_vm* vm, sennit_newline newline);
/* The VM keeps `context` until this is called again. A NULL `printer`, the default, drops lines. */
SENNIT_API void sennit_vm_on_print(sennit_vm* vm, sennit_printer printer, void* context);
SENNIT_API void sennit_vm_set_warnings(sennit_vm* vm, sennit_warnings warnings);
/* As sennit_vm_on_print. Each place warns once in the life of the VM. */
SENNIT_API void sennit_vm_on_warning(sennit_vm* vm, sennit_warning_receiver receiver,
                                     void* context);

/* Forgets the inputs, the last run, and any failure or cancellation that no run has reported. */
SENNIT_API void sennit_vm_clear(sennit_vm* vm);
/* Stops the run in progress or, if there is none, the next. Safe from any thread, and from a signal
 * handler. */
SENNIT_API void sennit_vm_cancel(sennit_vm* vm);
/* The figure that max_memory bounds. */
SENNIT_API size_t sennit_vm_memory_used(const sennit_vm* vm);

/* ---- Making values ----
 *
 * A value is immutable. It belongs to the VM that made it, which it may outlive; no other VM
 * accepts it. A failure (text that is not UTF-8, NaN, the memory limit) gives NULL, and the next
 * run, or the host function's call, reports it. Every function that takes a value accepts NULL, so
 * one check of the run is enough. */

typedef struct sennit_field {
    sennit_text name;
    const sennit_value* value;
} sennit_field;

/* A host function. `argument` is lent for the call. The result is a value of `vm`, which the
 * library takes over and frees: to return one that you keep, or `argument`, copy it. The function
 * may make and read values, but not start a run or change inputs. */
typedef sennit_value* (*sennit_function)(void* context, sennit_vm* vm,
                                         const sennit_value* argument);
/* Makes the running host function fail with a script error: `return sennit_fail(vm, message);`. */
SENNIT_API sennit_value* sennit_fail(sennit_vm* vm, sennit_text message);

SENNIT_API sennit_value* sennit_make_null(sennit_vm* vm);
SENNIT_API sennit_value* sennit_make_boolean(sennit_vm* vm, bool boolean);
SENNIT_API sennit_value* sennit_make_number(sennit_vm* vm, double number);
/* An integer beyond 2^53 becomes the string of its digits. */
SENNIT_API sennit_value* sennit_make_integer(sennit_vm* vm, int64_t integer);
SENNIT_API sennit_value* sennit_make_unsigned(sennit_vm* vm, uint64_t integer);
SENNIT_API sennit_value* sennit_make_character(sennit_vm* vm, uint32_t code_point);
SENNIT_API sennit_value* sennit_make_text(sennit_vm* vm, sennit_text text);
/* Text that the VM reads where it lies. It must stay unchanged while an input or any value holds
 * it, and until the next run starts or the VM is cleared. */
SENNIT_API sennit_value* sennit_make_borrowed(sennit_vm* vm, sennit_text text);
SENNIT_API sennit_value* sennit_make_symbol(sennit_vm* vm, sennit_text name);
/* The elements, and the fields' values, are still yours to free. With a `count` of 0 the array may
 * be NULL. Of fields with one name, the last wins. */
SENNIT_API sennit_value* sennit_make_list(sennit_vm* vm, sennit_value* const* elements,
                                          size_t count);
SENNIT_API sennit_value* sennit_make_record(sennit_vm* vm, const sennit_field* fields,
                                            size_t count);
/* The function keeps `context`. Unless `release` is NULL, it is called once with `context` when
 * that is no longer needed, even if this call fails. It must not use the VM. */
SENNIT_API sennit_value* sennit_make_function(sennit_vm* vm, sennit_text name, sennit_function body,
                                              void* context, void (*release)(void* context));

/* ---- Reading values. Their texts live as long as the handle that gave them. ---- */

typedef enum sennit_kind {
    SENNIT_KIND_NONE, /* A NULL handle. */
    SENNIT_KIND_NULL,
    SENNIT_KIND_BOOLEAN,
    SENNIT_KIND_NUMBER,
    SENNIT_KIND_CHARACTER,
    SENNIT_KIND_SYMBOL,
    SENNIT_KIND_STRING, /* A list of characters. An empty one is a string if made as text. */
    SENNIT_KIND_LIST,
    SENNIT_KIND_RECORD,
    SENNIT_KIND_FUNCTION,
    SENNIT_KIND_INDEX /* `this`, or a result of `tpath` or `tslice`. */
} sennit_kind;

SENNIT_API sennit_kind sennit_value_kind(const sennit_value* value);
/* Each gives false, and stores nothing, for a value of another kind. */
SENNIT_API bool sennit_value_as_boolean(const sennit_value* value, bool* boolean);
SENNIT_API bool sennit_value_as_number(const sennit_value* value, double* number);
SENNIT_API bool sennit_value_as_character(const sennit_value* value, uint32_t* code_point);
/* The unescaped UTF-8 of a string, or a symbol's name. */
SENNIT_API bool sennit_value_as_text(const sennit_value* value, sennit_text* text);

/* Characters of a string, elements of a list or fields of a record; otherwise 0. */
SENNIT_API size_t sennit_value_size(const sennit_value* value);
/* The name of a record's nth field, in code point order; otherwise empty. */
SENNIT_API sennit_text sennit_value_field_name(const sennit_value* value, size_t index);
/* New handles: to an element or a record's nth field, to a named field, and to the same value.
 * NULL if there is no such thing, or the system is out of memory. */
SENNIT_API sennit_value* sennit_value_at(const sennit_value* value, size_t index);
SENNIT_API sennit_value* sennit_value_field(const sennit_value* value, sennit_text name);
SENNIT_API sennit_value* sennit_value_copy(const sennit_value* value);

/* What the script's `string` and `repr` give, unescaped. The VM's limits apply. */
SENNIT_API sennit_error* sennit_value_to_string(const sennit_value* value, sennit_string** string);
SENNIT_API sennit_error* sennit_value_repr(const sennit_value* value, sennit_string** string);
SENNIT_API void sennit_value_free(sennit_value* value);

/* ---- Inputs ----
 *
 * Each stays set until it is set again or the VM is cleared. A name that the program does not use
 * is ignored, and the next run reports any failure. `borrowed` is as for sennit_make_borrowed. */

SENNIT_API void sennit_set_number(sennit_vm* vm, sennit_text name, double number);
SENNIT_API void sennit_set_text(sennit_vm* vm, sennit_text name, sennit_text text);
SENNIT_API void sennit_set_borrowed(sennit_vm* vm, sennit_text name, sennit_text text);
SENNIT_API void sennit_set_value(sennit_vm* vm, sennit_text name, const sennit_value* value);
/* Sets an input for each field. */
SENNIT_API void sennit_set_fields(sennit_vm* vm, const sennit_value* record);

/* The same, without looking the name up. */
SENNIT_API void sennit_set_number_by_id(sennit_vm* vm, sennit_input_id id, double number);
SENNIT_API void sennit_set_text_by_id(sennit_vm* vm, sennit_input_id id, sennit_text text);
SENNIT_API void sennit_set_borrowed_by_id(sennit_vm* vm, sennit_input_id id, sennit_text text);
SENNIT_API void sennit_set_value_by_id(sennit_vm* vm, sennit_input_id id,
                                       const sennit_value* value);

/* ---- Described data ----
 *
 * Describe a struct once, and it and arrays of it can be inputs:
 *
 *     static const sennit_member team_members[] = {
 *         SENNIT_MEMBER(struct team, name, SENNIT_TYPE_CSTRING, NULL),
 *         SENNIT_MEMBER(struct team, score, SENNIT_TYPE_SIGNED, NULL),
 *         SENNIT_LIST_MEMBER(struct team, players, player_count, &player_type),
 *     };
 *     static const sennit_type team_type = SENNIT_STRUCT_TYPE(struct team, team_members);
 *
 * A VM remembers a struct by the address of its members. So they, and all that they point to, must
 * stay unchanged until that VM is freed. */

typedef enum sennit_type_kind {
    SENNIT_TYPE_BOOLEAN,  /* A bool, or an integer that is true unless 0. */
    SENNIT_TYPE_SIGNED,   /* An integer or enum, as for sennit_make_integer. */
    SENNIT_TYPE_UNSIGNED, /* As for sennit_make_unsigned. */
    SENNIT_TYPE_FLOATING, /* A float or a double. */
    SENNIT_TYPE_CSTRING,  /* A pointer to NUL-terminated text. NULL is #null. */
    SENNIT_TYPE_CHARS,    /* An array of char: text up to a NUL, or to its end. */
    SENNIT_TYPE_TEXT,     /* A sennit_text. */
    SENNIT_TYPE_STRUCT,   /* A record of `members`. */
    SENNIT_TYPE_CUSTOM,   /* Whatever `convert` makes of it. */
    SENNIT_TYPE_NESTED,   /* An `inner`, such as a struct within a struct. */
    SENNIT_TYPE_POINTER,  /* A pointer to an `inner`. NULL is #null. */
    SENNIT_TYPE_ARRAY     /* A list of as many of `inner` as fit in `size`. */
} sennit_type_kind;

typedef struct sennit_type {
    sennit_type_kind kind;
    size_t size; /* As `sizeof` gives it. */
    const struct sennit_type* inner;
    const struct sennit_member* members;
    size_t member_count;
    /* Returns a value as a host function does, and may use sennit_fail. */
    sennit_value* (*convert)(sennit_vm* vm, const void* data);
} sennit_type;

typedef struct sennit_member {
    const char* name;
    size_t offset;
    sennit_type type;
    /* For a pointer to a list, the integer member that counts its elements. Otherwise both 0. */
    size_t count_offset;
    size_t count_size;
} sennit_member;

/* NOLINTBEGIN(bugprone-sizeof-expression): a member may be a pointer. */
/* clang-format off */
#define SENNIT_MEMBER(owner, member, kind, inner) \
    {#member, offsetof(owner, member), {kind, sizeof(((owner*)0)->member), inner, NULL, 0, NULL}, 0, 0}
#define SENNIT_LIST_MEMBER(owner, pointer, count, inner) \
    {#pointer, offsetof(owner, pointer), \
     {SENNIT_TYPE_POINTER, sizeof(((owner*)0)->pointer), inner, NULL, 0, NULL}, \
     offsetof(owner, count), sizeof(((owner*)0)->count)}
#define SENNIT_STRUCT_TYPE(owner, members) \
    {SENNIT_TYPE_STRUCT, sizeof(owner), NULL, members, sizeof(members) / sizeof(*(members)), NULL}
/* clang-format on */
/* NOLINTEND(bugprone-sizeof-expression) */

static inline sennit_type sennit_array_of(const sennit_type* element, size_t count) {
    /* NOLINTNEXTLINE(modernize-use-nullptr): this is C too. */
    const sennit_type type = {SENNIT_TYPE_ARRAY, count * element->size, element, NULL, 0, NULL};
    return type;
}

/* Reads the data before it returns, but skips the members that the program cannot see. A program
 * that may print, compare or list a record, or pick a field by a computed name, gets all of its
 * members. Data may nest to any depth. A cycle of pointers that the program can follow ends at the
 * memory limit. NULL `data` is #null, or an empty array.
 *
 * A member's text of 32 bytes or more is not copied. It must stay unchanged from this call to the
 * end of the last run that has this input. After that it may go, even while the input is still set:
 * no value that you are given points to it. */
SENNIT_API void sennit_set_data(sennit_vm* vm, sennit_text name, const void* data,
                                sennit_type type);
SENNIT_API void sennit_set_data_by_id(sennit_vm* vm, sennit_input_id id, const void* data,
                                      sennit_type type);
/* Copies every member, text included. It fails as the other sennit_make functions do. */
SENNIT_API sennit_value* sennit_make_data(sennit_vm* vm, const void* data, sennit_type type);

/* ---- Running. Rendering writes `string(value)`, escaped as the program was compiled to. ---- */

/* Gets the next piece of output, valid during the call. False fails the run. */
typedef bool (*sennit_writer)(void* context, sennit_text piece);

/* The text lives until the next run, or until the VM is freed. */
SENNIT_API sennit_error* sennit_render(sennit_vm* vm, sennit_text* text);
/* Streams, so a run that fails may have written part of its text. */
SENNIT_API sennit_error* sennit_render_to(sennit_vm* vm, sennit_writer writer, void* context);
/* Writes a value of this VM, such as the result of sennit_call. The text lives as above. */
SENNIT_API sennit_error* sennit_render_value(sennit_vm* vm, const sennit_value* value,
                                             sennit_text* text);

SENNIT_API sennit_error* sennit_evaluate(sennit_vm* vm, sennit_value** result);
/* Calls a function that the latest sennit_evaluate gave, with limits of its own. The function sees
 * the inputs as they are now, and the top-level definitions as they were evaluated. A script's
 * function ends when the program next runs or the VM is cleared: from then on, to call it is an
 * error, wherever it was kept. */
SENNIT_API sennit_error* sennit_call(sennit_vm* vm, const sennit_value* function,
                                     const sennit_value* argument, sennit_value** result);

#ifdef __cplusplus
}
#endif

#endif
