#include "compiler/analysis/functions.hpp"

#include <algorithm>

#include "compiler/analysis/patterns.hpp"
#include "compiler/analysis/phrases.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

// `p1 -> p2 -> body`
struct Clause {
    std::vector<const Node*> parameters;
    const Node* body;
};

Clause clause_of(Nodes links, const Node& body) {
    Clause clause{{}, &body};
    for (const Node* link : links) clause.parameters.push_back(link->children[0]);
    return clause;
}

bool always_matches(const Node* pattern) {
    const Kind kind = without_parens(*pattern).kind;
    return kind == Kind::name || kind == Kind::wildcard;
}

Pattern* parameter(Context& context, const Node& node) {
    const Locals locals = create_pattern_variables(context, node);
    Pattern* pattern = analyse_pattern(context, node, locals);
    for (Local* local : locals) local->is_parameter = true;
    context.scopes.declare(locals);
    return pattern;
}

std::string_view rejection_by(Context& context, const Function& function, const Node& parameter) {
    const std::string_view name = function.name.substr(0, function.name.find(" _"));
    return context.unit.keep(
        fmt::format("the parameter `{}` of {}", context.quote(parameter.range),
                    name.empty() ? "the function" : fmt::format("`{}`", name)));
}

// The function that `f a b` gives is called "f _ _".
std::string_view name_after_arguments(Context& context, std::string_view name, std::size_t count) {
    std::string longer(name);
    for (std::size_t i = 0; i < count && !name.empty(); ++i) longer += " _";
    return context.unit.keep(longer);
}

Lambda* lambda(Context& context, Range range, std::string_view name,
               std::span<const Clause> clauses);

// One function takes curried parameters up to the first that can fail to match, since that one
// must fail as soon as it is passed. Any more make a function within it.
Function::Case analyse_case(Context& context, Function& function, const Clause& clause) {
    const Scopes::Block block(context.scopes);
    const auto& parameters = clause.parameters;
    const auto last = std::find_if_not(parameters.begin(), parameters.end() - 1, always_matches);
    std::vector<Pattern*> leading;
    for (const Node* node : std::span(parameters.data(), last - parameters.begin()))
        leading.push_back(parameter(context, *node));
    function.leading = context.unit.keep(leading);
    Pattern* pattern = parameter(context, **last);
    if (function.rejection.empty() && !always_matches(*last))
        function.rejection = rejection_by(context, function, **last);

    if (last + 1 == parameters.end()) return {pattern, analyse_operand(context, *clause.body)};
    const Clause rest{{last + 1, parameters.end()}, clause.body};
    const std::string_view name = name_after_arguments(context, function.name, function.arity());
    return {pattern, lambda(context, function.range, name, {&rest, 1})};
}

void fill_function(Context& context, Function& function, std::span<const Clause> clauses) {
    const auto inside = context.scopes.enter_function();
    std::vector<Function::Case> cases;
    for (const Clause& clause : clauses) cases.push_back(analyse_case(context, function, clause));
    function.cases = context.unit.keep(cases);
}

Lambda* lambda(Context& context, Range range, std::string_view name,
               std::span<const Clause> clauses) {
    const auto level = context.descend(range);
    Function& function = context.unit.new_function(context.file, range);
    function.name = name;
    fill_function(context, function, clauses);
    return context.make<Lambda>(range, &function);
}

}  // namespace

Term* analyse_function(Context& context, Range range, std::string_view name, Nodes links,
                       const Node& body) {
    Clause clause = clause_of(links, body);
    for (; clause.body->kind == Kind::lambda; clause.body = clause.body->children[1])
        clause.parameters.push_back(clause.body->children[0]);
    return lambda(context, range, name, {&clause, 1});
}

Term* analyse_delayed(Context& context, Range range, const Node& expression) {
    Node wildcard;
    wildcard.kind = Kind::wildcard;
    const Clause clause{{&wildcard}, &expression};
    return lambda(context, range, {}, {&clause, 1});
}

Term* analyse_match(Context& context, Range range, const Node& cases) {
    if (cases.kind != Kind::brackets) return nullptr;
    std::vector<Clause> clauses;
    for (const Node* item : items_of(cases.children[0])) {
        const Node& each = without_parens(*item);
        if (each.kind != Kind::lambda) return nullptr;
        clauses.push_back({{each.children[0]}, each.children[1]});
    }
    if (clauses.empty()) return nullptr;
    Lambda* term = lambda(context, range, "match _", clauses);
    term->function->rejection = "any case of the `match`";
    return term;
}

void analyse_support_function(Context& context, Function& function, const Node& definition) {
    const Clause clause = clause_of(curried_parameters(definition[0]), definition[1]);
    function.name = definition[0][0].name;
    fill_function(context, function, {&clause, 1});
}

}  // namespace sennit::compiler
