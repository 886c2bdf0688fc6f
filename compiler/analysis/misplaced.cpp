#include "compiler/analysis/misplaced.hpp"

namespace sennit::compiler {

void report_misplaced(const Context& context, const Node& node, Role role) {
    const auto say = [&](std::string_view message, std::string_view hint = {}) {
        context.report(node.range, message, hint);
    };
    const bool wants_value = role == Role::expression;
    const bool in_template = context.file.is_template() && role == Role::generator;
    switch (node.kind) {
        case Kind::definition:
            if (wants_value) {
                return say("`=` makes a definition, but a value is needed here",
                           "to compare, write `==`; to define a name, write `let name = value in "
                           "...`");
            }
            if (in_template) {
                return say("`=` makes a definition, which cannot stand here",
                           "write `${let name = value}` to define a name, or `==` to compare");
            }
            return say("`=` makes a definition, which cannot stand here",
                       "write `local name = value;` to define a variable, `:=` to assign one, or "
                       "`==` to compare");
        case Kind::include:
            if (in_template) {
                return say(
                    "this is a definition, which cannot stand here",
                    R"(write `${file "name"}` for a file's text, or `${let include file "name"}` for its definitions)");
            }
            [[fallthrough]];
        case Kind::test:
            return say("this is a definition, which cannot stand here",
                       "put it between `let` and `in`, or after `local`");
        case Kind::local:
            return say("`local` must be followed by `;` and the statements that use it",
                       in_template ? "for the rest of the template, write `${let name = value}`"
                                   : "in an expression, write `let name = value in ...`");
        case Kind::field:
            return say("a field `name: value` can stand only inside `{...}` or `[...]`",
                       "a definition is `name = value`, and an assignment is `name := value`");
        case Kind::spread: return say("`...` can stand only inside `[...]`, `{...}` or `${...}`");
        case Kind::for_loop:
        case Kind::while_loop:
            return say("a loop gives any number of values, but exactly one is needed here",
                       "put it inside `[...]` for a list, or \"${...}\" for a string");
        case Kind::empty: return say("a value is needed here");
        case Kind::commas:
        case Kind::semicolons:
            if (node.children.size() == 1) {
                return context.report(
                    {node[0].range.end, node.range.end},
                    "a separator follows this, but exactly one value is needed here",
                    "remove the `;` or `,`");
            }
            return say("this is a sequence, but exactly one value is needed here",
                       "write `[a, b]` for a list, `let a = 1; b = 2 in value` for definitions, or "
                       "`do statements in value`");
        default: break;  // For the rest, the role says all that there is to say.
    }
    if (wants_value) {
        return say("this is a statement, but a value is needed here",
                   "write `do statement in value`");
    }
    say("this gives a value, but a statement is needed here",
        "to evaluate it and drop the value, write `exec (...)`");
}

}  // namespace sennit::compiler
