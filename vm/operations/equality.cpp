#include "vm/operations/operations.hpp"
#include "vm/values/list.hpp"

namespace sennit::vm {
namespace {

enum class Verdict { different, equal, compare_elements };

struct Pair {
    Cursor left;
    Cursor right;
};

constexpr Verdict verdict(bool same) {
    return same ? Verdict::equal : Verdict::different;
}

Verdict compare_sequences(Runtime& runtime, Value left, Value right) {
    if (left.is(Tag::string) && right.is(Tag::string)) {
        if (left.string().size != right.string().size) return Verdict::different;
        runtime.budget.spend_bytes(left.string().size);
        return verdict(left.string().view() == right.string().view());
    }
    if (size_of(runtime.heap, left) != size_of(runtime.heap, right)) return Verdict::different;
    if (left.is(Tag::range) && right.is(Tag::range) && left.range().first == right.range().first &&
        left.range().step == right.range().step) {
        return Verdict::equal;
    }
    return Verdict::compare_elements;
}

Verdict compare_surface(Runtime& runtime, Value left, Value right) {
    if (left.same(right)) return Verdict::equal;
    if (left.is_number()) return verdict(left.number() == right.number());
    if (left.is_sequence() && right.is_sequence()) return compare_sequences(runtime, left, right);
    if (left.is_primitive_function()) return verdict(right.is_primitive_function());
    // A record's first item is its names, and an index's is its kind, so both compare as lists.
    const bool alike =
        left.is_tuple() && left.tag() == right.tag() && left.tuple().size == right.tuple().size;
    return alike ? Verdict::compare_elements : Verdict::different;
}

Cursor elements(Value value) {
    return Cursor(value.is_tuple() ? Value::of_pointer(Tag::list, &value.tuple()) : value);
}

}  // namespace

bool equal(Runtime& runtime, Value left, Value right) {
    Buffer<Pair> unfinished(runtime.heap);
    for (Pair pair;;) {
        const Verdict found = compare_surface(runtime, left, right);
        if (found == Verdict::different) return false;
        if (found == Verdict::compare_elements) {
            if (!pair.left.done()) unfinished.push_back(pair);
            pair = {elements(left), elements(right)};
        }
        if (pair.left.done()) {
            if (unfinished.empty()) return true;
            pair = unfinished.back();
            unfinished.pop_back();
        }
        runtime.budget.spend();
        left = pair.left.next();
        right = pair.right.next();
    }
}

}  // namespace sennit::vm
