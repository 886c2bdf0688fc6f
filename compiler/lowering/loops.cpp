#include "compiler/lowering/loops.hpp"

#include "compiler/lowering/collections.hpp"
#include "compiler/lowering/conditions.hpp"
#include "compiler/lowering/generators.hpp"
#include "compiler/lowering/patterns.hpp"
#include "compiler/lowering/values.hpp"
#include "vm/bytecode/loops.hpp"

namespace sennit::compiler {
namespace {

// The instructions on either side of a loop's body. The one that ends it can carry text.
class Iteration {
  public:
    Iteration(Emitter& code, const NumberRange& range)
        : code_(code),
          origin_(range.origin),
          state_(lower_bounds(code, range)),
          element_(state_ + vm::RangeLoop::variable),
          next_(Op::next_range),
          write_and_next_(Op::strcat_next_range) {
        allocate_state();
        code.emit_at(origin_, Op::begin_range, state_, range.is_half_open, exit);
        body_ = {code.builder.here()};
    }

    // `list` is the last register allocated.
    Iteration(Emitter& code, const Origin& origin, Register list)
        : code_(code),
          origin_(origin),
          state_(list),
          element_(state_ + vm::ItemLoop::variable),
          next_(Op::next_item),
          write_and_next_(Op::strcat_next_item) {
        allocate_state();
        code.emit_at(origin_, Op::begin_items, state_, exit);
        body_ = {code.builder.here()};
    }

    [[nodiscard]] Register element() const { return element_; }

    void end(Sink& sink) {
        const TextRef text = sink.take_prefix();
        if (text.size == 0) {
            code_.emit_at(origin_, next_, state_, body_);
        } else {
            code_.emit_at(origin_, write_and_next_, text, state_, body_);
        }
        code_.builder.place(exit);
    }

    Label exit;

  private:
    void allocate_state() { code_.registers.allocate(element_ + 1 - code_.registers.top()); }

    Emitter& code_;
    Origin origin_;
    Register state_;
    Register element_;
    Op next_;
    Op write_and_next_;
    Earlier body_{};
};

}  // namespace

void lower_for(Emitter& code, const ForLoop& loop, Sink& sink) {
    sink.flush();
    const auto* range = as<NumberRange>(loop.list);
    Iteration iteration = range != nullptr
                              ? Iteration(code, *range)
                              : Iteration(code, loop.list->origin, lower_fresh(code, *loop.list));
    match_demand(code, loop.element, iteration.element());
    if (loop.until != nullptr) jump_if(code, *loop.until, true, iteration.exit);
    lower_generator(code, *loop.body, sink);
    iteration.end(sink);
}

void lower_while(Emitter& code, const WhileLoop& loop, Sink& sink) {
    sink.flush();
    const Earlier start{code.builder.here()};
    Label exit;
    if (loop.condition != nullptr) jump_if(code, *loop.condition, false, exit);
    lower_generator(code, *loop.body, sink);
    sink.flush();
    code.emit_at(loop.origin, Op::loop, start);
    code.builder.place(exit);
}

void lower_spread(Emitter& code, const Spread& spread, Sink& sink) {
    sink.flush();
    const Register items = lower_fresh(code, *spread.collection);
    code.emit_at(spread.origin, Op::spread, items, items);
    if (sink.is_list()) {
        code.emit(Op::append, sink.list(), items, code.registers.top());
        // If the list was empty it has become `items`, and should now be their only owner.
        return code.release(items);
    }
    Iteration iteration(code, spread.origin, items);
    sink.put(spread.origin, iteration.element());
    iteration.end(sink);
}

}  // namespace sennit::compiler
