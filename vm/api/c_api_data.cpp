// The C API's described data: walks a host's memory as its sennit_type says.
#include <cstring>

#include "vm/api/access.hpp"
#include "vm/api/c_handles.hpp"
#include "vm/values/fault.hpp"

using namespace sennit;
using namespace sennit::c;
using detail::Converter;
using detail::Reach;
using detail::Slot;

namespace {

// Only a struct can wait its turn, so other types that refer to themselves must stop somewhere.
constexpr int most_types_between_structs = 32;

[[noreturn]] void fail_type(const char* problem) {
    vm::fail_as(ErrorKind::usage, "a sennit_type {}", problem);
}

// A member of a packed struct has no alignment.
template <class T>
T load(const void* at) {
    return vm::read<T>(static_cast<const char*>(at));
}

const void* shifted(const void* at, std::size_t bytes) {
    return static_cast<const char*>(at) + bytes;
}

std::uint64_t load_unsigned(const void* at, std::size_t size) {
    switch (size) {
        case 1: return load<std::uint8_t>(at);
        case 2: return load<std::uint16_t>(at);
        case 4: return load<std::uint32_t>(at);
        case 8: return load<std::uint64_t>(at);
        default: fail_type("has an integer that is not of 1, 2, 4 or 8 bytes");
    }
}

std::int64_t load_signed(const void* at, std::size_t size) {
    const std::uint64_t bits = load_unsigned(at, size);
    const std::size_t unused_bits = 64 - 8 * size;
    return static_cast<std::int64_t>(bits << unused_bits) >> unused_bits;
}

double load_floating(const void* at, std::size_t size) {
    if (size == sizeof(double)) return load<double>(at);
    if (size == sizeof(float)) return load<float>(at);
    fail_type("has a floating-point number that is neither a float nor a double");
}

const void* load_pointer(const void* at, std::size_t size) {
    if (size != sizeof(void*)) fail_type("has a pointer of the wrong size");
    return load<const void*>(at);
}

// The commonest types get code of their own, chosen once for a list or for a member. For one of
// them this calls `use` with the matching C++ type, and returns true.
template <class Use>
bool with_usual_type(const sennit_type& type, Use use) {
    const auto as = [&]<class T>(sennit_type_kind kind, std::type_identity<T> usual) {
        if (type.kind != kind || type.size != sizeof(T)) return false;
        use(usual);
        return true;
    };
    return as(SENNIT_TYPE_SIGNED, std::type_identity<std::int32_t>()) ||
           as(SENNIT_TYPE_SIGNED, std::type_identity<std::int64_t>()) ||
           as(SENNIT_TYPE_FLOATING, std::type_identity<double>()) ||
           as(SENNIT_TYPE_CSTRING, std::type_identity<const char*>());
}

const sennit_type& inner_of(const sennit_type& type) {
    if (type.inner == nullptr) fail_type("lacks its `inner` type");
    return *type.inner;
}

detail::Member::Put way_to_put(const sennit_member& member);

void put_structs(Converter& converter, std::span<Slot> slots, Reach reach, const void* first,
                 const sennit_type& type) {
    const auto member_at = [](const void* members, std::size_t index) {
        const sennit_member& member = static_cast<const sennit_member*>(members)[index];
        if (member.name == nullptr) fail_type("has a member with no name");
        return detail::Member{member.name, way_to_put(member), &member};
    };
    if (type.members == nullptr) fail_type("lacks its `members`");
    converter.put_structs(slots, {type.members, type.member_count, member_at}, reach, first,
                          type.size);
}

void put_custom(Converter& converter, Slot& slot, const void* at, const sennit_type& type) {
    if (type.convert == nullptr) fail_type("lacks its `convert` function");
    sennit_vm* const handle = vm::Access::session(converter.vm()).c_handle;
    const std::unique_ptr<sennit_value> made(type.convert(handle, at));
    if (const auto failure = std::exchange(handle->failure, std::nullopt))
        throw vm::Fault{ErrorKind::input, *failure, {}};
    converter.put_value(slot, value_of(made.get()));
}

// Where a value is to go, and how far the program looks into it.
struct Destination {
    Converter& converter;
    Slot& slot;
    Reach reach;
    int types_passed = 0;  // Since the last struct.
};

void put(const Destination& to, const void* at, const sennit_type& type);

void put_inner(const Destination& to, Slot& slot, Reach reach, const void* at,
               const sennit_type& type) {
    if (to.types_passed == most_types_between_structs) fail_type("nests too deeply");
    put({to.converter, slot, reach, to.types_passed + 1}, at, type);
}

void put_list(const Destination& to, const void* first, std::size_t count,
              const sennit_type& element) {
    if (first == nullptr && count != 0) vm::fail_as(ErrorKind::input, "a list's pointer is NULL");
    const std::span slots(to.converter.put_list(to.slot, count), count);
    const Reach reach = Converter::of_element(to.reach);
    if (element.kind == SENNIT_TYPE_STRUCT)
        return put_structs(to.converter, slots, reach, first, element);
    const auto put_all = [&]<class T>(std::type_identity<T> /*type*/) {
        for (std::size_t i = 0; i < count; ++i)
            to.converter.put(slots[i], load<T>(shifted(first, i * sizeof(T))), reach);
    };
    if (with_usual_type(element, put_all)) return;
    for (std::size_t i = 0; i < count; ++i)
        put_inner(to, slots[i], reach, shifted(first, i * element.size), element);
    to.converter.end_list(to.slot);
}

void put(const Destination& to, const void* at, const sennit_type& type) {
    const auto [converter, slot, reach, types_passed] = to;
    switch (type.kind) {
        case SENNIT_TYPE_BOOLEAN:
            return converter.put_boolean(slot, load_unsigned(at, type.size) != 0);
        case SENNIT_TYPE_SIGNED: return converter.put(slot, load_signed(at, type.size), reach);
        case SENNIT_TYPE_UNSIGNED: return converter.put(slot, load_unsigned(at, type.size), reach);
        case SENNIT_TYPE_FLOATING: return converter.put_number(slot, load_floating(at, type.size));
        case SENNIT_TYPE_CSTRING:
            return converter.put(slot, static_cast<const char*>(load_pointer(at, type.size)),
                                 reach);
        case SENNIT_TYPE_CHARS: {
            const std::string_view room(static_cast<const char*>(at), type.size);
            return converter.put_text(slot, room.substr(0, room.find('\0')));
        }
        case SENNIT_TYPE_TEXT:
            if (type.size != sizeof(sennit_text)) fail_type("has a sennit_text of the wrong size");
            return converter.put_text(slot, view(load<sennit_text>(at)));
        case SENNIT_TYPE_STRUCT: return put_structs(converter, {&slot, 1}, reach, at, type);
        case SENNIT_TYPE_CUSTOM: return put_custom(converter, slot, at, type);
        case SENNIT_TYPE_NESTED: return put_inner(to, slot, reach, at, inner_of(type));
        case SENNIT_TYPE_POINTER: {
            const void* const target = load_pointer(at, type.size);
            if (target == nullptr) return converter.put_null(slot);
            return put_inner(to, slot, reach, target, inner_of(type));
        }
        case SENNIT_TYPE_ARRAY:
            if (inner_of(type).size == 0) fail_type("has elements of no size");
            return put_list(to, at, type.size / type.inner->size, *type.inner);
    }
    fail_type("is of an unknown kind");
}

void put_member(Converter& converter, Slot& slot, const void* object, const detail::Member& row) {
    const auto& member = *static_cast<const sennit_member*>(row.context);
    const Destination to{converter, slot, row.reach};
    const void* const at = shifted(object, member.offset);
    if (member.count_size == 0) return put(to, at, member.type);
    const auto count = static_cast<std::size_t>(
        load_unsigned(shifted(object, member.count_offset), member.count_size));
    put_list(to, load_pointer(at, member.type.size), count, inner_of(member.type));
}

detail::Member::Put way_to_put(const sennit_member& member) {
    detail::Member::Put way = put_member;
    if (member.count_size != 0) return way;
    with_usual_type(member.type, [&way]<class T>(std::type_identity<T> /*type*/) {
        way = [](Converter& converter, Slot& slot, const void* object, const detail::Member& row) {
            const std::size_t offset = static_cast<const sennit_member*>(row.context)->offset;
            converter.put(slot, load<T>(shifted(object, offset)), row.reach);
        };
    });
    return way;
}

struct Data {
    const void* object;
    sennit_type type;
};

detail::Source source_of(const Data& data) {
    const auto put_data = [](Converter& converter, Slot& slot, const void* object, Reach reach) {
        const Data& given = *static_cast<const Data*>(object);
        if (given.object == nullptr && given.type.kind != SENNIT_TYPE_ARRAY)
            return converter.put_null(slot);
        put({converter, slot, reach}, given.object, given.type);
    };
    return {.object = &data, .put = put_data, .can_overwrite = true, .is_lasting = true};
}

}  // namespace

sennit_value* sennit_make_data(sennit_vm* vm, const void* data, sennit_type type) {
    sennit_value* made = nullptr;
    attempt_later(vm, [&](Vm& maker) {
        made = to_c(Converter::make(maker, source_of({data, type})));
    });
    return made;
}

void sennit_set_data(sennit_vm* vm, sennit_text name, const void* data, sennit_type type) {
    attempt_later(vm, [&](Vm& target) {
        if (const auto input = vm::Access::look_up(target, view(name)))
            Converter::set_input(target, *input, source_of({data, type}));
    });
}

void sennit_set_data_by_id(sennit_vm* vm, sennit_input_id id, const void* data, sennit_type type) {
    attempt_later(vm, [&](Vm& target) {
        Converter::set_input(target, InputId{id}, source_of({data, type}));
    });
}
