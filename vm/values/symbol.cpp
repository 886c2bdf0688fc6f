#include "vm/values/symbol.hpp"

#include <algorithm>

#include "vm/text/hash.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {
namespace {

Value keyword_named(std::string_view name) {
    if (name == "false") return Value::of_boolean(false);
    if (name == "true") return Value::of_boolean(true);
    return name == "null" ? Value::null() : Value::absent();
}

}  // namespace

Ref make_symbol(Heap& heap, std::string_view name) {
    const Value keyword = keyword_named(name);
    return {heap, keyword.is(Tag::absent) ? heap.intern(name) : keyword};
}

Value find_symbol(Heap& heap, std::string_view name) noexcept {
    const String* symbol = heap.find_interned(name);
    return symbol != nullptr ? Value::of_pointer(Tag::symbol, symbol) : keyword_named(name);
}

std::uint32_t Heap::hash_of(std::string_view name) const noexcept {
    return static_cast<std::uint32_t>(text::hash(name, reinterpret_cast<std::uintptr_t>(this)));
}

String* Heap::find_interned(std::string_view name, std::uint32_t hash) const noexcept {
    String* symbol = bucket_count_ == 0 ? nullptr : bucket_of(hash);
    while (symbol != nullptr && (symbol->hash != hash || symbol->view() != name)) {
        symbol = symbol->next_symbol;
    }
    return symbol;
}

String* Heap::find_interned(std::string_view name) const noexcept {
    return find_interned(name, hash_of(name));
}

void Heap::grow_symbol_table() {
    const std::size_t count = std::max<std::size_t>(16, bucket_count_ * 2);
    auto* buckets = static_cast<String**>(allocate(count * sizeof(void*)));
    std::fill_n(buckets, count, nullptr);
    const std::span old(std::exchange(symbol_buckets_, buckets),
                        std::exchange(bucket_count_, count));
    for (String* symbol : old) {
        while (symbol != nullptr) {
            String* const next = symbol->next_symbol;
            symbol->next_symbol = std::exchange(bucket_of(symbol->hash), symbol);
            symbol = next;
        }
    }
    if (!old.empty()) free(old.data(), old.size_bytes());
}

Value Heap::intern(std::string_view name) {
    const std::uint32_t hash = hash_of(name);
    if (const String* known = find_interned(name, hash)) {
        return retain(Value::of_pointer(Tag::symbol, known));
    }
    // The string comes first: only its last symbol frees a table, so none may be left empty.
    Ref text = make_string(*this, name);
    if (4 * symbol_count_ >= bucket_count_) grow_symbol_table();
    String& symbol = text.take().string();
    symbol.hash = hash;
    symbol.next_symbol = std::exchange(bucket_of(hash), &symbol);
    ++symbol_count_;
    return Value::of_pointer(Tag::symbol, &symbol);
}

void Heap::forget_symbol(const String& symbol) noexcept {
    String** link = &bucket_of(symbol.hash);
    while (*link != &symbol) link = &(*link)->next_symbol;
    *link = symbol.next_symbol;
    if (--symbol_count_ == 0) {
        free(std::exchange(symbol_buckets_, nullptr), bucket_count_ * sizeof(void*));
        bucket_count_ = 0;
    }
}

}  // namespace sennit::vm
