// The registers of one function. They form a stack, so all from `top` on are dead.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "compiler/terms/setting.hpp"
#include "vm/bytecode/format.hpp"

namespace sennit::compiler {

using Register = vm::Word;

class Registers {
  public:
    // Gives the first.
    Register allocate(std::size_t count = 1) {
        const Register first = std::exchange(top_, top_ + static_cast<Register>(count));
        touched_ = std::max(touched_, top_);
        used_ = std::max(used_, top_);
        return first;
    }
    void free_from(Register first) { top_ = first; }
    // These hold no values, and are about to be freed.
    void untouch_from(Register first) { touched_ = first; }
    // Those allocated while the result lives are freed with it.
    Setting<Register> temporaries() { return {top_, top_}; }

    // While the result lives, the code is for a path that ends by returning.
    Setting<Register> returning_path() { return {touched_, touched_}; }

    [[nodiscard]] Register top() const { return top_; }
    // How many may hold a value here, dead or not, and so must be cleared on returning.
    [[nodiscard]] Register touched() const { return touched_; }
    // The most that there have been at once.
    [[nodiscard]] Register used() const { return used_; }

  private:
    Register top_ = 0;
    Register touched_ = 0;
    Register used_ = 0;
};

}  // namespace sennit::compiler
