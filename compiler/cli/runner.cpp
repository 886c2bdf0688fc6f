#include "compiler/cli/runner.hpp"

#include <fmt/format.h>

#include <exception>

#include "compiler/cli/input_hint.hpp"
#include "compiler/cli/report.hpp"

namespace sennit::cli {

void print_line(std::string_view text) {
    write_to_stderr(std::string(text) + '\n');
}

Runner::Runner(const Program& program, const Options& options,
               const std::vector<DataDocument>& data, WarningLog& warnings)
    : program_(program),
      options_(options),
      vm_(program, options.limits),
      inputs_(vm_, program_, options, data) {
    vm_.set_newline(options.newline);
    vm_.on_print(print_line);
    vm_.set_warnings(options.compile.warnings);
    vm_.on_warning([&warnings](const Error& warning) { warnings.add(warning); });
    if (options.repr) repr_.emplace(options);
}

void Runner::render(OutputFile& output) {
    if (repr_) return output.write(render());
    std::exception_ptr write_failure;  // It names the file and the cause; the Vm's error cannot.
    const Result<> result = vm_.render([&](std::string_view text) {
        try {
            output.write(text);
        } catch (const Exception&) {
            write_failure = std::current_exception();
        }
        return !write_failure;
    });
    if (write_failure) std::rethrow_exception(write_failure);
    if (!result) fail_run(result.error());
}

std::string_view Runner::render() {
    if (repr_) {
        repr_->add(evaluate());
        return repr_->take();
    }
    const Result<std::string_view> text = vm_.render();
    if (!text) fail_run(text.error());
    return *text;
}

void Runner::render_files(const std::function<void(std::string_view, std::string_view)>& receiver) {
    const Value files = evaluate();
    if (files.kind() != Value::Kind::record) {
        fail(ErrorKind::runtime, {}, "with `--out-dir`, the program's value must be a record",
             R"(it goes from path to text: `{"a.h": file "a.h.snt"}`; for one file, use `-o`)");
    }
    std::uint64_t written = 0;
    for (std::size_t i = 0; i < files.size(); ++i) {
        const std::string_view path = files.field_name(i);
        const Value contents = files[i];
        if (contents.kind() == Value::Kind::symbol || !contents.as_text()) {
            fail(ErrorKind::runtime, {}, fmt::format("the output `{}` is not text", path),
                 contents.kind() == Value::Kind::record
                     ? R"(for a directory, put it in the path: `"src/a.c"`)"
                     : "make it a string, as with `to_json` or `join`");
        }
        const Result<std::string_view> text = vm_.render(contents);
        if (!text) fail_run(text.error());
        written += text->size();
        if (written > options_.limits.max_output) {
            fail(ErrorKind::limit, {},
                 fmt::format("reached the output limit of {} bytes", options_.limits.max_output),
                 "if the script is right, raise --max-output");
        }
        receiver(path, *text);
    }
}

Value Runner::evaluate() {
    Result<Value> value = vm_.evaluate();
    if (!value) fail_run(value.error());
    return *std::move(value);
}

void Runner::fail_run(const Error& error) const {
    throw Exception(with_input_hint(error, program_, options_));
}

}  // namespace sennit::cli
