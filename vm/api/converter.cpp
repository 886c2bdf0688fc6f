// Converting the host's containers and structs.
//
// A described struct becomes an ordinary record when the input is set. The other way would be a
// value that points at the struct and reads members on demand. But then every instruction and
// built-in would have to know of it, or pay for a test, and a result that outlived the struct would
// dangle. Converting early is cheap enough, for three reasons:
//
// - The compiler records which members the program can see, and the rest are never touched.
// - Names are looked up once for each struct, in its StructPlan, and not for each record.
// - An input is written over its last value. A host that renders the same page for each request
//   thus makes no new lists, records or short strings, and frees none.
//
// Short text is copied while it is checked, which costs no more than the check. Long text is lent.
#include "sennit/detail/converter.hpp"

#include "vm/api/access.hpp"
#include "vm/api/host_scalars.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {
namespace {

using detail::Slot;

static_assert(sizeof(Slot) == sizeof(Value) && std::is_standard_layout_v<Value>);

Value& held_in(Slot& slot) {
    return reinterpret_cast<Value&>(slot);
}
Slot& as_slot(Value& place) {
    return reinterpret_cast<Slot&>(place);
}

// Whether a string or a list of this capacity is worth reusing for that size.
bool is_not_wasteful(std::uint64_t capacity, std::uint64_t size) {
    return capacity <= 4 * size + smallest_string_capacity;
}

bool is_own_record(Value value, Value shape) {
    return value.is(Tag::record) && is_unique(value) && shape_of(value).same(shape);
}

// The state of one conversion, which the public header has no need to show.
struct Conversion : detail::Converter {
    // Structs that nest deeper than this wait their turn, so that no data overflows the stack.
    static constexpr int deepest = 16;

    struct Waiting {
        Value record;  // Counted.
        const StructPlan* plan;
        const void* object;
    };

    Conversion(Vm& owner, bool lends)
        : Converter(owner),
          session(Access::session(owner)),
          heap(session.machine.heap),
          may_lend(lends),
          waiting(heap) {}
    Conversion(const Conversion&) = delete;
    Conversion& operator=(const Conversion&) = delete;
    ~Conversion() {
        for (const Waiting& each : waiting) heap.release(each.record);
    }

    void store(Slot& slot, Ref value) { heap.store(held_in(slot), value.take()); }
    [[gnu::always_inline]] inline void convert(Slot& slot, const detail::Source& source,
                                               detail::Reach reach);
    [[gnu::cold]] void fill_waiting(std::size_t left_to_others);
    [[gnu::always_inline]] inline void fill(Value record, std::span<const detail::Member> members,
                                            const void* object);
    [[gnu::cold]] void put_off(std::span<Slot> slots, const StructPlan& plan, const char* object,
                               std::size_t stride);
    [[gnu::noinline]] void make_record(Slot& slot, const StructPlan& plan);
    [[gnu::noinline]] void store_text(Slot& slot, std::string_view text);
    [[gnu::cold]] void name_member(Fault& fault, std::string_view name);

