// Gives a warning its position, and hands it to the host.
#include <algorithm>

#include "vm/interpreter/machine.hpp"
#include "vm/operations/warnings.hpp"

namespace sennit::vm {
namespace {

// Any address within the instruction that is running, or within the call of a built-in that is.
const char* site_of(const Machine& machine) {
    if (machine.current != nullptr || machine.depth() == 0) return machine.current;
    const Frame& frame = *machine.frame;
    return frame.tail_call != nullptr ? frame.tail_call : frame.return_to - 1;
}

// The compiler may write the elements of `join "," [f, g]` itself, but the warning for a function
// among them is still the join's. So the last word but one of an instruction that writes may have
// a position of its own, for that warning alone.
const char* inner_site(const char* next_instruction) {
    return next_instruction - 2 * sizeof(Word);
}

}  // namespace

[[gnu::cold]] void Machine::check_inserted_object(Value value) {
    if (!value.is_primitive_function()) return;
    const char* const instruction = std::exchange(current, inner_site(pc));
    warn_of_inserted_function(*this, value);
    current = instruction;
}

[[gnu::cold]] void Machine::check_written_result(Value function) {
    if (depth() == 1) return;  // The program's own value is inserted in nothing.
    const char* const join = inner_site(frame->return_to);
    if (image.position_at(join) == image.position_at(frame->return_to - 1))
        return warn_of_inserted_function(*this, function);
    const char* const instruction = std::exchange(current, join);
    --frame;
    warn_of_inserted_function(*this, function);
    ++frame;
    current = instruction;
}

[[gnu::cold]] bool Machine::wants_warning() const {
    // Its patterns use the instructions of `==`, and would be warned of.
    if (image.header.version == 1) return false;
    if (warnings.choice != Warnings::report) return warnings.choice == Warnings::error;
    const std::vector<const char*>& given = warnings.instructions;
    return warnings.receiver &&
           !std::binary_search(given.begin(), given.end(), site_of(*this), std::less<>());
}

[[gnu::cold]] void Machine::warn(Fault warning) {
    warning.is_warning = true;
    if (warnings.choice == Warnings::error) throw std::move(warning);

    std::vector<const char*>& given = warnings.instructions;
    const char* const site = site_of(*this);
    given.insert(std::lower_bound(given.begin(), given.end(), site, std::less<>()), site);
    Place place;
    Error error = explain(*this, std::move(warning), &place);
    if (place.line != no_line) {
        if (std::find(warnings.places.begin(), warnings.places.end(), place) !=
            warnings.places.end())
            return;
        warnings.places.push_back(place);
    }
    error.is_warning = true;
    warnings.receiver(error);
}

}  // namespace sennit::vm
