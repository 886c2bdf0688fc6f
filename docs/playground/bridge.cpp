// The playground's WebAssembly module: what `sennit run` does, for files that are in memory.
// src/engine.js is the other side.
#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <cstdint>
#include <string>
#include <string_view>

#include "sennit/compiler.hpp"

namespace {

using emscripten::val;

// A view that is valid only until the module next allocates. Text crosses as bytes, since a piece
// of output may end within a character.
val bytes_of(std::string_view text) {
    return val(emscripten::typed_memory_view(text.size(),
                                             reinterpret_cast<const unsigned char*>(text.data())));
}

val to_js(const sennit::Position& position) {
    val result = val::object();
    result.set("file", position.file);
    result.set("line", position.line);
    result.set("column", position.column);
    result.set("length", position.length);
    return result;
}

val to_js(const sennit::Error& error) {
    val notes = val::array();
    for (const sennit::Note& note : error.notes) {
        val entry = val::object();
        entry.set("message", note.message);
        entry.set("position", to_js(note.position));
        notes.call<void>("push", entry);
    }
    val result = val::object();
    result.set("severity", std::string(error.is_warning ? "warning" : "error"));
    result.set("message", error.message);
    result.set("hint", error.hint);
    result.set("position", to_js(error.position));
    result.set("notes", notes);
    return result;
}

sennit::Limits limits_of(const val& limits) {
    const auto limit = [&limits](const char* name) { return limits[name].as<std::uint32_t>(); };
    return {limit("steps"), limit("memory"), limit("output"), limit("depth")};
}

sennit::Result<std::string> read(const val& host, const std::string& path) {
    const val bytes = host.call<val>("read", path);
    if (!bytes.isUndefined()) return bytes.as<std::string>();
    return sennit::Error{sennit::ErrorKind::io, "the playground has no such file", {}, {}, {}};
}

void set_inputs(sennit::Vm& vm, const val& host, const std::string& path) {
    const sennit::Value data = sennit::parse_json(vm, *read(host, path), path).value();
    if (data.kind() != sennit::Value::Kind::record) {
        throw sennit::Exception({sennit::ErrorKind::input,
                                 "the data must be a JSON object, whose fields are the inputs",
                                 R"(give it a name: `{"items": ...}`)",
                                 {path, 1, 1, 1, {}},
                                 {}});
    }
    vm.set_fields(data);
}

void run(const val& request, const val& host) {
    const auto report = [&host](const sennit::Error& error) {
        host.call<void>("report", to_js(error));
    };
    sennit::CompileOptions options;
    options.path = request["main"].as<std::string>();
    options.dialect = request["dialect"].as<std::string>();
    options.escape = request["escape"].as<std::string>();
    options.resolver = [&host](const std::string& path) { return read(host, path); };
    options.on_warning = report;
    try {
        const sennit::Program program = sennit::compile(*read(host, options.path), options).value();
        host.call<void>("list", bytes_of(sennit::disassemble(program)));

        sennit::Vm vm(program, limits_of(request["limits"]));
        vm.on_warning(report);
        // Calls to JavaScript are slow, and an endless loop may print millions of lines.
        vm.on_print([&host, wants_more = true](std::string_view text) mutable {
            wants_more = wants_more && host.call<bool>("print", bytes_of(text));
        });
        if (const auto data = request["data"].as<std::string>(); !data.empty()) {
            set_inputs(vm, host, data);
        }
        const auto write = [&host](std::string_view text) {
            host.call<void>("write", bytes_of(text));
            return true;
        };
        vm.render(write).value();
    } catch (const sennit::Exception& exception) {
        report(exception.error());
    }
}

}  // namespace

EMSCRIPTEN_BINDINGS(sennit) {
    emscripten::function("run", &run);
}
