#include "vm/values/shape.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "vm/values/fault.hpp"

namespace sennit::vm {
namespace {

// Past either of these a record is probably a map, whose next key will not come again.
constexpr std::size_t most_remembered_names = 64;
constexpr std::size_t most_transitions_in_a_row = 16;

std::size_t block_size(std::size_t capacity, std::size_t index_size) {
    return sizeof(Shape) + capacity * sizeof(Value) +
           (capacity + index_size) * sizeof(std::uint32_t);
}

void index_slot(Shape& shape, std::uint32_t slot) {
    if (shape.index_size == 0) return;
    const std::size_t mask = shape.index_size - 1;
    std::size_t place = symbol_hash(shape.names()[slot]) & mask;
    while (shape.index()[place] != no_slot) place = (place + 1) & mask;
    shape.index()[place] = slot;
}

std::uint32_t slot_of(Shape& shape, Value symbol) {
    const Value* names = shape.names();
    if (shape.index_size == 0) {
        for (std::uint32_t slot = 0; slot < shape.size; ++slot) {
            if (names[slot].same(symbol)) return slot;
        }
        return no_slot;
    }
    for (std::size_t place = symbol_hash(symbol);; ++place) {
        const std::uint32_t slot = shape.index()[place & (shape.index_size - 1)];
        if (slot == no_slot || names[slot].same(symbol)) return slot;
    }
}

// The shape must have one owner, and room.
void append_name(Shape& shape, Value symbol) {
    shape.names()[shape.size] = retain(symbol);
    shape.fingerprint += symbol_hash(symbol);
    index_slot(shape, shape.size++);
}

Ref copy_shape(Heap& heap, Shape& shape, std::size_t capacity) {
    Ref result = allocate_shape(heap, capacity);
    Shape& copy = result->shape();
    for (const Value name : std::span(shape.names(), shape.size)) append_name(copy, name);
    std::copy_n(shape.order(), shape.sorted, copy.order());
    copy.sorted = shape.sorted;
    copy.transitions = shape.transitions;
    return result;
}

// Makes `shape` the caller's alone, with room for `extra` more names.
Shape& make_shape_room(Heap& heap, Value& shape, std::size_t extra) {
    Shape& old = shape.shape();
    const std::size_t wanted = old.size + extra;
    if (!is_unique(shape)) {
        heap.store(shape, copy_shape(heap, old, wanted).take());
    } else if (wanted > old.capacity) {
        // A power of two wastes none of the index.
        heap.store(shape, copy_shape(heap, old, std::bit_ceil(wanted)).take());
    } else {
        heap.store(old.sorted_names, Value());
    }
    return shape.shape();
}

// Inlined into every part of std::sort, this would take ten kilobytes.
[[gnu::noinline]] bool name_precedes(Value a, Value b) {
    return symbol_name(a) < symbol_name(b);
}

bool is_worth_remembering(Value shape, std::size_t extra) {
    return !is_unique(shape) && shape.shape().size + extra <= most_remembered_names &&
           shape.shape().transitions < most_transitions_in_a_row;
}

// Adds to `shape` those of `names` that it lacks, which are `count`. `key` stands for the names.
void extend(Heap& heap, Value& shape, Value key, std::span<const Value> names, std::size_t count) {
    const auto add_to = [names](Shape& grown) {
        for (const Value name : names) {
            if (names.size() == 1 || find_slot(grown, name) == no_slot) append_name(grown, name);
        }
    };
    if (!is_worth_remembering(shape, names.size())) {
        if (count != 0) add_to(make_shape_room(heap, shape, count));
        return;
    }
    const Value known = heap.transitions().find(shape, key);
    if (!known.is(Tag::absent)) return heap.store(shape, retain(known));
    Ref result = share(heap, shape);
    if (count != 0) {
        add_to(make_shape_room(heap, result.place(), count));
        ++result->shape().transitions;
    }
    heap.transitions().add(heap, shape, key, *result);
    heap.store(shape, result.take());
}

}  // namespace

std::uint32_t search_for_slot(Shape& shape, Value symbol) noexcept {
    const std::uint32_t slot = slot_of(shape, symbol);
    // A slot that does not fit makes a wrong guess, which costs only time.
    if (slot != no_slot && symbol.is(Tag::symbol))
        symbol.string().last_slot = static_cast<std::uint16_t>(slot);
    return slot;
}

bool has_only_names_of(Shape& shape, Shape& allowed) noexcept {
    if (shape.size > allowed.size) return false;
    for (const Value name : std::span(shape.names(), shape.size)) {
        if (slot_of(allowed, name) == no_slot) return false;
    }
    return true;
}

Ref allocate_shape(Heap& heap, std::size_t capacity) {
    constexpr std::size_t most_names = std::size_t{1} << 31;
    if (capacity > most_names) {
        fail_as(ErrorKind::limit, "a record cannot have more than {} fields", most_names);
    }
    const std::size_t index_size =
        capacity <= Shape::longest_scan ? 0 : std::bit_ceil(2 * capacity);
    auto* shape = new (heap.allocate(block_size(capacity, index_size))) Shape;
    shape->capacity = static_cast<std::uint32_t>(capacity);
    shape->index_size = index_size;
    std::fill_n(shape->index(), index_size, no_slot);
    return {heap, Value::of_pointer(Tag::shape, shape)};
}

Ref starting_shape(Heap& heap, std::size_t expected) {
    if (expected > most_transitions_in_a_row) return allocate_shape(heap, expected);
    const Value known = shared_empty_shape(heap);
    if (!known.is(Tag::absent)) return share(heap, known);
    Ref empty = allocate_shape(heap, 0);
    heap.transitions().add(heap, Value::null(), Value::null(), *empty);
    return empty;
}

void add_name(Heap& heap, Value& shape, Value symbol) {
    extend(heap, shape, symbol, {&symbol, 1}, 1);
}

void add_names(Heap& heap, Value& shape, Value other, std::size_t count) {
    extend(heap, shape, other, {other.shape().names(), other.shape().size}, count);
}

std::size_t count_new_names(Heap& heap, Value shape, Value other) noexcept {
    const Value known = heap.transitions().find(shape, other);
    if (!known.is(Tag::absent)) return known.shape().size - shape.shape().size;
    std::size_t count = 0;
    for (const Value name : std::span(other.shape().names(), other.shape().size)) {
        if (find_slot(shape.shape(), name) == no_slot) ++count;
    }
    return count;
}

void complete_order(Shape& shape) noexcept {
    constexpr std::size_t most_inserted = 16;
    std::uint32_t* const order = shape.order();
    const auto precedes = [names = shape.names()](std::uint32_t a, std::uint32_t b) {
        return name_precedes(names[a], names[b]);
    };
    // Names are often written in order.
    for (; shape.sorted != shape.size; ++shape.sorted) {
        if (shape.sorted != 0 && !precedes(order[shape.sorted - 1], shape.sorted)) break;
        order[shape.sorted] = shape.sorted;
    }
    if (shape.size - shape.sorted > most_inserted) {
        std::iota(order, order + shape.size, 0);
        std::sort(order, order + shape.size, precedes);
        shape.sorted = shape.size;
    }
    for (; shape.sorted != shape.size; ++shape.sorted) {
        std::uint32_t* const end = order + shape.sorted;
        std::uint32_t* const place = std::upper_bound(order, end, shape.sorted, precedes);
        std::copy_backward(place, end, end + 1);
        *place = shape.sorted;
    }
}

void complete_order(Budget& budget, Shape& shape) {
    if (shape.sorted == shape.size) return;
    std::uint64_t bytes = 0;
    for (const Value name : std::span(shape.names(), shape.size)) bytes += symbol_name(name).size();
    budget.spend(shape.size);
    budget.spend_bytes(bytes);
    complete_order(shape);
}

void destroy_shape(Heap& heap, Shape& shape) noexcept {
    for (const Value name : std::span(shape.names(), shape.size)) heap.release(name);
    heap.release(shape.sorted_names);
    heap.release(shape.outline);
    heap.free(&shape, block_size(shape.capacity, shape.index_size));
}

}  // namespace sennit::vm