    Session& session;
    Heap& heap;
    bool may_lend;
    bool has_named_member = false;
    int depth = 0;  // Of the structs being filled.
    Buffer<Waiting> waiting;
    Ref lent;  // A list of strings, for Loans, once there are any.
};

Conversion& state_of(detail::Converter& converter) {
    return static_cast<Conversion&>(converter);
}

// Leaves none of the source's structs waiting.
void Conversion::convert(Slot& slot, const detail::Source& source, detail::Reach reach) {
    const std::size_t of_others = waiting.size();
    source.put(*this, slot, source.object, reach);
    if (waiting.size() != of_others) fill_waiting(of_others);
}

void Conversion::fill_waiting(std::size_t left_to_others) {
    ++depth;
    while (waiting.size() != left_to_others) {
        const Waiting next = waiting.back();
        waiting.pop_back();
        fill(*Ref(heap, next.record), next.plan->members, next.object);
    }
    --depth;
}

void Conversion::fill(Value record, std::span<const detail::Member> members, const void* object) {
    Value* field = field_values(record).data();
    for (const detail::Member& member : members) {
        try {
            member.put(*this, as_slot(*field++), object, member);
        } catch (Fault& fault) {
            name_member(fault, member.name);
            throw;
        }
    }
}

void Conversion::put_off(std::span<Slot> slots, const StructPlan& plan, const char* object,
                         std::size_t stride) {
    for (Slot& slot : slots) {
        if (!is_own_record(held_in(slot), *plan.shape)) make_record(slot, plan);
        waiting.push_back({held_in(slot), &plan, object});
        retain(held_in(slot));
        object += stride;
    }
}

void Conversion::name_member(Fault& fault, std::string_view name) {
    if (fault.kind == ErrorKind::limit || std::exchange(has_named_member, true)) return;
    fault.message = text::message("in the member `{}`: {}", name, fault.message);
}

void Conversion::make_record(Slot& slot, const StructPlan& plan) {
    Ref record = allocate_tuple(heap, Tag::record, plan.members.size() + 1);
    Tuple& tuple = record->tuple();
    tuple[0] = retain(*plan.shape);
    for (tuple.size = 1; tuple.size != tuple.capacity; ++tuple.size) tuple[tuple.size] = Value();
    store(slot, std::move(record));
}

void Conversion::store_text(Slot& slot, std::string_view text) {
    Value& place = held_in(slot);
    if (text.size() >= short_text && depth != 0 && may_lend) {
        borrow_host_text(heap, place, text);
        if (!lent->is(Tag::list)) lent = allocate_tuple(heap, Tag::list, 0);
        push_item(heap, lent.place(), share(heap, place));
    } else if (is_reusable_string(place) && text.size() <= place.string().capacity &&
               is_not_wasteful(place.string().capacity, text.size())) {
        overwrite(place.string(), text);
    } else {
        store(slot, copy_host_text(heap, text));
    }
}

// Makes `list` an editable list of this size, keeping what it can of the elements for reuse.
[[gnu::noinline]] void resize_list(Heap& heap, Value& list, std::size_t size) {
    if (!list.is(Tag::list) || !is_editable(list) ||
        !is_not_wasteful(list.tuple().capacity, size)) {
        heap.store(list, allocate_tuple(heap, Tag::list, size).take());
    } else if (size > list.tuple().capacity) {
        Ref larger = allocate_tuple(heap, Tag::list, size);
        append_shared(larger->tuple(), list.tuple().span());
        heap.store(list, larger.take());
    }
    Tuple& tuple = list.tuple();
    while (tuple.size > size) heap.release(tuple[--tuple.size]);
    std::fill(tuple.items() + tuple.size, tuple.items() + size, Value());
    tuple.size = static_cast<std::uint32_t>(size);
}

// A record of the first `count` fields of another, with room for as many as that has.
Ref first_fields(Heap& heap, Value record, std::size_t count) {
    Ref result = empty_record(heap, field_names(record).size());
    for (std::size_t i = 0; i < count; ++i)
        put_field(heap, result.place(), field_names(record)[i],
                  share(heap, field_values(record)[i]));
    return result;
}

}  // namespace
}  // namespace sennit::vm

