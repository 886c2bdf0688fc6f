#include "vm/interpreter/unpacking.hpp"

#include <optional>

#include "vm/interpreter/iteration.hpp"
#include "vm/system/sizes.hpp"
#include "vm/text/pieces.hpp"
#include "vm/values/line_text.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {
namespace {

constexpr std::size_t too_far = ~std::size_t{0};

// The offset of the next `byte`, or the size of the text. too_far if that is over a line away.
[[gnu::always_inline]] inline std::size_t find_within_line(const String& whole, std::size_t from,
                                                           char byte) {
    for (std::size_t at = from; at < from + line_text; at += text::Chunk::size) {
        const std::uint32_t found = text::Chunk::load(whole.data + at).is(byte).mask();
        if (found != 0) return std::min<std::size_t>(at + std::countr_zero(found), whole.size);
        if (at + text::Chunk::size >= whole.size) return whole.size;
    }
    return too_far;
}

std::optional<char> only_byte_of(const Value& separator) {
    if (separator.is(Tag::string) && separator.string().size == 1) return *separator.string().data;
    if (!separator.is(Tag::character) || separator.character() >= 0x80) return {};
    return static_cast<char>(separator.character());
}

}  // namespace

void scatter_dying(Heap& heap, Value owned, Value* items, std::size_t count) noexcept {
    Tuple& tuple = owned.tuple();
    const Value* const from = tuple.items() + tuple.size - count;
    for (std::size_t i = 0; i != count; ++i) heap.store(items[i], from[i]);
    if (owned.is(Tag::record)) heap.release(shape_of(owned));
    heap.free(&tuple, tuple.block_size());
}

void scatter_shared(Heap& heap, Value owned, const Value* from, Value* items,
                    std::size_t count) noexcept {
    for (std::size_t i = 0; i != count; ++i) heap.store(items[i], retain(from[i]));
    heap.release(owned);
}

bool try_scatter_by_name(Heap& heap, Value& source, bool takes, Shape& wanted,
                         std::span<Value> items) noexcept {
    Shape& shape = shape_of(source).shape();
    if (shape.size != items.size() || wanted.size != items.size() ||
        !has_only_names_of(shape, wanted)) {
        return false;
    }
    const Value record = takes ? std::exchange(source, Value()) : retain(source);
    for (std::size_t i = 0; i != items.size(); ++i)
        heap.store(items[i], retain(*find_field(record, wanted.names()[i])));
    heap.release(record);
    return true;
}

bool try_split(Heap& heap, Value separator, Value whole, std::span<Value> pieces) noexcept {
    constexpr std::size_t most_pieces = 16;
    const std::optional<char> byte = only_byte_of(separator);
    if (!byte || !is_padded_string(whole) || pieces.size() > most_pieces) return false;
    // Damaged bytecode may have it in one of the pieces' registers.
    const String& string = retain(whole).string();
    std::size_t from = 0;
    std::size_t stored = 0;
    for (; stored != pieces.size() && from <= string.size; ++stored) {
        const std::size_t end = find_within_line(string, from, *byte);
        if (end == too_far ||
            !try_store_text(heap, pieces[stored], {string.data + from, end - from}, false)) {
            break;
        }
        from = end + 1;
    }
    const bool is_done = stored == pieces.size() && from > string.size;
    heap.release(whole);
    return is_done;
}

Turn try_next_piece(Heap& heap, Value* loop) noexcept {
    if (!is_padded_string(loop[PieceLoop::text])) return Turn::declined;
    const String& whole = loop[PieceLoop::text].string();
    const Value& separator = loop[PieceLoop::separator];
    const bool is_split = separator.is(Tag::string);
    if (is_split && separator.string().size != 1) return Turn::declined;
    const std::uint64_t from = loop[PieceLoop::offset].bits();
    if (!starts_a_piece(whole, from, is_split)) return Turn::finished;
    const std::size_t end =
        find_within_line(whole, to_size(from), is_split ? *separator.string().data : '\n');
    if (end == too_far) return Turn::declined;
    const std::string_view piece = is_split
                                       ? std::string_view(whole.data + from, to_size(end - from))
                                       : text::line_ending_at(whole.view(), to_size(from), end);
    if (!try_store_text(heap, loop[PieceLoop::variable], piece, false)) return Turn::declined;
    loop[PieceLoop::offset] = Value::from_bits(end + 1);
    return Turn::taken;
}

}  // namespace sennit::vm
