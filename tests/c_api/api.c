/* Every function of the C API, from C99. */
#include <math.h>

#include "check.h"

#define FAILS(call, kind, fragment) check_failure(call, kind, fragment, __LINE__)
#define RENDERS(vm, literal) check_render(vm, TEXT(literal), __LINE__)
#define REPR_IS(value, literal) check_repr(value, TEXT(literal), __LINE__)

static void check_failure(sennit_error* error, sennit_error_kind kind, const char* fragment,
                          int line) {
    check(error != NULL, "no error", line);
    const char* report = sennit_error_report(error, false).data;
    check(sennit_error_get_kind(error) == kind && strstr(report, fragment) != NULL, report, line);
    sennit_error_free(error);
}

static void check_render(sennit_vm* vm, sennit_text expected, int line) {
    sennit_text text;
    check_success(sennit_render(vm, &text), line);
    check(same(text, expected), expected.data, line);
}

/* Frees the value. */
static void check_repr(sennit_value* value, sennit_text expected, int line) {
    sennit_string* string;
    check_success(sennit_value_repr(value, &string), line);
    check(same(sennit_string_text(string), expected), sennit_string_text(string).data, line);
    sennit_string_free(string);
    sennit_value_free(value);
}

static void bytecode(void) {
    sennit_program* original = compiled("\"$b ${if (defined a) a}\"");
    const sennit_text bytes = sennit_program_bytecode(original);
    CHECK(sennit_looks_like_bytecode(bytes.data, bytes.size));
    CHECK(!sennit_looks_like_bytecode("\"plain source\"", 14));

    sennit_program* copy;
    FAILS(sennit_program_load(bytes.data, bytes.size - 1, &copy), SENNIT_ERROR_BYTECODE, "");
    CHECK(copy == NULL);
    FAILS(sennit_program_load(NULL, 0, &copy), SENNIT_ERROR_BYTECODE, "");
    SUCCEEDS(sennit_program_load_in_place(bytes.data, bytes.size, &copy));
    CHECK(sennit_program_bytecode(copy).data == bytes.data);
    sennit_program_free(copy);
    SUCCEEDS(sennit_program_load(bytes.data, bytes.size, &copy));
    sennit_program_free(original);

    sennit_input input;
    CHECK(sennit_program_input(copy, 0, &input) && same(input.name, TEXT("a")) && !input.required);
    CHECK(sennit_program_input(copy, 1, &input) && same(input.name, TEXT("b")) && input.required);
    CHECK(input.position.line == 1);
    CHECK(!sennit_program_input(copy, 2, &input));

    sennit_string* listing;
    SUCCEEDS(sennit_disassemble(copy, &listing));
    CHECK(strchr(sennit_string_text(listing).data, '\n') != NULL);
    sennit_string_free(listing);
    sennit_program_free(copy);
}

