#include "compiler/escaping/escaping.hpp"

#include "compiler/escaping/modes.hpp"
#include "compiler/escaping/placing.hpp"

namespace sennit::compiler {

void prepare_insertions(Unit& unit, bool is_mode_given, Diagnostics& diagnostics) {
    const Modes modes(unit);
    if (!is_mode_given) modes.warn_of_names(diagnostics);
    place_insertions(unit, modes, diagnostics);
    if (modes.are_mixed()) modes.switch_at_templates(unit);
}

}  // namespace sennit::compiler
