#include "vm/operations/operations.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {
namespace {

enum class Verdict { different, equal, compare_elements };

constexpr Verdict verdict(bool same) {
    return same ? Verdict::equal : Verdict::different;
}

// Two containers of one size, whose elements are being compared.
class Pair {
  public:
    Pair() = default;
    Pair(Value left, Value right) : left_(elements(left)), right_(elements(right)) {
        if (!left.is(Tag::record)) return;
        const Value left_shape = left_.next();
        if (left_shape.same(right_.next())) return;
        name_ = left_shape.shape().names();
        right_record_ = right;
    }

    [[nodiscard]] bool done() const { return left_.done(); }
    // False if the right one lacks the left one's next field.
    bool next(Value& left, Value& right) {
        left = left_.next();
        if (name_ == nullptr) {
            right = right_.next();
            return true;
        }
        const Value* field = find_field(right_record_, *name_++);
        if (field != nullptr) right = *field;
        return field != nullptr;
    }

  private:
    // An index's first item is its kind, so it compares as a list.
    static Cursor elements(Value value) {
        return Cursor(value.is_tuple() ? Value::of_pointer(Tag::list, &value.tuple()) : value);
    }

    Cursor left_;
    Cursor right_;
    // Records of different shapes are paired by name.
    const Value* name_ = nullptr;
    Value right_record_;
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

[[gnu::noinline]] bool equal_elements(Runtime& runtime, Value left, Value right) {
    Buffer<Pair> unfinished(runtime.heap);
    for (Pair pair(left, right);;) {
        if (pair.done()) {
            if (unfinished.empty()) return true;
            pair = unfinished.back();
            unfinished.pop_back();
        }
        runtime.budget.spend();
        if (!pair.next(left, right)) return false;
        const Verdict found = compare_surface(runtime, left, right);
        if (found == Verdict::different) return false;
        if (found == Verdict::compare_elements) {
            if (!pair.done()) unfinished.push_back(pair);
            pair = Pair(left, right);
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
