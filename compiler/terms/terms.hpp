// The program between analysis and lowering. Names are resolved, each phrase has its meaning, and
// definitions are in the order in which they must run.
//
// Terms form a tree: none has two parents, so a pass may change one in place. They live in the
// Unit's arena. Each struct's `children` lists the members that hold other terms, in the order in
// which they run, and walk.hpp builds on that.
#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <tuple>

#include "compiler/terms/builtins.hpp"
#include "compiler/terms/forms.hpp"
#include "grammar/ast.hpp"
#include "vm/bytecode/opcodes.hpp"
#include "vm/text/place.hpp"

namespace sennit::compiler {

using grammar::Range;

struct File;
struct Function;

// What a stage learns about a variable goes in a table of its own, by `index`.
struct Variable {
    std::string_view name;  // Empty if the compiler made it up.
    Range range;
    std::uint32_t index = 0;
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

// Where an error in a term is reported.
struct Origin {
    Range range;
    const std::string_view* hint = nullptr;  // The likely cause, where the source suggests one.
    bool is_tail_call = false;  // It was one before its function was inlined. See vm::CallerRow.
    bool is_join = false;       // The literal stands for a call of `join` or `strcat`.
};

struct Term {
    Form form = Form::Invalid;
    std::uint16_t height = 1;  // Of the tree that it was made with.
    Origin origin;

