#include "compiler/data/merging.hpp"

#include "compiler/data/formats.hpp"
#include "vm/api/access.hpp"
#include "vm/operations/runtime.hpp"
#include "vm/values/record.hpp"

namespace sennit::compiler {
namespace {

using vm::Access;
using vm::Ref;
using vm::Tag;

// NOLINTBEGIN(misc-no-recursion): data and paths are bounded by max_data_nesting

Ref merge(vm::Heap& heap, vm::Value base, vm::Value over, MergeDepth depth) {
    if (!base.is(Tag::record) || !over.is(Tag::record)) return vm::share(heap, over);
    Ref result = vm::share(heap, base);
    const vm::Value* value = vm::field_values(over).data();
    for (const vm::Value name : vm::field_names(over)) {
        const vm::Value* old = depth == MergeDepth::every ? vm::find_field(base, name) : nullptr;
        vm::put_field(heap, result.place(), name,
                      merge(heap, old != nullptr ? *old : vm::Value::absent(), *value++, depth));
    }
    return result;
}

// Absent if something is in the way.
Ref put(vm::Heap& heap, vm::Value root, std::span<const std::string> path, vm::Value value) {
    if (path.empty()) return vm::share(heap, value);
    const bool is_missing = root.is(Tag::absent) || root.same(vm::Value::null());
    if (!is_missing && !root.is(Tag::record)) return vm::Value::absent();
    Ref inner = put(heap, vm::field_or_absent(heap, root, path[0]), path.subspan(1), value);
    if (inner->is(Tag::absent)) return inner;
    Ref result = is_missing ? vm::empty_record(heap, 1) : vm::share(heap, root);
    vm::put_field(heap, result.place(), *vm::make_symbol(heap, path[0]), std::move(inner));
    return result;
}

// NOLINTEND(misc-no-recursion)

}  // namespace

Value merged(Vm& vm, const Value& base, const Value& over, MergeDepth depth) {
    if (!over) return base;
    try {
        vm::Heap& heap = Access::runtime(vm).heap;
        return Access::wrap(vm, merge(heap, Access::unwrap(base), Access::unwrap(over), depth));
    } catch (...) {
        throw Exception(data_error({}));
    }
}

Value with_field(Vm& vm, const Value& root, std::span<const std::string> path, const Value& value) {
    try {
        Ref result =
            put(Access::runtime(vm).heap, Access::unwrap(root), path, Access::unwrap(value));
        return result->is(Tag::absent) ? Value() : Access::wrap(vm, std::move(result));
    } catch (...) {
        throw Exception(data_error({}));
    }
}

}  // namespace sennit::compiler
