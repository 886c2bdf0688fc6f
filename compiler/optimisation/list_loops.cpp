// `map` and `filter` of a known function are loops, whose calls the next pass makes direct.
//
//     map f xs       becomes    [for (x in xs) f x]
//     filter p xs               [for (x in xs) if (p x) x]
//
// The loop is preceded by a test that `xs` is a list, which leaves the error to `map` itself.
#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/rewriting.hpp"
#include "compiler/terms/usage.hpp"

namespace sennit::compiler {
namespace {

class LoopMaker {
  public:
    LoopMaker(Unit& unit, Origin origin, std::string_view builtin)
        : unit_(unit), origin_(origin), builtin_(builtin) {}

    Term* make(Term* function, Term* list) {
        const Variable* callee = name_function(function);
        const Variable* items = unit_.new_variable(origin_.range);
        steps_.push_back(unit_.make_bind(origin_, items, list));
        steps_.push_back(list_check(items));

        const Variable* element = unit_.new_variable(origin_.range);
        Term* body = call(read(callee), read(element));
        if (builtin_ == "filter") body = when(body, read(element));
        const Demand each{unit_.make<Binding>(origin_, element), {}, {}};
        steps_.push_back(unit_.make<ForLoop>(origin_, read(items), each, nullptr, body));
        return unit_.make<List>(origin_, unit_.keep(steps_));
    }

  private:
    Term* read(const Variable* variable) { return unit_.make<Read>(origin_, variable); }
    Term* call(Term* function, Term* argument) {
        return unit_.make<Call>(origin_, function, argument);
    }
    Term* when(Term* condition, Term* body) {
        const std::vector<Conditional::Branch> branches = {{condition, body}};
        return unit_.make<Conditional>(origin_, unit_.keep(branches), nullptr, false);
    }

    // A function literal gets a name, so that its closure is made once.
    const Variable* name_function(Term* function) {
        if (const auto* named = as<Read>(function)) return named->variable;
        const std::vector<DefineFunctions::Definition> definitions = {
            {unit_.new_variable(origin_.range), as<Lambda>(function)->function}};
        steps_.push_back(unit_.make<DefineFunctions>(origin_, unit_.keep(definitions)));
        return definitions[0].variable;
    }

    // if (!is_list items) exec (map id items)
    Term* list_check(const Variable* items) {
        Term* is_list =
            unit_.make<BuiltinCall>(origin_, find_builtin("is_list"), unit_.keep({read(items)}));
        Term* general =
            call(unit_.make_builtin(origin_, builtin_), unit_.make_builtin(origin_, "id"));
        return when(unit_.make<Prefix>(origin_, Prefix::logical_not, is_list),
                    unit_.make<Discard>(origin_, call(general, read(items))));
    }

    Unit& unit_;
    Origin origin_;
    std::string_view builtin_;
    std::vector<Term*> steps_;
};

}  // namespace

void make_loops_of_maps(Unit& unit) {
    const Usage usage(unit);
    rewrite_terms(unit, [&](Term& term) -> Term* {
        const auto* call = as<Call>(&term);
        const auto* partial = call != nullptr ? as<Call>(call->function) : nullptr;
        const std::string_view name = partial != nullptr ? builtin_name(partial->function) : "";
        if (name != "map" && name != "filter") return &term;
        Term* function = partial->argument;
        if (is<SupportFunction>(function) || usage.known_function(*function) == nullptr)
            return &term;
        return LoopMaker(unit, call->origin, name).make(function, call->argument);
    });
}

}  // namespace sennit::compiler
