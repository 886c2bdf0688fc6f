// Numbers the functions as code first refers to them. One that no code refers to is left out.
#pragma once

#include <optional>
#include <vector>

#include "compiler/terms/unit.hpp"
#include "vm/bytecode/format.hpp"

namespace sennit::compiler {

class FunctionQueue {
  public:
    explicit FunctionQueue(Unit& unit) : numbers_(unit.function_count()) { number_of(unit.main()); }

    vm::Word number_of(const Function& function) {
        std::optional<vm::Word>& number = numbers_[function.index];
        if (!number) {
            number = static_cast<vm::Word>(queued_.size());
            queued_.push_back(&function);
        }
        return *number;
    }

    // The next to lower, or null.
    const Function* next() { return lowered_ == queued_.size() ? nullptr : queued_[lowered_++]; }

  private:
    std::vector<std::optional<vm::Word>> numbers_;
    std::vector<const Function*> queued_;
    std::size_t lowered_ = 0;
};

}  // namespace sennit::compiler
