// Every form of term, listed once with its traits. terms.hpp gives each its members.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace sennit::compiler {

// The stage that makes a form. Analysis alone gives a complete program, so with the optimisations
// off, lowering meets none of theirs.
enum class MadeBy : std::uint8_t { analysis, optimisation };

// What a term may do with a variable that is directly one of its children.
enum class Operands : std::uint8_t {
    // Reads it where it lies, perhaps only after the other children have run.
    borrowed,
    // Is done with each child before the next one runs, so a last read may give its value away.
    in_order,
};

// What the code for an expression does with the register that is to hold its value.
enum class Target : std::uint8_t {
    scratch,       // It may work in it at any time.
    written_last,  // It writes it only when all its children have run.
};

// clang-format off
#define SENNIT_FORMS(X) \
    X(Invalid,         analysis,     borrowed, scratch)      \
    /* Expressions */                                         \
    X(Number,          analysis,     borrowed, written_last) \
    X(Character,       analysis,     borrowed, written_last) \
    X(Symbol,          analysis,     borrowed, written_last) \
    X(Text,            analysis,     borrowed, written_last) \
    X(Read,            analysis,     borrowed, written_last) \
    X(ReadInput,       analysis,     borrowed, scratch)      \
    X(IsSupplied,      analysis,     borrowed, written_last) \
    X(BuiltinValue,    analysis,     borrowed, scratch)      \
    X(Lambda,          analysis,     borrowed, written_last) \
    X(SupportFunction, analysis,     borrowed, scratch)      \
    X(Import,          analysis,     borrowed, scratch)      \
    X(Literal,         analysis,     borrowed, written_last) \
    X(Prefix,          analysis,     borrowed, written_last) \
    X(Arithmetic,      analysis,     borrowed, written_last) \
    X(Compare,         analysis,     borrowed, written_last) \
    X(Logical,         analysis,     borrowed, written_last) \
    X(Concat,          analysis,     in_order, scratch)      \
    X(NumberRange,     analysis,     borrowed, written_last) \
    X(List,            analysis,     in_order, scratch)      \
    X(Record,          analysis,     in_order, written_last) \
    X(ComputedRecord,  analysis,     in_order, scratch)      \
    X(GetField,        analysis,     borrowed, written_last) \
    X(GetItem,         analysis,     borrowed, written_last) \
    X(Call,            analysis,     in_order, scratch)      \
    X(Checked,         analysis,     in_order, scratch)      \
    X(Take,            optimisation, borrowed, written_last) \
    X(TakePart,        optimisation, borrowed, scratch)      \
    X(ExtendText,      optimisation, in_order, scratch)      \
    X(ConstantData,    optimisation, borrowed, scratch)      \
    X(DirectCall,      optimisation, in_order, scratch)      \
    X(BuiltinCall,     optimisation, borrowed, written_last) \
    X(ConsumingCall,   optimisation, in_order, scratch)      \
    X(Inlined,         optimisation, in_order, scratch)      \
    /* Expressions or not, as their parts are */              \
    X(Scope,           analysis,     in_order, scratch)      \
    X(Conditional,     analysis,     in_order, scratch)      \
    /* Generators and statements */                           \
    X(Sequence,        analysis,     in_order, scratch)      \
    X(Spread,          analysis,     in_order, scratch)      \
    X(ForLoop,         analysis,     in_order, scratch)      \
    X(WhileLoop,       analysis,     borrowed, scratch)      \
    X(Bind,            analysis,     in_order, scratch)      \
    X(DefineFunctions, analysis,     borrowed, scratch)      \
    X(Assign,          analysis,     in_order, scratch)      \
    X(Transform,       analysis,     borrowed, scratch)      \
    X(Discard,         analysis,     in_order, scratch)      \
    X(Assertion,       analysis,     borrowed, scratch)      \
    X(WriteRepr,       analysis,     borrowed, scratch)      \
    X(WriteChars,      analysis,     borrowed, scratch)      \
    X(WriteBlock,      analysis,     borrowed, scratch)      \
    X(WritePlaced,     analysis,     borrowed, scratch)      \
    X(WriteSeparator,  optimisation, borrowed, scratch)      \
    /* Patterns */                                            \
    X(Wildcard,        analysis,     borrowed, scratch)      \
    X(Binding,         analysis,     borrowed, scratch)      \
    X(EqualTo,         analysis,     borrowed, scratch)      \
    X(ListPattern,     analysis,     borrowed, scratch)      \
    X(RecordPattern,   analysis,     borrowed, scratch)      \
    X(Guarded,         analysis,     borrowed, scratch)      \
    /* Places */                                              \
    X(VariablePlace,   analysis,     borrowed, scratch)      \
    X(ListPlace,       analysis,     borrowed, scratch)
// clang-format on

enum class Form : std::uint8_t {
#define SENNIT_ENUMERATOR(name, ...) name,
    SENNIT_FORMS(SENNIT_ENUMERATOR)
#undef SENNIT_ENUMERATOR
};

struct FormTraits {
    std::string_view name;
    MadeBy made_by;
    Operands operands;
    Target target;
};

inline constexpr std::array form_traits = {
#define SENNIT_TRAITS(name, made_by, operands, target) \
    FormTraits{#name, MadeBy::made_by, Operands::operands, Target::target},
    SENNIT_FORMS(SENNIT_TRAITS)
#undef SENNIT_TRAITS
};

constexpr const FormTraits& traits_of(Form form) {
    return form_traits[static_cast<std::size_t>(form)];
}

// A bit for each form.
using FormSet = std::uint64_t;
static_assert(form_traits.size() <= 64);

constexpr FormSet set_of(Form form) {
    return FormSet{1} << static_cast<unsigned>(form);
}

}  // namespace sennit::compiler
