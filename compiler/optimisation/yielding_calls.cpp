// A built-in that yields to an input is called through that input. Asking first whether there is
// one lets the later passes treat the usual case as they treat any other built-in.
//
//     first xs        becomes    if (defined first) first xs else <the built-in> xs
//     take n (f x)               do local g = if (defined take) take n else 0; local v = f x;
//                                in if (defined take) g v else <the built-in> n v
#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/rewriting.hpp"
#include "compiler/terms/copy.hpp"

namespace sennit::compiler {
namespace {

// Whether evaluating it again, or later, changes nothing.
bool is_settled(const Term& term) {
    return is<Read>(&term) || is_constant(term);
}

class CallSplitter {
  public:
    CallSplitter(Unit& unit, const ReadInput& input, Origin origin)
        : unit_(unit), input_(input), origin_(origin) {}

    // `first` is the call that gives the first of two arguments, or null if there is only one.
    Term* split(Call* first, Call& last) {
        Term* supplied = copy_of(unit_, input_);
        Term* builtin = input_.fallback;
        if (first != nullptr) {
            Term* argument = evaluated_once(first->argument);
            supplied = unit_.make<Call>(first->origin, supplied, copy_of(unit_, *argument));
            builtin = unit_.make<Call>(first->origin, builtin, argument);
            // That call may fail or print, and so must come before the next argument.
            if (!is_settled(*last.argument))
                supplied = evaluated_once(choose(supplied, unit_.make<Number>(origin_, 0.0)));
        }
        Term* argument = evaluated_once(last.argument);
        Term* result = choose(plain_call(supplied, copy_of(unit_, *argument)),
                              unit_.make<Call>(origin_, builtin, argument));
        if (steps_.empty()) return result;
        return unit_.make<Scope>(origin_, unit_.keep(steps_), result, true);
    }

  private:
    // Gives a term for the value that may be copied.
    Term* evaluated_once(Term* value) {
        if (is_settled(*value)) return value;
        const Variable* variable = unit_.new_variable(origin_.range);
        if (const auto* lambda = as<Lambda>(value)) {
            steps_.push_back(unit_.make_definition(origin_, variable, *lambda->function));
        } else {
            steps_.push_back(unit_.make_bind(origin_, variable, value));
        }
        return unit_.make<Read>(origin_, variable);
    }

    // Never a tail call, as the call that it stands for is none.
    Term* plain_call(Term* function, Term* argument) {
        const Variable* result = unit_.new_variable(origin_.range);
        Term* bind =
            unit_.make_bind(origin_, result, unit_.make<Call>(origin_, function, argument));
        return unit_.make<Scope>(origin_, unit_.keep({bind}), unit_.make<Read>(origin_, result),
                                 true);
    }

    Term* choose(Term* if_supplied, Term* otherwise) {
        return unit_.make_choice(origin_, unit_.make<IsSupplied>(origin_, input_.input),
                                 if_supplied, otherwise, true);
    }

    Unit& unit_;
    const ReadInput& input_;
    Origin origin_;
    std::vector<Term*> steps_;
};

}  // namespace

void ask_before_yielding(Unit& unit, const Usage& usage) {
    rewrite_terms(usage, forms<BuiltinValue>, [&](Term& term) -> Term* {
        auto* last = as<Call>(&term);
        if (last == nullptr) return &term;
        auto* first = as<Call>(last->function);
        const auto* input = as<ReadInput>(first != nullptr ? first->function : last->function);
        const auto* named = input != nullptr ? as<BuiltinValue>(input->fallback) : nullptr;
        if (named == nullptr || !named->builtin->yields ||
            named->builtin->arity != (first != nullptr ? 2U : 1U)) {
            return &term;
        }
        // Such a built-in checks its function on getting it, which cannot be put off.
        if (named->builtin->calls_functions && usage.known_function(*first->argument) == nullptr &&
            !is<Lambda>(first->argument)) {
            return &term;
        }
        return CallSplitter(unit, *input, term.origin).split(first, *last);
    });
}

}  // namespace sennit::compiler
