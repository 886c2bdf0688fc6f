#include "compiler/analysis/phrases.hpp"

#include "compiler/analysis/chains.hpp"
#include "compiler/analysis/constructors.hpp"
#include "compiler/analysis/definitions.hpp"
#include "compiler/analysis/functions.hpp"
#include "compiler/analysis/misplaced.hpp"
#include "compiler/analysis/names.hpp"
#include "compiler/analysis/patterns.hpp"
#include "compiler/analysis/places.hpp"
#include "compiler/analysis/separators.hpp"
#include "compiler/analysis/watched_names.hpp"

namespace sennit::compiler {
namespace {

void add_statements(Context& context, const Node& node, Role role, std::vector<Term*>& into) {
    const Node* const listing = &node;
    for (const Node* item : items_of(listing)) {
        const Node& bare = without_parens(*item);
        if (bare.kind == Kind::local) {
            define_locally(context, bare[0], into);
        } else {
            into.push_back(analyse_phrase(context, *item, role));
        }
    }
}

// For a phrase that cannot stand where it does, but whose parts may hold more errors.
Term* misplaced_generator(Context& context, const Node& node, Role role) {
    report_misplaced(context, node, role);
    analyse_phrase(context, node, Role::generator);
    return context.make<Invalid>(node.range);
}

Term* misplaced(Context& context, const Node& node, Role role) {
    report_misplaced(context, node, role);
    return context.make<Invalid>(node.range);
}

[[gnu::noinline]] Term* listing(Context& context, const Node& node, Role role) {
    if (role == Role::expression) {
        // The commonest cause is a missing `let`, which is the better thing to report.
        const bool defines = !node.children.empty() && node[0].kind == Kind::definition;
        return misplaced(context, defines ? node[0] : node, role);
    }
    const Scopes::Block block(context.scopes);
    std::vector<Term*> items;
    add_statements(context, node, role, items);
    return context.make<Sequence>(node.range, context.unit.keep(items));
}

[[gnu::noinline]] Term* conditional(Context& context, const Node& node, Role role) {
    const bool has_else = node.children.size() % 2 != 0;
    if (role == Role::expression && !has_else) {
        context.report(node.range, "this `if` has no `else`, but a value is needed here either way",
                       "add `else`, or put the `if` inside `[...]` or `${...}`");
    }
    std::vector<Conditional::Branch> branches;
    for (std::size_t i = 0; i + 1 < node.children.size(); i += 2) {
        branches.push_back(
            {analyse_operand(context, node[i]), analyse_phrase(context, node[i + 1], role)});
    }
    Term* otherwise = has_else ? analyse_phrase(context, *node.children.back(), role) : nullptr;
    return context.make<Conditional>(node.range, context.unit.keep(branches), otherwise,
                                     role == Role::expression);
}

Term* while_loop(Context& context, const Node& node, Role role) {
    Term* condition = analyse_operand(context, node[0]);
    return context.make<WhileLoop>(node.range, condition, analyse_phrase(context, node[1], role));
}

[[gnu::noinline]] Term* for_loop(Context& context, const Node& node, Role role) {
    Term* list = analyse_operand(context, node[1]);
    const Locals locals = create_pattern_variables(context, node[0]);
    const Demand element = analyse_demand(context, node[0], locals);
    const Scopes::Block block(context.scopes);
    context.scopes.declare(locals);
    Term* until = node.children.size() == 4 ? analyse_operand(context, node[3]) : nullptr;
    Term* body = analyse_phrase(context, node[2], role);
    return context.make<ForLoop>(node.range, list, element, until, body);
}

[[gnu::noinline]] Term* loop_with_between(Context& context, const Node& node, Role role) {
    const Setting<const Variable*> loop(context.has_begun, context.unit.new_variable(node.range));
    Term* body = for_loop(context, node, role);
    return separated_loop(context, context.has_begun, body);
}

[[gnu::noinline]] Term* scope(Context& context, const Node& node, Role role) {
    const Scopes::Block block(context.scopes);
    std::vector<Term*> statements;
    const Node* body = node.children[1];
    if (node.kind == Kind::do_in) {
        add_statements(context, without_parens(node[0]), Role::statement, statements);
    } else {
        std::vector<const Node*> listings = {node.children[0]};
        // `let a in b where c` is one scope.
        if (node.kind == Kind::where && body->kind == Kind::let_in) {
            listings.insert(listings.begin(), body->children[0]);
            body = body->children[1];
        }
        define_recursively(context, listings, statements);
    }
    Term* last = analyse_phrase(context, *body, role);
    return context.make<Scope>(node.range, context.unit.keep(statements), last,
                               role == Role::expression);
}

Term* assignment(Context& context, const Node& node) {
    Place* place = analyse_place(context, node[0]);
    auto* assign = context.make<Assign>(node.range, analyse_operand(context, node[1]), place);
    unwatch_growing_text(*assign);
    return assign;
}

Term* prefix(Context& context, const Node& node) {
    const Prefix::Operation operation = node.op == Operator::negate ? Prefix::negate
                                        : node.op == Operator::plus ? Prefix::plus
                                                                    : Prefix::logical_not;
    return context.make<Prefix>(node.range, operation, analyse_operand(context, node[0]));
}

Term* number_range(Context& context, const Node& node) {
    Term* first = analyse_operand(context, node[0]);
    Term* last = analyse_operand(context, node[1]);
    Term* step = node.children.size() == 3 ? analyse_operand(context, node[2])
                                           : context.make<Number>(node.range, 1.0);
    return context.make<NumberRange>(node.range, first, last, step, node.flag);
}

bool is_call_of_error(const Term* term) {
    const auto* call = as<Call>(term);
    const auto* callee = call != nullptr ? as<BuiltinValue>(call->function) : nullptr;
    return callee != nullptr && callee->builtin->name == "error";
}

// For a phrase that is what it is wherever it stands: checks that this suits the role.
[[gnu::noinline]] Term* as_role(Context& context, const Node& node, Role role, Term* term) {
    if (role == Role::generator || is<Invalid>(term)) return term;
    if (is_expression(*term) == (role == Role::expression)) return term;
    // `error x` never gives its value, so it may stand as a statement.
    if (role == Role::statement && is_call_of_error(last_step_of_chain(term)))
        return context.make<Discard>(node.range, term);
    return misplaced(context, node, role);
}

Term* by_kind(Context& context, const Node& node, Role role) {
    const auto fixed = [&](Term* term) { return as_role(context, node, role, term); };
    const bool wants_value = role == Role::expression;
    switch (node.kind) {
        case Kind::number:
        case Kind::character:
        case Kind::symbol: return fixed(analyse_atom(context, node));
        case Kind::name: return fixed(analyse_name(context, node, Use::value));
        case Kind::builtin: return fixed(builtin_named(context, node.range, node.name));
        case Kind::support: {
            const File& support = context.environment.files.support_of(*context.file.dialect);
            return fixed(analyse_support_name(context, support, node));
        }
        case Kind::string: return fixed(analyse_literal(context, node));
        case Kind::brackets: return fixed(analyse_list(context, node));
        case Kind::braces: return fixed(analyse_record(context, node));
        case Kind::prefix: return fixed(prefix(context, node));
        case Kind::chain: return fixed(analyse_chain(context, node));
        case Kind::range: return fixed(number_range(context, node));
        case Kind::lambda: return fixed(analyse_function(context, node.range, {}, {}, node));

        case Kind::parens:
            if (wants_value && is_list_in_parens(node)) return analyse_list(context, node);
            return analyse_phrase(context, node[0], role);
        case Kind::empty:
        case Kind::commas:
        case Kind::semicolons: return listing(context, node, role);
        case Kind::conditional: return conditional(context, node, role);
        case Kind::let_in:
        case Kind::do_in:
        case Kind::where: return scope(context, node, role);

        case Kind::for_loop:
            if (wants_value) return misplaced_generator(context, node, role);
            return node.flag ? loop_with_between(context, node, role)
                             : for_loop(context, node, role);
        case Kind::between: return analyse_between(context, node);
        case Kind::while_loop:
            if (wants_value) return misplaced_generator(context, node, role);
            return while_loop(context, node, role);
        case Kind::assignment:
            return wants_value ? misplaced(context, node, role) : assignment(context, node);
        case Kind::spread:
            if (role != Role::generator) return misplaced_generator(context, node, role);
            return context.make<Spread>(node.range, analyse_operand(context, node[0]));
        case Kind::field:
            if (role != Role::generator) return misplaced(context, node, role);
            return analyse_field(context, node);
        case Kind::definition:
        case Kind::include:
        case Kind::local:
        case Kind::test: return misplaced(context, node, role);
        case Kind::wildcard:
            context.fail(node.range, "`_` has no value: it stands only in patterns");

        // These stand only inside a literal or a chain, which reads them itself.
        case Kind::text:
        case Kind::strcat:
        case Kind::repr:
        case Kind::chars:
        case Kind::block:
        case Kind::let_rest:
        case Kind::link: break;
    }
    context.fail(node.range, "this is only a part of a phrase");
}

}  // namespace

Term* analyse_phrase(Context& context, const Node& node, Role role) {
    return context.recovering(node.range, [&] {
        const auto level = context.descend(node.range);
        return by_kind(context, node, role);
    });
}

Term* analyse_operand(Context& context, const Node& node, Role role) {
    const auto operand = context.scopes.enter_operand();
    return analyse_phrase(context, node, role);
}

Term* analyse_callee(Context& context, const Node& node) {
    const Node& bare = without_parens(node);
    return bare.kind == Kind::name ? analyse_name(context, bare, Use::callee)
                                   : analyse_operand(context, node);
}

Terms analyse_items(Context& context, const Node& listing) {
    const auto operand = context.scopes.enter_operand();
    const Scopes::Block block(context.scopes);
    std::vector<Term*> items;
    add_statements(context, listing, Role::generator, items);
    return context.unit.keep(items);
}

}  // namespace sennit::compiler
