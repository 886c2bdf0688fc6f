// How far a program looks into its inputs, so that a host need not convert the rest.
#pragma once

#include <string_view>
#include <vector>

#include "compiler/terms/unit.hpp"
#include "vm/bytecode/format.hpp"

namespace sennit::compiler {

struct NamedReach {
    std::string_view field;  // Empty for an input.
    vm::Word levels = 0;
};

// The rows of the bytecode's table: see vm::ReachRow. It takes the terms as analysis leaves them.
std::vector<NamedReach> find_reaches(Unit& unit);

}  // namespace sennit::compiler
