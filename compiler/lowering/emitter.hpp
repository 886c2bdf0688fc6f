// The parts that the lowering of one function works with. Each kind of term has a file of functions
// that take this, and the parts keep all the state.
#pragma once

#include <list>
#include <string>

#include "compiler/lowering/builder.hpp"
#include "compiler/lowering/function_queue.hpp"
#include "compiler/lowering/registers.hpp"
#include "compiler/lowering/storage.hpp"

namespace sennit::compiler {

// Those that serve every function of the program.
struct ProgramParts {
    Builder& builder;
    Storage& storage;
    FunctionQueue& functions;
    bool escapes;
};

struct InlinedCall {
    const Inlined* call;
    const InlinedCall* outer;  // Null if it is in the function's own code.
};

// An origin, with the inlined calls that lead to it.
struct Whereabouts {
    Origin origin;
    const InlinedCall* inside;
};

class Emitter : public ProgramParts {
  public:
    Emitter(const ProgramParts& program, const Function& lowered)
        : ProgramParts(program), function(lowered) {}

    template <class... Operands>
    void emit(Op op, Operands&&... operands) {
        builder.emit(op, operands...);
    }
    // For an instruction that can fail.
    template <class... Operands>
    void emit_at(const Origin& origin, Op op, Operands&&... operands) {
        position(origin);
        builder.emit(op, operands...);
    }
    // Errors in the instructions from the next one on are reported here.
    void position(const Origin& origin) { position_from(builder.here(), at(origin)); }
    [[nodiscard]] Whereabouts at(const Origin& origin) const { return {origin, inside_}; }
    // If the last instruction inserts a function as text, the warning goes here, while its errors
    // stay where they were. See `inner_site` in vm/interpreter/warnings.cpp.
    void position_warning(const Whereabouts& warning, const Origin& errors);

    // Lets go of what a register holds, so that another holder may be its only owner.
    void release(Register reg) { emit(Op::load_number, reg, 0.0); }

    // While the result lives, positions are those of the inlined function, called from `call`.
    [[nodiscard]] Setting<const InlinedCall*> enter(const Inlined& call);

    // Where to jump to fail because `value` does not match what `description` says.
    Label& mismatch(const Origin& origin, Register value, std::string_view description,
                    Op failure = Op::mismatch);
    // Their code goes after the function's body, out of the way of the code that runs.
    void emit_mismatches();

    const Function& function;
    Registers registers;

  private:
    struct Mismatch {
        Op failure;
        Origin origin;
        const InlinedCall* inside;
        Register value;
        std::string description;
        Label label;
    };

    void position_from(Word from, const Whereabouts& where);
    [[nodiscard]] const File& file_inside(const InlinedCall* inlined) const {
        return inlined != nullptr ? *inlined->call->file : *function.file;
    }

    // Their elements must not move, and most functions have none.
    std::list<Mismatch> mismatches_;
    std::list<InlinedCall> inlined_calls_;
    const InlinedCall* inside_ = nullptr;
};

}  // namespace sennit::compiler
