// The order in which the definitions of a recursive scope must run.
#pragma once

#include <cstdint>
#include <vector>

namespace sennit::compiler {

struct DefinitionOrder {
    std::vector<std::vector<std::uint32_t>> needs;  // For each definition, those that it refers to.
    std::uint32_t current = 0;                      // The one being analysed.

    // Sets of definitions that all need each other. Each comes after those it needs, and otherwise
    // in the order written.
    [[nodiscard]] std::vector<std::vector<std::uint32_t>> groups() const;
};

}  // namespace sennit::compiler
