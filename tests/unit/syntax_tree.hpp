// Parses a source for a test, and writes the tree or the error as text.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <string>
#include <string_view>

#include "grammar/dialect.hpp"

namespace sennit::testing {

inline std::string label_of(const grammar::Node& node) {
    static constexpr std::array kinds = {
        "",   "",       "",         "",       "_",      "builtin",  "support", "string",
        "",   "strcat", "repr",     "chars",  "block",  "let_rest", "empty",   ",",
        ";",  "parens", "brackets", "braces", "prefix", "chain",    "",        "range",
        "=",  ":=",     ":",        "->",     "...",    "include",  "local",   "test",
        "if", "for",    "between",  "while",  "let",    "do",       "where"};
    static constexpr std::array operators = {
        "",   "-", "+",  "!", "call", ".",  "@",  "^",  "*",  "/",  "+",     "-",  "++", "==",
        "!=", "<", "<=", ">", ">=",   "&&", "||", "??", ">>", "<<", "infix", "::", "!"};
    const bool by_operator = node.op != grammar::Operator::none;
    return by_operator ? operators.at(static_cast<std::size_t>(node.op))
                       : kinds.at(static_cast<std::size_t>(node.kind));
}

// Text is shown as its pieces, each in `<>`. A `+` marks a node whose flag is set, but for a
// string.
inline std::string s_expression(const grammar::Node& node) {
    using grammar::Kind;
    switch (node.kind) {
        case Kind::number: return fmt::format("{}", node.number);
        case Kind::character: return fmt::format("U+{:X}", std::uint32_t{node.character});
        case Kind::symbol: return fmt::format("#{}", node.name);
        case Kind::name: return fmt::format("'{}", node.name);
        case Kind::text: return fmt::format("<{}>", fmt::join(node.pieces, "><"));
        case Kind::wildcard:
        case Kind::empty: return label_of(node);
        default: break;
    }
    std::string out =
        fmt::format("({}{}", label_of(node), node.flag && node.kind != Kind::string ? "+" : "");
    if (!node.name.empty()) out += fmt::format(" <{}>", node.name);
    for (const grammar::Node* child : node.children) out.append(" ").append(s_expression(*child));
    return out += ")";
}

// `describe(root, source)`, or the printed error.
template <class Describe>
std::string parsed(std::string_view text, std::string_view dialect, bool strict,
                   Describe describe) {
    try {
        const grammar::Source source("main", text);
        grammar::Arena arena;
        return describe(*grammar::dialect_named(dialect)->parse(source, {strict}, arena), source);
    } catch (const grammar::Failure& failure) {
        return failure.error.to_string();
    }
}

inline std::string tree(std::string_view text, std::string_view dialect = "curv",
                        bool strict = false) {
    return parsed(text, dialect, strict, [](const grammar::Node& root, const grammar::Source&) {
        return s_expression(root);
    });
}

}  // namespace sennit::testing
