// Functions of lists.
#include <algorithm>
#include <array>

#include "vm/builtins/consuming.hpp"
#include "vm/builtins/sorting.hpp"
#include "vm/builtins/tables.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/prepending.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/text/view.hpp"

namespace sennit::vm {
namespace {

Ref count(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return Value::of_number(static_cast<double>(require_list(runtime, self.name, arguments[0])));
}

Ref indices(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return new_range(runtime.heap, 0, 1, require_list(runtime, self.name, arguments[0]));
}

// The sum of their sizes if all are a Tag::list. Otherwise 0.
std::uint64_t total_size(std::span<const Value> lists) {
    std::uint64_t total = 0;
    for (const Value list : lists) {
        if (!list.is(Tag::list)) return 0;
        total += list.tuple().size;
    }
    return total;
}

// `concat` for a Tag::list of more of them, which allocates once. The first may grow in place.
Ref concat_tuples(Runtime& runtime, Value lists, std::uint64_t total) {
    Ref result = take_element(runtime.heap, lists, 0);
    const std::uint64_t extra = total - result->tuple().size;
    Tuple& items = make_editable(runtime, result.place(), extra);
    runtime.budget.spend(lists.tuple().size + extra);
    for (const Value list : lists.tuple().span().subspan(1))
        append_shared(items, list.tuple().span());
    return result;
}

Ref concat(Runtime& runtime, const Builtin& self, Value* arguments) {
    const std::uint64_t count = require_list(runtime, self.name, arguments[0]);
    if (count > 1 && arguments[0].is(Tag::list)) {
        const std::span<const Value> parts = arguments[0].tuple().span();
        const std::uint64_t total = total_size(parts);
        // A last part that is most of the result may do better to grow at its front, and a first
        // that is all of it needs no copy.
        if (total != 0 && parts.back().tuple().size <= total / 2 &&
            parts[0].tuple().size != total) {
            return concat_tuples(runtime, arguments[0], total);
        }
    }
    Ref result = allocate_tuple(runtime.heap, Tag::list, 0);
    for (std::uint64_t i = 0; i < count; ++i) {
        runtime.budget.spend();
        Ref part = take_element(runtime.heap, arguments[0], i);
        if (!part->is_sequence()) {
            fail_with_hint("`strcat` makes one string of any values",
                           "`concat` needs a list of lists, but it holds {}",
                           describe(runtime, *part));
        }
        append_owned(runtime, result.place(), std::move(part));
    }
    return result;
}

Ref reverse(Runtime& runtime, const Builtin& self, Value* arguments) {
    const Value list = arguments[0];
    const std::uint64_t size = require_list(runtime, self.name, list);
    if (!list.is(Tag::list) || !is_editable(list)) return slice(runtime, list, size - 1, -1, size);
    runtime.budget.spend(size);
    std::reverse(list.tuple().items(), list.tuple().items() + size);
    pack_if_text(runtime.heap, arguments[0]);
    return take_argument(runtime.heap, arguments[0]);
}

// The position of the first of `items` that equals `wanted`, or their count.
std::size_t find_item(Runtime& runtime, std::span<const Value> items, Value wanted) {
    const auto first_where = [items](auto test) {
        std::size_t at = 0;
        while (at < items.size() && !test(items[at])) ++at;
        return at;
    };
    if (wanted.is_number()) {
        return first_where([wanted](Value item) { return item.number() == wanted.number(); });
    }
    if (wanted.is_symbol() || wanted.is(Tag::character)) {
        return first_where([wanted](Value item) { return item.same(wanted); });
    }
    if (!wanted.is(Tag::string) || wanted.string().size == 0) {
        return first_where([&](Value item) { return equal(runtime, item, wanted); });
    }
    // Most strings differ in their size or at one end.
    const std::string_view text = wanted.string().view();
    return first_where([&](Value item) {
        if (item.is(Tag::string)) {
            const std::string_view other = item.string().view();
            if (other.size() != text.size() || other.back() != text.back() || other[0] != text[0])
                return false;
        }
        return equal(runtime, item, wanted);
    });
}

Ref contains(Runtime& runtime, const Builtin& self, const Value* arguments) {
    std::array<Value, 2> parts;
    require_parts(runtime, self.name, arguments[0], parts);
    const auto [list, wanted] = parts;
    if (list.is(Tag::list)) {
        const std::size_t at = find_item(runtime, list.tuple().span(), wanted);
        runtime.budget.spend(at);
        return Value::of_boolean(at != list.tuple().size);
    }
    if (list.is(Tag::string)) {
        if (!wanted.is(Tag::character)) return Value::of_boolean(false);
        std::array<char, text::max_encoded_size> bytes{};
        const std::string_view encoded =
            text::between(bytes.data(), text::encode(wanted.character(), bytes.data()));
        const std::size_t at = list.string().view().find(encoded);
        runtime.budget.spend_bytes(std::min<std::size_t>(at, list.string().size));
        return Value::of_boolean(at != std::string_view::npos);
    }
    require_list(runtime, self.name, list);
    for (Cursor at(list); !at.done();) {
        runtime.budget.spend();
        if (at.next().number() == wanted.number()) return Value::of_boolean(true);
    }
    return Value::of_boolean(false);
}

Ref sort(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return sort_by_keys(runtime, self.name, arguments[0], arguments[0]);
}

// The compiler has made the keys of a `sort_by` in a loop.
Ref sort_with_keys(Runtime& runtime, const Builtin& /*self*/, const Value* arguments) {
    return sort_by_keys(runtime, "sort_by", arguments[1], arguments[0]);
}

Ref enumerate(Runtime& runtime, const Builtin& self, const Value* arguments) {
    ListBuilder pairs(runtime.heap, require_list(runtime, self.name, arguments[0]));
    double position = 0;
    for (Cursor at(arguments[0]); !at.done(); ++position) {
        runtime.budget.spend();
        pairs.add(make_pair(runtime.heap, Value::of_number(position), at.next()));
    }
    return pairs.finish();
}

// The first row sets the width. Longer rows lose their ends.
Ref transpose(Runtime& runtime, const Builtin& self, const Value* arguments) {
    Heap& heap = runtime.heap;
    const Value matrix = arguments[0];
    const std::uint64_t height = require_list(runtime, self.name, matrix);
    const std::uint64_t width =
        height == 0 ? 0 : require_list(runtime, self.name, element_of(heap, matrix, 0));
    ListBuilder columns(heap, width);
    for (std::uint64_t x = 0; x < width; ++x) {
        Ref column = allocate_tuple(heap, Tag::list, height);
        Tuple& cells = column->tuple();
        runtime.budget.spend(height);
        for (Cursor at(matrix); !at.done();) {
            const Value row = at.next();
            const std::uint64_t size =
                row.is(Tag::list) ? row.tuple().size : require_list(runtime, self.name, row);
            if (size < width) {
                fail_needs(runtime, self.name, "rows as long as the first", row);
            }
            const Value cell = element_of(heap, row, x);
            cells[cells.size++] = retain(cell);
        }
        pack_if_text(heap, column.place());
        columns.add(std::move(column));
    }
    return columns.finish();
}

constexpr auto rows = std::to_array<Builtin>({
    {"count", 1, count},
    {"indices", 1, indices},
    consuming("concat", 1, concat),
    consuming("reverse", 1, reverse),
    {"contains", 1, contains},
    {"sort", 1, sort},
    {".sort_with_keys", 2, sort_with_keys},
    {"enumerate", 1, enumerate},
    {"transpose", 1, transpose},
});

}  // namespace

std::span<const Builtin> list_builtins() {
    return rows;
}

}  // namespace sennit::vm
