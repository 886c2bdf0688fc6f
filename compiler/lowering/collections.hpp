// Expressions that build lists and records, or select from them. Each `target` is as for
// lower_value.
#pragma once

#include <vector>

#include "compiler/lowering/emitter.hpp"

namespace sennit::compiler {

void lower_list(Emitter& code, const List& list, Register target);
void lower_concat(Emitter& code, const Concat& concat, Register target);
// The `[name, value]` that a record's item is written as, or null.
const List* as_pair(const Term& term);
void lower_record(Emitter& code, const Record& record, Register target);
void lower_computed_record(Emitter& code, const ComputedRecord& record, Register target);
void lower_item(Emitter& code, const GetItem& item, Register target);

// Puts the first, the last and the step in three new registers, and gives the first of them.
Register lower_bounds(Emitter& code, const NumberRange& range);

// For the fields of a Record or a RecordPattern.
template <class Field>
Word shape_of(Emitter& code, std::span<Field> fields) {
    std::vector<std::string_view> names;
    names.reserve(fields.size());
    for (const Field& field : fields) names.push_back(field.name);
    return code.builder.shape(names);
}

}  // namespace sennit::compiler
