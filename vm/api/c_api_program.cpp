// The C API's immutable handles: strings, errors and programs.
#include "vm/api/c_handles.hpp"

using namespace sennit;
using namespace sennit::c;

namespace {

constexpr bool same(sennit_error_kind in_c, ErrorKind in_cpp) {
    return in_c == static_cast<int>(in_cpp);
}
static_assert(same(SENNIT_ERROR_COMPILE, ErrorKind::compile) &&
              same(SENNIT_ERROR_BYTECODE, ErrorKind::bytecode) &&
              same(SENNIT_ERROR_INPUT, ErrorKind::input) &&
              same(SENNIT_ERROR_RUNTIME, ErrorKind::runtime) &&
              same(SENNIT_ERROR_LIMIT, ErrorKind::limit) &&
              same(SENNIT_ERROR_CANCELLED, ErrorKind::cancelled) &&
              same(SENNIT_ERROR_IO, ErrorKind::io) && same(SENNIT_ERROR_USAGE, ErrorKind::usage));

sennit_position position_of(const Position& position) {
    return {text_of(position.file), position.line, position.column, position.length,
            text_of(position.source_line)};
}

std::string_view bytes_of(const void* bytes, size_t size) {
    return view({static_cast<const char*>(bytes), size});
}

}  // namespace

sennit_text sennit_string_text(const sennit_string* string) {
    return text_of(string->text);
}

void sennit_string_free(sennit_string* string) {
    delete string;
}

sennit_text sennit_error_report(const sennit_error* error, bool colour) {
    return text_of(error->reports[colour ? 1 : 0]);
}

sennit_error_kind sennit_error_get_kind(const sennit_error* error) {
    return error->kind;
}

sennit_text sennit_error_message(const sennit_error* error) {
    return text_of(error->message);
}

sennit_text sennit_error_hint(const sennit_error* error) {
    return error->details != nullptr ? text_of(error->details->hint) : text_of({});
}

sennit_position sennit_error_position(const sennit_error* error) {
    return error->details != nullptr ? position_of(error->details->position) : position_of({});
}

bool sennit_error_note(const sennit_error* error, size_t index, sennit_note* note) {
    if (error->details == nullptr || index >= error->details->notes.size()) return false;
    const Note& found = error->details->notes[index];
    *note = {text_of(found.message), position_of(found.position)};
    return true;
}

void sennit_error_free(sennit_error* error) {
    if (error != nullptr && error->details != nullptr) delete static_cast<OwnedError*>(error);
}

sennit_error* sennit_program_load(const void* bytecode, size_t size, sennit_program** program) {
    return attempt([=] { return Program::load(std::string(bytes_of(bytecode, size))); }, program);
}

sennit_error* sennit_program_load_in_place(const void* bytecode, size_t size,
                                           sennit_program** program) {
    const std::span bytes(static_cast<const unsigned char*>(bytecode), size);
    return attempt([=] { return Program::load_in_place(bytes); }, program);
}

bool sennit_looks_like_bytecode(const void* bytes, size_t size) {
    return Program::looks_like_bytecode(bytes_of(bytes, size));
}

sennit_text sennit_program_bytecode(const sennit_program* program) {
    return text_of(program->program.bytecode());
}

bool sennit_program_input(const sennit_program* program, size_t index, sennit_input* input) {
    if (index >= program->inputs.size()) return false;
    const InputInfo& found = program->inputs[index];
    *input = {text_of(found.name), found.required, position_of(found.position)};
    return true;
}

bool sennit_program_find_input(const sennit_program* program, sennit_text name,
                               sennit_input_id* id) {
    const auto found = program->program.find_input(view(name));
    if (found) *id = static_cast<sennit_input_id>(*found);
    return found.has_value();
}

void sennit_program_free(sennit_program* program) {
    delete program;
}
