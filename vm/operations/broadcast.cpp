#include "vm/operations/broadcast.hpp"

#include <array>
#include <cmath>
#include <string>

#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/values/list.hpp"

namespace sennit::vm {
namespace {

// One list of the result in the making. It already hangs in its parent, which owns it.
struct Level {
    Value* place;
    std::uint64_t remaining;
};

// An operand at one level: the elements of a list, or a value that repeats.
struct Source {
    Cursor elements;
    Value whole;

    Value next() { return whole.is_sequence() ? elements.next() : whole; }
};

std::uint64_t common_size(Runtime& runtime, const Kernel& kernel, std::span<const Value> operands) {
    std::uint64_t size = 0;
    bool known = false;
    for (const Value operand : operands) {
        if (!operand.is_sequence()) continue;
        const std::uint64_t own = size_of(runtime.heap, operand);
        if (known && own != size) fail_different_sizes(kernel.name, size, own);
        size = own;
        known = true;
    }
    return size;
}

[[noreturn, gnu::cold]] void fail_not_number(Runtime& runtime, std::string_view name, Value got) {
    std::string_view hint = number_hint(got);
    if (hint.empty() && (got.is_sequence() || got.is(Tag::character))) {
        if (name == "+") hint = "`++` joins strings, and so does \"$a$b\"";
        if (name == "*") hint = "`repeat n s` repeats a string";
        if (name[0] == '<' || name[0] == '>') {
            hint = "`sort` orders strings, and `ucode c` gives a character's number";
        }
    }
    fail_needs(runtime, name, "numbers", got, hint);
}

[[noreturn, gnu::cold]] void fail_undefined(Runtime& runtime, std::string_view name,
                                            std::span<const Value> operands) {
    std::string listed;
    for (const Value operand : operands) {
        if (!listed.empty()) listed += " and ";
        listed += describe(runtime, operand);
    }
    fail("`{}` is undefined for {}", name, listed);
}

Ref number_leaf(Runtime& runtime, const Kernel& self, std::span<const Value> operands) {
    std::array<double, Kernel::max_operands> numbers{};
    bool descend = false;
    for (std::size_t i = 0; i < operands.size(); ++i) {
        numbers[i] = operands[i].number();
        if (operands[i].is_number()) continue;
        if (!is_array(operands[i])) fail_not_number(runtime, self.name, operands[i]);
        descend = true;
    }
    if (descend) return Value::absent();
    const double result = (*static_cast<const Formula*>(self.context))(numbers.data());
    if (std::isnan(result)) fail_undefined(runtime, self.name, operands);
    return Value::of_number(result);
}

Ref comparison_leaf(Runtime& runtime, const Kernel& self, std::span<const Value> operands) {
    const Value result = number_leaf(runtime, self, operands).take();
    return result.is_number() ? Value::of_boolean(result.number() != 0) : result;
}

Ref boolean_leaf(Runtime& runtime, const Kernel& self, std::span<const Value> operands) {
    bool descend = false;
    for (const Value operand : operands) {
        if (operand.is_boolean()) continue;
        if (!is_array(operand)) fail_needs(runtime, self.name, "#true or #false", operand);
        descend = true;
    }
    if (descend) return Value::absent();
    const Connective connective = *static_cast<const Connective*>(self.context);
    return connective(operands.front().is_true(), operands.back().is_true());
}

bool has_list(std::span<const Value> operands) {
    for (const Value operand : operands) {
        if (operand.is_sequence()) return true;
    }
    return false;
}

Ref broadcast_lists(Runtime& runtime, const Kernel& kernel, std::span<const Value> operands) {
    Heap& heap = runtime.heap;
    Ref result(heap, Value());
    Buffer<Level> levels(heap);
    Buffer<Source> sources(heap);
    std::array<Value, Kernel::max_operands> elements;
    const std::size_t count = operands.size();
    for (Value* place = &result.place();;) {
        if (place != nullptr) {
            const std::uint64_t size = common_size(runtime, kernel, operands);
            *place = allocate_tuple(heap, Tag::list, size).take();
            levels.push_back({place, size});
            for (const Value operand : operands) {
                sources.push_back({operand.is_sequence() ? Cursor(operand) : Cursor(), operand});
            }
        }
        while (levels.back().remaining == 0) {
            pack_if_text(heap, *levels.back().place);
            levels.pop_back();
            sources.truncate(sources.size() - count);
            if (levels.empty()) return result;
        }
        runtime.budget.spend();
        --levels.back().remaining;
        for (std::size_t i = 0; i < count; ++i) elements[i] = (sources.end() - count)[i].next();
        operands = {elements.data(), count};
        const Value item = kernel.leaf(runtime, kernel, operands).take();
        Tuple& list = levels.back().place->tuple();
        list[list.size++] = item;
        place = item.is(Tag::absent) && has_list(operands) ? &list[list.size - 1] : nullptr;
    }
}

}  // namespace

bool is_array(Value value) {
    return value.is_sequence() &&
           (Cursor(value).done() || !Cursor(value).next().is(Tag::character));
}

Ref broadcast(Runtime& runtime, const Kernel& kernel, std::span<const Value> operands) {
    Ref result = kernel.leaf(runtime, kernel, operands);
    if (!result->is(Tag::absent) || !has_list(operands)) return result;
    return broadcast_lists(runtime, kernel, operands);
}

Ref fold(Runtime& runtime, const Kernel& kernel, Value identity, Value list) {
    if (require_list(runtime, kernel.name, list) == 0) return identity;
    Cursor at(list);
    Ref total = share(runtime.heap, at.next());
    while (!at.done()) {
        runtime.budget.spend();
        total = broadcast(runtime, kernel, std::array{*total, at.next()});
    }
    return total;
}

Kernel number_kernel(std::string_view name, const Formula& formula) {
    return {name, number_leaf, &formula};
}

Kernel comparison_kernel(std::string_view name, const Formula& formula) {
    return {name, comparison_leaf, &formula};
}

Kernel boolean_kernel(std::string_view name, const Connective& connective) {
    return {name, boolean_leaf, &connective};
}

void fail_different_sizes(std::string_view name, std::uint64_t first, std::uint64_t second) {
    fail_with_hint(name == "+" ? "`++` joins lists" : "",
                   "`{}` needs lists of the same size, but got sizes {} and {}", name, first,
                   second);
}

}  // namespace sennit::vm
