#include "compiler/cli/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>

#include "compiler/cli/input_hint.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/vocabulary.hpp"

namespace sennit::cli {
namespace {

using compiler::Strings;

std::string_view json_kind(const Value& value) {
    switch (value.kind()) {
        case Value::Kind::list: return "an array";
        case Value::Kind::string: return "a string";
        case Value::Kind::number: return "a number";
        case Value::Kind::boolean: return "a boolean";
        default: return "null";
    }
}

}  // namespace

std::vector<InputFile> read_data_files(const Options& options) {
    std::vector<InputFile> files;
    files.reserve(options.data.size());
    std::size_t size = 0;
    for (const DataFile& data : options.data) size += files.emplace_back(data.path).bytes().size();
    compiler::expect_data(size);
    return files;
}

void print_line(std::string_view text) {
    write_to_stderr(std::string(text) + '\n');
}

Runner::Runner(const Program& program, const Options& options, const std::vector<InputFile>& data,
               WarningLog& warnings)
    : program_(program), options_(options), vm_(program, options.limits) {
    vm_.set_newline(options.newline);
    vm_.on_print(print_line);
    vm_.set_warnings(options.compile.warnings);
    vm_.on_warning([&warnings](const Error& warning) { warnings.add(warning); });
    if (options.repr) repr_.emplace(options);
    if (options.env) bind_environment();
    bind_data(data);
    for (const auto& [name, text] : options.defines) overrides_.emplace_back(name, vm_.value(text));
    apply(defaults_);
    apply(overrides_);
}

void Runner::bind_data(const std::vector<InputFile>& data) {
    compiler::DataReader reader(vm_);  // Not kept, since its index of a large file is large too.
    for (std::size_t i = 0; i < data.size(); ++i) {
        const DataFile& flag = options_.data[i];
        Value value = reader.read(data[i].name(), data[i].bytes(), Strings::borrowed);
        if (flag.name.empty() && value.kind() != Value::Kind::record) {
            fail(ErrorKind::input, data[i].name(),
                 fmt::format("`--data FILE` needs a JSON object, but this is {}", json_kind(value)),
                 fmt::format("give it a name: `--data NAME={}`", flag.path));
        }
        defaults_.emplace_back(flag.name, std::move(value));
    }
}

void Runner::bind_environment() {
    for (const std::string_view free_name : compiler::free_names(program_)) {
        const std::string name(free_name);
        const auto value = environment_variable(name);
        const auto defines = [&name](const auto& define) { return define.first == name; };
        if (!value || std::any_of(options_.defines.begin(), options_.defines.end(), defines)) {
            continue;
        }
        if (!compiler::is_utf8(*value)) {
            fail(ErrorKind::input, {},
                 fmt::format("the environment variable `{}` is not UTF-8", name));
        }
        defaults_.emplace_back(name, vm_.value(*value));
    }
}

void Runner::apply(const std::vector<Binding>& bindings) {
    for (const auto& [name, value] : bindings) {
        if (name.empty()) {
            vm_.set_fields(value);
        } else {
            vm_.set(name, value);
        }
    }
}

void Runner::set_row(std::string_view path, std::string_view json) {
    Value row = rows_.read(path, json, Strings::copied);
    if (row.kind() != Value::Kind::record) {
        Error error;
        error.kind = ErrorKind::input;
        error.message = fmt::format("a row must be a JSON object, but this is {}", json_kind(row));
        error.position.file = path;
        error.position.line = 1;
        if (row.kind() == Value::Kind::list) error.hint = one_object_a_line;
        throw Exception(error);
    }
    // A row with the last one's fields overwrites every trace of it.
    if (row_ && !compiler::share_field_names(row_, row)) {
        vm_.clear();
        apply(defaults_);
    }
    row_ = std::move(row);
    vm_.set_fields(row_);
    apply(overrides_);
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

Value Runner::evaluate() {
    Result<Value> value = vm_.evaluate();
    if (!value) fail_run(value.error());
    return *std::move(value);
}

void Runner::fail_run(const Error& error) const {
    throw Exception(with_input_hint(error, program_, options_));
}

}  // namespace sennit::cli
