#include "vm/values/string.hpp"

#include <algorithm>

#include "vm/values/fault.hpp"

namespace sennit::vm {
namespace {

void check_size(Heap& heap, std::size_t size) {
    if (size <= max_object_size) return;
    heap.require_room(size);
    fail_as(ErrorKind::limit, "a string cannot take more than {} bytes of memory", max_object_size);
}

// A string of text that is not its own.
Ref point_to(Heap& heap, std::string_view text, String* owner) {
    auto* string = new (heap.allocate(string_block_size(0))) String;
    string->data = text.data();
    string->size = static_cast<std::uint32_t>(text.size());
    new (string->storage()) SharedText{owner};
    if (owner != nullptr) ++owner->references;
    return {heap, Value::of_pointer(Tag::string, string)};
}

// How many leading bytes of `piece`, a part of the parent's text, are known to be ASCII.
std::uint32_t known_ascii_in(const String& parent, std::string_view piece) {
    const std::ptrdiff_t known = parent.data + parent.known_ascii - piece.data();
    return static_cast<std::uint32_t>(std::clamp<std::ptrdiff_t>(known, 0, std::ssize(piece)));
}

// Sharing saves a copy, but keeps all of the owner's text alive, and makes the next change to the
// owner copy it. So a piece is shared if it is a good part of the text, or once the copies of
// pieces have cost more than the text itself. One line kept from a huge file is then a copy, while
// taking every suffix of the file is still linear.
bool is_worth_sharing(Heap& heap, String& owner, std::size_t size) {
    constexpr std::size_t cheap_to_copy = 128;
    // The host may free its text as soon as no value holds that very string.
    if (size <= cheap_to_copy || !owner.padded) return false;
    if (owner.capacity / 4 <= size) return true;
    std::uint64_t& copied = notes_of(heap, owner).copied_bytes;
    if (copied > std::uint64_t{2} * owner.capacity) return true;
    copied += size;
    return false;
}

}  // namespace

Ref allocate_string(Heap& heap, std::size_t capacity) {
    check_size(heap, capacity);
    capacity = string_capacity_for(capacity);
    auto* string = new (heap.allocate(string_block_size(capacity))) String;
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

Ref borrow_padded_string(Heap& heap, std::string_view text) {
    if (text.size() >= short_text) {
        check_size(heap, text.size());
        return point_to(heap, text, nullptr);
    }
    const String* string = try_short_string(heap, text);
    if (string == nullptr) return make_string(heap, text);
    return {heap, Value::of_pointer(Tag::string, string)};
}

Ref borrow_string(Heap& heap, std::string_view text) {
    if (text.size() < short_text) return make_string(heap, text);
    Ref string = borrow_padded_string(heap, text);
    string->string().padded = false;
    return string;
}

Ref any_substring(Heap& heap, String& parent, std::string_view piece) {
    String& owner = parent.owner() != nullptr ? *parent.owner() : parent;
    Ref string = is_worth_sharing(heap, owner, piece.size()) ? point_to(heap, piece, &owner)
                                                             : make_string(heap, piece);
    string->string().known_ascii = known_ascii_in(parent, piece);
    return string;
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
            heap.reallocate(&old, string_block_size(old.capacity), string_block_size(capacity)));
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

}  // namespace sennit::vm
