#include "vm/builtins/grouping.hpp"

#include <array>

#include "vm/builtins/tables.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/hashing.hpp"
#include "vm/operations/operations.hpp"
#include "vm/values/list.hpp"

namespace sennit::vm {
namespace {

// Numbers the values that it is shown from 0, and gives equal values the same number.
class Numbering {
  public:
    explicit Numbering(Runtime& runtime)
        : runtime_(runtime), distinct_(allocate_tuple(runtime.heap, Tag::list, 4)) {}

    [[gnu::noinline]] std::uint32_t number_of(Value value) {
        runtime_.budget.spend();
        const std::uint32_t count = distinct_->tuple().size;
        if (count >= table_.size() / 2) grow();
        const auto hash = static_cast<std::uint32_t>(hash_of(runtime_, value));
        const std::size_t mask = table_.size() - 1;
        std::size_t at = hash & mask;
        for (; table_[at].ordinal != 0; at = (at + 1) & mask) {
            if (table_[at].hash != hash) continue;
            const std::uint32_t number = table_[at].ordinal - 1;
            const Value known = distinct_->tuple()[number];
            if (known.same(value) || equal(runtime_, known, value)) return number;
        }
        push_item(runtime_.heap, distinct_.place(), share(runtime_.heap, value));
        table_[at] = {hash, count + 1};
        return count;
    }

    // The first value that was given each number.
    Ref& distinct() { return distinct_; }

  private:
    struct Entry {
        std::uint32_t hash;
        std::uint32_t ordinal;  // The number plus 1, or 0 in an empty place.
    };

    void grow() {
        Buffer<Entry> larger(runtime_.heap);
        larger.resize(std::max<std::size_t>(16, 4 * table_.size()));
        const std::size_t mask = larger.size() - 1;
        for (const Entry entry : table_) {
            if (entry.ordinal == 0) continue;
            std::size_t at = entry.hash & mask;
            while (larger[at].ordinal != 0) at = (at + 1) & mask;
            larger[at] = entry;
        }
        table_.swap(larger);
    }

    Runtime& runtime_;
    Ref distinct_;
    Buffer<Entry> table_{runtime_.heap};  // With linear probing, and at most half full.
};

Ref unique(Runtime& runtime, const Builtin& self, const Value* arguments) {
    if (require_list(runtime, self.name, arguments[0]) == 0)
        return share(runtime.heap, arguments[0]);
    Numbering numbering(runtime);
    for (Cursor at(arguments[0]); !at.done();) numbering.number_of(at.next());
    pack_if_text(runtime.heap, numbering.distinct().place());
    return std::move(numbering.distinct());
}

// The compiler has made the keys of a `group_by` in a loop.
Ref group_with_keys(Runtime& runtime, const Builtin& /*self*/, const Value* arguments) {
    return group_by_keys(runtime, arguments[1], arguments[0]);
}

constexpr auto rows = std::to_array<Builtin>({
    {"unique", 1, unique},
    {".group_with_keys", 2, group_with_keys},
});

}  // namespace

Ref group_by_keys(Runtime& runtime, Value list, Value keys) {
    Heap& heap = runtime.heap;
    // Bytecode may call `.group_with_keys` with anything.
    const std::uint64_t size = require_list(runtime, "group_by", list);
    if (require_list(runtime, "group_by", keys) != size)
        fail_needs(runtime, "group_by", "a key for each element", keys);

    Numbering numbering(runtime);
    Ref groups = allocate_tuple(heap, Tag::list, 4);
    for (std::uint64_t i = 0; i < size; ++i) {
        const std::uint32_t number = numbering.number_of(element_of(heap, keys, i));
        if (number == groups->tuple().size)
            push_item(heap, groups.place(), allocate_tuple(heap, Tag::list, 4));
        push_item(heap, groups->tuple()[number], share(heap, element_of(heap, list, i)));
    }
    const Value* key = numbering.distinct()->tuple().items();
    for (Value& group : groups->tuple().span()) {
        pack_if_text(heap, group);
        heap.store(group, make_pair(heap, *key++, group).take());
    }
    return groups;
}

std::span<const Builtin> grouping_builtins() {
    return rows;
}

}  // namespace sennit::vm
