// Records, and the indices that reach into nested lists and records.
#include <array>

#include "vm/builtins/consuming.hpp"
#include "vm/builtins/tables.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/indexing.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/records.hpp"

namespace sennit::vm {
namespace {

Ref fields(Runtime& runtime, const Builtin& self, const Value* arguments) {
    if (!arguments[0].is(Tag::record)) fail_needs(runtime, self.name, "a record", arguments[0]);
    return sorted_names(runtime, arguments[0]);
}

Ref defined(Runtime& runtime, const Builtin&, const Value* arguments) {
    if (!arguments[1].is_symbol()) {
        fail_needs(runtime, "defined", "a symbol as the field's name", arguments[1],
                   "`symbol s` makes one from a string");
    }
    return Value::of_boolean(arguments[0].is(Tag::record) &&
                             find_field(arguments[0], arguments[1]) != nullptr);
}

// Like `...` in a record, `merge` also takes a list of [symbol, value] pairs for a record.
void merge_part(Runtime& runtime, const Builtin& self, Value& record, Value part) {
    if (part.is(Tag::record)) return merge_into(runtime, record, part);
    if (!part.is_sequence()) fail_needs(runtime, self.name, "records", part);
    for (Cursor at(part); !at.done();) {
        runtime.budget.spend();
        std::array<Value, 2> field;
        require_parts(runtime, self.name, at.next(), field);
        const auto [name, value] = field;
        if (!name.is_symbol()) fail_needs(runtime, self.name, "symbols as field names", name);
        set_field(runtime, record, name, share(runtime.heap, value));
    }
}

Ref merge(Runtime& runtime, const Builtin& self, Value* arguments) {
    const std::uint64_t count = require_list(runtime, self.name, arguments[0]);
    Ref record;
    for (std::uint64_t i = 0; i < count; ++i) {
        runtime.budget.spend();
        Ref part = take_element(runtime.heap, arguments[0], i);
        if (i == 0 && part->is(Tag::record)) {
            record = std::move(part);
            continue;
        }
        if (i == 0) record = empty_record(runtime.heap, 0);
        merge_part(runtime, self, record.place(), *part);
    }
    return count == 0 ? empty_record(runtime.heap, 0) : std::move(record);
}

Ref empty_index(Heap& heap, IndexKind kind) {
    const Value code = Value::of_number(static_cast<double>(kind));
    return make_tuple(heap, Tag::index, {&code, 1});
}

Ref whole_tree(Runtime& runtime, const Builtin&, const Value*) {
    return empty_index(runtime.heap, IndexKind::path);
}

// Steps of the same kind are spliced in and `this` is dropped, so equal indices are stored alike.
[[gnu::cold]] Ref make_index(Runtime& runtime, const Builtin& self, IndexKind kind, Value list) {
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

Ref amended(Runtime& runtime, const Builtin&, Value* arguments) {
    Ref tree = take_argument(runtime.heap, arguments[2]);
    amend(runtime, tree.place(), {arguments, 1}, share(runtime.heap, arguments[1]));
    return tree;
}

constexpr auto rows = std::to_array<Builtin>({
    {"fields", 1, fields},
    consuming("merge", 1, merge),
    {".defined", 2, defined},
    {"this", 0, whole_tree},
    {"tpath", 1, index_from<IndexKind::path>},
    {"tslice", 1, index_from<IndexKind::slice>},
    consuming("amend", 3, amended),
});

}  // namespace

std::span<const Builtin> tree_builtins() {
    return rows;
}

}  // namespace sennit::vm
