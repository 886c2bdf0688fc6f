// Phrases that may be expressions, generators or statements, according to where they stand.
#include "compiler/analysis/analyser.hpp"

namespace sennit::compiler {
namespace {

bool is_call_of_error(const Term& term) {
    return term.form == Form::call && term[0].form == Form::builtin &&
           term[0].builtin->name == "error";
}

}  // namespace

Term* Analyser::operand(const Node& node, Role role) {
    const Setting region(region_, region_ + 1);
    return phrase(node, role);
}

Term* Analyser::phrase(const Node& node, Role role) {
    const Level level(*this, node.range);
    switch (node.kind) {
        case Kind::parens:
            // The older way to write a list.
            if (role == Role::expression &&
                (node[0].kind == Kind::empty || node[0].kind == Kind::commas)) {
                return list(node.range, node.children[0]);
            }
            return phrase(node[0], role);
        case Kind::empty:
        case Kind::commas:
        case Kind::semicolons: return listing(node, role);
        case Kind::conditional: return conditional(node, role);
        case Kind::for_loop:
        case Kind::while_loop: return loop(node, role);
        case Kind::let_in:
        case Kind::do_in:
        case Kind::where: return block(node, role);
        case Kind::assignment:
            if (role == Role::expression) fail_misplaced(node, role);
            return assignment(node);
        case Kind::spread:
        case Kind::field:
            if (role != Role::generator) fail_misplaced(node, role);
            return node.kind == Kind::field ? field(node)
                                            : make(Form::spread, node.range, {operand(node[0])});
        case Kind::definition:
        case Kind::include:
        case Kind::local:
        case Kind::test: fail_misplaced(node, role);
        default: break;
    }
    Term* term = expression(node);
    if (role == Role::statement && is_call_of_error(*term))
        return make(Form::discard, node.range, {term});
    if (role != Role::generator && is_expression(*term) != (role == Role::expression))
        fail_misplaced(node, role);
    return term;
}

void Analyser::fail_misplaced(const Node& node, Role role) const {
    const bool wants_value = role == Role::expression;
    switch (node.kind) {
        case Kind::definition:
            if (wants_value) {
                fail(node.range, "`=` makes a definition, but a value is needed here",
                     "to compare, write `==`; to define a name, write `let name = value in ...`");
            }
            fail(node.range, "`=` makes a definition, which cannot stand here",
                 "write `local name = value;` to define a variable, `:=` to assign one, or `==` to "
                 "compare");
        case Kind::include:
        case Kind::test:
            fail(node.range, "this is a definition, which cannot stand here",
                 "put it between `let` and `in`, or after `local`");
        case Kind::local:
            fail(node.range, "`local` must be followed by `;` and the statements that use it",
                 "in an expression, write `let name = value in ...`");
        case Kind::field:
            fail(node.range, "a field `name: value` can stand only inside `{...}` or `[...]`",
                 "a definition is `name = value`, and an assignment is `name := value`");
        case Kind::spread:
            fail(node.range, "`...` can stand only inside `[...]`, `{...}` or `${...}`");
        case Kind::for_loop:
        case Kind::while_loop:
            fail(node.range, "a loop gives any number of values, but exactly one is needed here",
                 "put it inside `[...]` for a list, or \"${...}\" for a string");
        case Kind::empty: fail(node.range, "a value is needed here");
        case Kind::commas:
        case Kind::semicolons:
            if (node.children.size() == 1) {
                fail({node[0].range.end, node.range.end},
                     "a separator follows this, but exactly one value is needed here",
                     "remove the `;` or `,`");
            }
            fail(node.range, "this is a sequence, but exactly one value is needed here",
                 "write `[a, b]` for a list, `let a = 1; b = 2 in value` for definitions, or `do "
                 "statements in value`");
        default: break;
    }
    if (wants_value) {
        fail(node.range, "this is a statement, but a value is needed here",
             "write `do statement in value`");
    }
    fail(node.range, "this gives a value, but a statement is needed here",
         "to evaluate it and drop the value, write `exec (...)`");
}

Term* Analyser::listing(const Node& node, Role role) {
    if (role == Role::expression) {
        // The commonest cause is a missing `let`, which is the better thing to report.
        if (!node.children.empty() && node[0].kind == Kind::definition)
            fail_misplaced(node[0], role);
        fail_misplaced(node, role);
    }
    const Scope scope(*this);
    Terms parts;
    add_statements(node, role, parts);
    return make(Form::sequence, node.range, parts);
}

void Analyser::add_statements(const Node& node, Role role, Terms& into) {
    const Node* const listing = &node;
    for (const Node* item : items_of(listing)) {
        const Node& bare = without_parens(*item);
        if (bare.kind == Kind::local) {
            define_locally(bare[0], into);
        } else {
            into.push_back(phrase(*item, role));
        }
    }
}

Term* Analyser::conditional(const Node& node, Role role) {
    const std::size_t size = node.children.size();
    if (role == Role::expression && size % 2 == 0) {
        fail(node.range, "this `if` has no `else`, but a value is needed here either way",
             "add `else`, or put the `if` inside `[...]` or `${...}`");
    }
    Terms parts;
    for (std::size_t i = 0; i < size; ++i) {
        const bool is_condition = i % 2 == 0 && i + 1 < size;
        parts.push_back(is_condition ? operand(node[i]) : phrase(node[i], role));
    }
    Term* term = make(Form::conditional, node.range, parts);
    term->flag = role == Role::expression;
    return term;
}

Term* Analyser::loop(const Node& node, Role role) {
    if (role == Role::expression) fail_misplaced(node, role);
    if (node.kind == Kind::while_loop) {
        const Setting in_loop(loops_, loops_ + 1);
        return make(Form::while_loop, node.range, {operand(node[0]), phrase(node[1], role)});
    }
    Term* list = operand(node[1]);
    const Setting in_loop(loops_, loops_ + 1);
    std::vector<Variable*> variables;
    pattern_variables(node[0], variables);
    Terms parts = {whole_pattern(node[0], variables), list, nullptr};
    const Scope scope(*this);
    declare(variables);
    if (parts[0]->form == Form::variable) variables[0]->counts = list->form == Form::range;
    if (node.children.size() > parts.size()) parts.push_back(operand(node[3]));
    parts[2] = phrase(node[2], role);
    return make(Form::for_loop, node.range, parts);
}

Term* Analyser::block(const Node& node, Role role) {
    const Scope scope(*this);
    Terms parts;
    const Node* body = node.children[1];
    if (node.kind == Kind::do_in) {
        add_statements(without_parens(node[0]), Role::statement, parts);
    } else {
        std::vector<const Node*> listings = {node.children[0]};
        // `let a in b where c` is one scope.
        if (node.kind == Kind::where && body->kind == Kind::let_in) {
            listings.insert(listings.begin(), body->children[0]);
            body = body->children[1];
        }
        define_recursively(listings, parts);
    }
    parts.push_back(phrase(*body, role));
    Term* term = make(Form::scope, node.range, parts);
    term->flag = role == Role::expression;
    return term;
}

Term* Analyser::assignment(const Node& node) {
    return make(Form::assign, node.range, {place(node[0], true), operand(node[1])});
}

Term* Analyser::place(const Node& node, bool may_be_list) {
    const Setting in_place(in_place_, true);
    Term* term = operand(node);
    check_place(*term, may_be_list);
    return term;
}

void Analyser::check_place(const Term& target, bool may_be_list) {
    if (target.form == Form::get_field || target.form == Form::get_item)
        return check_place(target[0], false);
    if (target.form == Form::list && may_be_list) {
        for (const Term* part : target.parts) check_place(*part, true);
        return;
    }
    const std::string source = quote(target.range);
    if (target.form == Form::call) {
        fail(target.range, fmt::format("`{}` is a call, which cannot be assigned", source),
             "an element is written `list.[i]`");
    }
    if (target.form != Form::variable) {
        fail(target.range, fmt::format("`{}` is not a variable, so it cannot be assigned", source),
             target.form == Form::input ? fmt::format("define it first: `local {} = ...;`", source)
                                        : "");
    }
    Variable& variable = *target.variable;
    const std::string copy =
        fmt::format("make a variable of this block: `local {0} = {0};`", source);
    if (variable.is_parameter || variable.owner != function_) {
        fail(target.range,
             fmt::format("`{}` cannot be assigned, because it {} the function", source,
                         variable.owner == function_ ? "is a parameter of" : "is defined outside"),
             copy);
    }
    if (variable.region != region_) {
        fail(target.range, fmt::format("`{}` cannot be assigned from inside an expression", source),
             copy);
    }
    variable.is_assigned = true;
}

}  // namespace sennit::compiler
