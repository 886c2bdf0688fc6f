// Turns a host's data into values. Not part of the API: see Vm::value and SENNIT_STRUCT.
//
// The templates here know the host's types, and the library knows the values. They meet at a Slot:
// the place in a list, a record or an input that is to hold a value. vm/api/converter.cpp says why
// it works this way.
#pragma once

#include <algorithm>
#include <cstring>
#include <memory>
#include <optional>
#include <span>

#include "sennit/detail/traits.hpp"
#include "sennit/program.hpp"
#include "sennit/value.hpp"

namespace sennit::detail {

class Converter;

// It always holds a value, which it owns. Putting another there reuses or releases that one.
using Slot = std::uint64_t;
// How far the program looks into a value: see vm::ReachRow.
using Reach = std::uint32_t;

struct Member {
    using Put = void (*)(Converter& converter, Slot& slot, const void* object, const Member& self);

    std::string_view name;
    Put put = nullptr;
    const void* context = nullptr;  // For the C API.
    Reach reach = 0;                // Known only in a StructPlan's copy.
};

struct Struct {
    static Member member_of_array(const void* members, std::size_t index) {
        return static_cast<const Member*>(members)[index];
    }

    const void* members = nullptr;  // Its address identifies the struct.
    std::size_t size = 0;
    Member (*member_at)(const void* members, std::size_t index) = member_of_array;
};

// All that the library needs to convert one object.
struct Source {
    const void* object = nullptr;
    void (*put)(Converter& converter, Slot& slot, const void* object, Reach reach) = nullptr;
    bool can_overwrite = false;  // See the function of this name.
    bool is_lasting = false;     // It is no temporary, so its structs' text may be borrowed.
};

// Where the data is at fault or memory runs out, the `put` functions throw, and `make` and
// `set_input` keep that failure for the next run. They let the host's own exceptions pass.
class SENNIT_API Converter {
  public:
    static constexpr Reach whole = 16;

    template <class T>
    static Source source_of(const T& from, bool is_lasting) {
        const auto put_object = [](Converter& converter, Slot& slot, const void* object,
                                   Reach reach) {
            converter.put(slot, *static_cast<const T*>(object), reach);
        };
        return {std::addressof(from), put_object, can_overwrite<T>(), is_lasting};
    }
    static Value make(Vm& vm, const Source& source);
    static void set_input(Vm& vm, InputId input, const Source& source);

    template <class T>
    void put(Slot& slot, const T& from, Reach reach);

    void put_number(Slot& slot, double number) {
        Slot bits = 0;
        std::memcpy(&bits, &number, sizeof bits);
        if (is_number(bits) && is_number(slot)) [[likely]] {
            slot = bits;
        } else {
            replace_by_number(slot, number);
        }
    }
    void put_digits(Slot& slot, std::uint64_t magnitude, bool negative);
    void put_null(Slot& slot);
    void put_boolean(Slot& slot, bool boolean);
    void put_character(Slot& slot, char32_t character);
    void put_text(Slot& slot, std::string_view text);
    void put_borrowed(Slot& slot, std::string_view text);
    void put_value(Slot& slot, const Value& value);

    // Fills each slot with a record. The structs lie `stride` bytes apart.
    void put_structs(std::span<Slot> slots, const Struct& type, Reach reach, const void* first,
                     std::size_t stride);

    // Gives the slots of its elements. They stay where they are until `add_element`.
    Slot* put_list(Slot& slot, std::size_t size);
    Slot& add_element(Slot& list);
    // Makes a list of characters a string.
    void end_list(Slot& list);
    static constexpr Reach of_element(Reach list) {
        return list == whole || list == 0 ? list : list - 1;
    }

    // Call `field_at` next, for each position from 0 up to `size`.
    void put_record(Slot& slot, std::size_t size);
    Slot& field_at(Slot& slot, std::size_t position, std::string_view name);
    [[nodiscard]] Reach of_field(Reach record, std::string_view name) const;

    [[nodiscard]] Vm& vm() const { return vm_; }

  protected:
    explicit Converter(Vm& vm) : vm_(vm) {}

  private:
    // Every other value is a NaN. This looks at the bits, since a host may use -ffast-math.
    static constexpr bool is_number(Slot bits) { return bits << 1 <= Slot{0x7FF} << 53; }

    void replace_by_number(Slot& slot, double number);
    // For an object that ends when this returns.
    void put_temporary(Slot& slot, const Source& source, Reach reach);

    // Puts what `*` gave as a T. A temporary needs care only if it may hold a described struct.
    template <class T, bool is_lasting>
    void put_part(Slot& slot, const T& part, Reach reach) {
        if constexpr (is_lasting || std::is_arithmetic_v<T> || HasToSennit<T>) {
            put(slot, part, reach);
        } else {
            put_temporary(slot, source_of(part, false), reach);
        }
    }
    template <class T>
    void put_target(Slot& slot, const T& pointer, Reach reach) {
        using Target = decltype(*pointer);
        put_part<std::remove_cvref_t<Target>, std::is_lvalue_reference_v<Target>>(slot, *pointer,
                                                                                  reach);
    }
    // Whether the elements outlive the iterator that gives them.
    template <class T>
    static constexpr bool has_lasting_elements = std::forward_iterator<IteratorOf<T>>&&
        std::is_lvalue_reference_v<std::iter_reference_t<IteratorOf<T>>>;