static void inputs(void) {
    sennit_program* program = compiled("\"<$x>\"");
    sennit_vm* vm = sennit_vm_new(program);
    sennit_value* yes = sennit_make_boolean(vm, true);
    sennit_text text;
    char buffer[] = "abc";

    sennit_set_number(vm, (sennit_text){"xyz", 1}, 1.5);
    RENDERS(vm, "<1.5>");
    sennit_set_text(vm, TEXT("x"), TEXT(buffer));
    buffer[0] = 'A';
    RENDERS(vm, "<abc>");
    sennit_set_borrowed(vm, TEXT("x"), TEXT(buffer));
    RENDERS(vm, "<Abc>");
    sennit_set_text(vm, TEXT("x"), (sennit_text){NULL, 0});
    RENDERS(vm, "<>");
    sennit_set_value(vm, TEXT("x"), yes);
    sennit_set_number(vm, TEXT("unused"), 1);
    RENDERS(vm, "<true>");

    sennit_input_id x;
    CHECK(!sennit_program_find_input(program, TEXT("y"), &x));
    CHECK(sennit_program_find_input(program, TEXT("x"), &x));
    sennit_set_number_by_id(vm, x, 7);
    RENDERS(vm, "<7>");
    sennit_set_text_by_id(vm, x, TEXT("a\0b"));
    RENDERS(vm, "<a\0b>");
    sennit_set_borrowed_by_id(vm, x, TEXT("lent"));
    RENDERS(vm, "<lent>");
    sennit_set_value_by_id(vm, x, yes);
    RENDERS(vm, "<true>");

    sennit_value* data;
    FAILS(sennit_parse_json(vm, TEXT("{\n\"x\"}"), TEXT("d.json"), &data), SENNIT_ERROR_INPUT,
          "d.json:2:");
    SUCCEEDS(sennit_parse_json(vm, TEXT("{\"x\": [1, null]}"), TEXT("d.json"), &data));
    sennit_set_fields(vm, data);
    sennit_value_free(data);
    RENDERS(vm, "<[1,#null]>");
    FAILS(sennit_parse_data(vm, TEXT("a\n1,2"), TEXT("d.csv"), TEXT(""), &data), SENNIT_ERROR_INPUT,
          "d.csv:2:3");
    FAILS(sennit_parse_data(vm, TEXT(""), TEXT("d"), TEXT("ini"), &data), SENNIT_ERROR_USAGE,
          "ini");
    SUCCEEDS(sennit_parse_data(vm, TEXT("x=no"), TEXT("d.json"), TEXT("env"), &data));
    sennit_set_fields(vm, data);
    sennit_value_free(data);
    RENDERS(vm, "<no>");

    sennit_set_value(vm, TEXT("x"), sennit_make_text(vm, TEXT("\xff")));
    FAILS(sennit_render(vm, &text), SENNIT_ERROR_INPUT, "UTF-8");
    CHECK(text.size == 0 && text.data != NULL);
    CHECK(sennit_make_number(vm, NAN) == NULL);
    sennit_vm_clear(vm);
    FAILS(sennit_render(vm, &text), SENNIT_ERROR_INPUT, "`x`");

    sennit_value_free(yes);
    sennit_vm_free(vm);
    sennit_program_free(program);
}

static void making_values(void) {
    sennit_vm* vm = vm_of("0");
    REPR_IS(sennit_make_null(vm), "#null");
    REPR_IS(sennit_make_integer(vm, -3), "-3");
    REPR_IS(sennit_make_integer(vm, INT64_MIN), "\"-9223372036854775808\"");
    REPR_IS(sennit_make_unsigned(vm, UINT64_MAX), "\"18446744073709551615\"");
    REPR_IS(sennit_make_character(vm, 'a'), "#\"a\"");
    REPR_IS(sennit_make_borrowed(vm, TEXT("lent")), "\"lent\"");
    REPR_IS(sennit_make_list(vm, NULL, 0), "[]");
    REPR_IS(sennit_make_record(vm, NULL, 0), "{}");

    sennit_value* parts[] = {sennit_make_number(vm, 0.5), sennit_make_symbol(vm, TEXT("up"))};
    const sennit_field fields[] = {{TEXT("b"), parts[0]}, {TEXT("a"), parts[1]}};
    REPR_IS(sennit_make_list(vm, parts, 2), "[0.5,#up]");
    REPR_IS(sennit_make_record(vm, fields, 2), "{a:#up,b:0.5}");
    sennit_value_free(parts[0]);
    sennit_vm_free(vm);
    REPR_IS(parts[1], "#up");
}

static void reading_values(void) {
    sennit_vm* vm = vm_of("{a: true, b: 2.5, c: char 955, d: \"text\", f: [1, [2]]}");
    sennit_value* record;
    SUCCEEDS(sennit_evaluate(vm, &record));
    CHECK(sennit_value_kind(record) == SENNIT_KIND_RECORD && sennit_value_size(record) == 5);
    CHECK(same(sennit_value_field_name(record, 4), TEXT("f")));
    REPR_IS(sennit_value_field(record, TEXT("f")), "[1,[2]]");

    sennit_value* field[4];
    for (size_t at = 0; at < 4; ++at) field[at] = sennit_value_at(record, at);
    bool boolean = false;
    double number = 0;
    uint32_t character = 0;
    sennit_text text;
    CHECK(sennit_value_as_boolean(field[0], &boolean) && boolean);
    CHECK(sennit_value_as_number(field[1], &number) && number == 2.5);
    CHECK(sennit_value_as_character(field[2], &character) && character == 955);
    CHECK(sennit_value_as_text(field[3], &text) && same(text, TEXT("text")));
    CHECK(!sennit_value_as_number(field[3], &number) && number == 2.5);

    sennit_string* string;
    SUCCEEDS(sennit_value_to_string(field[3], &string));
    CHECK(same(sennit_string_text(string), TEXT("text")));
    sennit_string_free(string);
    for (size_t at = 0; at < 4; ++at) sennit_value_free(field[at]);

    CHECK(sennit_value_at(record, 5) == NULL && sennit_value_field(record, TEXT("z")) == NULL);
    CHECK(sennit_value_kind(NULL) == SENNIT_KIND_NONE && sennit_value_size(NULL) == 0);
    CHECK(sennit_value_copy(NULL) == NULL && !sennit_value_as_text(NULL, &text));
    FAILS(sennit_value_repr(NULL, &string), SENNIT_ERROR_USAGE, "");
    sennit_value_free(record);
    sennit_vm_free(vm);
}

