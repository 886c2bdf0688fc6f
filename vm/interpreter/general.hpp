// The general versions of the instructions, and what they share. See core.hpp for the two halves.
#pragma once

#include <utility>

#include "vm/interpreter/instruction.hpp"
#include "vm/interpreter/tables.hpp"

namespace sennit::vm {

// Runs the instruction at pc, whatever its operands hold. One that is not written does not link.
template <Op op>
void execute(Machine& m);

#define SENNIT_GENERAL(name) \
    template <>              \
    void execute<Op::name>(Machine & m)

#define SENNIT_DECLARE(name, ...) SENNIT_GENERAL(name);
SENNIT_OPCODES(SENNIT_DECLARE)
#undef SENNIT_DECLARE

// As `operand`, but gives a source's value, which is never absent.
template <Op op, std::size_t index>
[[gnu::always_inline]] inline decltype(auto) loaded_operand(Machine& m, const char* pc) {
    constexpr Layout layout = layout_of(op);
    if constexpr (layout.operands[index] == Operand::source) {
        Value value = operand<op, index>(pc, m.registers, m);
        if (value.is(Tag::absent)) [[unlikely]]
            value = load_source(m, read<Source>(pc + layout.offsets[index] * sizeof(Word)));
        return value;
    } else {
        return operand<op, index>(pc, m.registers, m);
    }
}

template <Op op, std::size_t... index>
[[gnu::always_inline]] inline auto begin(Machine& m, std::index_sequence<index...> /*operands*/) {
    const char* const pc = m.current = m.pc;
    m.pc = pc + size_of_instruction<op>;
    return Operands<decltype(loaded_operand<op, index>(m, pc))...>{
        loaded_operand<op, index>(m, pc)...};
}

// Each general version starts with this. It moves pc past the instruction, and gives its operands.
template <Op op>
[[gnu::always_inline]] inline auto begin(Machine& m) {
    return begin<op>(m, std::make_index_sequence<layout_of(op).count>());
}

[[gnu::always_inline]] inline void set(Machine& m, Value& place, Ref value) {
    const Ref replaced(m.heap, std::exchange(place, value.take()));
}
inline Ref take(Machine& m, Value& place) {
    return {m.heap, std::exchange(place, Value())};
}
// The number of the register that follows this one.
inline std::size_t after(const Machine& m, const Value& reg) {
    return static_cast<std::size_t>(&reg - m.registers) + 1;
}

// In items of a list or record.
inline constexpr std::size_t cheap_to_copy = 16;

// Temporaries are not cleared as they die, so one may still share a value that is about to be
// changed. Clearing them costs less than the copy that it may save.
void release_dead(Machine& m, Value changing, std::size_t first_dead);

// A tuple of `head`, unless it is a list, and then the values taken from `items`.
Ref gather(Machine& m, Tag tag, Ref head, Value* items, std::size_t count);

[[noreturn]] void fail_to_spread(Machine& m, Value value);

// The row of a built-in that calls no functions, and takes from one to `most_arguments`.
inline const Builtin& plain_builtin(const Machine& m, Word index, std::size_t most_arguments) {
    const Builtin& builtin = *m.image.builtins[index];
    require_sound(builtin.arity != 0 && builtin.arity <= most_arguments &&
                  builtin.resume == nullptr);
    return builtin;
}
// Applies it to the first of two borrowed arguments, or to both.
[[gnu::always_inline]] inline Ref apply_builtin(Machine& m, Word index, Value first, Value second) {
    const Builtin& builtin = plain_builtin(m, index, 2);
    const std::array arguments = {first, second};
    return builtin.function(m, builtin, arguments.data());
}

// For jump_if_kind: the Kind of a value, or 0.
[[gnu::always_inline]] inline Word kind_of(const Value& value) {
    constexpr auto place_of = [](Tag tag) { return static_cast<std::size_t>(tag) & 0xF; };
    static constexpr auto kinds = [place_of] {
        std::array<std::uint8_t, 16> by_tag{};
        by_tag[place_of(Tag::character)] = kind_character;
        by_tag[place_of(Tag::record)] = kind_record;
        for (const Tag tag : {Tag::keyword, Tag::symbol}) by_tag[place_of(tag)] = kind_symbol;
        for (const Tag tag : {Tag::list, Tag::string, Tag::range})
            by_tag[place_of(tag)] = kind_list;
        return by_tag;
    }();
    return value.is_number() ? Word{kind_number} : kinds[place_of(value.tag())];
}

}  // namespace sennit::vm
