#include "compiler/lowering/loops.hpp"

#include "compiler/lowering/collections.hpp"
#include "compiler/lowering/conditions.hpp"
#include "compiler/lowering/generators.hpp"
#include "compiler/lowering/patterns.hpp"
#include "compiler/lowering/values.hpp"
#include "vm/bytecode/loops.hpp"

namespace sennit::compiler {
namespace {

// The instructions on either side of a loop's body.
class Iteration {
  public:
    explicit Iteration(Emitter& code) : code_(code) {}

    // Each of these puts the loop's state in new registers, and emits what begins it.

    void begin_range(const NumberRange& range) {
        allocate(range.origin, lower_bounds(code_, range), vm::RangeLoop::variable);
        code_.emit_at(origin_, Op::begin_range, state_, range.is_half_open, exit);
        enter_body(Op::next_range, Op::strcat_next_range);
    }

    // `list` is the last register allocated.
    void begin_items(const Origin& origin, Register list) {
        allocate(origin, list, vm::ItemLoop::variable);
        code_.emit_at(origin_, Op::begin_items, state_, exit);
        enter_body(Op::next_item, Op::strcat_next_item);
    }

    // For `split separator text` and `lines text`.
    void begin_pieces(const BuiltinCall& call) {
        const Register state = code_.registers.top();
        if (call.arguments.size() == 1) code_.registers.allocate();
        for (const Term* argument : call.arguments) lower_fresh(code_, *argument);
        allocate(call.origin, state, vm::PieceLoop::variable);
        code_.emit_at(origin_, Op::begin_pieces, state_, code_.builder.builtin(call.builtin->name),
                      exit);
        enter_body(Op::next_piece, {});
    }

    [[nodiscard]] Register element() const { return element_; }

    void end(Sink& sink) {
        if (!write_and_next_) sink.flush();
        const TextRef text = sink.take_prefix();
        if (text.size == 0) {
            code_.emit_at(origin_, next_, state_, body_);
        } else {
            code_.emit_at(origin_, *write_and_next_, text, state_, body_);
        }
        code_.builder.place(exit);
    }

    Label exit;

  private:
    void allocate(const Origin& origin, Register state, Word offset_of_element) {
        origin_ = origin;
        state_ = state;
        element_ = state + offset_of_element;
        code_.registers.allocate(element_ + 1 - code_.registers.top());
    }

    void enter_body(Op next, std::optional<Op> write_and_next) {
        body_ = {code_.builder.here()};
        next_ = next;
        write_and_next_ = write_and_next;
    }

    Emitter& code_;
    Origin origin_;
    Register state_ = 0;
    Register element_ = 0;
    Earlier body_{};
    Op next_ = Op::halt;
    std::optional<Op> write_and_next_;  // Does what `next_` does, and carries text.
};

}  // namespace

void lower_for(Emitter& code, const ForLoop& loop, Sink& sink) {
    sink.flush();
    Iteration iteration(code);
    const auto* call = as<BuiltinCall>(loop.list);
    if (const auto* range = as<NumberRange>(loop.list)) {
        iteration.begin_range(*range);
    } else if (call != nullptr &&
               (call->builtin->name == "split" || call->builtin->name == "lines")) {
        iteration.begin_pieces(*call);
    } else {
        iteration.begin_items(loop.list->origin, lower_fresh(code, *loop.list));
    }
    match_demand(code, loop.element, iteration.element());
    lower_statements(code, loop.prelude);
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
    if (sink.is_record())
        return code.emit_at(spread.origin, Op::put_fields, sink.collector(), items);
    code.emit_at(spread.origin, Op::spread, items, items);
    if (sink.is_list()) return code.emit(Op::append_taken, sink.collector(), items);
    Iteration iteration(code);
    iteration.begin_items(spread.origin, items);
    sink.put(spread.origin, iteration.element());
    iteration.end(sink);
}

}  // namespace sennit::compiler
