// Compiles every source among the tests, benchmarks and examples, and writes a line for each to the
// file that it is given: a hash of the bytecode, and any errors and warnings. Every platform must
// write the same.
#include <fmt/format.h>

#include <fstream>
#include <iostream>

#include "compiler/pipeline.hpp"
#include "tests/support/script_cases.hpp"
#include "vm/text/hash.hpp"

namespace sennit::testing {
namespace {

class Digests {
  public:
    void add(std::string_view name, std::string_view source, CompileOptions options) {
        options.on_warning = [this](const Error& warning) { text_ += warning.to_string(); };
        text_.append(name) += '\n';
        // Without the optimisations, other forms are left to lower.
        for (const auto passes : {compiler::Optimisations::on, compiler::Optimisations::off}) {
            compiler::Diagnostics diagnostics;
            const Result<Program> program = compiler::compile(source, options, diagnostics, passes);
            text_ += program ? fmt::format("{:016x}\n", text::hash(program->bytecode(), 0))
                             : program.error().to_string();
        }
    }

    [[nodiscard]] const std::string& text() const { return text_; }

  private:
    std::string text_;
};

std::string text_of(const Value& value, std::string_view otherwise = {}) {
    return std::string(value.as_text().value_or(otherwise));
}

// See tests/conformance/run.py for the fields.
void add_conformance_cases(Digests& digests, const std::string& path) {
    Vm vm(compiled("0"));
    for (std::string rest = project_file(path); !rest.empty();) {
        const Value each = parse_json(vm, take_until(rest, "\n")).value();
        CompileOptions options;
        options.path = text_of(each["file"], "main.curv");
        options.resolver = [&each](const std::string& name) -> Result<std::string> {
            // Only the usual build reads YAML.
            if (each["files"][name] && !name.ends_with("ml")) return text_of(each["files"][name]);
            return Error{ErrorKind::io, "no such file", {}, {}, {}};
        };
        digests.add(path + " " + text_of(each["name"]), text_of(each["source"]), options);
    }
}

void add_file(Digests& digests, const std::string& path) {
    CompileOptions options;
    options.path = path;
    options.resolver = [](const std::string& name) -> Result<std::string> {
        Result<std::string> bytes = read_file(SENNIT_SOURCE_DIR "/" + name);
        if (bytes && !name.ends_with(".yaml")) return bytes;
        return Error{ErrorKind::io, "no such file", {}, {}, {}};
    };
    digests.add(path, project_file(path), options);
}

std::string all_digests() {
    Digests digests;
    for_each_script_case([&digests](const Setup& setup, const ScriptCase& each) {
        digests.add(each.place, each.source, setup.options);
    });
    for (const char* folder :
         {"tests/conformance", "tests/bench", "tests/fixtures", "docs/examples"}) {
        for (const std::string& path : project_files(folder)) {
            if (path.ends_with(".jsonl")) add_conformance_cases(digests, path);
            if (path.ends_with(".curv") || path.ends_with(".snt")) add_file(digests, path);
        }
    }
    return digests.text();
}

}  // namespace
}  // namespace sennit::testing

int main(int count, char** arguments) try {
    if (count != 2) throw std::runtime_error("usage: sennit_digests FILE");
    std::ofstream file(arguments[1], std::ios::binary);
    return file << sennit::testing::all_digests() << std::flush ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
