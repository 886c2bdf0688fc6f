// Every instruction, declared once. The enum, the dispatch table, the verifier, the disassembler
// and the table in docs/bytecode.md all follow from this list.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

namespace sennit::vm {

// An instruction is its opcode and then its operands, each one 32-bit word unless noted.
enum class Operand : std::uint8_t {
    reg,         // A register of the function.
    pair,        // The first of two registers.
    triple,      // The first of three.
    four,        // The first of four.
    five,        // The first of five.
    source,      // A Source: a register, a global or a literal, which is only read.
    count,       // How many registers start at the previous operand.
    extent,      // A number of registers, up to all of them.
    forward,     // A later instruction of the function, in words from this one.
    backward,    // This instruction or an earlier one, in words. Going there costs a step.
    number,      // Two words: a double that is not NaN.
    text,        // Two words: an offset and a size in the text section.
    prefix,      // A text of at most short_text bytes.
    character,   // A Unicode scalar value.
    comparison,  // A Comparison.
    flag,        // 0 or 1.
    integer,     // Any word.
    bits,        // Two words: any.
    kinds,       // A set of Kind.
    // Indices into the program's tables.
    function,
    builtin,
    input,
    global,
    constant,
    field,
    shape,
};

// A set of the outcomes of comparing two numbers. `negated` inverts the answer.
enum Comparison : std::uint32_t {
    is_less = 1,
    is_equal = 2,
    is_greater = 4,
    is_less_or_equal = is_less | is_equal,
    is_not_equal = is_less | is_greater,
    is_greater_or_equal = is_greater | is_equal,
    negated = 8,
};

// The kinds of value that an instruction can test for.
enum Kind : std::uint32_t {
    kind_number = 1,
    kind_character = 2,
    kind_symbol = 4,
    kind_list = 8,
    kind_record = 16,
    all_kinds = 31,
};

// Released bytecode holds these numbers, so a new instruction goes at the end.
// In the descriptions, the operands are A to F.
// clang-format off
#define SENNIT_OPCODES(X) \
    X(halt, "Ends the run. Never in a file: the outermost call returns to one.", ) \
    X(move, "A = B", reg, reg) \
    X(take, "A = B; B = 0", reg, reg) \
    X(load_number, "A = B", reg, number) \
    X(load_character, "A = B", reg, character) \
    X(load_text, "A = the string C, trusted if D, kept in B", reg, constant, text, flag) \
    X(load_symbol, "A = the symbol C, kept in B", reg, constant, text) \
    X(load_builtin, "A = B", reg, builtin) \
    X(load_function, "A = B, with no captures", reg, function) \
    X(load_capture, "A = capture number B of the closure in register 0", reg, integer) \
    X(load_input, "A = B, which must be supplied", reg, input) \
    X(try_input, "If B is supplied: A = B; go to C", reg, input, forward) \
    X(load_global, "A = B", reg, global) \
    X(try_global, "If B was stored in this run: A = B; go to C", reg, global, forward) \
    X(store_global, "A = B", global, reg) \
    X(try_constant, "If B was stored in any run: A = B; go to C", reg, constant, forward) \
    X(store_constant, "A = B", constant, reg) \
    X(add, "A = B + C", reg, reg, reg) \
    X(subtract, "A = B - C", reg, reg, reg) \
    X(multiply, "A = B * C", reg, reg, reg) \
    X(divide, "A = B / C", reg, reg, reg) \
    X(power, "A = B ^ C", reg, reg, reg) \
    X(mod, "A = mod [B, C]", reg, reg, reg) \
    X(add_number, "A = B + C", reg, reg, number) \
    X(subtract_number, "A = B - C", reg, reg, number) \
    X(multiply_number, "A = B * C", reg, reg, number) \
    X(mod_number, "A = mod [B, C]", reg, reg, number) \
    X(number_add, "A = C + B", reg, reg, number) \
    X(negate, "A = -B", reg, reg) \
    X(plus, "A = +B", reg, reg) \
    X(logical_not, "A = not B", reg, reg) \
    X(compare, "A = B compared with C by D", reg, reg, reg, comparison) \
    X(jump, "Go to A", forward) \
    X(loop, "Go to A", backward) \
    X(jump_if, "If the boolean A is B, go to C", reg, flag, forward) \
    X(jump_unless, "Unless A compares with B by C, go to D", reg, reg, comparison, forward) \
    X(jump_unless_number, "Unless A compares with B by C, go to D", reg, number, comparison, forward) \
    X(begin_range, "Start a loop over A .. A+1 by A+2 (..< if B) with A+4 as the variable, or go to C", five, flag, forward) \
    X(next_range, "Go to B with the range's next number, if any", five, backward) \
    X(strcat_next_range, "Write A, then do as next_range", prefix, five, backward) \
    X(begin_items, "Start a loop over the list A with A+2 as the variable, or go to B", triple, forward) \
    X(next_item, "Go to B with the list's next element, if any", triple, backward) \
    X(strcat_next_item, "Write A, then do as next_item", prefix, triple, backward) \
    X(strcat_text, "Write A", text) \
    X(strcat, "Write A, then string B, unescaped", prefix, reg) \
    X(strcat_field, "Write A, then string (B.C), unescaped", prefix, reg, field) \
    X(strcat_input, "Write A, then string B, unescaped", prefix, input) \
    X(repr, "Write A, then repr B", prefix, reg) \
    X(char_, "Write A, then char B, unescaped", prefix, reg) \
    X(strcat_escaped, "Write A, then string B, to be escaped", prefix, reg) \
    X(char_escaped, "Write A, then char B, to be escaped", prefix, reg) \
    X(begin_text, "Start to capture what is written", ) \
    X(end_text, "A = the captured text", reg) \
    X(append_text, "A = A ++ the captured text; registers from B are dead", reg, extent) \
    X(begin_block, "Start a template block with the indentation A", text) \
    X(end_block, "End it; a line break followed it if A", flag) \
    X(make_list, "A = a list of the C values taken from B on", reg, reg, count) \
    X(new_list, "A = an empty list with room for B elements", reg, integer) \
    X(push, "Add B to the end of the list A", reg, reg) \
    X(end_list, "Pack the list A if it is a string", reg) \
    X(spread, "A = the list B, or the [name, value] pairs of the record B", reg, reg) \
    X(append, "A = A ++ B; registers from C are dead", reg, reg, extent) \
    X(count, "A = count B", reg, reg) \
    X(make_range, "A = B .. B+1 by B+2, or ..< if C", reg, triple, flag) \
    X(make_record, "A = a record of shape D with the C values taken from B on", reg, reg, count, shape) \
    X(end_record, "A = the record of the [name, value] pairs in the list A", reg) \
    X(get_field, "A = B.C", reg, reg, field) \
    X(get_item, "A = B.[C], or B.[...C] if D", reg, reg, reg, flag) \
    X(take_item, "As get_item, moving the element out of a unique B; registers past A are dead", reg, reg, reg, flag) \
    X(set_item, "A.[B] = the value taken from C, or A.[...B] if D; registers past C are dead", reg, reg, reg, flag) \
    X(make_closure, "A = D with the C captures taken from B on", reg, reg, count, function) \
    X(make_sibling, "A = C with the captures of the closure B", reg, reg, function) \
    X(call, "A = A (A+1); if B, the callee writes its result instead", pair, flag) \
    X(call_function, "A = B with the closure A and arguments from A+1, the last unpacked if C; D as for call", reg, function, flag, flag) \
    X(call_builtin, "A = C applied to the B values taken from A on", reg, count, builtin) \
    X(tail_call, "Return A (A+1); B registers are in use", pair, extent) \
    X(tail_call_function, "Return C called with the B registers from A on, unpacked if D; E registers are in use", reg, count, function, flag, extent) \
    X(return_value, "Return A, or write it if the caller asked; B registers are in use", reg, extent) \
    X(begin_result, "Start to capture, unless the caller asked for the result to be written", ) \
    X(return_text, "Write A, then return what begin_result began; B registers are in use", prefix, extent) \
    X(unpack, "If C is a list of B elements, put them from A on; otherwise go to D", reg, count, reg, forward) \
    X(match_record, "Unless A is a record with no field outside B, go to C", reg, shape, forward) \
    X(try_field, "If B has the field C: A = B.C; otherwise go to D", reg, reg, field, forward) \
    X(reject, "The argument A does not match B: try the next case of a match, or fail", reg, text) \
    X(mismatch, "Fail, because A does not match B", reg, text) \
    X(fail, "Fail with the message A", text) \
    X(apply_builtin, "A = B applied to C, and to D if it takes two arguments", reg, builtin, source, source) \
    X(strcat_builtin, "Write A, then what apply_builtin would give for B, C and D", prefix, builtin, source, source) \
    X(format, "A = B applied to C and D. B is `format`, and E is C, packed", reg, builtin, source, source, bits) \
    X(strcat_format, "Write A, then what format would give for B to E", prefix, builtin, source, source, bits) \
    X(minimum, "A = B applied to [C, D]. B is `min`", reg, builtin, source, source) \
    X(maximum, "A = B applied to [C, D]. B is `max`", reg, builtin, source, source) \
    X(strcat_field_escaped, "Write A, then string (B.C), to be escaped", prefix, reg, field) \
    X(strcat_separator, "Write A unless B is 0; B = 1", prefix, reg) \
    X(extend_text, "A = a literal of A and then the captured text; registers from B are dead", reg, extent) \
    X(append_taken, "A = A ++ the value taken from B; registers past B are dead", reg, reg) \
    X(begin_list, "A = [...A], to be added to; registers from B are dead", reg, extent) \
    X(push_taken, "Add the value taken from B to the end of the list A", reg, reg) \
    X(add_to_sum, "Add B to the sum A, which starts as #null; or list it, if it cannot be added yet", reg, reg) \
    X(end_sum, "Finish the sum A, with B if it holds a list. B is `sum`", reg, builtin) \
    X(new_record, "A = an empty record with room for B fields", reg, integer) \
    X(begin_record, "A = {...A}, to have about B fields added; registers from C are dead", reg, integer, extent) \
    X(put_field, "A = {...A, [B, the value taken from C]}", reg, source, reg) \
    X(put_pair, "A = {...A, B}", reg, reg) \
    X(put_fields, "A = {...A, ...the value taken from B}", reg, reg) \
    X(make_symbol, "A = symbol (string B)", reg, reg) \
    X(get_element, "A = B.[C]", reg, source, source) \
    X(try_slice, "If C .. D, or C ..< D if E, is a run of the indices of B: A = that part of B; go to F", reg, source, source, source, flag, forward) \
    X(jump_if_equal, "If A == B is C, go to D", source, source, flag, forward) \
    X(jump_if_kind, "If whether A is of a kind in B is C, go to D", reg, kinds, flag, forward) \
    X(jump_if_defined, "If A applied to B and C is D, go to E. A is `defined`", builtin, source, source, flag, forward) \
    X(begin_pieces, "Start a loop over B applied to A and A+1, or to A+1 alone, with A+3 as the variable, or go to C. B is `split` or `lines`", four, builtin, forward) \
    X(next_piece, "Go to B with the text's next piece, if any", four, backward) \
    X(unpack_record, "If C is a record with just the B fields of D, put their values from A on, and then C = 0 if E; otherwise go to F", reg, count, reg, shape, flag, forward) \
    X(unpack_taken, "As unpack, and then C = 0 unless it jumps", reg, count, reg, forward) \
    X(number_multiply, "A = C * B", reg, reg, number) \
    X(divide_number, "A = B / C", reg, reg, number) \
    X(reject_inlined, "Fail, because the argument A of an inlined function does not match B", reg, text) \
    X(jump_if_less, "If A < B is C, go to D", reg, reg, flag, forward) \
    X(jump_if_at_most, "If A <= B is C, go to D", reg, reg, flag, forward) \
    X(jump_if_greater, "If A > B is C, go to D", reg, reg, flag, forward) \
    X(jump_if_at_least, "If A >= B is C, go to D", reg, reg, flag, forward) \
    X(jump_if_less_number, "If A < B is C, go to D", reg, number, flag, forward) \
    X(jump_if_at_most_number, "If A <= B is C, go to D", reg, number, flag, forward) \
    X(jump_if_greater_number, "If A > B is C, go to D", reg, number, flag, forward) \
    X(jump_if_at_least_number, "If A >= B is C, go to D", reg, number, flag, forward) \
    X(jump_if_equal_number, "If A == B is C, go to D", reg, number, flag, forward) \
    X(jump_if_equal_text, "If A == B is C, go to D", reg, prefix, flag, forward) \
    X(jump_if_builtin, "If the boolean that apply_builtin would give for A, B and C is D, go to E", builtin, source, source, flag, forward) \
    X(jump_if_supplied, "If whether A is supplied is B, go to C", input, flag, forward) \
    X(try_suffix, "If C ..< count B is a run of the indices of B: A = that part of B; go to D", reg, source, source, forward) \
    X(try_split, "If `split C D` has B pieces, it may put them from A on, and go to E", reg, count, source, source, forward) \
    X(take_field, "As take_item, for the field C", reg, reg, field) \
    X(set_field, "As set_item, for the field B", reg, field, reg) \
    X(put_named, "As put_field, for the field B", reg, field, reg) \
    X(strcat_call, "Write A, then do as call_function for B, C and D, with the callee writing its result", prefix, reg, function, flag) \
    X(mod_whole, "A = mod [B, C]. C is a whole number from 1 to 2^32, and D is 1 / C", reg, reg, number, number) \
    X(strcat_placed, "Write A, then string B, to be escaped for the site C", prefix, reg, integer) \
    X(strcat_field_placed, "Write A, then string (B.C), to be escaped for the site D", prefix, reg, field, integer) \
    X(strcat_watched, "As strcat_placed, for `$D`. Warn if B has several lines and E, or has the field in D and not E", prefix, reg, integer, text, flag) \
    X(jump_if_matches, "As jump_if_equal, with no warning", source, source, flag, forward)
// clang-format on

enum class Op : std::uint32_t {
#define SENNIT_ENUMERATOR(name, ...) name,
    SENNIT_OPCODES(SENNIT_ENUMERATOR)
#undef SENNIT_ENUMERATOR
};

constexpr std::size_t words_of(Operand operand) {
    const bool is_double = operand == Operand::number || operand == Operand::text ||
                           operand == Operand::prefix || operand == Operand::bits;
    return is_double ? 2 : 1;
}

struct Layout {
    constexpr Layout(std::initializer_list<Operand> kinds) {
        for (const Operand kind : kinds) {
            offsets[count] = words;
            operands[count++] = kind;
            words += static_cast<std::uint8_t>(words_of(kind));
        }
    }

    std::array<Operand, 6> operands{};
    std::array<std::uint8_t, 6> offsets{};  // In words, from the opcode.
    std::uint8_t count = 0;
    std::uint8_t words = 1;
};

inline constexpr auto layouts = [] {
    using enum Operand;
#define SENNIT_LAYOUT(name, description, ...) Layout(std::initializer_list<Operand>{__VA_ARGS__}),
    return std::array{SENNIT_OPCODES(SENNIT_LAYOUT)};
#undef SENNIT_LAYOUT
}();

inline constexpr std::size_t opcode_count = layouts.size();

constexpr const Layout& layout_of(Op op) {
    return layouts[static_cast<std::size_t>(op)];
}

// Whether the next instruction is never reached from it.
constexpr bool is_terminator(Op op) {
    return op == Op::jump || op == Op::loop || op == Op::tail_call ||
           op == Op::tail_call_function || op == Op::return_value || op == Op::return_text ||
           op == Op::reject || op == Op::reject_inlined || op == Op::mismatch || op == Op::fail;
}

}  // namespace sennit::vm
