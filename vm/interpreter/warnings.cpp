// Gives a warning its position, and hands it to the host.
#include <algorithm>

#include "vm/interpreter/machine.hpp"

namespace sennit::vm {
namespace {

// Any address within the instruction that is running, or within the call of a built-in that is.
const char* site_of(const Machine& machine) {
    if (machine.current != nullptr || machine.depth() == 0) return machine.current;
    const Frame& frame = *machine.frame;
    return frame.tail_call != nullptr ? frame.tail_call : frame.return_to - 1;
}

}  // namespace

[[gnu::cold]] bool Machine::wants_warning() const {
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
