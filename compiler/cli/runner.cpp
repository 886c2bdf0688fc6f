#include "compiler/cli/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>

#include "compiler/cli/input_hint.hpp"
#include "compiler/cli/report.hpp"
#include "vm/api/access.hpp"
#include "vm/operations/runtime.hpp"
#include "vm/text/utf8.hpp"
#include "vm/values/record.hpp"

namespace sennit::cli {
namespace {

using Strings = compiler::JsonReader::Strings;

constexpr std::size_t large_data = std::size_t{4} << 20;
// The address space that the parser's index and the values take, for each byte of typical JSON.
constexpr std::size_t memory_per_json_byte = 12;

std::string_view json_kind(const Value& value) {
    switch (value.kind()) {
        case Value::Kind::list: return "an array";
        case Value::Kind::string: return "a string";
        case Value::Kind::number: return "a number";
        case Value::Kind::boolean: return "a boolean";
        default: return "null";
    }
}

[[noreturn]] void fail_output_limit(std::uint64_t bytes) try {
    vm::fail_limit("output", "output", bytes, "bytes");
} catch (const vm::Fault& fault) {
    fail(fault.kind, {}, fault.message, fault.hint);
}

bool have_one_shape(const Value& a, const Value& b) {
    return a && vm::shape_of(vm::Access::unwrap(a)).same(vm::shape_of(vm::Access::unwrap(b)));
}

}  // namespace

std::vector<InputFile> read_data_files(const Options& options) {
    std::vector<InputFile> files;
    files.reserve(options.data.size());
    std::size_t size = 0;
    for (const DataFile& data : options.data) size += files.emplace_back(data.path).bytes().size();
    // Otherwise page faults take as long as the parsing does.
    if (size >= large_data) prefer_huge_heap(size / large_data * large_data * memory_per_json_byte);
    return files;
}

void print_line(std::string_view text) {
    write_to_stderr(std::string(text) + '\n');
}

Runner::Runner(const Program& program, const Options& options, const std::vector<InputFile>& data)
    : program_(program), options_(options), vm_(program, options.limits) {
    vm_.set_newline(options.newline);
    vm_.on_print(print_line);
    if (options.env) bind_environment();
    for (std::size_t i = 0; i < data.size(); ++i) {
        const DataFile& flag = options.data[i];
        Value value = read_json(data[i].name(), data[i].bytes(), Strings::borrowed);
        if (flag.name.empty() && value.kind() != Value::Kind::record) {
            fail(ErrorKind::input, data[i].name(),
                 fmt::format("`--data FILE` needs a JSON object, but this is {}", json_kind(value)),
                 fmt::format("give it a name: `--data NAME={}`", flag.path));
        }
        defaults_.emplace_back(flag.name, std::move(value));
    }
    json_.reset();  // Its index of a large file is large too.
    for (const auto& [name, text] : options.defines) overrides_.emplace_back(name, vm_.value(text));
    apply(defaults_);
    apply(overrides_);
}

Value Runner::read_json(std::string_view path, std::string_view json, Strings strings) {
    try {
        if (!json_) json_.emplace(vm::Access::runtime(vm_).heap);
        return vm::Access::wrap(vm_, json_->read_in_place(path, json, strings));
    } catch (...) {
        throw Exception(compiler::json_error(path));
    }
}

void Runner::bind_environment() {
    // Program::inputs leaves out the constants in use, which it is an error to supply.
    const vm::Image& image = vm::Access::image(program_);
    for (std::size_t i = 0; i < image.inputs.size(); ++i) {
        const std::string name(image.text_of(image.inputs[i].name));
        const auto value = environment_variable(name);
        const auto defines = [&name](const auto& define) { return define.first == name; };
        if (!value || std::any_of(options_.defines.begin(), options_.defines.end(), defines)) {
            continue;
        }
        if (text::valid_prefix(*value) != value->size()) {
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
    Value row = read_json(path, json, Strings::copied);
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
    if (row_ && !have_one_shape(row_, row)) {
        vm_.clear();
        apply(defaults_);
    }
    row_ = std::move(row);
    vm_.set_fields(row_);
    apply(overrides_);
}

void Runner::render(OutputFile& output) {
    if (options_.repr) return output.write(render());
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
    if (options_.repr) {
        repr_.clear();
        append_repr(evaluate(), repr_);
        return repr_;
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

void Runner::append_repr(const Value& value, std::string& text) {
    const Result<std::string> repr = value.repr();
    const auto append = [&](char byte) {
        if (byte == '\n' && options_.newline == Newline::crlf) text += '\r';
        text += byte;
    };
    std::for_each(repr->begin(), repr->end(), append);
    append('\n');
    if (text.size() > options_.limits.max_output) fail_output_limit(options_.limits.max_output);
}

void Runner::fail_run(const Error& error) const {
    throw Exception(with_input_hint(error, program_, options_));
}

}  // namespace sennit::cli
