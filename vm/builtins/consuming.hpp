// Built-ins that reuse an argument.
//
// `v := concat [v, [x]]` need not copy `v`: the list of parts is about to be dropped, so `concat`
// can move `v` out of it and, being then its only owner, append in place. A row does this with a
// `consume` function. Its caller owns one reference to each argument, and does nothing with them
// afterwards but release them, whether the call returns or fails. The function may replace any of
// them by 0, and may change one that is_editable in any way.
#pragma once

#include <array>
#include <span>

#include "vm/builtins/builtin.hpp"
#include "vm/values/list.hpp"

namespace sennit::vm {

// Calls any row that is not a Task, for a caller that owns the arguments as described above.
inline Ref call_with_owned(Runtime& runtime, const Builtin& builtin, Value* arguments) {
    return builtin.consume != nullptr ? builtin.consume(runtime, builtin, arguments)
                                      : builtin.function(runtime, builtin, arguments);
}

// Owns the arguments of a call.
class OwnedArguments {
  public:
    // Starts with a new reference to each of `borrowed`.
    OwnedArguments(Heap& heap, std::span<const Value> borrowed) : heap_(heap) {
        for (const Value argument : borrowed) add(share(heap, argument));
    }
    OwnedArguments(const OwnedArguments&) = delete;
    OwnedArguments& operator=(const OwnedArguments&) = delete;
    ~OwnedArguments() {
        for (const Value argument : std::span(values_.data(), count_)) heap_.release(argument);
    }

    void add(Ref argument) { values_[count_++] = argument.take(); }
    Value* data() { return values_.data(); }

  private:
    Heap& heap_;
    std::array<Value, Builtin::max_arity> values_;
    std::size_t count_ = 0;
};

// The `function` of a row that consumes, for callers that only borrow the arguments.
inline Ref consume_borrowed(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return self.consume(runtime, self,
                        OwnedArguments(runtime.heap, {arguments, self.arity}).data());
}

constexpr Builtin consuming(std::string_view name, std::uint8_t arity, Builtin::Consume consume) {
    Builtin row{name, arity, consume_borrowed};
    row.consume = consume;
    return row;
}

inline Ref take_argument(Heap& heap, Value& argument) {
    return {heap, std::exchange(argument, Value())};
}

// An element of a list that is being consumed. It is moved out if nothing else holds the list.
inline Ref take_element(Heap& heap, Value list, std::uint64_t index) {
    if (list.is(Tag::list) && is_editable(list)) return take_argument(heap, list.tuple()[index]);
    return share(heap, element_of(heap, list, index));
}

}  // namespace sennit::vm
