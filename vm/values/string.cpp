#include "vm/values/string.hpp"

#include <algorithm>

#include "vm/text/utf8.hpp"
#include "vm/values/fault.hpp"

namespace sennit::vm {
namespace {

constexpr std::size_t landmark_spacing = 32;

void check_size(Heap& heap, std::size_t size) {
    if (size <= max_object_size) return;
    heap.require_room(size);
    fail_as(ErrorKind::limit, "a string cannot take more than {} bytes of memory", max_object_size);
}

bool is_ascii(String& string) {
    if (string.known_ascii != string.size) {
        const std::size_t more = text::ascii_prefix(string.view().substr(string.known_ascii));
        string.known_ascii += static_cast<std::uint32_t>(more);
    }
    return string.known_ascii == string.size;
}

// Counts whatever has been appended since the last call.
const StringNotes& counted(Heap& heap, String& string) {
    StringNotes& notes = notes_of(heap, string);
    for (; notes.counted_bytes < string.size; ++notes.counted_bytes) {
        if (text::is_continuation(string.data[notes.counted_bytes])) continue;
        if (notes.counted_characters % landmark_spacing == 0) {
            notes.landmarks.push_back(notes.counted_bytes);
        }
        ++notes.counted_characters;
    }
    return notes;
}

}  // namespace

Ref allocate_string(Heap& heap, std::size_t capacity) {
    check_size(heap, capacity);
    // The block is a multiple of 16 bytes anyway.
    capacity = (std::max(capacity, smallest_string_capacity) + sizeof(String) + 15) / 16 * 16 -
               sizeof(String);
    auto* string = new (heap.allocate(sizeof(String) + capacity)) String;
    string->data = string->storage();
    string->capacity = static_cast<std::uint32_t>(capacity);
    return {heap, Value::of_pointer(Tag::string, string)};
}

Ref make_string(Heap& heap, std::string_view text) {
    Ref result = allocate_string(heap, text.size());
    std::copy(text.begin(), text.end(), result->string().storage());
    result->string().size = static_cast<std::uint32_t>(text.size());
    return result;
}

Ref borrow_string(Heap& heap, std::string_view text) {
    if (text.size() < short_text) return make_string(heap, text);
    check_size(heap, text.size());
    auto* string = new (heap.allocate(sizeof(String))) String;
    string->data = text.data();
    string->size = static_cast<std::uint32_t>(text.size());
    return {heap, Value::of_pointer(Tag::string, string)};
}

String& make_room(Heap& heap, Value& string, std::size_t extra) {
    String& old = string.string();
    const std::size_t wanted = old.size + extra;
    if (!is_unique(string) || old.capacity == 0) {
        Ref copy = allocate_string(heap, wanted);
        String& fresh = copy->string();
        std::copy_n(old.data, old.size, fresh.storage());
        fresh.size = old.size;
        fresh.known_ascii = old.known_ascii;
        fresh.trusted = old.trusted;
        if (const auto insertions = insertions_of(old); !insertions.empty()) {
            notes_of(heap, fresh).insertions.append(insertions.data(), insertions.size());
        }
        heap.store(string, copy.take());
    } else if (wanted > old.capacity) {
        check_size(heap, wanted);
        const std::size_t capacity =
            std::min(heap.next_capacity(old.capacity, wanted, 1), max_object_size);
        auto* grown = static_cast<String*>(
            heap.reallocate(&old, sizeof(String) + old.capacity, sizeof(String) + capacity));
        grown->data = grown->storage();
        grown->capacity = static_cast<std::uint32_t>(capacity);
        string = Value::of_pointer(Tag::string, grown);
    }
    return string.string();
}

StringNotes& notes_of(Heap& heap, String& string) {
    if (string.notes == nullptr) {
        string.notes = new (heap.allocate(sizeof(StringNotes))) StringNotes(heap);
    }
    return *string.notes;
}

void discard_notes(Heap& heap, String& string) noexcept {
    if (string.notes == nullptr) return;
    string.notes->~StringNotes();
    heap.free(std::exchange(string.notes, nullptr), sizeof(StringNotes));
}

std::size_t count_characters(Heap& heap, String& string) {
    if (is_ascii(string)) return string.size;
    if (string.size <= short_text) return text::count_characters(string.view());
    return counted(heap, string).counted_characters;
}

std::size_t offset_of_character(Heap& heap, String& string, std::size_t index) {
    if (index <= string.known_ascii || is_ascii(string)) return index;
    if (string.size <= short_text) return text::offset_of_character(string.view(), index);
    const StringNotes& notes = counted(heap, string);
    if (index == notes.counted_characters) return string.size;
    const std::size_t landmark = notes.landmarks[index / landmark_spacing];
    return landmark +
           text::offset_of_character(string.view().substr(landmark), index % landmark_spacing);
}

}  // namespace sennit::vm
