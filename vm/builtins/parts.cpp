// The functions that give parts of a list, or of a record.
#include <algorithm>
#include <array>

#include "vm/builtins/tables.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {
namespace {

[[gnu::noinline]] Ref element_at_end(Runtime& runtime, const Builtin& self, Value list,
                                     bool is_first) {
    const std::uint64_t size = require_list(runtime, self.name, list);
    if (size == 0) fail_needs(runtime, self.name, "a list that is not empty", list);
    return share(runtime.heap, element_of(runtime.heap, list, is_first ? 0 : size - 1));
}

template <bool is_first>
Ref end_of(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return element_at_end(runtime, self, arguments[0], is_first);
}

[[gnu::noinline]] Ref side_of_cut(Runtime& runtime, const Builtin& self, const Value* arguments,
                                  bool is_front) {
    const std::uint64_t wanted = count_argument(runtime, self, arguments[0]);
    const Value list = arguments[1];
    const std::uint64_t size = require_list(runtime, self.name, list);
    const std::uint64_t cut = std::min(wanted, size);
    const std::uint64_t count = is_front ? cut : size - cut;
    // `to_json` must still know it for text.
    if (count == 0 && list.is(Tag::string)) return allocate_string(runtime.heap, 0);
    return slice(runtime, list, is_front ? 0 : cut, 1, count);
}

template <bool is_front>
Ref side(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return side_of_cut(runtime, self, arguments, is_front);
}

Ref chunks(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const std::uint64_t length = count_argument(runtime, self, arguments[0]);
    if (length == 0) fail_needs(runtime, self.name, "a size of 1 or more", arguments[0]);
    const std::uint64_t size = require_list(runtime, self.name, arguments[1]);
    Ref runs = allocate_tuple(runtime.heap, Tag::list, (size + length - 1) / length);
    Tuple& items = runs->tuple();
    for (std::uint64_t at = 0; at < size; at += length, ++items.size) {
        runtime.budget.spend();
        items[items.size] = slice(runtime, arguments[1], at, 1, std::min(length, size - at)).take();
    }
    return runs;
}

Ref entries(Runtime& runtime, const Builtin& self, const Value* arguments) {
    Heap& heap = runtime.heap;
    const Value record = arguments[0];
    if (!record.is(Tag::record)) {
        fail_needs(runtime, self.name, "a record", record,
                   record.is_sequence() ? "`enumerate` pairs the elements of a list" : "");
    }
    Ref pairs = allocate_tuple(heap, Tag::list, field_names(record).size());
    for (Tuple& items = pairs->tuple(); items.size != field_names(record).size(); ++items.size) {
        const std::string_view name = symbol_name(field_names(record)[items.size]);
        runtime.budget.spend();
        runtime.budget.spend_bytes(name.size());
        items[items.size] =
            make_pair(heap, *make_string(heap, name), field_values(record)[items.size]).take();
    }
    return pairs;
}

constexpr auto rows = std::to_array<Builtin>({
    {"first", 1, end_of<true>},
    {"last", 1, end_of<false>},
    {"take", 2, side<true>},
    {"drop", 2, side<false>},
    {"chunks", 2, chunks},
    {"entries", 1, entries},
});

}  // namespace

std::span<const Builtin> part_builtins() {
    return rows;
}

}  // namespace sennit::vm
