// Where each variable's value is found, in its own function and in those within it.
//
// In its own function a variable is a register. Another function cannot reach that, so it needs a
// *closure*: a tuple with a copy of each outer variable that it uses, its *captures*. A copy will
// do, since no function can assign an outer variable. Closures cost time, so two kinds of variable
// are never captured:
//
//     let rate = 0.2;                   // A global: bound once in a run, and never assigned.
//         tax x = x * rate;             // So `tax` needs no closure, and is a constant.
//         taxed extra = map (x -> tax x + extra);    // This inner function captures only `extra`.
//
// Functions that are defined together, and may call each other, are *siblings*. They share one list
// of captures, so each can make another's closure from its own, and no closure ever holds itself.
#pragma once

#include <deque>
#include <optional>
#include <unordered_map>
#include <vector>

#include "compiler/lowering/builder.hpp"
#include "compiler/lowering/registers.hpp"
#include "compiler/terms/usage.hpp"

namespace sennit::compiler {

struct Captures {
    std::vector<const Variable*> variables;
    std::unordered_map<const Variable*, Word> positions;
};

class Storage {
  public:
    explicit Storage(Unit& unit);

    // Null if it needs no closure.
    [[nodiscard]] const Captures* captures_of(const Function& function) const {
        return captures_[function.index];
    }
    // The function that the variable always holds, if that needs no closure. Otherwise null.
    [[nodiscard]] const Function* constant_function(const Variable& variable) const;
    // The function that the variable is defined as, if that is `user` or a sibling. Otherwise null.
    [[nodiscard]] const Function* sibling(const Variable& variable, const Function& user) const;
    [[nodiscard]] bool is_global(const Variable& variable) const;

    // Empty unless `user` has the variable in a register.
    [[nodiscard]] std::optional<Register> register_of(const Variable& variable,
                                                      const Function& user) const;
    void set_register(const Variable& variable, Register reg) { registers_[variable.index] = reg; }

    // The slot of a variable that is_global, or of the value of a file.
    Word global_for(const Variable& variable, Builder& builder) { return slot(&variable, builder); }
    Word global_for(const Function& file, Builder& builder) { return slot(&file, builder); }

  private:
    void decide_captures(std::span<const Function* const> siblings);
    Word slot(const void* holder, Builder& builder);

    Usage usage_;
    std::vector<const Captures*> captures_;  // By function.
    std::deque<Captures> shared_captures_;
    std::vector<Register> registers_;  // By variable.
    std::unordered_map<const void*, Word> globals_;
};

}  // namespace sennit::compiler