namespace sennit::detail {

using vm::Access;
using vm::Conversion;
using vm::held_in;
using vm::Ref;
using vm::state_of;
using vm::Tag;

Value Converter::make(Vm& vm, const Source& source) {
    Conversion conversion(vm, false);
    try {
        Ref value(conversion.heap, vm::Value());
        conversion.convert(vm::as_slot(value.place()), source, whole);
        return Access::wrap(conversion.session, std::move(value));
    } catch (const vm::Fault&) {
        vm::defer_failure(conversion.session);
    } catch (const std::bad_alloc&) {
        vm::defer_failure(conversion.session);
    }
    return {};
}

void Converter::set_input(Vm& vm, InputId input, const Source& source) {
    Conversion conversion(vm, source.is_lasting);
    vm::Session& session = conversion.session;
    vm::Machine& machine = session.machine;
    const auto index = static_cast<std::size_t>(input);
    if (!vm::check_input_id(session, index)) return;
    try {
        machine.prepare();
        machine.heap.keep_spare_blocks();
        // It is out of the Vm meanwhile, so that no failure can leave it half written.
        Ref value(machine.heap, vm::Value());
        if (source.can_overwrite) {
            // What a definition of the last run still holds could not be reused.
            if (!session.running && !session.host_may_call) machine.clear_globals();
            if (session.loans.has_list_for(index))
                conversion.lent = session.loans.take(machine.heap, index);
            value.place() = std::exchange(machine.inputs[index], vm::Value::absent());
        }
        conversion.convert(vm::as_slot(value.place()), source,
                           vm::reach_of_input(machine.image, index));
        vm::unset_input(session, index);
        if (conversion.lent->is(Tag::list)) session.loans.keep(index, std::move(conversion.lent));
        machine.inputs[index] = value.take();
    } catch (const vm::Fault&) {
        vm::defer_input_failure(session, index);
    } catch (const std::bad_alloc&) {
        vm::defer_input_failure(session, index);
    }
}

void Converter::put_temporary(Slot& slot, const Source& source, Reach reach) {
    Conversion& conversion = state_of(*this);
    const bool may_lend = std::exchange(conversion.may_lend, false);
    conversion.convert(slot, source, reach);
    conversion.may_lend = may_lend;
}

void Converter::replace_by_number(Slot& slot, double number) {
    state_of(*this).store(slot, vm::checked_number(number));
}

void Converter::put_digits(Slot& slot, std::uint64_t magnitude, bool negative) {
    state_of(*this).store(slot, vm::digits_of(state_of(*this).heap, magnitude, negative));
}

void Converter::put_null(Slot& slot) {
    state_of(*this).store(slot, vm::Value::null());
}

void Converter::put_boolean(Slot& slot, bool boolean) {
    state_of(*this).store(slot, vm::Value::of_boolean(boolean));
}

void Converter::put_character(Slot& slot, char32_t character) {
    state_of(*this).store(slot, vm::checked_character(character));
}

void Converter::put_text(Slot& slot, std::string_view text) {
    const vm::Value old = held_in(slot);
    if (vm::is_reusable_string(old) && vm::try_overwrite(old.string(), text)) [[likely]]
        return;
    state_of(*this).store_text(slot, text);
}

void Converter::put_borrowed(Slot& slot, std::string_view text) {
    state_of(*this).store(slot, vm::borrow_string(state_of(*this).heap, vm::checked_text(text)));
}

void Converter::put_value(Slot& slot, const Value& value) {
    Conversion& conversion = state_of(*this);
    conversion.heap.store(held_in(slot), retain(vm::unwrap_own(conversion.session, value)));
}

void Converter::put_structs(std::span<Slot> slots, const Struct& type, Reach reach,
                            const void* first, std::size_t stride) {
    if (slots.empty()) return;
    Conversion& conversion = state_of(*this);
    vm::Session& session = conversion.session;
    const vm::StructPlan& plan =
        session.struct_plans.plan_for(conversion.heap, session.machine.image, type, reach);
    const auto* object = static_cast<const char*>(first);
    if (conversion.depth >= Conversion::deepest)
        return conversion.put_off(slots, plan, object, stride);
    const vm::Value shape = *plan.shape;
    const std::span members = plan.members;
    ++conversion.depth;
    for (Slot& slot : slots) {
        if (!vm::is_own_record(held_in(slot), shape)) [[unlikely]]
            conversion.make_record(slot, plan);
        conversion.fill(held_in(slot), members, object);
        object += stride;
    }
    --conversion.depth;
}

Slot* Converter::put_list(Slot& slot, std::size_t size) {
    vm::Value& list = held_in(slot);
    if (!list.is(Tag::list) || !is_editable(list) || list.tuple().size != size)
        vm::resize_list(state_of(*this).heap, list, size);
    return reinterpret_cast<Slot*>(list.tuple().items());
}

Slot& Converter::add_element(Slot& list) {
    push_item(state_of(*this).heap, held_in(list), vm::Value());
    return vm::as_slot(held_in(list).tuple().span().back());
}

void Converter::end_list(Slot& list) {
    pack_if_text(state_of(*this).heap, held_in(list));
}

void Converter::put_record(Slot& slot, std::size_t size) {
    const vm::Value old = held_in(slot);
    const bool is_reusable = old.is(Tag::record) && is_unique(old) &&
                             field_names(old).size() == size && outline_of(old).same(old);
    if (!is_reusable) state_of(*this).store(slot, vm::empty_record(state_of(*this).heap, size));
}

Slot& Converter::field_at(Slot& slot, std::size_t position, std::string_view name) {
    vm::Heap& heap = state_of(*this).heap;
    vm::Value& record = held_in(slot);
    if (position < field_names(record).size()) {
        if (vm::is_same_name(symbol_name(field_names(record)[position]), name))
            return vm::as_slot(field_values(record)[position]);
        heap.store(record, vm::first_fields(heap, record, position).take());
    }
    const Ref symbol = vm::make_symbol(heap, vm::checked_text(name));
    put_field(heap, record, *symbol, vm::Value());
    return vm::as_slot(*find_field(record, *symbol));
}

Reach Converter::of_field(Reach record, std::string_view name) const {
    return vm::reach_of_field(Access::session(vm_).machine.image, record, name).value_or(0);
}

}  // namespace sennit::detail
