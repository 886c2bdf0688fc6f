// Checking and copying the host's text, numbers and characters.
#pragma once

#include <cstring>
#include <string_view>

#include "vm/values/string.hpp"

namespace sennit::vm {

// These throw a Fault for text that is not UTF-8, for NaN, and for a code that is no character.
std::string_view checked_text(std::string_view text);
Value checked_number(double number);
Value checked_character(char32_t character);

// Names are too short to be worth a call into the C library. The last piece overlaps the others.
[[gnu::always_inline]] inline bool is_same_name(std::string_view one, std::string_view other) {
    constexpr std::size_t piece = 4;
    const std::size_t size = one.size();
    if (size != other.size()) return false;
    if (size < piece) {
        return size == 0 || (one[0] == other[0] && one[size / 2] == other[size / 2] &&
                             one[size - 1] == other[size - 1]);
    }
    const auto same_at = [&](std::size_t at) {
        return std::memcmp(one.data() + at, other.data() + at, piece) == 0;
    };
    for (std::size_t at = 0; at + piece < size; at += piece) {
        if (!same_at(at)) return false;
    }
    return same_at(size - piece);
}

// Copies a short text that is not padded, and tells whether it is all ASCII.
[[gnu::always_inline]] inline bool copy_short_ascii(std::string_view text, char* to) {
    const std::size_t size = text.size();
    std::uint64_t seen = 0;
    const auto copy = [&]<class Unit>(Unit unit, std::size_t at) {
        std::memcpy(&unit, text.data() + at, sizeof unit);
        std::memcpy(to + at, &unit, sizeof unit);
        seen |= unit;
    };
    // The pieces overlap, so that each size takes a fixed number of them.
    if (size >= 8) {
        copy(std::uint64_t{}, 0);
        copy(std::uint64_t{}, size - 8);
        if (size > 16) {
            copy(std::uint64_t{}, 8);
            copy(std::uint64_t{}, size - 16);
        }
    } else if (size >= 4) {
        copy(std::uint32_t{}, 0);
        copy(std::uint32_t{}, size - 4);
    } else if (size != 0) {
        copy(std::uint8_t{}, 0);
        copy(std::uint8_t{}, size / 2);
        copy(std::uint8_t{}, size - 1);
    }
    return (seen & 0x8080808080808080) == 0;
}

// Whether it is a string whose owner may write other text over it.
inline bool is_reusable_string(Value value) {
    return value.is(Tag::string) && is_unique(value) && value.string().capacity != 0 &&
           value.string().notes == nullptr;
}

// Writes a short ASCII text over a string that is_reusable_string. For any other text it leaves the
// string empty or as it was, and returns false.
[[gnu::always_inline]] inline bool try_overwrite(String& string, std::string_view text) {
    if (text.size() > short_text) return false;
    const bool is_ascii = copy_short_ascii(text, string.storage());
    string.trusted = false;
    string.size = string.known_ascii = is_ascii ? static_cast<std::uint32_t>(text.size()) : 0;
    return is_ascii;
}

// An untrusted copy of such a text. Null for any other, or if no block is at hand.
[[gnu::always_inline]] inline String* try_copy_short_ascii(Heap& heap, std::string_view text) {
    constexpr std::size_t block_size = string_block_size(smallest_string_capacity);
    void* block = text.size() <= short_text ? heap.try_allocate(block_size) : nullptr;
    if (block == nullptr) return nullptr;
    auto* string = new (block) String;
    string->data = string->storage();
    string->capacity = smallest_string_capacity;
    if (try_overwrite(*string, text)) return string;
    heap.free(block, block_size);
    return nullptr;
}

// These three throw a Fault unless the text is UTF-8, and give an untrusted string.

// For a string that is_reusable_string, and has the capacity.
void overwrite(String& string, std::string_view text);
Ref copy_host_text(Heap& heap, std::string_view text);
// Makes `place`, which the caller owns, a string that points to a text of short_text bytes or more.
void borrow_host_text(Heap& heap, Value& place, std::string_view text);

// The decimal digits of an integer that no double holds.
Ref digits_of(Heap& heap, std::uint64_t magnitude, bool negative);

}  // namespace sennit::vm
