/* Compiles text to a program, from C99. Link sennit::compiler. The rules at the top of sennit.h
 * apply. These functions share no state, so any number of threads may call them at once. */
#ifndef SENNIT_COMPILER_H
#define SENNIT_COMPILER_H

#include "sennit/sennit.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Stores the bytes of an imported file and gives true, or stores the reason why not and gives
 * false. `path`, valid during the call and followed by a NUL, is the argument of `file`, joined to
 * the directory of the importing file and normalised. What `reply` views must live until the
 * resolver is called again or sennit_compile returns. */
typedef bool (*sennit_resolver)(void* context, sennit_text path, sennit_text* reply);

/* Zero is the default for every member. */
typedef struct sennit_compile_options {
    /* The source's path. Errors name it, imports are relative to it, and its extension gives the
     * default dialect and escape mode. Bytecode records no more than its last part. */
    sennit_text path;
    sennit_text dialect; /* curv, template, aya, dada or fol. */
    sennit_text escape;  /* html, xml, json, shell, sql, csv, url, c or none. */
    bool strict;         /* Keep literals and characters to those of Curv. */
    bool strip;          /* Leave out positions and source lines. */
    /* Unless NULL, declares the inputs: they shadow built-ins, and any other free name is an
     * error. */
    const sennit_text* inputs;
    size_t input_count;
    /* Without a resolver, imports are refused, unless `read_files` lets them read any file that the
     * process can. That is not for scripts that you do not trust. */
    sennit_resolver resolver;
    void* resolver_context;
    bool read_files;
} sennit_compile_options;

/* `source` is UTF-8, with or without a BOM, or UTF-16 with a BOM. `options` may be NULL. */
SENNIT_API sennit_error* sennit_compile(sennit_text source, const sennit_compile_options* options,
                                        sennit_program** program);

/* The bytes of any file that the process can read. */
SENNIT_API sennit_error* sennit_read_file(sennit_text path, sennit_string** bytes);

/* The program's instructions, for people to read. The layout may change between releases. */
SENNIT_API sennit_error* sennit_disassemble(const sennit_program* program, sennit_string** listing);

/* Reads a JSON document, in the encodings of sennit_compile, as a value of `vm`. Errors name
 * `path`. */
SENNIT_API sennit_error* sennit_parse_json(sennit_vm* vm, sennit_text json, sennit_text path,
                                           sennit_value** value);

/* The same for data of any format: json, yaml, toml, csv, tsv or env. If `format` is empty, the
 * extension of `path` gives it, and an unknown one means JSON. */
SENNIT_API sennit_error* sennit_parse_data(sennit_vm* vm, sennit_text bytes, sennit_text path,
                                           sennit_text format, sennit_value** value);

#ifdef __cplusplus
}
#endif

#endif
