// What a Vm does with the warnings of its runs, and which it has given.
#pragma once

#include <functional>
#include <vector>

#include "sennit/error.hpp"
#include "vm/bytecode/format.hpp"

namespace sennit::vm {

struct RunWarnings {
    Warnings choice = Warnings::report;
    std::function<void(const Error&)> receiver;  // May be empty.

    // A place warns once in the life of a Vm. Inlining gives one place several instructions, so
    // both are listed. Neither list can outgrow the program.
    std::vector<const char*> instructions;  // Sorted.
    std::vector<Place> places;
};

}  // namespace sennit::vm
