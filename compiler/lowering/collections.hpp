// Expressions that build lists and records. Each `target` is as for lower_value.
#pragma once

#include <vector>

#include "compiler/lowering/emitter.hpp"

namespace sennit::compiler {

void lower_list(Emitter& code, const Origin& origin, Terms items, Register target);
void lower_concat(Emitter& code, const Concat& concat, Register target);
void lower_record(Emitter& code, const Record& record, Register target);
void lower_computed_record(Emitter& code, const ComputedRecord& record, Register target);

// Puts the first, the last and the step in three new registers, and gives the first of them.
Register lower_bounds(Emitter& code, const NumberRange& range);

// The names of a Record's or a RecordPattern's fields, in the order that a shape has them.
template <class Field>
std::vector<std::string_view> sorted_names(std::span<Field> fields) {
    std::vector<std::string_view> names;
    names.reserve(fields.size());
    for (const Field& field : fields) names.push_back(field.name);
    std::sort(names.begin(), names.end());
    return names;
}

}  // namespace sennit::compiler
