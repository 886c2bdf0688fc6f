#include "compiler/cli/data_inputs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/cli/report.hpp"
#include "compiler/cli/system/process.hpp"
#include "compiler/data/merging.hpp"
#include "compiler/vocabulary.hpp"

namespace sennit::cli {
namespace {

// A record of inputs, or none.
Value inputs_in(Vm& vm, const DataDocument& document, const DataFile& flag) {
    Value value = document.read(vm);
    if (!flag.name.empty()) {
        if (!compiler::is_utf8(flag.name)) return {};  // No program has such an input.
        return compiler::with_field(vm, {}, {&flag.name, 1}, value);
    }
    if (value.kind() == Value::Kind::record) return value;
    // An overlay may have nothing in it yet but comments.
    if (value.kind() == Value::Kind::null && document.format->is_yaml()) return {};
    const std::string_view name = flag.merges ? "--merge" : "--data";
    fail(ErrorKind::input, document.name,
         fmt::format("`{} FILE` needs {}, but this is {}", name,
                     document.format->is_json() ? "a JSON object" : "a record",
                     kind_in_words(value, *document.format)),
         fmt::format("give it a name: `{} NAME={}`{}", name, flag.path,
                     document.format->is_table() ? "; or run once for each row, with --each" : ""));
}

Value value_of_setting(Vm& vm, const Setting& setting) {
    Result<Value> json = parse_json(vm, setting.text);
    if (!json && json.error().kind == ErrorKind::limit) throw Exception(json.error());
    return json ? *std::move(json) : vm.value(setting.text);
}

}  // namespace

DataInputs::DataInputs(Vm& vm, const Program& program, const Options& options,
                       const std::vector<DataDocument>& data)
    : vm_(vm), program_(program), options_(options) {
    if (options.env) read_environment();
    read_data(data);
    for (const auto& [name, text] : options.defines) overrides_[name] = vm.value(text);
    for (const Setting& setting : options.settings) {
        setting_values_.push_back(value_of_setting(vm, setting));
    }
    for (const Setting& setting : options.settings) {
        const std::string& name = setting.path[0];
        if (!overrides_.contains(name)) amended_.push_back(name);
        overrides_.try_emplace(name, data_[name]);
    }
    for (auto& [name, value] : overrides_) value = with_settings(name, value);
    set_defaults();
    set_overrides();
}

void DataInputs::read_environment() {
    for (const std::string_view free_name : compiler::free_names(program_)) {
        const std::string name(free_name);
        const auto value = environment_variable(name);
        if (!value || is_defined(name)) continue;
        if (!compiler::is_utf8(*value)) {
            fail(ErrorKind::input, {},
                 fmt::format("the environment variable `{}` is not UTF-8", name));
        }
        environment_[name] = vm_.value(*value);
    }
}

void DataInputs::read_data(const std::vector<DataDocument>& data) {
    using compiler::MergeDepth;
    for (std::size_t i = 0; i < data.size(); ++i) {
        const DataFile& flag = options_.data[i];
        data_ = compiler::merged(vm_, data_, inputs_in(vm_, data[i], flag),
                                 flag.merges ? MergeDepth::every : MergeDepth::top);
    }
}

bool DataInputs::is_defined(const std::string& name) const {
    return std::any_of(options_.defines.begin(), options_.defines.end(),
                       [&name](const auto& define) { return define.first == name; });
}

Value DataInputs::with_settings(const std::string& name, Value value) {
    for (std::size_t i = 0; i < options_.settings.size(); ++i) {
        const Setting& setting = options_.settings[i];
        // A value that is none met the memory limit, which the run will report.
        if (setting.path[0] != name || !setting_values_[i]) continue;
        value = compiler::with_field(vm_, value, std::span(setting.path).subspan(1),
                                     setting_values_[i]);
        if (value) continue;
        fail(ErrorKind::input, {},
             fmt::format("`--set {}` leads through a value that is not a record", setting.name),
             "set the whole of that value, as JSON; a dot within a name is written `\\.`");
    }
    return value;
}

void DataInputs::set_defaults() {
    for (const auto& [name, value] : environment_) vm_.set(name, value);
    if (data_) vm_.set_fields(data_);
}

void DataInputs::set_overrides() {
    for (const auto& [name, value] : overrides_) vm_.set(name, value);
}

void DataInputs::set_row(Value row) {
    // A row with the last one's fields overwrites every trace of it.
    if (row_ && !compiler::share_field_names(row_, row)) {
        vm_.clear();
        set_defaults();
    }
    row_ = std::move(row);
    vm_.set_fields(row_);
    set_overrides();
    for (const std::string& name : amended_) {
        if (Value own = row_[name]) vm_.set(name, with_settings(name, std::move(own)));
    }
}

std::optional<InputId> DataInputs::input_for_column(const std::string& name) {
    if (overrides_.contains(name)) {
        if (!is_defined(name)) with_settings(name, vm_.value(""));  // A cell has no fields to set.
        return std::nullopt;
    }
    const std::optional<InputId> input = program_.find_input(name);
    // The Vm remembers the names that it does not use, to suggest one for a missing input.
    if (!input) vm_.set(name, "");
    return input;
}

}  // namespace sennit::cli
