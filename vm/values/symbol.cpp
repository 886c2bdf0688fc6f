#include "vm/values/symbol.hpp"

#include <algorithm>

#include "vm/text/hash.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {

Ref make_symbol(Heap& heap, std::string_view name) {
    if (name == "false") return Value::of_boolean(false);
    if (name == "true") return Value::of_boolean(true);
    if (name == "null") return Value::null();
    return {heap, heap.intern(name)};
}

std::string_view symbol_name(Value symbol) {
    if (symbol.is(Tag::symbol)) return symbol.string().view();
    return symbol.is_true() ? "true" : symbol.is_false() ? "false" : "null";
}

// Seeding with the heap's address keeps data from choosing names that collide.
String*& Heap::bucket_of(std::string_view name) noexcept {
    const std::uint64_t hash = text::hash(name, reinterpret_cast<std::uintptr_t>(this));
    return symbol_buckets_[hash & (bucket_count_ - 1)];
}

void Heap::grow_symbol_table() {
    const std::size_t count = std::max<std::size_t>(16, bucket_count_ * 2);
    auto* buckets = static_cast<String**>(allocate(count * sizeof(void*)));
    std::fill_n(buckets, count, nullptr);
    const std::span old(std::exchange(symbol_buckets_, buckets),
                        std::exchange(bucket_count_, count));
    for (String* symbol : old) {
        while (symbol != nullptr) {
            String*& bucket = bucket_of(symbol->view());
            bucket = std::exchange(symbol, std::exchange(symbol->next_symbol, bucket));
        }
    }
    if (!old.empty()) free(old.data(), old.size_bytes());
}

Value Heap::intern(std::string_view name) {
    String* const first = bucket_count_ == 0 ? nullptr : bucket_of(name);
    for (String* symbol = first; symbol != nullptr; symbol = symbol->next_symbol) {
        if (symbol->view() == name) return retain(Value::of_pointer(Tag::symbol, symbol));
    }
    // The string comes first: only its last symbol frees a table, so none may be left empty.
    Ref text = make_string(*this, name);
    if (symbol_count_ == bucket_count_) grow_symbol_table();
    String& symbol = text.take().string();
    symbol.next_symbol = std::exchange(bucket_of(name), &symbol);
    ++symbol_count_;
    return Value::of_pointer(Tag::symbol, &symbol);
}

void Heap::forget_symbol(const String& symbol) noexcept {
    String** link = &bucket_of(symbol.view());
    while (*link != &symbol) link = &(*link)->next_symbol;
    *link = symbol.next_symbol;
    if (--symbol_count_ == 0) {
        free(std::exchange(symbol_buckets_, nullptr), bucket_count_ * sizeof(void*));
        bucket_count_ = 0;
    }
}

}  // namespace sennit::vm
