// Conditions, which become jumps rather than values.
#pragma once

#include <functional>

#include "compiler/lowering/emitter.hpp"

namespace sennit::compiler {

// Jumps to `target` if the condition is `wanted`, and otherwise goes on.
void jump_if(Emitter& code, const Term& condition, bool wanted, Label& target);

enum class AfterBranch { goes_on, returned };

// Tests each condition in turn, and has `lower_body` lower each branch and the `else`.
void lower_branches(Emitter& code, const Conditional& choice, AfterBranch after,
                    const std::function<void(const Term&)>& lower_body);

}  // namespace sennit::compiler
