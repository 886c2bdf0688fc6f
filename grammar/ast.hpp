// The tree that every dialect's parser gives the compiler. It is Curv's surface grammar: whether
// a phrase is a pattern, a definition, a statement or an expression is the compiler's business.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace sennit::grammar {

// Byte offsets into Source::text.
struct Range {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
};

// Each comment gives a node's syntax, then its children in brackets.
enum class Kind : std::uint8_t {
    number,     // 1.5, in `number`
    character,  // #"a", in `character`
    symbol,     // #name, in `name`
    name,       // name or 'name', in `name`
    wildcard,   // _
    builtin,    // A built-in's `name`, which nothing shadows. For desugaring into calls.
    support,    // The `name` of a definition in the dialect's support code. See Dialect.

    // A literal, verbatim text, a template or a part of a section [segments: any of the next six
    // kinds]. `flag` is set for a Curv literal in quotes, and for its text where that holds a `"_`.
    string,
    text,    // Literal text: the concatenation of `pieces`. Never next to another text.
    strcat,  // $name, ${a} or $<a> [a]
    repr,    // $(a) [a parens node]
    chars,   // $[a] [a]
    block,   // A strcat alone on its lines of a template [a]. `name` is its indentation, and
             // `flag` says that a line break follows. No text node holds either of them, or the
             // blanks before that line break.
    // ${let definitions}, which last to the end of the string that holds them [definitions]
    let_rest,

    empty,       // Nothing, as between the brackets of []
    commas,      // a, b, c [a, b, c]. A trailing comma adds no child, so `a,` has one.
    semicolons,  // a; b; c [a, b, c]. Empty items are left out.
    parens,      // (a) [a]
    brackets,    // [a] [a]
    braces,      // {a} [a]

    prefix,  // `op` a [a]
    chain,   // Operators of one precedence, applied left to right [first, link, link, ...].
             // It has at least one link, and one alone for `^` and the comparisons.
    link,    // `op` b [b]; for Operator::infix, `f` b [b, f]. Its range starts at the operator.
    range,   // a .. b by c [a, b] or [a, b, c]. `flag` is set for ..<

    definition,   // a = b [a, b]
    assignment,   // a := b [a, b]
    field,        // a : b [a, b]
    lambda,       // a -> b [a, b]
    spread,       // ... a [a]
    include,      // include a [a]
    local,        // local a [a]. The older `var a := b` is read as `local a = b`.
    test,         // test a [a]
    conditional,  // if (c1) a1 else if (c2) a2 else z [c1, a1, c2, a2] or [c1, a1, c2, a2, z]
    for_loop,     // for (p in list until c) body [p, list, body] or [p, list, body, c].
                  // `flag` says that its heads lead to a `between`.
    between,      // A section's body or last `if`, and the text after `${between}` [body, text]
    while_loop,   // while (c) body [c, body]
    let_in,       // let definitions in body [definitions, body]
    do_in,        // do statements in body [statements, body]
    where,        // body where definitions [definitions, body]
};

enum class Operator : std::uint8_t {
    none,
    // Prefix
    negate,
    plus,
    logical_not,
    // Links
    call,       // a b
    dot,        // a.b, where b is a name, a string or brackets
    at,         // a@b, the older a.[b]
    power,      // a ^ b
    multiply,   // a * b
    divide,     // a / b
    add,        // a + b
    subtract,   // a - b
    concat,     // a ++ b
    equal,      // a == b
    not_equal,  // a != b
    less,
    less_equal,
    greater,
    greater_equal,
    logical_and,  // a && b
    logical_or,   // a || b
    or_default,   // a ?? b. A chain of these groups to the right.
    pipe,         // a >> b
    apply,        // a << b, a chain of one link
    infix,        // a `f` b
    predicate,    // a :: b
    mutate,       // a ! b, the statement a := b a
};

// Nodes, and whatever their views point to, live in the parse's Arena or in the source text.
struct Node {
    Node() : name() {}

    Kind kind = Kind::empty;
    Operator op = Operator::none;
    bool flag = false;
    char32_t character = 0;
    Range range;
    union {
        std::string_view name;
        double number;
        std::span<const std::string_view> pieces;
    };
    std::span<const Node* const> children;

    const Node& operator[](std::size_t index) const { return *children[index]; }
};

}  // namespace sennit::grammar
