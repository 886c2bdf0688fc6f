// The built-ins that take functions. See task.hpp.
#include <array>

#include "vm/builtins/consuming.hpp"
#include "vm/builtins/grouping.hpp"
#include "vm/builtins/sorting.hpp"
#include "vm/builtins/tables.hpp"
#include "vm/builtins/task.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/conditions.hpp"
#include "vm/operations/operations.hpp"
#include "vm/values/list.hpp"

namespace sennit::vm {
namespace {

Value checked_list(Runtime& runtime, const Builtin& self, Value value) {
    require_list(runtime, self.name, value);
    return value;
}

// A list can stand for a function of an index, as in `map ["a", "b"] [[0], [1]]`.
void need_function(Runtime& runtime, const Builtin& self, Value value) {
    if (is_function(runtime, value) || value.is_sequence()) return;
    fail_needs(runtime, self.name, "a function", value);
}

Ref check_function(Runtime& runtime, const Builtin& self, const Value* arguments) {
    need_function(runtime, self, arguments[0]);
    return {};
}

Ref check_functions(Runtime& runtime, const Builtin& self, const Value* arguments) {
    for (Cursor at(checked_list(runtime, self, arguments[0])); !at.done();) {
        runtime.budget.spend();
        const Value item = at.next();
        if (is_function(runtime, item)) continue;
        fail("`{}` needs a list of functions, but it holds {}", self.name.view(),
             describe(runtime, item));
    }
    return {};
}

Ref check_reducer(Runtime& runtime, const Builtin& self, const Value* arguments) {
    if (!arguments[0].is(Tag::list) || arguments[0].tuple().size != 2) {
        fail("`reduce` needs [zero, function], but got {}", describe(runtime, arguments[0]));
    }
    need_function(runtime, self, arguments[0].tuple()[1]);
    return {};
}

Ref check_nothing(Runtime& /*runtime*/, const Builtin& /*self*/, const Value* /*arguments*/) {
    return {};
}

Step call(Runtime& runtime, Value function, Value argument) {
    return Step::call(share(runtime.heap, function), share(runtime.heap, argument));
}

bool need_boolean(Runtime& runtime, const Task& task, Value answer) {
    if (answer.is_boolean()) return answer.is_true();
    fail("the function given to `{}` must return a boolean, but returned {}",
         task.builtin->name.view(), describe(runtime, answer));
}

// Calls the first argument on the next element of the second, or finishes with the list in `state`.
Step visit_next(Runtime& runtime, Task& task, Visit visit) {
    const Value list = task.arguments[1];
    if (task.calls == 0) {
        require_list(runtime, task.builtin->name, list);
        const bool knows_size = visit == Visit::keep_results && list.is(Tag::list);
        task.state =
            allocate_tuple(runtime.heap, Tag::list, knows_size ? list.tuple().size : 4).take();
        if (!list.is(Tag::string)) task.visit = visit;
    }
    if (task.calls < size_of(runtime.heap, list)) {
        return call(runtime, task.arguments[0], element_of(runtime.heap, list, task.calls));
    }
    task.visit = Visit::none;
    pack_if_text(runtime.heap, task.state);
    return Step::finish(take_argument(runtime.heap, task.state));
}

Step map(Runtime& runtime, Task& task, Ref result) {
    if (task.calls != 0) push_item(runtime.heap, task.state, std::move(result));
    return visit_next(runtime, task, Visit::keep_results);
}

Step filter(Runtime& runtime, Task& task, Ref result) {
    if (task.calls != 0 && truth_of(runtime, *result)) {
        const Value kept = element_of(runtime.heap, task.arguments[1], task.calls - 1);
        push_item(runtime.heap, task.state, share(runtime.heap, kept));
    }
    return visit_next(runtime, task, Visit::keep_accepted);
}

Step sort_by(Runtime& runtime, Task& task, Ref result) {
    Step step = map(runtime, task, std::move(result));
    if (step.is_call) return step;
    return Step::finish(sort_by_keys(runtime, "sort_by", task.arguments[1], *step.value));
}

Step group_by(Runtime& runtime, Task& task, Ref result) {
    Step step = map(runtime, task, std::move(result));
    if (step.is_call) return step;
    return Step::finish(group_by_keys(runtime, task.arguments[1], *step.value));
}

// The argument for one step of `reduce`. It must be the only holder of the total so far, or the
// function would have to copy that to add to it.
Ref pair_for_reducer(Heap& heap, Ref total, Value element) {
    Ref pair = make_pair(heap, Value(), element);
    pair->tuple()[0] = total.take();
    pack_if_text(heap, pair.place());
    return pair;
}

Step reduce(Runtime& runtime, Task& task, Ref result) {
    Heap& heap = runtime.heap;
    const Tuple& reducer = task.arguments[0].tuple();
    const Value function = reducer[1];
    const Value list = task.arguments[1];
    if (task.calls == 0) {
        if (require_list(runtime, task.builtin->name, list) == 0)
            return Step::finish(share(heap, reducer[0]));
        result = share(heap, element_of(heap, list, 0));
    }
    const std::uint64_t size = size_of(heap, list);
    // A built-in that calls no functions needs no help from the interpreter.
    if (function.is(Tag::builtin) && function.builtin().arity == 1 &&
        function.builtin().resume == nullptr) {
        for (std::uint64_t next = 1; next < size; ++next) {
            runtime.budget.spend();
            Ref pair = pair_for_reducer(heap, std::move(result), element_of(heap, list, next));
            result = call_with_owned(runtime, function.builtin(), &pair.place());
        }
        return Step::finish(std::move(result));
    }
    if (task.calls + 1 >= size) return Step::finish(std::move(result));
    const Value element = element_of(heap, list, task.calls + 1);
    return Step::call(share(heap, function), pair_for_reducer(heap, std::move(result), element));
}

Step match(Runtime& runtime, Task& task, Ref result) {
    if (task.calls != 0 && !result->is(Tag::absent)) return Step::finish(std::move(result));
    const Value cases = task.arguments[0];
    if (task.calls == size_of(runtime.heap, cases)) {
        task.recovery = Recovery::forward;
        fail("no case of `match` accepts {}", describe(runtime, task.arguments[1]));
    }
    task.recovery = Recovery::retry;
    return call(runtime, cases.tuple()[task.calls], task.arguments[1]);
}

Step compose(Runtime& runtime, Task& task, Ref result) {
    const Value stages = task.arguments[0];
    if (task.calls == 0) result = Ref(runtime.heap, std::exchange(task.arguments[1], Value()));
    if (task.calls == size_of(runtime.heap, stages)) return Step::finish(std::move(result));
    task.recovery = Recovery::forward;
    return Step::call(share(runtime.heap, stages.tuple()[task.calls]), std::move(result));
}

Step into(Runtime& runtime, Task& task, Ref result) {
    if (task.calls != 0) return Step::finish(std::move(result));
    Ref arguments = make_list(runtime.heap, {task.arguments[2]});
    append(runtime, arguments.place(), checked_list(runtime, *task.builtin, task.arguments[1]));
    return Step::call(share(runtime.heap, task.arguments[0]), std::move(arguments));
}

Step ensure(Runtime& runtime, Task& task, Ref result) {
    if (task.calls == 0) return call(runtime, task.arguments[0], task.arguments[1]);
    if (need_boolean(runtime, task, *result)) {
        return Step::finish(share(runtime.heap, task.arguments[1]));
    }
    task.recovery = Recovery::forward;
    fail("`ensure` found that {} does not satisfy {}", describe(runtime, task.arguments[1]),
         describe(runtime, task.arguments[0]));
}

// The compiler passes the message, then the expression as a function.
[[gnu::cold]] Step assert_error(Runtime& runtime, Task& task, Ref result) {
    const Value expected = task.arguments[0];
    if (task.calls == 0) {
        task.recovery = Recovery::report;
        return call(runtime, task.arguments[1], Value::null());
    }
    task.recovery = Recovery::none;
    if (task.failed && equal(runtime, *result, expected)) return Step::finish(Value::null());
    fail("assertion failed: expected the error {}, but got {}{}",
         describe_with_text(runtime, expected), task.failed ? "the error " : "",
         (task.failed ? describe_with_text : describe)(runtime, *result));
}

constexpr std::array rows = {
    Builtin{"map", 2, check_function, map},
    Builtin{"filter", 2, check_function, filter},
    Builtin{"sort_by", 2, check_function, sort_by},
    Builtin{"group_by", 2, check_function, group_by},
    Builtin{"reduce", 2, check_reducer, reduce},
    Builtin{"match", 2, check_functions, match},
    Builtin{"compose", 2, check_functions, compose},
    Builtin{"into", 3, check_function, into},
    Builtin{"ensure", 2, check_function, ensure},
    Builtin{".assert_error", 2, check_nothing, assert_error},
};

}  // namespace

std::span<const Builtin> higher_order_builtins() {
    return rows;
}

}  // namespace sennit::vm