    auto children() { return std::tie(); }
};

using Terms = std::span<Term*>;

// Stands for a phrase that had an error, so that analysis can go on to find the next one.
struct Invalid : Term {};

// ---- Expressions, which give exactly one value ----

struct Expression : Term {};

struct Number : Expression {
    double value;
};
struct Character : Expression {
    char32_t code;
    bool is_trusted;  // As a part of a literal, it is not escaped.
};
struct Symbol : Expression {
    std::string_view name;
};
struct Text : Expression {
    std::span<const std::string_view> pieces;
    bool is_trusted;
    [[nodiscard]] std::string joined() const;
};
struct Read : Expression {
    const Variable* variable;
};
struct ReadInput : Expression {
    const Input* input;
    Term* fallback;  // For when it is not supplied. May be null.
    auto children() { return std::tie(fallback); }
};
// `defined name`
struct IsSupplied : Expression {
    const Input* input;
};
struct BuiltinValue : Expression {
    const Builtin* builtin;
};
// Makes a closure. The function's body is not one of the children.
struct Lambda : Expression {
    Function* function;
};
// A function of a dialect's support code, which any number of terms may name.
struct SupportFunction : Expression {
    Function* function;
};
// The value of a file, or of a constant of support code: computed on its first use in a run.
struct Import : Expression {
    Function* function;
};
// A string with substitutions. Each value that its parts generate is written as text.
struct Literal : Expression {
    Terms parts;
    auto children() { return std::tie(parts); }
};
struct Prefix : Expression {
    enum Operation : std::uint8_t { negate, plus, logical_not };
    Operation operation;
    Term* operand;
    auto children() { return std::tie(operand); }
};
struct Arithmetic : Expression {
    enum Operation : std::uint8_t { add, subtract, multiply, divide, power, mod, minimum, maximum };
    Operation operation;
    Term* left;
    Term* right;
    auto children() { return std::tie(left, right); }
};
struct Compare : Expression {
    vm::Comparison comparison;
    Term* left;
    Term* right;
    bool is_quiet = false;  // A condition that the source does not spell, and so never warns.
    auto children() { return std::tie(left, right); }
    [[nodiscard]] bool is_equality() const {
        return comparison == vm::is_equal || comparison == vm::is_not_equal;
    }
};
struct Logical : Expression {
    enum Connective : std::uint8_t { all, any };  // && and ||
    Connective connective;
    Terms operands;
    auto children() { return std::tie(operands); }
};
// `a ++ b ++ c`
struct Concat : Expression {
    Terms operands;
    auto children() { return std::tie(operands); }
};
struct NumberRange : Expression {
    Term* first;
    Term* last;
    Term* step;
    bool is_half_open;
    auto children() { return std::tie(first, last, step); }
};
struct List : Expression {
    Terms items;  // Generators.
    auto children() { return std::tie(items); }
};
// A record whose names are written out, and distinct.
struct Record : Expression {
    struct Field {
        std::string_view name;
        Term* value;
        auto children() { return std::tie(value); }
    };
    std::span<Field> fields;
    auto children() { return std::tie(fields); }
};
// Any other record. Its items generate [name, value] pairs.
struct ComputedRecord : Expression {
    Terms items;
    auto children() { return std::tie(items); }
};
struct GetField : Expression {
    Term* record;
    std::string_view name;
    auto children() { return std::tie(record); }
};
struct GetItem : Expression {
    Term* tree;
    Term* index;
    bool is_index_list;  // As in `a.[i, j]`: `index` is a list of indices, to apply in turn.
    auto children() { return std::tie(tree, index); }
};
struct Call : Expression {
    Term* function;
    Term* argument;
    auto children() { return std::tie(function, argument); }
};
// `value :: predicate`
struct Checked : Expression {
    Term* value;
    Term* predicate;
    std::string_view description;  // Of the predicate, for an error.
    auto children() { return std::tie(value, predicate); }
};

// One `.name` or `.[index]` on the way to a part of a variable.
struct Selector {
    Origin origin;
    Term* index;  // For a field, its symbol.
    bool is_index_list;
    auto children() { return std::tie(index); }
};

// The last read of a variable, which may leave it empty.
struct Take : Expression {
    const Variable* variable;
};
// Reads a part of a variable that is about to be assigned, and may leave that part empty.
struct TakePart : Expression {
    const Variable* variable;
    std::span<Selector> path;
    auto children() { return std::tie(path); }
};
// The literal "$head..." with `parts` after the head, which is evaluated last and grown in place.
struct ExtendText : Expression {
    Terms parts;
    Term* head;
    auto children() { return std::tie(parts, head); }
};
// A list or record that is the same in every run, and so is built once.
struct ConstantData : Expression {
    Term* value;
    auto children() { return std::tie(value); }
};
// A call with all the arguments of a function that is known when compiling.
struct DirectCall : Expression {
    Function* function;
    Term* callee;  // Names the function. It is evaluated only if the function needs a closure.
    Terms arguments;
    bool is_unpacked;  // The elements of a last parameter like `[a, b]` are arguments themselves.
    auto children() { return std::tie(callee, arguments); }
};
// A call with all the arguments, one or two, of a built-in that only reads them.
struct BuiltinCall : Expression {
    const Builtin* builtin;
    Terms arguments;
    auto children() { return std::tie(arguments); }
};
// The same for any other built-in that calls no functions. It is given its arguments to keep.
struct ConsumingCall : Expression {
    const Builtin* builtin;
    Terms arguments;
    auto children() { return std::tie(arguments); }
};
// A function's body, standing in the place of a call of it.
struct Inlined : Expression {
    Term* body;
    const File* file;  // Of the body.
    auto children() { return std::tie(body); }
};

// ---- Phrases that are expressions, generators or statements, according to where they stand ----

// `let`, `do` and `where`. The variables that the statements define end with it.
struct Scope : Term {
    Terms statements;
    Term* body;
    bool gives_value;
    auto children() { return std::tie(statements, body); }
};
struct Conditional : Term {
    struct Branch {
        Term* condition;
        Term* body;
        auto children() { return std::tie(condition, body); }
    };
    std::span<Branch> branches;
    Term* otherwise;  // May be null, unless it gives a value.
    bool gives_value;
    auto children() { return std::tie(branches, otherwise); }
};

// ---- Patterns ----

struct Pattern : Term {};

struct Wildcard : Pattern {};
struct Binding : Pattern {
    const Variable* variable;
};
struct EqualTo : Pattern {
    Term* constant;  // A Number, Character or Symbol.
    auto children() { return std::tie(constant); }
};
struct ListPattern : Pattern {
    std::span<Pattern*> items;
    auto children() { return std::tie(items); }
};
struct RecordPattern : Pattern {
    struct Field {
        std::string_view name;
        Term* fallback;  // For when the record lacks it. May be null.
        Pattern* pattern;
        auto children() { return std::tie(fallback, pattern); }
    };
    std::span<Field> fields;
    auto children() { return std::tie(fields); }
};
// `pattern :: predicate`
struct Guarded : Pattern {
    Terms predicates;  // Those of a chain, last first.
    Pattern* pattern;
    auto children() { return std::tie(predicates, pattern); }
};

// A pattern that a value must match, with what an error calls it.
struct Demand {
    Pattern* pattern;
    std::string_view description;  // Empty if it matches anything.
    Range range;
    bool is_parameter = false;  // Of an inlined function, so a mismatch is the fault of the call.
    auto children() { return std::tie(pattern); }
};

// ---- Places, which stand left of `:=` ----

struct Place : Term {};

// A variable, or with a path, a part of one.
struct VariablePlace : Place {
    const Variable* variable;
    std::span<Selector> path;
    auto children() { return std::tie(path); }
};
struct ListPlace : Place {
    std::span<Place*> places;
    auto children() { return std::tie(places); }
};

// ---- Generators, which give any number of values. One that gives none is a statement. ----

struct Generator : Term {};

struct Sequence : Generator {
    Terms items;
    auto children() { return std::tie(items); }
};
struct Spread : Generator {
    Term* collection;
    auto children() { return std::tie(collection); }
};
struct ForLoop : Generator {
    Term* list;
    Demand element;
    Term* until;  // May be null.
    Term* body;
    Terms prelude = {};  // Statements that start each round, even before `until` is tested.
    auto children() { return std::tie(list, element, prelude, until, body); }
};
struct WhileLoop : Generator {
    Term* condition;  // Null if it always holds.
    Term* body;
    auto children() { return std::tie(condition, body); }
};
// The variables of this and the next last to the end of the term that holds them.
struct Bind : Generator {
    Term* value;
    Demand target;
    auto children() { return std::tie(value, target); }
};
// Functions that may call each other, and so share one closure.
struct DefineFunctions : Generator {
    struct Definition {
        const Variable* variable;
        Function* function;
    };
    std::span<Definition> definitions;
};
struct Assign : Generator {
    Term* value;
    Place* place;
    auto children() { return std::tie(value, place); }
};
// `place ! f ! g`
struct Transform : Generator {
    Terms functions;
    VariablePlace* place;
    auto children() { return std::tie(functions, place); }
};
struct Discard : Generator {
    Term* value;
    auto children() { return std::tie(value); }
};
struct Assertion : Generator {
    Term* condition;
    auto children() { return std::tie(condition); }
};

// These five stand only where text is being written.

// `$(value)`
struct WriteRepr : Generator {
    Term* value;
    auto children() { return std::tie(value); }
};
// `$[codes]`
struct WriteChars : Generator {
    Term* codes;  // A generator.
    auto children() { return std::tie(codes); }
};
// A substitution alone on its lines of a template.
struct WriteBlock : Generator {
    Term* content;  // A generator.
    std::string_view indentation;
    bool is_followed_by_line_break;
    auto children() { return std::tie(content); }
};
// A value that lands where escaping is not the usual, or a `$name` that a run may warn of.
struct WritePlaced : Generator {
    Term* value;
    text::Site site;
    std::string_view watched;  // The name, with the fields that follow it. Empty if not watched.
    bool is_alone;             // On an indented line. It then has no fields.
    auto children() { return std::tie(value); }
};

// Writes the text unless the variable is 0, and then makes it 1.
struct WriteSeparator : Generator {
    const Variable* variable;
    std::string_view text;  // Short enough for an instruction to carry.
};

// ---- Functions ----

struct Function {
    struct Case {
        Pattern* pattern;  // Of the last parameter. Null for a file, which takes no argument.
        Term* body;
    };

