// Makes the rows of --each the inputs of one Runner. Failures throw Exception.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "compiler/cli/row_reader.hpp"
#include "compiler/cli/runner.hpp"

namespace sennit::cli {

class RowInputs {
  public:
    // `reader` has been started. Both must outlive this.
    RowInputs(Runner& runner, const RowReader& reader);

    // 0 unless the rows are the items of a list.
    [[nodiscard]] std::size_t list_size() const { return list_.size(); }
    // Takes this row's fields in place of the last one's. False if it is an empty row of a table.
    bool set(const Batch& batch, const Batch::Row& row);
    // Adds a note that says which row an error came from.
    [[nodiscard]] Error in_row(Error error, const Batch::Row& row) const;

  private:
    struct Column {
        std::size_t index;
        InputId input;
    };

    bool set_cells(std::string_view text, std::uint64_t line);
    void set_json(std::string_view text, std::uint64_t line);
    void set_item(std::size_t index);

    Runner& runner_;
    const RowReader& reader_;
    compiler::DataReader json_;
    std::optional<compiler::CsvRowReader> cells_;
    std::vector<Column> columns_;  // Those that the program uses.
    Value list_;
};

}  // namespace sennit::cli
