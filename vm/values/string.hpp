// Strings: packed UTF-8 that counts and indexes by code point, and remembers what to escape.
#pragma once

#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>

#include "vm/values/buffer.hpp"
#include "vm/values/heap.hpp"

namespace sennit::vm {

// The bytes of one value that was inserted into trusted text. It may be empty: a shell still
// needs its quotes.
struct Insertion {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    bool is_number = false;
};

struct StringNotes {
    explicit StringNotes(Heap& heap) : insertions(heap), landmarks(heap) {}

    Buffer<Insertion> insertions;     // In order, and apart.
    Buffer<std::uint32_t> landmarks;  // The offset of every 32nd character counted so far.
    std::uint32_t counted_bytes = 0;
    std::uint32_t counted_characters = 0;
};

// Blocks are multiples of 16 bytes, so this is what room for short_text comes to.
inline constexpr std::size_t smallest_string_capacity = 40;
static_assert(smallest_string_capacity >= short_text &&
              (sizeof(String) + smallest_string_capacity) % 16 == 0);

// An empty, untrusted string with room for `capacity` bytes.
Ref allocate_string(Heap& heap, std::size_t capacity);

// An untrusted copy of `text`, which must be valid UTF-8.
Ref make_string(Heap& heap, std::string_view text);
// The same, but it points to `text` unless that is short.
Ref borrow_string(Heap& heap, std::string_view text);

// Makes `string`, which the caller owns, unique and able to take `extra` more bytes. It keeps its
// trust. Returns it; the caller writes at storage() + size, and adds to size.
String& make_room(Heap& heap, Value& string, std::size_t extra);

StringNotes& notes_of(Heap& heap, String& string);
void discard_notes(Heap& heap, String& string) noexcept;

// Of a trusted string: the parts that are not.
inline std::span<const Insertion> insertions_of(const String& string) {
    if (string.notes == nullptr) return {};
    return {string.notes->insertions.begin(), string.notes->insertions.size()};
}

// Both take constant time, once each byte has been looked at once.
std::size_t count_characters(Heap& heap, String& string);
// `index` may equal the count.
std::size_t offset_of_character(Heap& heap, String& string, std::size_t index);

}  // namespace sennit::vm
