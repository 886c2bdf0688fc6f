#include "compiler/pipeline.hpp"

#include <fmt/format.h>

#include <new>

#include "compiler/lowering/lowering.hpp"
#include "vm/api/access.hpp"

namespace sennit::compiler {
namespace {

[[noreturn]] void fail_usage(std::string message, std::string hint = {}) {
    throw grammar::Failure{{ErrorKind::usage, std::move(message), std::move(hint), {}, {}}};
}

text::Escape chosen_escape(const CompileOptions& options) {
    if (!options.escape.empty()) {
        if (const auto mode = text::escape_named(options.escape)) return *mode;
        std::string known = "the modes are";
        for (std::size_t i = 0; i < text::escape_count; ++i) {
            known.append(" ").append(name_of(static_cast<text::Escape>(i)));
        }
        fail_usage(fmt::format("there is no escape mode `{}`", options.escape), known);
    }
    for (const std::string_view markup : {".html.snt", ".xml.snt", ".svg.snt"}) {
        if (grammar::has_extension(options.path, markup)) return text::Escape::html;
    }
    return grammar::has_extension(options.path, ".json.snt") ? text::Escape::json
                                                             : text::Escape::none;
}

void check_input_names(const CompileOptions& options) {
    if (!options.inputs) return;
    for (const std::string& name : *options.inputs) {
        if (text::valid_prefix(name) != name.size())
            fail_usage("the name of a declared input is not UTF-8");
    }
}

// Each tree is freed once the next stage is done with it, which keeps the peak of memory low.
Builder lowered(Compilation& compilation, const File& file, const grammar::Node* root) {
    Unit unit(compilation, file, root);
    // Unless this is for an `include`, all analysis is over.
    if (compilation.depth == 0) compilation.files.discard_trees();
    Builder builder(compilation.files.total_size(), compilation.options.strip);
    Lowering(unit, builder).run();
    return builder;
}

}  // namespace

Program build(Compilation& compilation, const File& file, const grammar::Node* root) {
    Result<Program> loaded = Program::load(lowered(compilation, file, root).finish());
    if (!loaded) throw grammar::Failure{loaded.error()};
    Program program = std::move(loaded).value();
    vm::Access::set_directory(program, compilation.files.directory());
    return program;
}

Result<Program> compile(std::string_view source, const CompileOptions& options, bool fold) {
    const auto unplaced = [&options](ErrorKind kind, std::string message) {
        return Error{kind, std::move(message), {}, {options.path, 0, 0, 0, {}}, {}};
    };
    try {
        check_input_names(options);
        const text::Escape escape = chosen_escape(options);
        Files files(source, options);
        Compilation compilation{options, files, escape, fold, 0, 0, {}};
        return build(compilation, files.main(), files.main().root);
    } catch (grammar::Failure& failure) {
        return std::move(failure.error);
    } catch (vm::Fault& fault) {
        return unplaced(fault.kind, std::move(fault.message));
    } catch (const std::bad_alloc&) {
        return unplaced(ErrorKind::limit, "out of memory");
    }
}

}  // namespace sennit::compiler

sennit::Result<sennit::Program> sennit::compile(std::string_view source,
                                                const CompileOptions& options) {
    return compiler::compile(source, options, true);
}
