// The program after analysis: names are resolved, each phrase has its meaning, and definitions
// are in the order in which they must run. Unlike the AST it has no errors left to find.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "grammar/ast.hpp"
#include "vm/builtins/builtin.hpp"

namespace sennit::compiler {

using grammar::Range;

struct File;
struct Function;
struct Term;
struct DefinitionOrder;

inline constexpr std::uint32_t unassigned = 0xFFFFFFFF;

struct Variable {
    std::string_view name;
    Range range;
    Function* owner = nullptr;
    Function* function = nullptr;  // What it is defined as, if that is a function literal.
    bool is_parameter = false;
    bool is_bound_once = false;  // At the top level of its file, and in no loop.
    bool counts = false;         // It is the variable of a loop over a range.
    bool is_assigned = false;
    bool is_captured = false;
    bool is_live = false;  // For mark_moves.

    // For analysis.
    Variable* shadowed = nullptr;
    std::uint32_t declaration = 0;
    std::uint32_t region = 0;  // Only statements of the same expression may assign it.
    DefinitionOrder* order = nullptr;
    std::uint32_t definition = 0;

    // For lowering.
    std::uint32_t reg = unassigned;
    std::uint32_t global = unassigned;
};

struct Input {
    std::string hint;
    const File* file = nullptr;  // Of its first use. Null if it is only declared.
    Range range;
    bool is_needed = false;    // Some use has no default.
    bool is_tested = false;    // By `defined`.
    bool is_constant = false;  // See vm::InputKind::constant.
    std::uint32_t index = 0;
};

// Each comment gives the members that the form uses, then its parts in brackets.
enum class Form : std::uint8_t {
    // Expressions
    number,          // number
    character,       // character. flag: trusted, as a part of a string
    symbol,          // name
    text,            // pieces. flag: trusted
    variable,        // variable. flag: lowering may move the value out
    input,           // input [] or [default]
    is_supplied,     // input
    builtin,         // builtin
    function,        // function
    once,            // function: its result, computed on first use in a run
    string,          // [generators and the three forms below, all written as text]
    write_repr,      // [value]
    write_chars,     // [generator]
    write_block,     // name: the indentation. flag: a line break follows [generator]
    unary,           // op: a vm::Unary [operand]
    binary,          // op: a vm::Binary [left, right]
    compare,         // op: a vm::Comparison [left, right]
    all,             // && [operands]
    any,             // || [operands]
    concat,          // [operands]
    range,           // flag: half-open [first, last, step]
    list,            // [generators]
    record,          // [fields, of distinct names]
    field,           // name [value]. In a record pattern: [pattern] or [pattern, default]
    dynamic_record,  // [a list of pairs]
    get_field,       // name [record]
    get_item,        // flag: the index is a list of indices [tree, index]
    call,            // [function, argument]
    checked,         // name: the predicate's source [value, predicate]
    // Expressions, generators or statements, as their parts are. flag: an expression
    scope,        // [statements or generators..., last]. Its variables end with it
    conditional,  // [condition, phrase, ...], then the `else` phrase if there is one
    // Generators and statements
    sequence,    // [generators]
    spread,      // [collection]
    for_loop,    // [pattern, list, body] or [pattern, list, body, until]
    while_loop,  // [condition, body]
    bind,        // [pattern, value]
    functions,   // [variables], defined as functions that may call each other
    assign,  // [place, value]. A place is a variable, a list of places, or a field or item of one
    transform,  // [place, functions...]
    discard,    // [value]
    assertion,  // [condition]
    // Patterns. A number, character, symbol or variable is one too. An outermost pattern that can
    // fail is wrapped in `described`.
    described,       // name: what to call it in an error [pattern]
    wildcard,        //
    list_pattern,    // [patterns]
    record_pattern,  // [fields]
    guarded,         // [pattern, predicate]
};

struct Term {
    Term() : name(), number() {}

    Form form = Form::sequence;
    std::uint8_t op = 0;
    bool flag = false;
    bool is_constant = false;  // Data that is the same in every run.
    std::uint16_t height = 1;
    Range range;
    union {
        std::string_view name;
        std::span<const std::string_view> pieces;
    };
    union {
        double number;
        char32_t character;
        Variable* variable;
        Input* input;
        Function* function;
        const vm::Builtin* builtin;
        const std::string_view* hint;  // For an error, if can_have_hint. May be null.
    };
    std::span<Term* const> parts;

    Term& operator[](std::size_t index) const { return *parts[index]; }
};

// Whether it always gives exactly one value.
inline bool is_expression(const Term& term) {
    return term.form == Form::scope || term.form == Form::conditional ? term.flag
                                                                      : term.form < Form::scope;
}

inline bool can_have_hint(const Term& term) {
    return term.form == Form::call || term.form == Form::binary || term.form == Form::get_field ||
           term.form == Form::get_item;
}

// What the functions that share one closure capture.
struct Captures {
    std::vector<Variable*> variables;
    std::unordered_map<const Variable*, std::uint32_t> index;
};

struct Function {
    struct Case {
        Term* pattern = nullptr;  // Of the last parameter. Null for a file's own function.
        Term* body = nullptr;
    };

    std::string_view name;
    const File* file = nullptr;
    Range range;
    Function* parent = nullptr;
    std::span<Term* const> leading;  // Curried parameters before the last: variables or wildcards.
    std::span<const Case> cases;     // More than one for a `match` of function literals.
    std::string_view rejection;      // What its argument failed to match, for an error.
    Captures* free = nullptr;        // Outer variables that it or its functions use. May be null.

    // For lowering.
    std::uint32_t index = unassigned;
    std::uint32_t global = unassigned;   // Holds the result, for Form::once.
    const Term* group = nullptr;         // The Form::functions that defines it.
    const Captures* captures = nullptr;  // Null if it needs no closure.

    [[nodiscard]] std::size_t arity() const { return leading.size() + 1; }
};

}  // namespace sennit::compiler
