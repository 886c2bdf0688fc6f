#include "compiler/pipeline.hpp"

#include <new>

#include "compiler/analysis/analysis.hpp"
#include "compiler/escaping/escaping.hpp"
#include "compiler/escaping/modes.hpp"
#include "compiler/lowering/lowering.hpp"
#include "compiler/optimisation/optimisation.hpp"
#include "compiler/terms/invariants.hpp"
#include "compiler/terms/reaches.hpp"
#include "grammar/formatting.hpp"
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
    return mode_for_path(options.path);
}

void check_input_names(const CompileOptions& options) {
    if (!options.inputs) return;
    for (const std::string& name : *options.inputs) {
        if (text::valid_prefix(name) != name.size())
            fail_usage("the name of a declared input is not UTF-8");
    }
}

// With analysis's limit on their number, these bound the time that `include`s can take.
constexpr Limits include_limits{1'000'000, 64 << 20, 0, 10'000};

class Pipeline {
  public:
    Pipeline(std::string_view source, const CompileOptions& options, Optimisations optimisations)
        : options_(options),
          optimisations_(optimisations),
          escape_(chosen_escape(options)),
          files_(source, options),
          environment_{options, files_} {
        environment_.evaluate = [this](const File& file, const grammar::Node& phrase) {
            return evaluate(file, phrase);
        };
    }

    Program run(Diagnostics& diagnostics) {
        return build(files_.main(), files_.main().root, diagnostics);
    }

  private:
    // Each tree is freed once the next stage is done with it, which keeps the peak of memory low.
    Builder lowered(const File& file, const grammar::Node* root, Diagnostics& diagnostics) {
        Unit unit(escape_);
        analyse(unit, environment_, file, root, diagnostics);
        prepare_insertions(unit, !options_.escape.empty(), diagnostics);
        assert_invariants(unit, MadeBy::analysis);
        // Unless this is for an `include`, all analysis is over.
        if (environment_.depth == 0) files_.discard_trees();
        const std::vector<NamedReach> reaches = find_reaches(unit);
        if (optimisations_ == Optimisations::on) optimise(unit);
        Builder builder(files_.total_size(), options_.strip);
        lower(unit, options_, builder);
        for (const auto& [field, levels] : reaches)
            builder.reaches.push_back({builder.text(field), levels});
        builder.embedded_files = unit.embedded_files;
        return builder;
    }

    Program build(const File& file, const grammar::Node* root, Diagnostics& diagnostics) {
        Result<Program> loaded = Program::load(lowered(file, root, diagnostics).finish());
        if (!loaded) throw grammar::Failure{loaded.error()};
        Program program = std::move(loaded).value();
        vm::Access::set_directory(program, files_.directory());
        return program;
    }

    Result<Value> evaluate(const File& file, const grammar::Node& phrase) {
        Diagnostics diagnostics;
        try {
            return Vm(build(file, &phrase, diagnostics), include_limits).evaluate();
        } catch (const Diagnostics::Stop&) {
            throw grammar::Failure{diagnostics.first_error()};
        }
    }

    const CompileOptions& options_;
    Optimisations optimisations_;
    text::Escape escape_;
    Files files_;
    Environment environment_;
};

Result<Program> build_program(std::string_view source, const CompileOptions& options,
                              Diagnostics& diagnostics, Optimisations optimisations) {
    const auto add_unplaced = [&](ErrorKind kind, std::string message) {
        diagnostics.add_last({kind, std::move(message), {}, {options.path, 0, 0, 0, {}}, {}});
    };
    try {
        check_input_names(options);
        return Pipeline(source, options, optimisations).run(diagnostics);
    } catch (const Diagnostics::Stop&) {
        // The errors are there already.
    } catch (grammar::Failure& failure) {
        diagnostics.add_last(std::move(failure.error));
    } catch (vm::Fault& fault) {
        add_unplaced(fault.kind, std::move(fault.message));
    } catch (const std::bad_alloc&) {
        add_unplaced(ErrorKind::limit, "out of memory");
    }
    return diagnostics.first_error();
}

// The error that the warnings come to, if any.
Result<> deliver_warnings(const CompileOptions& options, const Diagnostics& diagnostics) {
    const auto failure = [&options](std::string message) {
        return Error{ErrorKind::compile, std::move(message), {}, {options.path, 0, 0, 0, {}}, {}};
    };
    try {
        if (options.warnings == Warnings::off) return {};
        for (auto& [severity, warning] : diagnostics.in_order()) {
            if (severity != Severity::warning) continue;
            warning.is_warning = options.warnings == Warnings::report;
            if (!warning.is_warning) return warning;
            if (options.on_warning) options.on_warning(warning);
        }
        return {};
    } catch (const std::bad_alloc&) {
        return Error{ErrorKind::limit, "out of memory", {}, {}, {}};
    } catch (const std::exception& exception) {
        return failure(fmt::format("`on_warning` failed: {}", exception.what()));
    } catch (...) {
        return failure("`on_warning` threw an exception");
    }
}

}  // namespace

Result<Program> compile(std::string_view source, const CompileOptions& options,
                        Diagnostics& diagnostics, Optimisations optimisations) {
    Result<Program> program = build_program(source, options, diagnostics, optimisations);
    // A program that fails still gets its warnings, which often explain the error.
    const Result<> delivered = deliver_warnings(options, diagnostics);
    if (program && !delivered) return delivered.error();
    return program;
}

}  // namespace sennit::compiler

sennit::Result<sennit::Program> sennit::compile(std::string_view source,
                                                const CompileOptions& options) {
    compiler::Diagnostics diagnostics;
    return compiler::compile(source, options, diagnostics);
}
