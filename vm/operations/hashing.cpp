// A value's hash is the sum of the hashes of its leaves, each seeded by the path to it. A sum needs
// no order, so neither does the walk, and records that were written in different orders agree.
#include "vm/operations/hashing.hpp"

#include "vm/operations/sequences.hpp"
#include "vm/system/sizes.hpp"
#include "vm/text/hash.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {
namespace {

// Each bit of the result depends on every bit of both.
std::uint64_t mixed(std::uint64_t seed, std::uint64_t bits) {
    constexpr std::uint64_t golden_ratio = 0x9E37'79B9'7F4A'7C15;
    bits = (bits ^ seed) * golden_ratio;
    bits = (bits ^ bits >> 32) * golden_ratio;
    return (bits ^ bits >> 32) + seed;
}

bool is_leaf(Value value) {
    return !value.is_object() || value.is(Tag::string) || value.is(Tag::symbol) ||
           value.is_primitive_function();
}

std::uint64_t hash_of_leaf(Runtime& runtime, Value leaf, std::uint64_t path) {
    if (leaf.is(Tag::string)) {
        runtime.budget.spend_bytes(leaf.string().size);
        return text::hash(leaf.string().view(), path);
    }
    // 0 equals -0, and any function equals any other.
    const bool has_own_bits = leaf.number() != 0 && !leaf.is_primitive_function();
    return mixed(path, has_own_bits ? leaf.bits() : 0);
}

[[gnu::noinline]] std::uint64_t hash_of_tree(Runtime& runtime, Value root, std::uint64_t seed) {
    struct Branch {
        Value tree;
        std::uint64_t path;
    };
    Buffer<Branch> waiting(runtime.heap);
    std::uint64_t sum = 0;
    for (Branch branch = {root, seed};; branch = waiting.back(), waiting.pop_back()) {
        const Value tree = branch.tree;
        // A list of characters equals a string, and so does any empty list.
        if (const Ref text = as_text(runtime, tree); text->is(Tag::string)) {
            sum += hash_of_leaf(runtime, *text, branch.path);
        } else {
            const bool is_record = tree.is(Tag::record);
            const std::uint64_t size = tree.is_tuple() ? tree.tuple().size : tree.range().size;
            sum += mixed(branch.path, size);
            for (std::uint64_t at = is_record ? 1 : 0; at < size; ++at) {
                runtime.budget.spend();
                const Value part =
                    tree.is_tuple() ? tree.tuple()[at] : Value::of_number(tree.range().at(at));
                const std::uint64_t path =
                    mixed(branch.path, is_record ? field_names(tree)[to_size(at - 1)].bits() : at);
                if (is_leaf(part)) {
                    sum += hash_of_leaf(runtime, part, path);
                } else {
                    waiting.push_back({part, path});
                }
            }
        }
        if (waiting.empty()) return sum;
    }
}

}  // namespace

std::uint64_t hash_of(Runtime& runtime, Value value) {
    const auto seed = reinterpret_cast<std::uintptr_t>(&runtime.heap);
    return is_leaf(value) ? hash_of_leaf(runtime, value, seed) : hash_of_tree(runtime, value, seed);
}

}  // namespace sennit::vm
