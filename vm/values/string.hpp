// Strings: packed UTF-8 that counts and indexes by code point, and remembers what to escape.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <string_view>

#include "vm/system/chunk.hpp"
#include "vm/text/place.hpp"
#include "vm/values/buffer.hpp"
#include "vm/values/heap.hpp"

namespace sennit::vm {

// The bytes of one value that was inserted into trusted text. It may be empty: a shell still
// needs its quotes.
struct Insertion {
    enum class Kind : std::uint8_t {
        text,
        number,
        keyword,  // SQL's null, true or false.
        escaped,  // It has been through the `escape_` function of `escaped_for`.
        vouched,  // No value, but a mark: `raw` has trusted the `javascript:` address that follows.
    };

    [[nodiscard]] Insertion moved_by(std::size_t distance) const {
        Insertion moved = *this;
        moved.begin += static_cast<std::uint32_t>(distance);
        moved.end += static_cast<std::uint32_t>(distance);
        return moved;
    }

    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    Kind kind = Kind::text;
    text::Place place = text::Place::plain;
    text::Escape escaped_for = text::Escape::none;
};

struct StringNotes {
    explicit StringNotes(Heap& heap) : insertions(heap), landmarks(heap) {}

    Buffer<Insertion> insertions;     // In order, and apart.
    Buffer<std::uint32_t> landmarks;  // The offset of every 32nd character counted so far.
    std::uint32_t counted_bytes = 0;
    std::uint32_t counted_characters = 0;
    std::uint64_t copied_bytes = 0;  // Of the long pieces that `substring` has copied from it.
};

// Strings come in multiples of 16 bytes, so this is what room for short_text comes to.
inline constexpr std::size_t smallest_string_capacity =
    (sizeof(String) + short_text + 15) / 16 * 16 - sizeof(String);

// Few sizes of block make for more reuse.
constexpr std::size_t string_capacity_for(std::size_t size) {
    return (std::max(size, smallest_string_capacity) + sizeof(String) + 15) / 16 * 16 -
           sizeof(String);
}

// The bytes to allocate for a String. A heap with pools supplies the padding itself.
constexpr std::size_t string_block_size(std::size_t capacity) {
    if (capacity == 0) return sizeof(String) + sizeof(SharedText);
    return sizeof(String) + capacity + (Heap::has_pools ? 0 : short_text);
}

inline bool is_padded_string(const Value& value) {
    return value.is(Tag::string) && value.string().padded;
}

// Whether short_text bytes may be read at `at`, a position in the string's text or its end.
inline bool can_read_short(const String& string, const char* at) {
    return string.padded || string.data + string.size - at >= std::ptrdiff_t{short_text};
}

// Gives a string that has its own storage a text of at most short_text bytes, of which that many
// can be read. It may be a part of the string's own.
[[gnu::always_inline]] inline void set_short_text(String& string, std::string_view text) {
    using text::Chunk;
    const Chunk head = Chunk::load(text.data());
    const Chunk tail = Chunk::load(text.data() + Chunk::size);
    head.store(string.storage());
    tail.store(string.storage() + Chunk::size);
    string.size = static_cast<std::uint32_t>(text.size());
    const std::uint64_t stops =
        head.mask() | tail.mask() << Chunk::size | std::uint64_t{1} << text.size();
    string.known_ascii = static_cast<std::uint32_t>(std::countr_zero(stops));
}

// An untrusted copy of such a text. Null if no block is at hand.
[[gnu::always_inline]] inline String* try_short_string(Heap& heap, std::string_view text) noexcept {
    void* block = heap.try_allocate(string_block_size(smallest_string_capacity));
    if (block == nullptr) return nullptr;
    auto* string = new (block) String;
    string->data = string->storage();
    string->capacity = smallest_string_capacity;
    set_short_text(*string, text);
    return string;
}

// An empty, untrusted string with room for `capacity` bytes.
Ref allocate_string(Heap& heap, std::size_t capacity);

// An untrusted copy of `text`, which must be valid UTF-8.
Ref make_string(Heap& heap, std::string_view text);
// The same, but it points to `text` unless that is short.
Ref borrow_string(Heap& heap, std::string_view text);
// The same, for text that is followed by short_text readable bytes and outlives all values.
Ref borrow_padded_string(Heap& heap, std::string_view text);

// `substring` for a short piece, with a reference for the caller. Null if it takes more work.
[[gnu::always_inline]] inline String* try_substring(Heap& heap, const String& parent,
                                                    std::string_view piece) noexcept {
    if (piece.size() > short_text || !can_read_short(parent, piece.data())) return nullptr;
    return try_short_string(heap, piece);
}
// `substring` for any piece.
Ref any_substring(Heap& heap, String& parent, std::string_view piece);

// An untrusted string of `piece`, which is whole characters of the text of `parent`: a string, not
// a symbol. A long piece may share that text instead of copying it.
inline Ref substring(Heap& heap, String& parent, std::string_view piece) {
    const String* string = try_substring(heap, parent, piece);
    if (string == nullptr) return any_substring(heap, parent, piece);
    return {heap, Value::of_pointer(Tag::string, string)};
}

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

// The general halves of the next two. See characters.cpp.
std::size_t count_any_characters(Heap& heap, String& string);
std::size_t offset_of_any_character(Heap& heap, String& string, std::size_t index);

// Both take next to no time, once each byte has been looked at once.
inline std::size_t count_characters(Heap& heap, String& string) {
    return string.known_ascii == string.size ? string.size : count_any_characters(heap, string);
}
// `index` may equal the count.
inline std::size_t offset_of_character(Heap& heap, String& string, std::uint64_t index) {
    const auto place = static_cast<std::size_t>(index);
    return place <= string.known_ascii ? place : offset_of_any_character(heap, string, place);
}

}  // namespace sennit::vm
