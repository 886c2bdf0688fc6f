// What is about to be assigned need not be kept, so the new value can be made out of the old one.
// A part of a variable is moved out of it, as a TakePart:
//
//     r.rows := r.rows ++ [x]    becomes    r.rows := (take r.rows) ++ [x]
//
// And a literal that starts or ends with the old value grows that, as an ExtendText, which writes
// the rest of the literal before it reads the variable, since the rest may read it too:
//
//     s := "$s${upper s}"        becomes    capture "${upper s}", then add it to s
#include <algorithm>

#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/places.hpp"
#include "compiler/optimisation/rewriting.hpp"
#include "compiler/terms/copy.hpp"

namespace sennit::compiler {
namespace {

using IsOldValue = std::function<bool(const Term&)>;

// The term itself, unless it is a literal that starts or ends with the old value.
Term* growing_text(Unit& unit, Term& term, const IsOldValue& is_old_value) {
    const auto* literal = as<Literal>(&term);
    if (literal == nullptr || literal->parts.size() < 2) return &term;
    const Origin origin = term.origin;
    const Terms parts = literal->parts;
    if (Term* head = parts.front(); is_old_value(*head)) {
        Term* text = unit.make<ExtendText>(origin, parts.subspan(1), head);
        if (is<Read>(head)) return text;
        // Reading a part can fail, which it would have done first.
        Term* check = unit.make<Discard>(origin, copy_of(unit, *head));
        return unit.make<Scope>(origin, unit.keep({check}), text, true);
    }
    // What the front binds would end with it.
    const auto binds = [](const Term* part) { return is<Bind>(part) || is<DefineFunctions>(part); };
    if (!is_old_value(*parts.back()) || std::any_of(parts.begin(), parts.end(), binds))
        return &term;
    Term* front = unit.make<Literal>(origin, parts.first(parts.size() - 1));
    Term* back = unit.make<ExtendText>(origin, Terms(), parts.back());
    return unit.make<Concat>(origin, unit.keep({front, back}));
}

void reuse(Unit& unit, const Usage& usage, const VariablePlace& place, Term*& value) {
    const IsOldValue is_old_value = [&place](const Term& term) { return reads_place(term, place); };
    // The place's indices are evaluated after the value, and must find the variable whole.
    const bool can_take_part =
        !place.path.empty() &&
        std::none_of(place.path.begin(), place.path.end(), [&](const Selector& selector) {
            return mentions(usage, *selector.index, *place.variable);
        });
    for_each_last_use(usage, *place.variable, value, [&](Term*& use) {
        use = growing_text(unit, *use, is_old_value);
        if (can_take_part && is_old_value(*use)) use = taken_part(unit, *use);
    });
}

// A function that calls itself with "$text...", where `text` is its own, is building that up.
void extend_accumulators(Unit& unit, const Usage& usage, DirectCall& call) {
    for (Term*& argument : call.arguments) {
        argument = growing_text(unit, *argument, [&](const Term& term) {
            const auto* read = as<Read>(&term);
            return read != nullptr && usage.of(*read->variable).owner == call.function;
        });
    }
}

}  // namespace

void reuse_assigned_places(Unit& unit, const Usage& usage) {
    for (Function* function : usage.functions_with(forms<Assign, DirectCall>)) {
        rewrite_terms(*function, [&](Term& term) {
            if (auto* call = as<DirectCall>(&term); call != nullptr && call->function == function)
                extend_accumulators(unit, usage, *call);
            auto* assign = as<Assign>(&term);
            const auto* place = assign != nullptr ? as<VariablePlace>(assign->place) : nullptr;
            if (place != nullptr) reuse(unit, usage, *place, assign->value);
            return &term;
        });
    }
}

}  // namespace sennit::compiler
