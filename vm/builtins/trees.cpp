// Records, and the indices that reach into nested lists and records.
#include <array>

#include "vm/builtins/tables.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/indexing.hpp"
#include "vm/operations/operations.hpp"
#include "vm/values/record.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {
namespace {

Ref fields(Runtime& runtime, const Builtin& self, const Value* arguments) {
    if (!arguments[0].is(Tag::record)) fail_needs(runtime, self.name, "a record", arguments[0]);
    return share(runtime.heap, shape_of(arguments[0]));
}

Ref defined(Runtime& runtime, const Builtin&, const Value* arguments) {
    if (!arguments[1].is_symbol()) {
        fail_needs(runtime, "defined", "a symbol as the field's name", arguments[1],
                   "`symbol s` makes one from a string");
    }
    const std::string_view name = symbol_name(arguments[1]);
    runtime.budget.spend_bytes(name.size());
    return Value::of_boolean(!field_or_absent(arguments[0], name).is(Tag::absent));
}

void add_field(Runtime& runtime, Buffer<Value>& pairs, const std::array<Value, 2>& field) {
    if (!field[0].is_symbol()) fail_needs(runtime, "merge", "symbols as field names", field[0]);
    runtime.budget.spend();
    runtime.budget.spend_bytes(symbol_name(field[0]).size());
    pairs.append(field.data(), field.size());
}

// Like `...` in a record, it also takes a list of [symbol, value] pairs for a record.
Ref merge(Runtime& runtime, const Builtin& self, const Value* arguments) {
    require_list(runtime, self.name, arguments[0]);
    Buffer<Value> pairs(runtime.heap);
    for (Cursor at(arguments[0]); !at.done();) {
        runtime.budget.spend();
        const Value part = at.next();
        if (part.is(Tag::record)) {
            for (std::size_t i = 0; i < field_names(part).size(); ++i) {
                add_field(runtime, pairs, {field_names(part)[i], field_values(part)[i]});
            }
            continue;
        }
        if (!part.is_sequence()) fail_needs(runtime, self.name, "records", part);
        for (Cursor listed(part); !listed.done();) {
            std::array<Value, 2> field;
            require_parts(runtime, self.name, listed.next(), field);
            add_field(runtime, pairs, field);
        }
    }
    return make_record(runtime.heap, {pairs.begin(), pairs.size()});
}

Ref empty_index(Heap& heap, IndexKind kind) {
    const Value code = Value::of_number(static_cast<double>(kind));
    return make_tuple(heap, Tag::index, {&code, 1});
}

Ref whole_tree(Runtime& runtime, const Builtin&, const Value*) {
    return empty_index(runtime.heap, IndexKind::path);
}

// Steps of the same kind are spliced in and `this` is dropped, so equal indices are stored alike.
Ref make_index(Runtime& runtime, const Builtin& self, IndexKind kind, Value list) {
    Heap& heap = runtime.heap;
    require_list(runtime, self.name, list);
    Ref index = empty_index(heap, kind);
    for (Cursor at(list); !at.done();) {
        const Value step = at.next();
        const bool splices =
            step.is(Tag::index) && (kind_of_index(step) == kind || steps_of_index(step).empty());
        const std::span<const Value> steps = splices ? steps_of_index(step) : std::span(&step, 1);
        runtime.budget.spend(steps.size() + 1);
        for (const Value part : steps) push_item(heap, index.place(), share(heap, part));
    }
    const std::span<const Value> steps = steps_of_index(*index);
    if (steps.empty()) return empty_index(heap, IndexKind::path);
    return share(heap, steps.size() == 1 ? steps[0] : *index);
}

template <IndexKind kind>
Ref index_from(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return make_index(runtime, self, kind, arguments[0]);
}

Ref amended(Runtime& runtime, const Builtin&, const Value* arguments) {
    Ref tree = share(runtime.heap, arguments[2]);
    amend(runtime, tree.place(), {arguments, 1}, share(runtime.heap, arguments[1]));
    return tree;
}

constexpr auto rows = std::to_array<Builtin>({
    {"fields", 1, fields},
    {"merge", 1, merge},
    {".defined", 2, defined},
    {"this", 0, whole_tree},
    {"tpath", 1, index_from<IndexKind::path>},
    {"tslice", 1, index_from<IndexKind::slice>},
    {"amend", 3, amended},
});

}  // namespace

std::span<const Builtin> tree_builtins() {
    return rows;
}

}  // namespace sennit::vm