    template <class T>
    void put_any_text(Slot& slot, const T& from);
    template <class T>
    void put_map(Slot& slot, const T& from, Reach reach);
    template <class T>
    void put_range(Slot& slot, const T& from, Reach reach);

    Vm& vm_;
};

template <class T>
void Converter::put(Slot& slot, const T& from, Reach reach) {
    if constexpr (std::same_as<T, Value>) {
        put_value(slot, from);
    } else if constexpr (Described<T>) {
        put_structs({&slot, 1}, sennit_struct(std::type_identity<T>()), reach, std::addressof(from),
                    0);
    } else if constexpr (HasToSennit<T>) {
        put_value(slot, to_sennit(vm_, from));
    } else if constexpr (std::same_as<T, std::nullptr_t> || std::same_as<T, std::nullopt_t>) {
        put_null(slot);
    } else if constexpr (std::same_as<T, bool>) {
        put_boolean(slot, from);
    } else if constexpr (Character<T>) {
        put_character(slot, static_cast<char32_t>(from));
    } else if constexpr (Number<T>) {
        if (is_exact(from)) return put_number(slot, static_cast<double>(from));
        const auto bits = static_cast<std::uint64_t>(from);
        put_digits(slot, from > 0 ? bits : 0 - bits, !(from > 0));
    } else if constexpr (std::is_enum_v<T>) {
        // The sum makes a number of an underlying `char` or `bool`.
        put(slot, static_cast<std::underlying_type_t<T>>(from) + 0, reach);
    } else if constexpr (std::same_as<T, Borrowed>) {
        put_borrowed(slot, from.text);
    } else if constexpr (Text<T>) {
        put_any_text(slot, from);
    } else if constexpr (requires { from.has_value(), *from; }) {
        from.has_value() ? put_target(slot, from, reach) : put_null(slot);
    } else if constexpr (requires { from.first, from.second; }) {
        Slot* const parts = put_list(slot, 2);
        put(parts[0], from.first, of_element(reach));
        put(parts[1], from.second, of_element(reach));
        end_list(slot);
    } else if constexpr (Map<T>) {
        put_map(slot, from, reach);
    } else if constexpr (Range<T>) {
        put_range(slot, from, reach);
    } else if constexpr (requires { from == nullptr, *from; }) {
        from == nullptr ? put_null(slot) : put_target(slot, from, reach);
    } else {
        static_assert(Described<T>,
                      "describe this type with SENNIT_STRUCT, or declare "
                      "to_sennit(sennit::Vm&, const T&) for it");
    }
}

template <class T>
void Converter::put_any_text(Slot& slot, const T& from) {
    if constexpr (std::is_bounded_array_v<T>) {
        put_text(slot, {from, std::find(std::begin(from), std::end(from), '\0')});
    } else if constexpr (std::is_pointer_v<T>) {
        from == nullptr ? put_null(slot) : put_text(slot, from);
    } else {
        put_text(slot, from);
    }
}

template <class T>
void Converter::put_map(Slot& slot, const T& from, Reach reach) {
    put_record(slot, std::size(from));
    std::size_t position = 0;
    for (const auto& [name, field] : from) {
        using Field = std::remove_cvref_t<decltype(field)>;
        const bool has_no_parts = std::is_arithmetic_v<Field> || Text<Field>;
        put_part<Field, has_lasting_elements<T>>(field_at(slot, position++, name), field,
                                                 has_no_parts ? whole : of_field(reach, name));
    }
}

template <class T>
void Converter::put_range(Slot& slot, const T& from, Reach reach) {
    using Element = ElementOf<T>;
    constexpr bool is_lasting = has_lasting_elements<T>;
    reach = of_element(reach);
    if constexpr (std::forward_iterator<IteratorOf<T>> &&
                  std::same_as<IteratorOf<T>, decltype(std::end(from))>) {
        auto element = std::begin(from);
        const std::size_t size = count_elements(element, std::end(from));
        const std::span slots(put_list(slot, size), size);
        if constexpr (Described<Element> && std::contiguous_iterator<IteratorOf<T>>) {
            put_structs(slots, sennit_struct(std::type_identity<Element>()), reach,
                        std::to_address(element), sizeof(Element));
        } else {
            for (Slot& each : slots) {
                put_part<Element, is_lasting>(each, *element, reach);
                ++element;
            }
        }
    } else {
        put_list(slot, 0);
        for (auto&& element : from)
            put_part<Element, is_lasting>(add_element(slot), element, reach);
    }
    end_list(slot);
}

}  // namespace sennit::detail
