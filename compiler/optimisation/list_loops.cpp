// `map`, `filter`, `sort_by`, `group_by` and `reduce` of a known function are loops, whose calls
// later passes make direct.
//
//     map f xs            becomes    [for (x in xs) f x]
//     map (g a) xs                   [local k = a; for (x in xs) g k x]
//     filter p xs                    [for (x in xs) if (p x) x]
//     sort_by f xs                   .sort_with_keys [for (x in xs) f x] xs
//     group_by f xs                  .group_with_keys [for (x in xs) f x] xs
//     reduce [z, f] xs               do local r = z; local is_first = true;
//                                       for (x in xs) if (is_first) (r := x; is_first := false)
//                                                     else r := f [r, x]
//                                    in r
//
// Unless `xs` is surely a list, a test comes first, which leaves the error to the built-in itself.
#include <utility>

#include "compiler/optimisation/kinds.hpp"
#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/rewriting.hpp"
#include "compiler/terms/callees.hpp"
#include "compiler/terms/copy.hpp"

namespace sennit::compiler {
namespace {

// How many arguments a known function or a plain built-in takes, or 0 for anything else.
std::size_t arity_of(const Usage& usage, const Term& callee) {
    if (is<SupportFunction>(&callee)) return 0;
    if (const Function* function = usage.known_function(callee)) return function->arity();
    const Builtin* builtin = builtin_meant_by(callee);
    return builtin != nullptr && !builtin->calls_functions ? builtin->arity : 0;
}

// Whether it is known, and lacks exactly one argument.
bool is_ready(const Usage& usage, Term& function) {
    auto* partial = as<Call>(&function);
    if (partial == nullptr) return arity_of(usage, function) == 1;
    const Application application(*partial);
    return !is<ReadInput>(application.function) &&
           arity_of(usage, *application.function) == application.arguments.size() + 1;
}

class LoopMaker {
  public:
    // `call` is `builtin ... list`.
    LoopMaker(Unit& unit, const KindTable& kinds, const Call& call, std::string_view builtin)
        : unit_(unit), kinds_(kinds), call_(call), origin_(call.origin), builtin_(builtin) {}

    Term* map_or_filter(Term* function) {
        Term* callee = evaluate_once(function);
        Term* items = checked_list(builtin_function("id"));
        const Variable* element = unit_.new_variable(origin_.range);
        Term* body = apply(callee, element);
        if (builtin_ == "filter") body = choose(body, read(element), nullptr);
        add_loop(items, element, body);
        return unit_.make<List>(origin_, unit_.keep(steps_));
    }

    // `finisher` is the built-in that takes the keys and the list.
    Term* by_keys(Term* function, std::string_view finisher) {
        Term* callee = evaluate_once(function);
        Term* list = checked_list(builtin_function("id"));
        const Variable* items = is<Read>(list) ? as<Read>(list)->variable : bind(list);
        const Terms statements = unit_.keep(std::exchange(steps_, {}));
        const Variable* element = unit_.new_variable(origin_.range);
        add_loop(read(items), element, apply(callee, element));
        Term* keys = unit_.make<List>(origin_, unit_.keep(steps_));
        Term* result = call(call(builtin_function(finisher), keys), read(items));
        return unit_.make<Scope>(origin_, statements, result, true);
    }

    Term* reduce(Term* zero, Term* function) {
        const Variable* total = bind(zero);
        Term* callee = evaluate_once(function);
        Term* items = checked_list(pair(symbol("null"), builtin_function("id")));
        const Variable* is_first = bind(symbol("true"));
        const Variable* element = unit_.new_variable(origin_.range);
        Term* next = call(callee, pair(read(total), read(element)));
        const Terms start = unit_.keep({unit_.make_assign(origin_, total, read(element)),
                                        unit_.make_assign(origin_, is_first, symbol("false"))});
        add_loop(items, element,
                 choose(read(is_first), unit_.make<Sequence>(origin_, start),
                        unit_.make_assign(origin_, total, next)));
        return unit_.make<Scope>(origin_, unit_.keep(steps_), read(total), true);
    }

