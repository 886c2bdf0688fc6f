// The compiler's half of the C API.
#include "sennit/compiler.h"
#include "sennit/compiler.hpp"
#include "vm/api/c_handles.hpp"

using namespace sennit;
using namespace sennit::c;

namespace {

Resolver resolver_of(const sennit_compile_options& from) {
    if (from.resolver == nullptr) return from.read_files ? Resolver(read_file) : Resolver();
    return [&from](const std::string& path) -> Result<std::string> {
        sennit_text reply{};
        const bool found = from.resolver(from.resolver_context, text_of(path), &reply);
        if (found) return std::string(view(reply));
        Error error;
        error.kind = ErrorKind::io;
        error.message = reply.size != 0 ? view(reply) : "the host refused it";
        return error;
    };
}

CompileOptions options_of(const sennit_compile_options* from) {
    CompileOptions options;
    if (from == nullptr) return options;
    if (from->path.size != 0) options.path = view(from->path);
    options.dialect = view(from->dialect);
    options.escape = view(from->escape);
    options.strict = from->strict;
    options.strip = from->strip;
    if (from->inputs != nullptr) {
        options.inputs.emplace();
        for (const sennit_text name : std::span(from->inputs, from->input_count)) {
            options.inputs->emplace_back(view(name));
        }
    }
    options.resolver = resolver_of(*from);
    return options;
}

}  // namespace

sennit_error* sennit_compile(sennit_text source, const sennit_compile_options* options,
                             sennit_program** program) {
    return attempt([=] { return compile(view(source), options_of(options)); }, program);
}

sennit_error* sennit_read_file(sennit_text path, sennit_string** bytes) {
    return attempt([=] { return read_file(std::string(view(path))); }, bytes);
}

sennit_error* sennit_disassemble(const sennit_program* program, sennit_string** listing) {
    return attempt([=] { return Result<std::string>(disassemble(program->program)); }, listing);
}

sennit_error* sennit_parse_json(sennit_vm* vm, sennit_text json, sennit_text path,
                                sennit_value** value) {
    return attempt([=] { return parse_json(vm->vm, view(json), view(path)); }, value);
}

sennit_error* sennit_parse_data(sennit_vm* vm, sennit_text bytes, sennit_text path,
                                sennit_text format, sennit_value** value) {
    return attempt([=] { return parse_data(vm->vm, view(bytes), view(path), view(format)); },
                   value);
}
