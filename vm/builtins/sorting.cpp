#include "vm/builtins/sorting.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "vm/builtins/key_sort.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/describing.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/system/bits.hpp"

namespace sennit::vm {
namespace {

// An integer that orders as the number does. Adding 0 makes -0 the same as 0.
std::uint64_t key_of_number(double number) {
    constexpr std::uint64_t sign = std::uint64_t{1} << 63;
    const auto bits = bit_cast<std::uint64_t>(number + 0.0);
    return (bits & sign) != 0 ? ~bits : bits | sign;
}

// Strings are sorted by a few bytes at a time, since the order of UTF-8 bytes is the order of code
// points. A key is seven bytes, the first highest, and then how many were left, up to eight. So
// "ab" comes before "ab\0", and strings with equal keys need another round only if those end in 8.
constexpr std::size_t bytes_per_key = 7;

std::uint64_t key_of_text(const String& string, std::size_t offset) {
    const std::size_t left = std::min(string.size - offset, bytes_per_key + 1);
    std::array<unsigned char, 8> bytes{};
    if (string.padded) {
        std::memcpy(bytes.data(), string.data + offset, bytes.size());
    } else {
        std::memcpy(bytes.data(), string.data + offset, left);
    }
    const auto byte = [&bytes](std::size_t i) { return std::uint64_t{bytes[i]} << (56 - 8 * i); };
    const std::uint64_t word =
        byte(0) | byte(1) | byte(2) | byte(3) | byte(4) | byte(5) | byte(6) | byte(7);
    return (word & ~(~std::uint64_t{0} >> 8 * std::min(left, bytes_per_key))) | left;
}

// `strings` are the keys of `entries`, by position.
void sort_by_text(Runtime& runtime, const Tuple& strings, std::span<SortEntry> entries,
                  SortEntry* spare) {
    // Entries whose strings agree before `offset`.
    struct Tie {
        std::span<SortEntry> entries;
        std::size_t offset;
    };
    Buffer<Tie> ties(runtime.heap);
    for (Tie tie{entries, 0};; ties.pop_back()) {
        runtime.budget.spend(tie.entries.size() / 2);
        for (SortEntry& entry : tie.entries) {
            entry.key = key_of_text(strings[entry.position].string(), tie.offset);
        }
        sort_entries(tie.entries, spare);
        for (auto first = tie.entries.begin(); first != tie.entries.end();) {
            auto end = first + 1;
            while (end != tie.entries.end() && end->key == first->key) ++end;
            if (end - first > 1 && (first->key & 0xFF) > bytes_per_key) {
                ties.push_back({{first, end}, tie.offset + bytes_per_key});
            }
            first = end;
        }
        if (ties.empty()) return;
        tie = ties.back();
    }
}

[[noreturn, gnu::cold]] void fail_mixed(Runtime& runtime, std::string_view caller,
                                        const Tuple& keys, std::size_t wrong) {
    fail_with_hint("`sort_by key list` sorts other values by a key",
                   "`{}` needs all numbers, all characters or all strings, but got {} and {}",
                   caller, describe_kind(runtime, keys[0]),
                   describe_kind(runtime, keys[std::max<std::size_t>(wrong, 1)]));
}

// Replaces each of `keys`, a Tag::list that the caller owns, by the String equal to it.
void pack_keys(Runtime& runtime, std::string_view caller, Value& keys) {
    for (std::size_t i = 0; i < keys.tuple().size; ++i) {
        if (keys.tuple()[i].is(Tag::string)) continue;
        Ref text = as_text(runtime, keys.tuple()[i]);
        if (!text->is(Tag::string)) fail_mixed(runtime, caller, keys.tuple(), i);
        Tuple& editable = make_editable(runtime, keys);
        runtime.heap.store(editable[i], text.take());
    }
}

Ref as_tuple(Runtime& runtime, Value list) {
    Ref tuple = share(runtime.heap, list);
    unpack_counted(runtime, tuple.place());
    return tuple;
}

}  // namespace

Ref sort_by_keys(Runtime& runtime, std::string_view caller, Value list, Value keys) {
    Heap& heap = runtime.heap;
    const std::uint64_t size = require_list(runtime, caller, list);
    if (require_list(runtime, caller, keys) != size) {
        fail_needs(runtime, caller, "one key for each element", keys);
    }
    if (size < 2) return slice(runtime, list, 0, 1, size);
    const Ref elements = as_tuple(runtime, list);
    Ref key_list = as_tuple(runtime, keys.same(list) ? *elements : keys);
    runtime.budget.spend(2 * size);

    Buffer<SortEntry> memory(heap);
    memory.reserve(to_size(2 * size));
    const std::span entries(memory.begin(), to_size(size));
    const Value first = key_list->tuple()[0];
    if (first.is_number() || first.is(Tag::character)) {
        for (std::size_t i = 0; i < size; ++i) {
            const Value key = key_list->tuple()[i];
            if (first.is_number() ? !key.is_number() : !key.is(Tag::character)) {
                fail_mixed(runtime, caller, key_list->tuple(), i);
            }
            entries[i] = {first.is_number() ? key_of_number(key.number()) : key.character(), i};
        }
        sort_entries(entries, memory.begin() + size);
    } else {
        pack_keys(runtime, caller, key_list.place());
        for (std::size_t i = 0; i < size; ++i) entries[i].position = i;
        sort_by_text(runtime, key_list->tuple(), entries, memory.begin() + size);
    }

    Ref result = allocate_tuple(heap, Tag::list, size);
    Value* place = result->tuple().items();
    for (const SortEntry& entry : entries) *place++ = retain(elements->tuple()[entry.position]);
    result->tuple().size = static_cast<std::uint32_t>(size);
    pack_if_text(heap, result.place());
    return result;
}

}  // namespace sennit::vm