    std::string_view name;
    const File* file = nullptr;
    Range range;
    std::uint32_t index = 0;      // As for a Variable.
    std::span<Pattern*> leading;  // Curried parameters before the last: Bindings or Wildcards.
    std::span<Case> cases;        // More than one for a `match` of function literals.
    std::string_view rejection;   // What its argument failed to match, for an error.

    [[nodiscard]] std::size_t arity() const { return leading.size() + 1; }
    [[nodiscard]] bool is_file() const { return cases[0].pattern == nullptr; }
};

// ---- Telling forms apart ----

template <class T>
inline constexpr Form form_of = T::is_not_a_form;
#define SENNIT_FORM_OF(name, ...) \
    template <>                   \
    inline constexpr Form form_of<name> = Form::name;
SENNIT_FORMS(SENNIT_FORM_OF)
#undef SENNIT_FORM_OF

template <class... T>
inline constexpr FormSet forms = (set_of(form_of<T>) | ...);

template <class T>
bool is(const Term* term) {
    return term != nullptr && term->form == form_of<T>;
}

// Null if it is of another form, or is itself null.
template <class T>
T* as(Term* term) {
    return is<T>(term) ? static_cast<T*>(term) : nullptr;
}
template <class T>
const T* as(const Term* term) {
    return is<T>(term) ? static_cast<const T*>(term) : nullptr;
}

// Ends the process. For a case that the invariants in invariants.hpp rule out.
[[noreturn]] void unreachable(const Term& term);

// Calls `visitor` with the term as its own type. A visitor that lacks a case does not compile, and
// one case may cover a whole category, such as `const Pattern&`.
template <class AnyTerm, class Visitor>
decltype(auto) visit(AnyTerm& term, Visitor&& visitor) {
    constexpr bool is_const = std::is_const_v<AnyTerm>;
    std::conditional_t<is_const, const Term&, Term&> base = term;
    switch (base.form) {
#define SENNIT_CASE(name, ...) \
    case Form::name:           \
        return visitor(static_cast<std::conditional_t<is_const, const name&, name&>>(base));
        SENNIT_FORMS(SENNIT_CASE)
#undef SENNIT_CASE
    }
    unreachable(base);
}

// A visitor made of lambdas.
template <class... Lambdas>
struct Cases : Lambdas... {
    using Lambdas::operator()...;
};
template <class... Lambdas>
Cases(Lambdas...) -> Cases<Lambdas...>;

// Whether it always gives exactly one value.
bool is_expression(const Term& term);
// Whether it is a number, character, symbol or Text, or ConstantData.
bool is_constant(const Term& term);
// The `...v` of `[...v, x]` or `{...v, a: x}`, or null.
const Spread* leading_spread(Terms items);
bool are_expressions(std::span<Term* const> terms);
// The elements of a list that is written out with exactly so many, as `[a, b]` is with 2.
const List* as_list_of(const Term* term, std::size_t size);
// Whether a function of `file` that ends in `result` may hand its frame over to a callee.
bool can_be_tail_call(const File& file, const Term& result);
bool matches_anything(const Pattern& pattern);
// The patterns of a last parameter like `[a, b, _]`, which a DirectCall can pass separately.
const ListPattern* unpackable_parameter(const Function& function);

}  // namespace sennit::compiler
