// Function literals.
#include <algorithm>

#include "compiler/analysis/analyser.hpp"

namespace sennit::compiler {
namespace {

bool always_matches(const Node* pattern) {
    const Kind kind = without_parens(*pattern).kind;
    return kind == Kind::name || kind == Kind::wildcard;
}

}  // namespace

// `name a b = body`, where `links` hold a and b, and the body may be `c -> ...`.
Term* Analyser::function(Range range, std::string_view name, Nodes links, const Node& body) {
    Clause clause{{}, &body};
    for (const Node* link : links) clause.parameters.push_back(link->children[0]);
    for (; clause.body->kind == Kind::lambda; clause.body = clause.body->children[1]) {
        clause.parameters.push_back(clause.body->children[0]);
    }
    return function_literal(range, name, {&clause, 1});
}

Term* Analyser::function_literal(Range range, std::string_view name,
                                 std::span<const Clause> clauses) {
    const Level level(*this, range);
    Function& function = unit_.new_function(file_, range);
    function.name = name;
    function.parent = function_;
    fill_function(function, clauses);
    Term* term = make(Form::function, range);
    term->function = &function;
    return term;
}

// One function takes curried parameters up to the first that can fail to match, since that one
// must fail as soon as it is passed. Any more make a function within it.
void Analyser::fill_function(Function& function, std::span<const Clause> clauses) {
    const Setting current(function_, &function);
    std::vector<Function::Case> cases;
    for (const Clause& clause : clauses) {
        const Scope scope(*this);
        const auto& parameters = clause.parameters;
        const auto last =
            std::find_if_not(parameters.begin(), parameters.end() - 1, always_matches);
        Terms patterns;
        for (const Node* parameter : std::span(parameters.begin(), last + 1)) {
            std::vector<Variable*> variables;
            pattern_variables(*parameter, variables);
            std::span<Variable* const> unbound = variables;
            patterns.push_back(pattern(*parameter, unbound));
            for (Variable* variable : variables) variable->is_parameter = true;
            declare(variables);
        }
        Term* body = nullptr;
        if (last + 1 == parameters.end()) {
            body = operand(*clause.body);
        } else {
            std::string name(function.name);
            for (std::size_t i = 0; i < patterns.size() && !name.empty(); ++i) name += " _";
            const Clause rest{{last + 1, parameters.end()}, clause.body};
            body = function_literal(function.range, keep(name), {&rest, 1});
        }
        cases.push_back({patterns.back(), body});
        function.leading =
            unit_.arena.copy(std::span<Term* const>(patterns).first(patterns.size() - 1));
        if (clauses.size() == 1 && !always_matches(*last)) {
            const std::string_view name = function.name.substr(0, function.name.find(" _"));
            function.rejection =
                keep(fmt::format("the parameter `{}` of {}", quote((*last)->range),
                                 name.empty() ? "the function" : fmt::format("`{}`", name)));
        }
    }
    function.cases = unit_.arena.copy(std::span<const Function::Case>(cases));
}

// `match [p -> a, q -> b]` is one function that tries each pattern. Null for any other argument.
Term* Analyser::match_of_literals(Range range, const Node& cases) {
    if (cases.kind != Kind::brackets) return nullptr;
    std::vector<Clause> clauses;
    for (const Node* item : items_of(cases.children[0])) {
        const Node& lambda = without_parens(*item);
        if (lambda.kind != Kind::lambda) return nullptr;
        clauses.push_back({{lambda.children[0]}, lambda.children[1]});
    }
    if (clauses.empty()) return nullptr;
    Term* term = function_literal(range, "match _", clauses);
    term->function->rejection = "any case of the `match`";
    return term;
}

}  // namespace sennit::compiler
