// The 8-byte value, and the layout of the objects it can point to.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <type_traits>

#include "vm/system/bits.hpp"
#include "vm/system/hints.hpp"
#include "vm/system/sizes.hpp"

namespace sennit::vm {

// A number is its own double. The language has no NaN, so every other value hides in one, with
// its tag in the top 16 bits. Arithmetic on such a value gives NaN, which lets one test after an
// operation stand for both type checks. It follows that a NaN must never become a Value.
enum class Tag : std::uint16_t {
    absent = 0xFFF1,  // No value: an input not supplied, a cache not filled.
    keyword,          // The symbols #false, #true and #null.
    character,
    builtin,   // Points to a static Builtin.
    function,  // A compiled function that captures nothing. See function_numbers.hpp.
    // From here on, a counted Object.
    string,
    symbol,  // A String, interned: equal symbols have equal bits.
    shape,   // The names of a record. No script ever holds one.
    range,
    host_function,
    // From here on, a Tuple.
    list,
    record,   // [shape, value, ...]
    closure,  // [function, capture, ...]
    partial,  // [callee, argument, ...]: a curried function that awaits more arguments.
    index,    // [IndexKind as a number, step, ...]: `this`, `tpath` and `tslice`.
};

struct Object;
struct String;
struct Tuple;
struct Range;
struct Shape;
struct HostObject;
struct Builtin;

// Copying a Value does not count a reference. A Value parameter is borrowed; a Ref owns.
class Value {
  public:
    constexpr Value() = default;  // The number 0.

    static constexpr Value from_bits(std::uint64_t bits) { return Value(bits); }
    static constexpr Value of_number(double number) {
        return Value(bit_cast<std::uint64_t>(number));
    }
    static constexpr Value absent() { return tagged(Tag::absent, 0); }
    static constexpr Value of_boolean(bool truth) { return tagged(Tag::keyword, truth ? 1 : 0); }
    static constexpr Value null() { return tagged(Tag::keyword, 2); }
    static constexpr Value of_character(char32_t code) { return tagged(Tag::character, code); }
    static constexpr Value of_function(std::uint64_t serial) {
        return tagged(Tag::function, serial);
    }
    static Value of_pointer(Tag tag, const void* pointer) {
        return tagged(tag, reinterpret_cast<std::uintptr_t>(pointer));
    }

    [[nodiscard]] constexpr std::uint64_t bits() const { return bits_; }
    // For a number, none of the enumerators.
    [[nodiscard]] constexpr Tag tag() const { return static_cast<Tag>(bits_ >> payload_bits); }
    [[nodiscard]] constexpr bool is(Tag wanted) const { return tag() == wanted; }
    [[nodiscard]] constexpr bool is_number() const { return tag() < Tag::absent; }
    [[nodiscard]] constexpr bool is_object() const { return tag() >= Tag::string; }
    [[nodiscard]] constexpr bool is_tuple() const { return tag() >= Tag::list; }
    [[nodiscard]] constexpr bool is_true() const { return same(of_boolean(true)); }
    [[nodiscard]] constexpr bool is_false() const { return same(of_boolean(false)); }
    [[nodiscard]] constexpr bool is_boolean() const { return is_true() || is_false(); }
    [[nodiscard]] constexpr bool is_symbol() const { return is(Tag::symbol) || is(Tag::keyword); }
    // A list in the language's sense, however it is stored.
    [[nodiscard]] constexpr bool is_sequence() const {
        return is(Tag::list) || is(Tag::string) || is(Tag::range);
    }
    // A function itself, as opposed to a record with a `call` field.
    [[nodiscard]] constexpr bool is_primitive_function() const {
        return is(Tag::builtin) || is(Tag::function) || is(Tag::closure) || is(Tag::partial) ||
               is(Tag::host_function);
    }
    [[nodiscard]] constexpr bool same(Value other) const { return bits_ == other.bits_; }

    // NaN for what is not a number.
    [[nodiscard]] constexpr double number() const { return bit_cast<double>(bits_); }
    [[nodiscard]] constexpr char32_t character() const { return static_cast<char32_t>(bits_); }
    [[nodiscard]] Object& object() const { return *pointer<Object>(); }
    [[nodiscard]] String& string() const { return *pointer<String>(); }
    [[nodiscard]] Tuple& tuple() const { return *pointer<Tuple>(); }
    [[nodiscard]] Shape& shape() const { return *pointer<Shape>(); }
    [[nodiscard]] Range& range() const { return *pointer<Range>(); }
    [[nodiscard]] HostObject& host_function() const { return *pointer<HostObject>(); }
    // Starts to fetch the object. For a value that is none, this does no harm.
    void prefetch() const { system::prefetch(pointer<Object>()); }
    [[nodiscard]] const Builtin& builtin() const { return *pointer<const Builtin>(); }

  private:
    static constexpr int payload_bits = 48;

    explicit constexpr Value(std::uint64_t bits) : bits_(bits) {}
    static constexpr Value tagged(Tag tag, std::uint64_t payload) {
        return Value(static_cast<std::uint64_t>(tag) << payload_bits | payload);
    }
    template <class T>
    [[nodiscard]] T* pointer() const {
        const std::uint64_t payload = bits_ << (64 - payload_bits) >> (64 - payload_bits);
        return bit_cast<T*>(static_cast<std::uintptr_t>(payload));
    }

