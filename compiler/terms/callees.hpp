// What a call calls.
#pragma once

#include <cstddef>

#include "compiler/terms/terms.hpp"

namespace sennit::compiler {

// `f a b`, which is a Call of a Call, as its function and the number of its arguments.
struct CallChain {
    const Term* function;
    std::size_t arguments = 0;
};

// A term that is no call is a function with no arguments.
inline CallChain chain_of(const Term& term) {
    CallChain chain{&term};
    for (; is<Call>(chain.function); ++chain.arguments)
        chain.function = as<Call>(chain.function)->function;
    return chain;
}

// The built-in that a term is, or null. The name of one may be an input that defaults to it, and is
// then taken to be the built-in.
inline const Builtin* builtin_meant_by(const Term& term) {
    const auto* input = as<ReadInput>(&term);
    const auto* named = as<BuiltinValue>(input != nullptr ? input->fallback : &term);
    return named != nullptr ? named->builtin : nullptr;
}

}  // namespace sennit::compiler
