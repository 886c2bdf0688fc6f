// Counting and finding the characters of a String.
//
// ASCII text needs nothing but `known_ascii`, and short text is scanned. Other text gets landmarks:
// the offset of every 32nd character. A string that shares its text uses the landmarks of the
// owner, so that a loop that takes ever shorter ends of one text counts its characters only once.
#include <algorithm>

#include "vm/text/utf8.hpp"
#include "vm/values/line_text.hpp"

namespace sennit::vm {
namespace {

constexpr std::size_t landmark_spacing = 32;

// Up to this many bytes, scanning is cheaper than making landmarks.
constexpr std::size_t longest_scanned = 64;

bool is_ascii(String& string) {
    if (string.known_ascii != string.size &&
        static_cast<unsigned char>(string.data[string.known_ascii]) < 0x80) {
        const std::size_t more = text::ascii_prefix(string.view().substr(string.known_ascii));
        string.known_ascii += static_cast<std::uint32_t>(more);
    }
    return string.known_ascii == string.size;
}

// Counts whatever has been appended since the last call.
const StringNotes& counted(Heap& heap, String& string) {
    StringNotes& notes = notes_of(heap, string);
    if (notes.counted_bytes == string.size) return notes;
    const std::size_t most_characters =
        notes.counted_characters + string.size - notes.counted_bytes;
    notes.landmarks.reserve(most_characters / landmark_spacing + 1);
    std::uint32_t characters = notes.counted_characters;
    for (std::uint32_t at = notes.counted_bytes; at < string.size; ++at) {
        if (text::is_continuation(string.data[at])) continue;
        if (characters++ % landmark_spacing == 0) notes.landmarks.try_push_back(at);
    }
    notes.counted_bytes = string.size;
    notes.counted_characters = characters;
    return notes;
}

// These two are for a string that has no owner.

std::size_t offset_in_own_text(Heap& heap, String& string, std::size_t index) {
    if (index <= string.known_ascii || is_ascii(string)) return index;
    if (string.size <= longest_scanned) return text::offset_of_character(string.view(), index);
    const StringNotes& notes = counted(heap, string);
    if (index == notes.counted_characters) return string.size;
    const std::size_t landmark = notes.landmarks[index / landmark_spacing];
    return landmark +
           text::offset_of_character(string.view().substr(landmark), index % landmark_spacing);
}

std::size_t characters_before(Heap& heap, String& string, std::size_t offset) {
    if (offset <= string.known_ascii || is_ascii(string)) return offset;
    if (string.size <= longest_scanned) return text::count_characters({string.data, offset});
    const StringNotes& notes = counted(heap, string);
    if (offset == string.size) return notes.counted_characters;
    const std::uint32_t* landmark =
        std::upper_bound(notes.landmarks.begin(), notes.landmarks.end(), offset) - 1;
    return static_cast<std::size_t>(landmark - notes.landmarks.begin()) * landmark_spacing +
           text::count_characters({string.data + *landmark, offset - *landmark});
}

// Finds, once, which of its owner's characters a string shares.
const SharedText& located(Heap& heap, String& string) {
    SharedText& shared = string.shared();
    if (shared.characters != 0) return shared;
    const auto offset = static_cast<std::size_t>(string.data - shared.owner->data);
    const std::size_t first = characters_before(heap, *shared.owner, offset);
    const std::size_t end = characters_before(heap, *shared.owner, offset + string.size);
    shared.first_character = static_cast<std::uint32_t>(first);
    shared.characters = static_cast<std::uint32_t>(end - first);
    if (shared.characters == string.size) string.known_ascii = string.size;
    return shared;
}

}  // namespace

std::size_t count_any_characters(Heap& heap, String& string) {
    if (is_plainly_ascii(string)) return string.size;
    if (string.owner() != nullptr) return located(heap, string).characters;
    return characters_before(heap, string, string.size);
}

std::size_t offset_of_any_character(Heap& heap, String& string, std::size_t index) {
    if (string.owner() == nullptr) return offset_in_own_text(heap, string, index);
    const SharedText& shared = located(heap, string);
    return offset_in_own_text(heap, *shared.owner, shared.first_character + index) -
           static_cast<std::size_t>(string.data - shared.owner->data);
}

}  // namespace sennit::vm
