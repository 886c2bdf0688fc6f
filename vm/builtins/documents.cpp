#include "vm/builtins/documents.hpp"

#include "vm/builtins/text_argument.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/system/sizes.hpp"

namespace sennit::vm {

void put_spaces(Runtime& runtime, std::uint64_t count) {
    char* const room = runtime.out.room(to_size(count));
    runtime.budget.spend_bytes(count);
    runtime.out.cursor = text::fill_padded(' ', to_size(count), room);
}

void write_escaped_for_json(Runtime& runtime, std::string_view text) {
    // In pieces, so that the room asked for stays small.
    constexpr std::size_t piece_size = 512;
    runtime.budget.spend_bytes(text.size());
    for (std::size_t at = 0; at < text.size(); at += piece_size) {
        const std::string_view piece = text.substr(at, piece_size);
        char* const room = runtime.out.room(text::max_escaped_size(piece.size()));
        runtime.out.cursor = text::escape_json(piece, room);
    }
}

Ref text_in_document(Runtime& runtime, const Builtin& self, Value value, std::string_view wanted) {
    if (value.is(Tag::string)) return padded_string(runtime, value);
    if (value.is(Tag::symbol)) return share(runtime.heap, value);
    if (value.is(Tag::character) ||
        (value.is(Tag::list) && value.tuple().size != 0 && is_text(runtime, value))) {
        return to_string(runtime, value);
    }
    if (!value.is_sequence() && !value.is(Tag::record))
        fail_needs(runtime, self.name, wanted, value);
    return Value::absent();
}

}  // namespace sennit::vm