static sennit_value* halve(void* context, sennit_vm* vm, const sennit_value* argument) {
    double number;
    (void)context;
    if (sennit_value_as_number(argument, &number)) return sennit_make_number(vm, number / 2);
    switch (sennit_value_kind(argument)) {
        case SENNIT_KIND_LIST: return sennit_value_copy(argument);
        case SENNIT_KIND_SYMBOL: return (sennit_value*)argument;
        case SENNIT_KIND_RECORD: return NULL;
        default: return sennit_fail(vm, TEXT("cannot halve that"));
    }
}

static void count_release(void* count) {
    ++*(int*)count;
}

static void functions(void) {
    sennit_vm* vm = vm_of("x -> \"=${halve x}\"");
    int releases = 0;
    sennit_value* host = sennit_make_function(vm, TEXT("halve"), halve, &releases, count_release);
    sennit_set_value(vm, TEXT("halve"), host);
    sennit_value_free(host);

    sennit_value* script;
    sennit_value* result;
    sennit_value* arguments[] = {sennit_make_text(vm, TEXT("a")), sennit_make_record(vm, NULL, 0),
                                 sennit_make_list(vm, NULL, 0), sennit_make_symbol(vm, TEXT("s")),
                                 sennit_make_number(vm, 5)};
    SUCCEEDS(sennit_evaluate(vm, &script));
    FAILS(sennit_call(vm, script, arguments[0], &result), SENNIT_ERROR_RUNTIME, "cannot halve");
    FAILS(sennit_call(vm, script, arguments[1], &result), SENNIT_ERROR_USAGE, "halve");
    SUCCEEDS(sennit_call(vm, script, arguments[2], &result));
    REPR_IS(result, "\"=\"");
    SUCCEEDS(sennit_call(vm, script, arguments[3], &result));
    REPR_IS(result, "\"=s\"");
    SUCCEEDS(sennit_call(vm, script, arguments[4], &result));
    sennit_text text;
    SUCCEEDS(sennit_render_value(vm, result, &text));
    CHECK(same(text, TEXT("=2.5")));

    for (size_t at = 0; at < 5; ++at) sennit_value_free(arguments[at]);
    sennit_value_free(result);
    sennit_value_free(script);
    CHECK(releases == 0);
    sennit_vm_free(vm);
    CHECK(releases == 1);
}

typedef struct Collected {
    char data[32];
    size_t size;
} Collected;

static bool collect(void* context, sennit_text piece) {
    Collected* collected = context;
    if (piece.size > sizeof collected->data - collected->size) return false;
    memcpy(collected->data + collected->size, piece.data, piece.size);
    collected->size += piece.size;
    return true;
}

static void collect_line(void* context, sennit_text line) {
    CHECK(collect(context, line));
}

static void settings(void) {
    sennit_vm* vm = vm_of("do print \"n=$n\" in \"${for (i in 1..n) \"$i$nl\"}\"");
    Collected printed = {{0}, 0};
    Collected written = {{0}, 0};
    sennit_vm_on_print(vm, collect_line, &printed);
    sennit_vm_set_newline(vm, SENNIT_NEWLINE_CRLF);
    sennit_set_number(vm, TEXT("n"), 2);
    SUCCEEDS(sennit_render_to(vm, collect, &written));
    CHECK(strcmp(written.data, "1\r\n2\r\n") == 0);
    CHECK(sennit_vm_memory_used(vm) > 0);

    sennit_vm_on_print(vm, NULL, NULL);
    sennit_vm_set_newline(vm, SENNIT_NEWLINE_LF);
    RENDERS(vm, "1\n2\n");
    CHECK(strcmp(printed.data, "n=2") == 0);

    sennit_text text;
    sennit_set_number(vm, TEXT("n"), 100000);
    FAILS(sennit_render_to(vm, collect, &written), SENNIT_ERROR_IO, "");
    sennit_vm_cancel(vm);
    FAILS(sennit_render(vm, &text), SENNIT_ERROR_CANCELLED, "");
    sennit_limits limits = sennit_default_limits();
    limits.max_steps = 100;
    sennit_vm_set_limits(vm, &limits);
    FAILS(sennit_render(vm, &text), SENNIT_ERROR_LIMIT, "step");
    limits.max_steps = SENNIT_UNLIMITED;
    limits.max_output = 100;
    sennit_vm_set_limits(vm, &limits);
    FAILS(sennit_render(vm, &text), SENNIT_ERROR_LIMIT, "output");
    sennit_vm_free(vm);
}

