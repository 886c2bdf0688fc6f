#include "vm/values/line_text.hpp"

#include <cstring>

#include "vm/text/padded.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::vm {
namespace {

using text::Chunk;

[[gnu::always_inline]] inline String* try_allocate_string(Heap& heap, std::size_t size) {
    const std::size_t capacity = string_capacity_for(size);
    void* block = heap.try_allocate(string_block_size(capacity));
    if (block == nullptr) return nullptr;
    auto* string = new (block) String;
    string->data = string->storage();
    string->capacity = static_cast<std::uint32_t>(capacity);
    return string;
}

// For more than a chunk. The last copy overlaps the one before, so nothing is written past the end.
void set_longer_text(String& string, std::string_view text) {
    const std::size_t last = text.size() - Chunk::size;
    Chunk all = Chunk::load(text.data() + last);
    all.store(string.storage() + last);
    for (std::size_t at = 0; at < last; at += Chunk::size) {
        const Chunk chunk = Chunk::load(text.data() + at);
        chunk.store(string.storage() + at);
        all = all | chunk;
    }
    string.size = static_cast<std::uint32_t>(text.size());
    string.known_ascii = all.mask() == 0 ? string.size : 0;
}

[[gnu::noinline]] bool try_store_new_text(Heap& heap, Value& place, std::string_view text,
                                          bool trusted) noexcept {
    String* string = nullptr;
    if (text.size() <= short_text) {
        string = try_short_string(heap, text);
    } else if (string = try_allocate_string(heap, text.size()); string != nullptr) {
        set_longer_text(*string, text);
    }
    if (string == nullptr) return false;
    string->trusted = trusted;
    heap.store(place, Value::of_pointer(Tag::string, string));
    return true;
}

[[gnu::noinline]] bool try_append_exactly(Heap& heap, Value& head, std::string_view text) noexcept {
    String& old = head.string();
    const std::size_t size = old.size + text.size();
    if (is_unique(head) && size <= old.capacity) {
        std::memcpy(old.storage() + old.size, text.data(), text.size());
        old.size = static_cast<std::uint32_t>(size);
        return true;
    }
    if (old.size > line_text) return false;
    // One that has outgrown its block will probably grow again.
    const std::size_t room = old.size + std::max(text.size(), short_text);
    String* string = try_allocate_string(heap, is_unique(head) ? room + old.size : room);
    if (string == nullptr) return false;
    text::copy_padded(text, text::copy_padded(old.view(), string->storage()));
    string->size = static_cast<std::uint32_t>(size);
    string->known_ascii = old.known_ascii;
    heap.store(head, Value::of_pointer(Tag::string, string));
    return true;
}

}  // namespace

bool scan_line_for_ascii(String& string) noexcept {
    if (string.size > line_text || !string.padded || !text::is_ascii(string.view())) return false;
    string.known_ascii = string.size;
    return true;
}

std::uint32_t count_line(String& string) noexcept {
    const auto count = static_cast<std::uint32_t>(text::count_characters(string.view()));
    if (count == string.size) string.known_ascii = count;
    return count;
}

bool try_store_text(Heap& heap, Value& place, std::string_view text, bool trusted) noexcept {
    // A larger block is not used again, since the new string may be kept.
    if (text.size() > short_text || !place.is(Tag::string) || !is_unique(place) ||
        place.string().capacity != smallest_string_capacity || place.string().notes != nullptr) {
        return try_store_new_text(heap, place, text, trusted);
    }
    String& string = place.string();
    string.trusted = trusted;
    set_short_text(string, text);
    return true;
}

bool try_append_text(Heap& heap, Value& head, std::string_view text) noexcept {
    String& string = head.string();
    const std::size_t size = string.size;
    if (text.size() > Chunk::size || !is_unique(head) || size + Chunk::size > string.capacity)
        return try_append_exactly(heap, head, text);
    string.size += static_cast<std::uint32_t>(text.size());
    Chunk::load(text.data()).store(string.storage() + size);
    return true;
}

}  // namespace sennit::vm
