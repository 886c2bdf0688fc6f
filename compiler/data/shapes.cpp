#include "compiler/data/shapes.hpp"

#include <cstring>

#include "vm/text/hash.hpp"

namespace sennit::compiler {
namespace {

// What a key costs beyond its text: a symbol, and its places in the shape.
constexpr std::size_t key_overhead = 100;

bool matches(const JsonShape* shape, JsonShapes::Keys keys) {
    if (shape == nullptr || shape->key_sizes.size() != keys.size()) return false;
    const char* known = shape->keys.data();
    for (std::size_t i = 0; i < keys.size(); ++i) {
        const std::size_t size = shape->key_sizes[i];
        if (size != keys[i].size() || std::memcmp(known, keys[i].data(), size) != 0) return false;
        known += size;
    }
    return true;
}

}  // namespace

std::uint16_t JsonShapes::slot_of(Keys keys) {
    std::uint64_t hash = 0;
    for (const std::string_view key : keys) hash = text::hash(key, hash);
    return hash % slot_count;
}

const JsonShape* JsonShapes::find(Keys keys, std::size_t site) {
    std::uint16_t& slot = latest_slots_[site % site_count];
    if (matches(slots_[slot].get(), keys)) return slots_[slot].get();
    slot = slot_of(keys);
    return matches(slots_[slot].get(), keys) ? slots_[slot].get() : nullptr;
}

const JsonShape& JsonShapes::add(Keys keys, std::size_t site, vm::Ref order) {
    if (weight_ > most_weight) {
        slots_ = {};
        weight_ = 0;
    }
    auto shape = std::make_unique<JsonShape>();
    for (const std::string_view key : keys) {
        shape->keys += key;
        shape->key_sizes.push_back(static_cast<std::uint32_t>(key.size()));
    }
    shape->order = std::move(order);
    weight_ += shape->keys.size() + keys.size() * key_overhead;
    const std::uint16_t slot = latest_slots_[site % site_count] = slot_of(keys);
    return *(slots_[slot] = std::move(shape));
}

}  // namespace sennit::compiler
