#include "vm/operations/operations.hpp"
#include "vm/system/sizes.hpp"
#include "vm/text/pieces.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {
namespace {

enum class Verdict { different, equal, compare_elements };

constexpr Verdict verdict(bool same) {
    return same ? Verdict::equal : Verdict::different;
}

// Two containers of one size, whose elements are being compared.
struct Pair {
    Value left;
    Value right;
    std::uint64_t size = 0;
    std::uint64_t done = 0;
};

Verdict compare_sequences(Runtime& runtime, Value left, Value right) {
    if (size_of(runtime.heap, left) != size_of(runtime.heap, right)) return Verdict::different;
    if (left.is(Tag::range) && right.is(Tag::range) && left.range().first == right.range().first &&
        left.range().step == right.range().step) {
        return Verdict::equal;
    }
    return Verdict::compare_elements;
}

[[gnu::always_inline]] inline Verdict compare_surface(Runtime& runtime, Value left, Value right) {
    if (left.same(right)) return Verdict::equal;
    if (left.is_number()) return verdict(left.number() == right.number());
    if (left.is(Tag::string) && right.is(Tag::string)) {
        if (left.string().size != right.string().size) return Verdict::different;
        if (left.string().size <= short_text)
            return verdict(text::matches_briefly(left.string().data, right.string().view()));
        runtime.budget.spend_bytes(left.string().size);
        return verdict(left.string().view() == right.string().view());
    }
    if (left.is_primitive_function()) return verdict(right.is_primitive_function());
    if (left.is_tuple() && left.tag() == right.tag()) {
        return left.tuple().size == right.tuple().size ? Verdict::compare_elements
                                                       : Verdict::different;
    }
    if (left.is_sequence() && right.is_sequence()) return compare_sequences(runtime, left, right);
    return Verdict::different;
}

// A record's shape is passed over. An index's first item is its kind, which compares like the rest.
Pair pair_of(Heap& heap, Value left, Value right) {
    if (left.is(Tag::record)) return {left, right, left.tuple().size, 1};
    return {left, right, left.is_tuple() ? left.tuple().size : size_of(heap, left)};
}

// Compares elements until some are not plainly equal, and leaves those in `left` and `right`.
Verdict compare_run(Runtime& runtime, Pair& pair, Value& left, Value& right) {
    const bool by_name =
        pair.left.is(Tag::record) && !shape_of(pair.left).same(shape_of(pair.right));
    if (pair.left.is_tuple() && pair.right.is_tuple() && !by_name) {
        const Value* const lefts = pair.left.tuple().items();
        const Value* const rights = pair.right.tuple().items();
        for (std::uint64_t at = pair.done; at != pair.size; ++at) {
            runtime.budget.spend();
            const Verdict found = compare_surface(runtime, lefts[at], rights[at]);
            if (found == Verdict::equal) continue;
            pair.done = at + 1;
            left = lefts[at];
            right = rights[at];
            return found;
        }
        return Verdict::equal;
    }
    while (pair.done != pair.size) {
        runtime.budget.spend();
        const std::uint64_t at = pair.done++;
        if (by_name) {
            const Value* field = find_field(pair.right, field_names(pair.left)[to_size(at - 1)]);
            if (field == nullptr) return Verdict::different;
            left = pair.left.tuple()[at];
            right = *field;
        } else {
            left = element_of(runtime.heap, pair.left, at);
            right = element_of(runtime.heap, pair.right, at);
        }
        const Verdict found = compare_surface(runtime, left, right);
        if (found != Verdict::equal) return found;
    }
    return Verdict::equal;
}

[[gnu::noinline]] bool equal_elements(Runtime& runtime, Value left, Value right) {
    Buffer<Pair> unfinished(runtime.heap);
    for (Pair pair = pair_of(runtime.heap, left, right);;) {
        const Verdict found = compare_run(runtime, pair, left, right);
        if (found == Verdict::different) return false;
        if (found == Verdict::compare_elements) {
            if (pair.done != pair.size) unfinished.push_back(pair);
            pair = pair_of(runtime.heap, left, right);
        } else {
            if (unfinished.empty()) return true;
            pair = unfinished.back();
            unfinished.pop_back();
        }
    }
}

}  // namespace

bool equal(Runtime& runtime, Value left, Value right) {
    const Verdict found = compare_surface(runtime, left, right);
    if (found != Verdict::compare_elements) return found == Verdict::equal;
    return equal_elements(runtime, left, right);
}

}  // namespace sennit::vm
