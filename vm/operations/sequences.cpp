#include "vm/operations/sequences.hpp"

#include <cmath>
#include <cstring>

#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/warnings.hpp"
#include "vm/system/sizes.hpp"

namespace sennit::vm {
namespace {

constexpr double largest_exact = 0x1p53;

// Whether every element is a whole number of units, with no rounding on the way.
bool is_exact_in(const Range& range, double unit) {
    const double first = range.first / unit;
    const double step = range.step / unit;
    const double extent = step * static_cast<double>(range.size - 1);
    return std::trunc(first) == first && std::trunc(step) == step &&
           std::abs(first) <= largest_exact && std::abs(extent) < largest_exact &&
           std::abs(first + extent) < largest_exact;
}

// Whether any part of it is a range with the very same elements.
bool is_exact(const Range& range) {
    return (is_exact_in(range, 1) || is_exact_in(range, 0x1p-10)) &&
           !Value::of_number(range.at(0)).same(Value::of_number(-0.0));
}

Ref slice_text(Runtime& runtime, String& string, std::uint64_t first, std::int64_t stride,
               std::uint64_t count) {
    if (stride == 1) {
        const std::size_t begin = offset_of_character(runtime.heap, string, first);
        const std::size_t end = offset_of_character(runtime.heap, string, first + count);
        Ref piece = substring(runtime.heap, string, {string.data + begin, end - begin});
        if (piece->string().capacity != 0) runtime.budget.spend_bytes(end - begin);
        return piece;
    }
    runtime.budget.spend(count);
    if (count_characters(runtime.heap, string) == string.size) {
        Ref result = allocate_string(runtime.heap, to_size(count));
        String& picked = result->string();
        char* const out = picked.storage();
        const char* const text = string.data;
        for (std::uint64_t i = 0; i < count; ++i) out[i] = text[first + i * stride];
        picked.size = picked.known_ascii = static_cast<std::uint32_t>(count);
        return result;
    }
    runtime.out.begin_capture();
    const char* byte = string.data + offset_of_character(runtime.heap, string, first);
    for (std::uint64_t at = first;; at += stride) {
        const char* next = byte;
        runtime.out.append_character(text::decode(next));
        if (--count == 0) return runtime.out.end_plain_capture();
        if (stride == -1) {
            while (text::is_continuation(*--byte)) {
            }
        } else {
            byte = string.data + offset_of_character(runtime.heap, string, at + stride);
        }
    }
}

// Records in `string`, which is trusted, that `part` of the text at `offset` is not.
void add_insertion(Heap& heap, String& string, std::uint32_t offset, Insertion part) {
    notes_of(heap, string).insertions.push_back(part.moved_by(offset));
}

// Called before `tail` is copied to the end of `head`.
void append_trust(Runtime& runtime, String& head, const String& tail) {
    Heap& heap = runtime.heap;
    if (!head.trusted) {
        if (!tail.trusted) return;
        add_insertion(heap, head, 0, {0, head.size});
        head.trusted = true;
    }
    if (!tail.trusted) return add_insertion(heap, head, head.size, {0, tail.size});
    runtime.budget.spend(insertions_of(tail).size());
    for (const Insertion part : insertions_of(tail)) add_insertion(heap, head, head.size, part);
}

void append_text(Runtime& runtime, Value& list, const String& tail) {
    runtime.budget.spend_bytes(tail.size);
    String& head = make_text_editable(runtime, list, tail.size);
    if (runtime.out.escapes()) append_trust(runtime, head, tail);
    std::memcpy(head.storage() + head.size, tail.data, tail.size);
    head.size += tail.size;
}

[[noreturn, gnu::cold]] void fail_not_joinable(Runtime& runtime, Value operand) {
    fail_needs(runtime, "++", "lists or strings", operand,
               operand.is(Tag::record) ? "`{...a, ...b}` joins records"
                                       : "\"$x\" makes any value a string, and `[x]` a list");
}

}  // namespace

bool is_text(Runtime& runtime, Value value) {
    if (!value.is(Tag::list)) {
        return value.is(Tag::string) || (value.is(Tag::range) && value.range().size == 0);
    }
    for (const Value item : value.tuple().span()) {
        if (!item.is(Tag::character)) return false;
        runtime.budget.spend();
    }
    return true;
}

Ref as_text(Runtime& runtime, Value value) {
    if (!is_text(runtime, value)) return Value::absent();
    if (!value.is(Tag::string) && Cursor(value).done()) return allocate_string(runtime.heap, 0);
    Ref text = share(runtime.heap, value);
    pack_if_text(runtime.heap, text.place());
    return text;
}

Ref distrusted(Runtime& runtime, Ref string) {
    if (!runtime.out.escapes() || !string->string().trusted) return string;
    runtime.budget.spend_bytes(string->string().size);
    return make_string(runtime.heap, view_of(string));
}

Ref new_range(Heap& heap, double first, double step, std::uint64_t size) {
    auto* range = new (heap.allocate(sizeof(Range))) Range;
    range->first = first;
    range->step = step;
    range->size = size;
    return {heap, Value::of_pointer(Tag::range, range)};
}

std::uint64_t range_size(Runtime& runtime, Value first, Value last, Value step, bool half_open) {
    const std::string_view name = half_open ? "..<" : "..";
    for (const Value end : {first, last}) {
        if (!end.is_number()) fail_needs(runtime, name, "numbers", end, number_hint(end));
    }
    if (!std::isfinite(step.number()) || step.number() == 0) {
        fail_needs(runtime, "by", "a finite number other than 0", step, number_hint(step));
    }
    const double distance = (last.number() - first.number()) / step.number();
    const double strides = std::round(distance);
    if (strides < 0) return 0;
    if (!(half_open ? strides <= largest_exact : strides < largest_exact)) {
        fail("the range from {} to {} has {}", describe(runtime, first), describe(runtime, last),
             std::isnan(strides) ? "no defined size" : "too many elements: the most is 2^53");
    }
    const std::uint64_t size = static_cast<std::uint64_t>(strides) + (half_open ? 0 : 1);
    if (strides != distance)
        check_rounded_range(runtime, first.number(), last.number(), step.number(), half_open, size);
    return size;
}

Ref make_range(Runtime& runtime, Value first, Value last, Value step, bool half_open) {
    const std::uint64_t size = range_size(runtime, first, last, step, half_open);
    return new_range(runtime.heap, size == 0 ? 0 : first.number(), step.number(), size);
}

Ref slice(Runtime& runtime, Value list, std::uint64_t first, std::int64_t stride,
          std::uint64_t count) {
    if (count == 0) return allocate_tuple(runtime.heap, Tag::list, 0);
    if (list.is(Tag::string)) return slice_text(runtime, list.string(), first, stride, count);
    if (list.is(Tag::range) && is_exact(list.range())) {
        const double step = count == 1 ? 1 : list.range().step * static_cast<double>(stride);
        return new_range(runtime.heap, list.range().at(first), step, count);
    }
    if (list.is(Tag::list) && stride == 1 && !list.tuple()[first].is(Tag::character)) {
        if (!is_worth_viewing(list, to_size(count))) runtime.budget.spend(count);
        return sublist(runtime.heap, list, to_size(first), to_size(count));
    }
    Ref result = allocate_tuple(runtime.heap, Tag::list, count);
    runtime.budget.spend(count);
    Value* const items = result->tuple().items();
    for (std::uint64_t i = 0; i < count; ++i) {
        items[i] = retain(element_of(runtime.heap, list, first + i * stride));
    }
    result->tuple().size = static_cast<std::uint32_t>(count);
    pack_if_text(runtime.heap, result.place());
    return result;
}

void unpack_counted(Runtime& runtime, Value& sequence) {
    if (sequence.is(Tag::list)) return;
    const std::uint64_t size = size_of(runtime.heap, sequence);
    runtime.heap.require_room(size, sizeof(Value));
    runtime.budget.spend(size);
    unpack(runtime.heap, sequence);
}

Tuple& make_editable(Runtime& runtime, Value& tree, std::uint64_t extra) {
    if (!tree.is_tuple()) unpack_counted(runtime, tree);
    if (is_editable(tree) && tree.tuple().size + extra <= tree.tuple().capacity)
        return tree.tuple();
    if (tree.tuple().is_view()) reclaim_owner(runtime.heap, tree);
    if (!is_editable(tree)) runtime.budget.spend(tree.tuple().size);
    return make_tuple_room(runtime.heap, tree, to_size(extra));
}

String& make_text_editable(Runtime& runtime, Value& string, std::size_t extra) {
    String& old = string.string();
    if (!is_unique(string) || old.capacity == 0) {
        runtime.budget.spend_bytes(old.size + insertions_of(old).size_bytes());
    } else if (old.size + extra <= old.capacity) {
        return old;
    }
    return make_room(runtime.heap, string, extra);
}

void append(Runtime& runtime, Value& list, Value tail) {
    Heap& heap = runtime.heap;
    // The extra reference keeps `tail` whole when it is `list` itself.
    const Ref held = share(heap, tail);
    if (list.is(Tag::string) && tail.is(Tag::string)) {
        return append_text(runtime, list, tail.string());
    }
    if (!list.is_sequence()) fail_not_joinable(runtime, list);
    if (!tail.is_sequence()) fail_not_joinable(runtime, tail);
    if (!tail.is(Tag::string) && Cursor(tail).done()) return;
    if (!list.is(Tag::string) && Cursor(list).done()) return heap.store(list, retain(tail));

    // A Tuple of characters stays one, which keeps a loop that also assigns to it linear, unless
    // there is trust to keep.
    if (runtime.out.escapes() && tail.is(Tag::string) && tail.string().trusted &&
        is_text(runtime, list)) {
        pack_if_text(heap, list);
    }
    if (list.is(Tag::string)) {
        const Ref text = as_text(runtime, tail);
        if (text->is(Tag::string)) return append_text(runtime, list, text->string());
    }
    const std::uint64_t count = size_of(heap, tail);
    Tuple& items = make_editable(runtime, list, count);
    runtime.budget.spend(count);
    if (tail.is(Tag::list)) return append_shared(items, tail.tuple().span());
    for (Cursor at(tail); !at.done();) items[items.size++] = retain(at.next());
}

}  // namespace sennit::vm