    std::uint64_t bits_ = 0;
};

// Bytes of a string, or elements of a stored list. With small addresses, it is low enough that the
// bytes of such a list, or of such a string once it is escaped, can still be counted.
inline constexpr std::size_t max_object_size = has_small_addresses ? 0x1000'0000 : 0xFFFF'0000;

// Values cannot form cycles, so counting references is all the collection there is.
// An object with one reference may be changed in place by its owner.
struct Object {
    // Each reference takes 8 bytes of memory, so the count cannot overflow.
    alignas(std::uint64_t) std::uintptr_t references = 1;
};

// Text of at most this size is copied or searched with one fixed-width load. See String.
inline constexpr std::size_t short_text = 32;

struct StringNotes;

// What follows the header of a String that has no text of its own.
struct SharedText {
    // Counted, and so never changed in place. It has no owner itself. Null for borrowed text.
    String* owner = nullptr;
    std::uint32_t first_character = 0;  // In the owner's text.
    std::uint32_t characters = 0;       // 0 until both are known.
};

// Always valid UTF-8. The text follows this header, or is part of another String's, or is borrowed
// from the bytecode, a data file or the host.
//
// If it is `padded`, short_text bytes may be read from any position in the text, its end included.
// What lies past the end means nothing. Only text borrowed from the host is not padded, and that is
// at least short_text long, so reading from the start of a String is always safe.
struct String : Object {
    const char* data = nullptr;
    std::uint32_t size = 0;
    std::uint32_t capacity = 0;  // At least short_text, or 0 if the text is not its own.
    union {
        std::uint32_t known_ascii = 0;  // Of a string: so many leading bytes are known to be ASCII.
        std::uint32_t hash;             // Of a symbol.
    };
    bool trusted = false;  // Not escaped on output, but for the insertions in `notes`.
    bool padded = true;
    std::uint16_t last_slot = 0;  // Of a symbol: a guess at where a record keeps it. See find_slot.
    union {
        StringNotes* notes = nullptr;  // Of a string: made on demand.
        String* next_symbol;           // Of a symbol: the rest of its hash bucket.
    };

    [[nodiscard]] std::string_view view() const { return {data, size}; }
    char* storage() { return reinterpret_cast<char*>(this + 1); }
    // Only if the capacity is 0.
    SharedText& shared() { return *reinterpret_cast<SharedText*>(this + 1); }
    String* owner() { return capacity == 0 ? shared().owner : nullptr; }
};

// A walk along a list prefetches the item so far ahead, since they may lie anywhere in memory.
inline constexpr std::size_t prefetch_distance = 8;

// Owns `size` values, which lie in the storage that follows this header.
//
// A list may instead be a view: a long run of the items of another list, its owner. The storage
// then holds only that list, and the capacity is 0. See `sublist`.
struct Tuple : Object {
    std::uint32_t size = 0;
    std::uint32_t capacity = 0;  // Counted from `first`.
    Value* first = storage();    // Further on in a list that has dropped items from its front.

    Value* storage() { return reinterpret_cast<Value*>(this + 1); }
    [[nodiscard]] Value* items() const { return first; }
    Value& operator[](std::uint64_t index) const { return first[index]; }
    [[nodiscard]] std::span<Value> span() const { return {first, size}; }
    [[nodiscard]] bool is_view() const { return capacity < size; }
    // The bytes allocated for one that is not a view.
    [[nodiscard]] std::size_t block_size() const {
        return static_cast<std::size_t>(reinterpret_cast<const char*>(first + capacity) -
                                        reinterpret_cast<const char*>(this));
    }
};

// A list of numbers that is never stored. `first` and `step` are finite.
struct Range : Object {
    double first = 0;
    double step = 1;
    std::uint64_t size = 0;

    [[nodiscard]] double at(std::uint64_t index) const {
        return first + step * static_cast<double>(static_cast<std::int64_t>(index));
    }
};

class Ref;

// A function of the host's, behind the public API.
class HostCallable {
  public:
    HostCallable() = default;
    HostCallable(const HostCallable&) = delete;
    HostCallable& operator=(const HostCallable&) = delete;
    virtual ~HostCallable() = default;

    [[nodiscard]] virtual std::string_view name() const = 0;
    virtual Ref call(Value argument) = 0;
};

struct HostObject : Object {
    HostCallable* callable = nullptr;  // Owned.
};

// is_object for a value in memory. Comparing its tag where it lies takes one instruction, not
// three.
[[gnu::always_inline]] inline bool holds_object(const Value& place) {
    Tag tag{};
    std::memcpy(&tag, reinterpret_cast<const char*>(&place + 1) - sizeof tag, sizeof tag);
    return tag >= Tag::string;
}

inline Value retain(Value value) {
    if (value.is_object()) ++value.object().references;
    return value;
}

// Whether the value is a whole number from 0 to just below `limit`. If so, sets `whole` to it.
template <class Whole>
[[gnu::always_inline]] inline bool is_whole_below(Value value, std::type_identity_t<Whole> limit,
                                                  Whole& whole) {
    // Adding 2^52 leaves the nearest integer in the low bits, sooner than a conversion would.
    constexpr double shift = 0x1p52;
    const double shifted = value.number() + shift;
    const auto nearest = bit_cast<std::uint64_t>(shifted) - bit_cast<std::uint64_t>(shift);
    whole = static_cast<Whole>(nearest);
    return nearest < limit && !std::islessgreater(shifted - shift, value.number());
}

inline bool is_unique(Value object) {
    return object.object().references == 1;
}

// Whether the owner of a Tuple may change its items in place.
inline bool is_editable(Value tuple) {
    return is_unique(tuple) && !tuple.tuple().is_view();
}

}  // namespace sennit::vm
