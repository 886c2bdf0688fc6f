// Definitions: the recursive ones of `let`, `where` and `{...}`, and those after `local`.
#include <algorithm>

#include "compiler/analysis/analyser.hpp"
#include "compiler/analysis/definition_order.hpp"

namespace sennit::compiler {

void Analyser::collect_definitions(const Node& node, std::vector<Definition>& into) {
    Definition found{&node, {}};
    switch (node.kind) {
        case Kind::empty:
        case Kind::parens:
        case Kind::commas:
        case Kind::semicolons:
            for (const Node* child : node.children) collect_definitions(*child, into);
            return;
        case Kind::definition:
            if (!curried_parameters(node[0]).empty() && node[0][0].kind != Kind::name) {
                fail(node[0][0].range, "a function's definition starts with its name");
            }
            pattern_variables(node[0], found.variables);
            break;
        case Kind::include:
            for (const std::string& name : included_names(node[0])) {
                found.variables.push_back(new_variable(keep(name), node.range));
            }
            break;
        case Kind::test: break;
        case Kind::local: fail(node.range, "`local` is for statements; leave it out here");
        case Kind::field:
            fail(node.range, "a field `name: value` cannot stand among definitions",
                 "write `name = value`");
        case Kind::assignment:
            fail(node.range, "an assignment cannot stand among definitions",
                 "write `name = value`, or use `do ... in` for statements");
        default:
            fail(node.range, "this is not a definition",
                 "a definition is `name = value`; a statement here needs `test` before it");
    }
    into.push_back(std::move(found));
}

Term* Analyser::definition(const Definition& definition) {
    const Node& node = *definition.node;
    if (node.kind == Kind::test) return operand(node[0], Role::statement);
    if (node.kind == Kind::include) {
        Terms fields;
        for (Variable* variable : definition.variables) {
            fields.push_back(make_named(Form::field, node.range, variable->name,
                                        {make_variable(node.range, variable)}));
        }
        Term* names = make_named(Form::described, node.range,
                                 "the fields that `include` found when compiling",
                                 {make(Form::record_pattern, node.range, fields)});
        return make(Form::bind, node.range, {names, operand(node[0])});
    }

    if (node[1].kind == Kind::definition) {
        fail(node[1].range, "a definition has a second `=`",
             "if another definition starts here, put `;` before it; to compare, write `==`");
    }
    const Nodes links = curried_parameters(node[0]);
    const bool is_named = !links.empty() || node[0].kind == Kind::name;
    if (!is_named) {
        return make(Form::bind, node.range,
                    {whole_pattern(node[0], definition.variables), operand(node[1])});
    }
    Variable* variable = definition.variables[0];
    const bool is_literal = !links.empty() || node[1].kind == Kind::lambda;
    Term* value =
        is_literal ? function(node.range, variable->name, links, node[1]) : operand(node[1]);
    Term* named = make_variable(variable->range, variable);
    // Support code's functions are not this file's to define.
    if (value->form != Form::function || value->function->parent == nullptr) {
        return make(Form::bind, node.range, {named, value});
    }
    variable->function = value->function;
    return make(Form::functions, node.range, {named});
}

std::vector<Variable*> Analyser::define_recursively(Nodes listings, Terms& into) {
    std::vector<Definition> definitions;
    for (const Node* listing : listings) collect_definitions(*listing, definitions);

    DefinitionOrder order;
    std::vector<Variable*> variables;
    for (const Definition& each : definitions) {
        for (Variable* variable : each.variables) {
            variable->order = &order;
            variable->definition = static_cast<std::uint32_t>(order.needs.size());
            variables.push_back(variable);
        }
        order.needs.emplace_back();
    }
    declare(variables);
    Terms terms;
    for (; order.current < definitions.size(); ++order.current)
        terms.push_back(definition(definitions[order.current]));
    for (Variable* variable : variables) variable->order = nullptr;

    for (const std::vector<std::uint32_t>& group : order.groups()) {
        const auto& needs = order.needs[group[0]];
        if (group.size() == 1 && std::find(needs.begin(), needs.end(), group[0]) == needs.end()) {
            into.push_back(terms[group[0]]);
            continue;
        }
        Terms members;
        for (const std::uint32_t member : group) {
            if (terms[member]->form != Form::functions) {
                const Variable& variable = *definitions[member].variables[0];
                fail(variable.range,
                     fmt::format("`{}` is defined in terms of itself", variable.name),
                     "only functions may be recursive; to build on an outer name or an input, give "
                     "this one another name");
            }
            members.push_back(terms[member]->parts[0]);
        }
        into.push_back(make(Form::functions, terms[group[0]]->range, members));
    }
    return variables;
}

void Analyser::define_locally(const Node& node, Terms& into) {
    std::vector<Definition> definitions;
    collect_definitions(node, definitions);
    std::vector<Variable*> variables;
    for (const Definition& each : definitions) {
        into.push_back(definition(each));
        variables.insert(variables.end(), each.variables.begin(), each.variables.end());
    }
    declare(variables);
}

}  // namespace sennit::compiler
