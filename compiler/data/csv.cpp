#include "compiler/data/csv.hpp"

#include "compiler/data/csv_table.hpp"
#include "vm/values/record.hpp"

namespace sennit::compiler {
namespace {

using vm::Ref;

// Makes records that share one shape.
class RecordMaker {
  public:
    RecordMaker(vm::Heap& heap, const CsvHeader& header, bool with_first_column)
        : heap_(heap), model_(vm::empty_record(heap, header.names.size())) {
        for (std::size_t column = 0; column < header.names.size(); ++column) {
            if (header.names[column].empty() && (column != 0 || !with_first_column)) continue;
            const Ref name = vm::make_symbol(heap, header.names[column]);
            vm::put_field(heap, model_.place(), *name, vm::Value::null());
            columns_.push_back(column);
        }
    }

    Ref make(CsvRowReader& row) const {
        Ref record = vm::allocate_tuple(heap_, vm::Tag::record, columns_.size() + 1);
        vm::push_item(heap_, record.place(), vm::share(heap_, vm::shape_of(*model_)));
        for (const std::size_t column : columns_) {
            vm::push_item(heap_, record.place(), vm::make_string(heap_, row.value(column)));
        }
        return record;
    }

  private:
    vm::Heap& heap_;
    Ref model_;
    std::vector<std::size_t> columns_;
};

Ref read_table(vm::Heap& heap, const grammar::Source& source, std::string_view format) {
    const std::string_view text = source.text();
    const CsvHeader header =
        *read_csv_header(source.path(), text, *data_format_named(format), MoreText::none);
    // A first column with no name is either an index, as pandas and R write, or a margin.
    const RecordMaker indexed(heap, header, true);
    const RecordMaker plain(heap, header, false);
    CsvRowReader reader(header);
    vm::ListBuilder records(heap);
    std::uint64_t line = header.body_line;
    for (std::size_t at = header.body; at < text.size();) {
        const CsvRow row = reader.read(text.substr(at), line);
        at += row.size;
        line += row.lines;
        if (reader.is_empty()) continue;
        const bool has_index = header.names[0].empty() && !reader.value(0).empty();
        records.add((has_index ? indexed : plain).make(reader));
    }
    return records.finish();
}

}  // namespace

Ref read_csv(vm::Heap& heap, const grammar::Source& source) {
    return read_table(heap, source, "csv");
}

Ref read_tsv(vm::Heap& heap, const grammar::Source& source) {
    return read_table(heap, source, "tsv");
}

}  // namespace sennit::compiler