  private:
    Term* read(const Variable* variable) { return unit_.make<Read>(origin_, variable); }
    Term* symbol(std::string_view name) { return unit_.make<Symbol>(origin_, name); }
    Term* builtin_function(std::string_view name) { return unit_.make_builtin(origin_, name); }
    Term* pair(Term* a, Term* b) { return unit_.make<List>(origin_, unit_.keep({a, b})); }
    Term* call(Term* function, Term* argument) {
        return unit_.make<Call>(origin_, function, argument);
    }
    Term* choose(Term* condition, Term* body, Term* otherwise, bool gives_value = false) {
        return unit_.make_choice(origin_, condition, body, otherwise, gives_value);
    }
    const Variable* bind(Term* value) {
        const Variable* variable = unit_.new_variable(origin_.range);
        steps_.push_back(unit_.make_bind(origin_, variable, value));
        return variable;
    }
    Term* is_supplied(const ReadInput& input) {
        return unit_.make<IsSupplied>(origin_, input.input);
    }

    // Adds the steps that evaluate the function, and gives a term for it that may run many times.
    Term* evaluate_once(Term* function) {
        if (auto* partial = as<Call>(function)) {
            partial->function = evaluate_once(partial->function);
            if (!is<Read>(partial->argument) && !is_constant(*partial->argument))
                partial->argument = read(bind(partial->argument));
        } else if (const auto* lambda = as<Lambda>(function)) {
            const Variable* name = unit_.new_variable(origin_.range);
            steps_.push_back(unit_.make_definition(origin_, name, *lambda->function));
            return read(name);
        } else if (const auto* input = as<ReadInput>(function)) {
            // What the host supplies may be no function.
            const Origin partial_call = call_.function->origin;
            Term* check =
                unit_.make<Call>(partial_call, builtin_function(builtin_), copy_of(unit_, *input));
            steps_.push_back(
                choose(is_supplied(*input), unit_.make<Discard>(origin_, check), nullptr));
        }
        return function;
    }

    Term* apply(Term* callee, const Variable* element) {
        const auto* input = as<ReadInput>(callee);
        if (input == nullptr) return call(callee, read(element));
        return choose(is_supplied(*input), call(callee, read(element)),
                      call(copy_of(unit_, *input->fallback), read(element)), true);
    }

    // `harmless` is a first argument that the built-in accepts.
    Term* checked_list(Term* harmless) {
        Term* list = call_.argument;
        if (kinds_.is_surely(*list, lists)) return list;
        const Variable* items = is<Read>(list) ? as<Read>(list)->variable : bind(list);
        Term* general = call(call(builtin_function(builtin_), harmless), read(items));
        steps_.push_back(unless_kind(unit_, "is_list", read(items), general));
        return read(items);
    }

    void add_loop(Term* items, const Variable* element, Term* body) {
        const Demand each{unit_.make<Binding>(origin_, element), {}, {}};
        steps_.push_back(unit_.make<ForLoop>(origin_, items, each, nullptr, body));
    }

    Unit& unit_;
    const KindTable& kinds_;
    const Call& call_;
    Origin origin_;
    std::string_view builtin_;
    std::vector<Term*> steps_;
};

}  // namespace

void make_loops_of_maps(Unit& unit, const Usage& usage) {
    const KindTable kinds(usage);
    rewrite_terms(usage, forms<BuiltinValue>, [&](Term& term) -> Term* {
        const auto* call = as<Call>(&term);
        const auto* partial = call != nullptr ? as<Call>(call->function) : nullptr;
        const std::string_view name = partial != nullptr ? builtin_name(partial->function) : "";
        // A test that this pass has left behind.
        if (partial == nullptr || builtin_name(partial->argument) == "id") return &term;
        if ((name == "map" || name == "filter") && is_ready(usage, *partial->argument))
            return LoopMaker(unit, kinds, *call, name).map_or_filter(partial->argument);
        if ((name == "sort_by" || name == "group_by") && is_ready(usage, *partial->argument)) {
            return LoopMaker(unit, kinds, *call, name)
                .by_keys(partial->argument,
                         name == "sort_by" ? ".sort_with_keys" : ".group_with_keys");
        }
        const List* reducer = name == "reduce" ? as_list_of(partial->argument, 2) : nullptr;
        if (reducer == nullptr || usage.known_function(*reducer->items[1]) == nullptr ||
            !is_ready(usage, *reducer->items[1])) {
            return &term;
        }
        return LoopMaker(unit, kinds, *call, name).reduce(reducer->items[0], reducer->items[1]);
    });
}

}  // namespace sennit::compiler
