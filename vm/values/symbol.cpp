#include "vm/values/symbol.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "vm/system/bits.hpp"
#include "vm/text/hash.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {
namespace {

Value keyword_named(std::string_view name) {
    if (name == "false") return Value::of_boolean(false);
    if (name == "true") return Value::of_boolean(true);
    return name == "null" ? Value::null() : Value::absent();
}

// Most names fit in two words, and are hashed and compared as those, with zeros after their end.
using NameWords = std::array<std::uint64_t, 2>;

// `text` has at most sizeof(NameWords) bytes, of which that many can be read.
NameWords words_of(std::string_view text) {
    // A window on this table has ones in just as many bytes as the text has.
    static constexpr std::array<std::uint64_t, 4> ones = {~std::uint64_t{0}, ~std::uint64_t{0}};
    NameWords words;
    NameWords mask;
    std::memcpy(&words, text.data(), sizeof words);
    std::memcpy(&mask, reinterpret_cast<const char*>(&ones[2]) - text.size(), sizeof mask);
    return {words[0] & mask[0], words[1] & mask[1]};
}

// Each bit of a product's two halves together depends on all the bits of both factors.
std::uint32_t hash_words(NameWords words, std::uint64_t seed) {
    constexpr std::uint64_t odd = 0x9E3779B97F4A7C15;
    seed *= odd;
    const std::uint64_t mixed = system::folded_product(words[0] ^ seed, words[1] ^ (seed * odd));
    return static_cast<std::uint32_t>(system::folded_product(mixed, odd));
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
    const auto seed = reinterpret_cast<std::uintptr_t>(this);
    if (name.size() > sizeof(NameWords)) return static_cast<std::uint32_t>(text::hash(name, seed));
    NameWords words{};
    name.copy(reinterpret_cast<char*>(&words), sizeof words);
    return hash_words(words, seed);
}

Value Heap::find_short_symbol(const String& name) const noexcept {
    if (name.size > short_text || bucket_count_ == 0) return Value::absent();
    const String* symbol = nullptr;
    if (name.size > sizeof(NameWords)) {
        symbol = find_interned(name.view());
    } else {
        const NameWords words = words_of(name.view());
        const auto is_it = [&](const String& other) {
            if (other.size != name.size) return false;
            const NameWords others = words_of(other.view());
            return others[0] == words[0] && others[1] == words[1];
        };
        symbol = bucket_of(hash_words(words, reinterpret_cast<std::uintptr_t>(this)));
        while (symbol != nullptr && !is_it(*symbol)) symbol = symbol->next_symbol;
    }
    return symbol != nullptr ? Value::of_pointer(Tag::symbol, symbol) : Value::absent();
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