static void errors(void) {
    sennit_vm* vm = vm_of("let f x = [\n  error x]\nin [f word]");
    sennit_text text;
    sennit_set_text(vm, TEXT("word"), TEXT("boom"));
    sennit_error* error = sennit_render(vm, &text);
    sennit_vm_free(vm);
    CHECK(error != NULL && same(sennit_error_message(error), TEXT("boom")));
    CHECK(sennit_error_hint(error).size == 0);
    CHECK(strchr(sennit_error_report(error, true).data, '\x1b') != NULL);

    const sennit_position position = sennit_error_position(error);
    CHECK(position.line == 2 && position.column == 3 && position.length > 0);
    CHECK(same(position.file, TEXT("<source>")) && same(position.source_line, TEXT("  error x]")));
    sennit_note note;
    CHECK(sennit_error_note(error, 0, &note) && note.position.line == 3 && note.message.size > 0);
    CHECK(!sennit_error_note(error, 1, &note));
    sennit_error_free(error);

    sennit_error_free(NULL);
    sennit_program_free(NULL);
    sennit_string_free(NULL);
    sennit_value_free(NULL);
    sennit_vm_free(NULL);
}

static bool resolve(void* contents, sennit_text path, sennit_text* reply) {
    const bool found = strcmp(path.data, "site/part.curv") == 0;
    *reply = sennit_cstr(found ? contents : "not on the shelf");
    return found;
}

static void compiling(void) {
    const sennit_text source = TEXT("${file \"part.curv\"}$e");
    const sennit_text declared = TEXT("e");
    sennit_program* program;
    sennit_compile_options options = {.path = TEXT("site/page"),
                                      .dialect = TEXT("template"),
                                      .escape = TEXT("html"),
                                      .strip = true,
                                      .inputs = &declared,
                                      .input_count = 1};
    FAILS(sennit_compile(source, &options, &program), SENNIT_ERROR_COMPILE, "site/page:1:");
    options.resolver = resolve;
    options.resolver_context = "6 * 7";
    FAILS(sennit_compile(TEXT("${file \"x.curv\"}"), &options, &program), SENNIT_ERROR_COMPILE,
          "not on the shelf");
    SUCCEEDS(sennit_compile(source, &options, &program));
    sennit_input input;
    CHECK(sennit_program_input(program, 0, &input) && input.position.line == 0);
    sennit_vm* vm = sennit_vm_new(program);
    sennit_set_text(vm, declared, TEXT("<"));
    RENDERS(vm, "42&lt;");
    sennit_vm_free(vm);
    sennit_program_free(program);

    const sennit_compile_options strict = {.strict = true};
    FAILS(sennit_compile(TEXT("\"\xc3\xa9\""), &strict, &program), SENNIT_ERROR_COMPILE, "");
}

static void files(void) {
    const sennit_compile_options options = {.path = TEXT(__FILE__), .read_files = true};
    sennit_program* program;
    SUCCEEDS(sennit_compile(TEXT("file \"answer.curv\""), &options, &program));
    sennit_vm* vm = sennit_vm_new(program);
    RENDERS(vm, "42");
    sennit_vm_free(vm);
    sennit_program_free(program);

    sennit_string* bytes;
    FAILS(sennit_read_file(TEXT(__FILE__ ".missing"), &bytes), SENNIT_ERROR_IO, "");
    SUCCEEDS(sennit_read_file(TEXT(__FILE__), &bytes));
    CHECK(strncmp(sennit_string_text(bytes).data, "/* Every", 8) == 0);
    sennit_string_free(bytes);
}

int main(void) {
    bytecode();
    inputs();
    making_values();
    reading_values();
    functions();
    settings();
    errors();
    compiling();
    files();
    return EXIT_SUCCESS;
}
