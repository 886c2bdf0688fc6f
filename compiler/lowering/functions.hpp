// A function's code: its parameters, and each way in which it returns.
#pragma once

#include "compiler/lowering/emitter.hpp"

namespace sennit::compiler {

vm::FunctionRow lower_function(Emitter& code);

}  // namespace sennit::compiler
