#include "compiler/analysis/definitions.hpp"

#include <algorithm>

#include "compiler/analysis/functions.hpp"
#include "compiler/analysis/includes.hpp"
#include "compiler/analysis/patterns.hpp"
#include "compiler/analysis/phrases.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

struct Definition {
    const Node* node;
    Locals locals;
};

Locals variables_defined_by(Context& context, const Node& node) {
    switch (node.kind) {
        case Kind::definition:
            if (!curried_parameters(node[0]).empty() && node[0][0].kind != Kind::name)
                context.fail(node[0][0].range, "a function's definition starts with its name");
            return create_pattern_variables(context, node[0]);
        case Kind::include: {
            Locals locals;
            for (const std::string& name : included_names(context, node[0]))
                locals.push_back(context.scopes.create(context.unit.keep(name), node.range));
            return locals;
        }
        case Kind::test: return {};
        case Kind::local: context.fail(node.range, "`local` is for statements; leave it out here");
        case Kind::field:
            context.fail(node.range, "a field `name: value` cannot stand among definitions",
                         "write `name = value`");
        case Kind::assignment:
            context.fail(node.range, "an assignment cannot stand among definitions",
                         "write `name = value`, or use `do ... in` for statements");
        default:
            context.fail(node.range, "this is not a definition",
                         "a definition is `name = value`; a statement here needs `test` before it");
    }
}

void collect_definitions(Context& context, const Node& node, std::vector<Definition>& into) {
    if (is_listing(node) || node.kind == Kind::parens) {
        for (const Node* child : node.children) collect_definitions(context, *child, into);
        return;
    }
    context.recovering(node.range, [&] {
        into.push_back({&node, variables_defined_by(context, node)});
        return nullptr;
    });
}

Term* include(Context& context, const Node& node, const Locals& locals) {
    std::vector<RecordPattern::Field> fields;
    for (const Local* local : locals) {
        fields.push_back(
            {local->variable->name, nullptr, context.make<Binding>(node.range, local->variable)});
    }
    const Demand names{context.make<RecordPattern>(node.range, context.unit.keep(fields)),
                       "the fields that `include` found when compiling", node.range};
    return context.make<Bind>(node.range, analyse_operand(context, node[0]), names);
}

// `name = value`, or `name a b = value`.
Term* named_definition(Context& context, const Node& node, const Variable* variable) {
    const Nodes links = curried_parameters(node[0]);
    const bool takes_name = !links.empty() || node[1].kind == Kind::lambda;
    Term* value = takes_name ? analyse_function(context, node.range, variable->name, links, node[1])
                             : analyse_operand(context, node[1]);
    if (const auto* lambda = as<Lambda>(value))
        return context.unit.make_definition({node.range}, variable, *lambda->function);
    const Demand name{context.make<Binding>(variable->range, variable), {}, variable->range};
    return context.make<Bind>(node.range, value, name);
}

Term* analyse_definition(Context& context, const Definition& definition) {
    const Node& node = *definition.node;
    return context.recovering(node.range, [&]() -> Term* {
        if (node.kind == Kind::test) return analyse_operand(context, node[0], Role::statement);
        if (node.kind == Kind::include) return include(context, node, definition.locals);
        if (node[1].kind == Kind::definition) {
            context.fail(
                node[1].range, "a definition has a second `=`",
                "if another definition starts here, put `;` before it; to compare, write `==`");
        }
        if (node[0].kind == Kind::name || !curried_parameters(node[0]).empty())
            return named_definition(context, node, definition.locals[0]->variable);
        const Demand target = analyse_demand(context, node[0], definition.locals);
        return context.make<Bind>(node.range, analyse_operand(context, node[1]), target);
    });
}

// One statement for definitions that need each other, which is possible only for functions.
Term* recursive_group(Context& context, std::span<const std::uint32_t> group,
                      std::span<const Definition> definitions, std::span<Term* const> terms) {
    std::vector<DefineFunctions::Definition> members;
    for (const std::uint32_t member : group) {
        if (const auto* function = as<DefineFunctions>(terms[member])) {
            members.push_back(function->definitions[0]);
            continue;
        }
        const Variable& variable = *definitions[member].locals[0]->variable;
        context.report(variable.range,
                       fmt::format("`{}` is defined in terms of itself", variable.name),
                       "only functions may be recursive; to build on an outer name or an input, "
                       "give this one another name");
        break;
    }
    return context.make<DefineFunctions>(terms[group[0]]->origin.range, context.unit.keep(members));
}

}  // namespace

Locals define_recursively(Context& context, Nodes listings, std::vector<Term*>& into,
                          bool builds_on_outer) {
    std::vector<Definition> definitions;
    for (const Node* listing : listings) collect_definitions(context, *listing, definitions);

    DefinitionOrder order;
    Locals locals;
    for (const Definition& each : definitions) {
        for (Local* local : each.locals) {
            local->order = &order;
            local->builds_on_outer = builds_on_outer;
            local->definition = static_cast<std::uint32_t>(order.needs.size());
            locals.push_back(local);
        }
        order.needs.emplace_back();
    }
    context.scopes.declare(locals);
    std::vector<Term*> terms;
    for (; order.current < definitions.size(); ++order.current)
        terms.push_back(analyse_definition(context, definitions[order.current]));
    for (Local* local : locals) local->order = nullptr;

    for (const std::vector<std::uint32_t>& group : order.groups()) {
        const auto& needs = order.needs[group[0]];
        const bool is_recursive =
            group.size() > 1 || std::find(needs.begin(), needs.end(), group[0]) != needs.end();
        into.push_back(is_recursive ? recursive_group(context, group, definitions, terms)
                                    : terms[group[0]]);
    }
    return locals;
}

void define_locally(Context& context, const Node& node, std::vector<Term*>& into) {
    std::vector<Definition> definitions;
    collect_definitions(context, node, definitions);
    Locals locals;
    for (const Definition& each : definitions) {
        into.push_back(analyse_definition(context, each));
        locals.insert(locals.end(), each.locals.begin(), each.locals.end());
    }
    context.scopes.declare(locals);
}

}  // namespace sennit::compiler
