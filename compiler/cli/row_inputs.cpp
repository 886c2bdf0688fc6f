#include "compiler/cli/row_inputs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/cli/report.hpp"

namespace sennit::cli {
namespace {

constexpr std::string_view one_object_a_line =
    "--each takes one whole object a line, or one array; read other JSON with `--data NAME=FILE`";

std::uint32_t clamped(std::uint64_t line) {
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(line, UINT32_MAX));
}

Value rows_of(Vm& vm, const DataDocument& document) {
    Value value = document.read(vm);
    if (value.kind() == Value::Kind::list || value.kind() == Value::Kind::null) return value;
    // TOML cannot be a list itself, only hold one: `[[people]]`.
    if (document.format->name == "toml" && value.size() == 1) {
        Value only = value[std::size_t{0}];
        if (only[std::size_t{0}].kind() == Value::Kind::record &&
            only.kind() == Value::Kind::list) {
            return only;
        }
    }
    Value list = vm.list({value});
    if (!list) fail(ErrorKind::limit, document.name, "reached the memory limit");
    return list;
}

}  // namespace

RowInputs::RowInputs(Runner& runner, const RowReader& reader)
    : runner_(runner), reader_(reader), json_(runner.vm()) {
    if (reader.list()) list_ = rows_of(runner.vm(), *reader.list());
    if (!reader.header()) return;
    cells_.emplace(*reader.header());
    const std::vector<std::string>& names = reader.header()->names;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (names[i].empty()) continue;
        if (const auto input = runner.inputs().input_for_column(names[i])) {
            columns_.push_back({i, *input});
        }
    }
}

bool RowInputs::set(const Batch& batch, const Batch::Row& row) {
    if (cells_) return set_cells(batch.text(row), row.line);
    if (reader_.list()) {
        set_item(row.offset);
    } else {
        set_json(batch.text(row), row.line);
    }
    return true;
}

// No record is made, and the cells that the program does not use are only checked.
bool RowInputs::set_cells(std::string_view text, std::uint64_t line) {
    try {
        cells_->read(text, line);
    } catch (const grammar::Failure&) {
        throw Exception(with_encoding_hint(compiler::data_error(reader_.file().name())));
    }
    if (cells_->is_empty()) return false;
    for (const Column& column : columns_) {
        const std::string_view cell = cells_->value(column.index);
        runner_.vm().set(column.input, cell);
    }
    return true;
}

void RowInputs::set_json(std::string_view text, std::uint64_t line) {
    const compiler::DataFormat& json = compiler::json_format();
    const std::string& path = reader_.file().name();
    Value row;
    try {
        row = json_.read(json, path, text, compiler::Strings::copied);
    } catch (const Exception& exception) {
        Error error = with_encoding_hint(exception.error());
        error.position.line = clamped(line);
        for (Note& note : error.notes) note.position.line = error.position.line;
        if (!error.notes.empty()) error.hint = one_object_a_line;
        throw Exception(error);
    }
    if (row.kind() == Value::Kind::record) return runner_.inputs().set_row(std::move(row));
    throw Exception(
        Error{ErrorKind::input,
              fmt::format("a row must be a JSON object, but this is {}", kind_in_words(row, json)),
              std::string(row.kind() == Value::Kind::list ? one_object_a_line : ""),
              {path, clamped(line), 0, 0, {}},
              {}});
}

void RowInputs::set_item(std::size_t index) {
    Value row = list_[index];
    if (row.kind() == Value::Kind::record) return runner_.inputs().set_row(std::move(row));
    fail(ErrorKind::input, reader_.file().name(),
         fmt::format("a row must be a record, but item {} of this file is {}", index + 1,
                     kind_in_words(row, *reader_.list()->format)),
         "to loop over other items, read the file with `--data NAME=FILE`");
}

Error RowInputs::in_row(Error error, const Batch::Row& row) const {
    Note& note = error.notes.emplace_back();
    note.message =
        reader_.list() ? fmt::format("in item {} of this file", row.offset + 1) : "in this row";
    note.position.file = reader_.file().name();
    note.position.line = clamped(row.line);
    return error;
}

}  // namespace sennit::cli
