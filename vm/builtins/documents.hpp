// What the writers of JSON and of YAML share: both see a value as scalars, arrays and objects.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "vm/builtins/builtin.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {

// An array or object that is partly written.
struct Level {
    Value container;
    std::uint64_t size = 0;
    std::uint64_t written = 0;

    [[nodiscard]] bool is_object() const { return container.is(Tag::record); }
};

// For a list or a record.
inline Level level_of(Heap& heap, Value container) {
    return {container,
            container.is(Tag::record) ? field_names(container).size() : size_of(heap, container)};
}

inline void put(Output& out, char byte) {
    *out.room(1) = byte;
    ++out.cursor;
}

// The name of a value that is_symbol, as padded text.
inline std::string_view padded_name(Value symbol) {
    if (symbol.is(Tag::symbol)) [[likely]]
        return symbol.string().view();
    static constexpr std::array<char, 16 + text::padding> keywords = {"truefalsenull"};
    const std::string_view name = symbol_name(symbol);
    return {keywords.data() + (symbol.is_true() ? 0 : symbol.is_false() ? 4 : 9), name.size()};
}

void put_spaces(Runtime& runtime, std::uint64_t count);

// Writes padded text as it stands between the quotes of a JSON string.
void write_escaped_for_json(Runtime& runtime, std::string_view text);

// For a value that is no number and no keyword. Gives a padded string or a symbol, with the text
// that a document has for it, or absent for an array or an object. Fails for anything else.
Ref text_in_document(Runtime& runtime, const Builtin& self, Value value, std::string_view wanted);

}  // namespace sennit::vm
