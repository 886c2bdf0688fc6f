// The table of dialects: all that the compiler knows of any grammar.
#pragma once

#include <span>
#include <string_view>

#include "grammar/arena.hpp"
#include "grammar/ast.hpp"
#include "grammar/source.hpp"

namespace sennit::grammar {

// Brackets, literals and prefix forms within each other. It bounds the native stack.
inline constexpr int max_nesting = 256;

struct ParseOptions {
    bool strict = false;
};

struct Dialect {
    std::string_view name;
    std::string_view extension;  // With its dot.
    // Throws Failure.
    const Node* (*parse)(const Source&, const ParseOptions&, Arena&);
    // A record of definitions in Curv, `{f x = ...; ...}`, that gives the dialect's own run-time
    // rules. The compiler links in those that Kind::support nodes name, and reports an error in
    // one at the call. May be empty.
    std::string_view support;
    // Whether a free name may mean one of Curv's built-ins. If not, it is always an input.
    bool has_builtins;
    // Whether a file of it is the body of one literal.
    bool is_template = false;
};

// In any case. `extension` is in lower case.
bool has_extension(std::string_view path, std::string_view extension);

// Curv, the default, comes first.
std::span<const Dialect> dialects();
// Null if there is none of that name.
const Dialect* dialect_named(std::string_view name);
// By extension, in any case; Curv if it is not a dialect's.
const Dialect& dialect_for_path(std::string_view path);

}  // namespace sennit::grammar
