// Remembers the record shape that each sequence of JSON keys leads to.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vm/values/heap.hpp"

namespace sennit::compiler {

struct JsonShape {
    std::string keys;                      // As the document spells them, one after the other.
    std::vector<std::uint32_t> key_sizes;  // In the same order.
    vm::Ref order;  // A record of this shape. Each field's value is its key's place in the object.
};

// A cache of bounded size, so that endless rows with ever new keys run in flat memory.
class JsonShapes {
  public:
    using Keys = std::span<const std::string_view>;

    // Null if unknown. `site` stands for the object's place in its document: objects from one
    // place are mostly alike, and then the keys are only compared.
    const JsonShape* find(Keys keys, std::size_t site);
    // The result lives until the next call of `add`.
    const JsonShape& add(Keys keys, std::size_t site, vm::Ref order);

  private:
    static constexpr std::size_t slot_count = 1024;
    static constexpr std::size_t site_count = 256;
    static constexpr std::size_t most_weight = std::size_t{512} << 10;

    static std::uint16_t slot_of(Keys keys);

    std::array<std::unique_ptr<JsonShape>, slot_count> slots_;
    std::array<std::uint16_t, site_count> latest_slots_{};
    std::size_t weight_ = 0;  // Roughly the bytes added since the cache was last emptied.
};

}  // namespace sennit::compiler
