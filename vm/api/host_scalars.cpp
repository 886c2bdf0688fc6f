#include "vm/api/host_scalars.hpp"

#include <cmath>

#include "vm/text/utf8.hpp"
#include "vm/values/fault.hpp"

namespace sennit::vm {
namespace {

using text::Chunk;

// Throws a Fault unless the text is UTF-8. Gives what String::known_ascii may then say.
std::uint32_t check_for_string(std::string_view text) {
    if (text.size() >= Chunk::size) {
        const char* const last = text.data() + text.size() - Chunk::size;
        Chunk seen = Chunk::load(last);
        for (const char* at = text.data(); at < last; at += Chunk::size)
            seen = seen | Chunk::load(at);
        if (seen.mask() == 0) return static_cast<std::uint32_t>(text.size());
    }
    checked_text(text);
    return 0;
}

}  // namespace

std::string_view checked_text(std::string_view text) {
    const std::size_t valid = text::valid_prefix(text);
    if (valid == text.size()) return text;
    fail_as(ErrorKind::input, "text from the host is not valid UTF-8, at byte {}", valid + 1);
}

Value checked_number(double number) {
    if (std::isnan(number)) fail_as(ErrorKind::input, "a number from the host is NaN");
    return Value::of_number(number);
}

Value checked_character(char32_t character) {
    if (text::is_scalar(character)) return Value::of_character(character);
    fail_as(ErrorKind::input, "a character from the host is not a Unicode scalar value");
}

void overwrite(String& string, std::string_view text) {
    string.known_ascii = check_for_string(text);
    string.size = static_cast<std::uint32_t>(text.copy(string.storage(), text.size()));
    string.trusted = false;
}

Ref copy_host_text(Heap& heap, std::string_view text) {
    Ref result = allocate_string(heap, text.size());
    if (!try_overwrite(result->string(), text)) overwrite(result->string(), text);
    return result;
}

void borrow_host_text(Heap& heap, Value& place, std::string_view text) {
    const std::uint32_t known_ascii = check_for_string(text);
    const bool is_reusable = place.is(Tag::string) && is_unique(place) && !place.string().padded &&
                             place.string().notes == nullptr && text.size() <= max_object_size;
    if (!is_reusable) heap.store(place, borrow_string(heap, text).take());
    String& string = place.string();
    string.data = text.data();
    string.size = static_cast<std::uint32_t>(text.size());
    string.known_ascii = known_ascii;
    string.trusted = false;
    string.shared() = {};
}

Ref digits_of(Heap& heap, std::uint64_t magnitude, bool negative) {
    return make_string(heap, text::message("{}{}", negative ? "-" : "", magnitude));
}

}  // namespace sennit::vm
