// Turns terms into register code. Each group of members is in the file it names.
#pragma once

#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "compiler/analysis/unit.hpp"
#include "compiler/lowering/builder.hpp"

namespace sennit::compiler {

using Register = Word;

class Lowering {
  public:
    Lowering(Unit& unit, Builder& builder);
    // Gives the builder the whole unit.
    void run();

  private:
    // Registers form a stack. Those allocated while one of these lives are freed with it.
    class Temporaries {
      public:
        explicit Temporaries(Lowering& lowering) : top_(lowering.top_), saved_(lowering.top_) {}
        Temporaries(const Temporaries&) = delete;
        Temporaries& operator=(const Temporaries&) = delete;
        ~Temporaries() { top_ = saved_; }

      private:
        Register& top_;
        Register saved_;
    };

    // Where a generator's values go.
    struct Sink {
        enum Kind { nowhere, list, strcat, chars };

        explicit Sink(Kind to, Register target = 0) : kind(to), reg(target) {}

        Kind kind;
        Register reg;  // Of the list.
        // Literal text that is not yet written, so that the next instruction can carry it.
        std::vector<std::string_view> text;
    };

    // A failure, whose code goes after the function's body.
    struct Mismatch {
        Label label;
        Register value = 0;
        const Term* pattern = nullptr;
    };

    template <class... Operands>
    void emit(Op op, Operands&&... operands) {
        builder_.emit(op, operands...);
    }
    // For an instruction that can fail.
    template <class... Operands>
    void emit_at(const Term& term, Op op, Operands&&... operands) {
        position(term);
        builder_.emit(op, operands...);
    }

    // functions.cpp
    void position(const Term& term);
    Register allocate(std::size_t count = 1);
    Word index_of(Function& function);
    void lower_function(Function& function);
    void lower_cases(const Function& function, vm::FunctionRow& row);
    void result(Term& term);
    void decide_captures(std::span<Function* const> functions);
    void closure(Function& function, Register target);
    void define_functions(const Term& term);
    void load_variable(const Variable& variable, Register target);
    [[nodiscard]] bool is_sibling(const Variable& variable) const;
    [[nodiscard]] bool is_in_register(const Term& term) const;
    void bind_variable(Variable& variable, Register reg);

    // values.cpp
    // `target` is allocated, and holds nothing that the term uses.
    void value(Term& term, Register target);
    // A new register with the term's value.
    Register fresh(Term& term);
    // Any register with it, which may be a variable's, so is only to be read.
    Register operand(Term& term);
    void cached(Term& term, Register target);
    void compute(Term& term, Register target);
    void load(Term& term, Register target);
    void load_symbol(std::string_view name, Register target);
    void arithmetic(Term& term, Register target);
    void concat(const Term& whole, std::span<Term* const> operands, Register target);
    void append(const Term& source, Term& tail, Register target);
    void list(Term& term, Register target);
    void record(Term& term, Register target);
    // Sorts the fields' names, and gives their shape.
    Word shape_of(const Term& term, std::vector<std::string_view>& names);

    // control.cpp
    void jump_if(Term& condition, bool wanted, Label& target);
    // `branch` lowers each phrase, and says whether control goes on after it.
    void conditional(Term& term, const std::function<bool(Term&)>& branch);
    // `state` is the first of the loop's registers, and the last allocated is its variable.
    void loop(const Term& source, Register state, bool over_range, Sink& sink,
              const std::function<void(Register, Label&)>& body);
    void for_loop(Term& term, Sink& sink);
    void spread(Term& term, Sink& sink);
    void while_loop(Term& term, Sink& sink);

    // generators.cpp
    void generate(Term& term, Sink& sink);
    void statements(std::span<Term* const> terms);
    void put(const Term& source, Register reg, Sink& sink);
    void write(Term& term, Sink& sink);
    void write_repr(const Term& source, Term& term, Sink& sink);
    bool add_constant_text(const Term& term, Sink& sink);
    // Opens a capture and writes `parts` to it. The caller emits what ends it.
    void capture(std::span<Term* const> parts);
    void flush(Sink& sink);
    // The unwritten text, if it is short enough for an instruction to carry. Otherwise writes it.
    TextRef prefix(Sink& sink);

    // calls.cpp
    enum class CallMode { gives_value, writes_result, tail };
    // Returns false if the result is in `target` after all, as it is from a built-in.
    bool call(Term& term, Register target, CallMode mode);
    [[nodiscard]] Function* known_function(const Term& callee) const;
    void call_known(Function& function, Term& callee, std::span<Term* const> calls, Register window,
                    CallMode mode);
    // target = function argument. `target` is the last register allocated.
    void apply(const Term& source, Term& function, Register argument, Register target);

    // patterns.cpp
    // The pattern's variables may take over `source`.
    void match(Term& pattern, Register source, Label& otherwise);
    void match_field(const Term& field, Register record, Label& otherwise);
    void bind(Term& pattern, Register source);
    Label& mismatch(const Term& described, Register source);

    // assignments.cpp
    void assign(Term& term);
    void assign_place(Term& place, Register source);
    void append_to(Term& place, Term& joined);
    void extend_text(Term& literal, Register variable);
    void transform(Term& term);
    // Has `change` update the place's value, which is moved to a register and back.
    void update(Term& place, bool needs_old, const std::function<void(Register)>& change);

    Unit& unit_;
    Builder& builder_;
    bool escapes_;
    std::vector<Function*> functions_;  // By index.
    // Of the function being lowered.
    Function* function_ = nullptr;
    Register top_ = 0;
    Register used_ = 0;
    bool in_constant_ = false;
    std::deque<Mismatch> mismatches_;
};

// Marks the last reads of variables in `term`, so that their values are moved, stay unique and can
// grow in place. The variables `only`, or if none are given all, must be dead after it.
void mark_moves(Term& term, std::span<Term* const> only = {});

// The patterns of a last parameter like `[a, b, _]`, which a direct call passes in registers.
std::optional<std::span<Term* const>> unpacked_parameters(const Function& function);

}  // namespace sennit::compiler
