#include "vm/builtins/sorting.hpp"

#include <algorithm>

#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/sequences.hpp"

namespace sennit::vm {
namespace {

struct Entry {
    Value key;  // A number or a String.
    std::uint64_t position;
};

// The key to compare in place of `key`, or absent if it is not of the kind of `first`.
Ref comparable(Runtime& runtime, Value first, Value key) {
    if (first.is_number()) return key.is_number() ? key : Value::absent();
    if (!first.is(Tag::character)) return as_text(runtime, key);
    return key.is(Tag::character) ? Value::of_number(key.character()) : Value::absent();
}

bool precedes(Budget& budget, const Entry& a, const Entry& b) {
    budget.spend();
    if (a.key.is_number()) return a.key.number() < b.key.number();
    // The order of UTF-8 bytes is the order of code points.
    budget.spend_bytes(std::min(a.key.string().size, b.key.string().size));
    return a.key.string().view() < b.key.string().view();
}

// std::stable_sort would allocate outside the memory limit. Returns where the result lies.
const Entry* merge_sort(Budget& budget, Entry* from, Entry* to, std::size_t size) {
    const auto less = [&budget](const Entry& a, const Entry& b) { return precedes(budget, a, b); };
    for (std::size_t run = 1; run < size; run *= 2, std::swap(from, to)) {
        for (std::size_t at = 0; at < size; at += 2 * run) {
            Entry* const middle = from + std::min(at + run, size);
            std::merge(from + at, middle, middle, from + std::min(at + 2 * run, size), to + at,
                       less);
        }
    }
    return from;
}

}  // namespace

Ref sort_by_keys(Runtime& runtime, std::string_view caller, Value list, Value keys) {
    Heap& heap = runtime.heap;
    const std::uint64_t size = require_list(runtime, caller, list);
    if (require_list(runtime, caller, keys) != size) {
        fail_needs(runtime, caller, "one key for each element", keys);
    }
    if (size < 2) return slice(runtime, list, 0, 1, size);

    ListBuilder held_keys(heap, size);
    Buffer<Entry> entries(heap);
    entries.resize(2 * size);
    const Value first = element_of(heap, keys, 0);
    Cursor at(keys);
    for (std::uint64_t position = 0; position < size; ++position) {
        runtime.budget.spend();
        const Value given = at.next();
        Ref key = comparable(runtime, first, given);
        if (key->is(Tag::absent)) {
            fail_with_hint(
                "`sort_by key list` sorts other values by a key",
                "`{}` needs all numbers, all characters or all strings, but got {} and {}", caller,
                describe(runtime, first), describe(runtime, position == 0 ? at.next() : given));
        }
        entries[position] = {*key, position};
        held_keys.add(std::move(key));
    }
    const Entry* sorted = merge_sort(runtime.budget, entries.begin(), entries.begin() + size, size);
    ListBuilder result(heap, size);
    for (const Entry& entry : std::span(sorted, size)) {
        result.add_shared(element_of(heap, list, entry.position));
    }
    return result.finish();
}

}  // namespace sennit::vm
