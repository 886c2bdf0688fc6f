// Reads an instruction's operands, each as the type that its kind calls for:
//
//     const auto [result, left, right] = decode<Op::add>(pc, registers, machine);
//
// Of a register it gives a reference, of a run of registers a pointer to the first, and of a source
// a constant reference, to a value that is absent if a literal has not yet been made.
#pragma once

#include <string_view>
#include <utility>

#include "vm/bytecode/format.hpp"
#include "vm/bytecode/opcodes.hpp"
#include "vm/interpreter/machine.hpp"

namespace sennit::vm {

inline Op opcode_at(const char* pc) {
    return read<Op>(pc);
}

template <Op op>
inline constexpr std::size_t size_of_instruction = layout_of(op).words * sizeof(Word);

template <Op op, std::size_t index>
[[gnu::always_inline]] inline decltype(auto) operand(const char* pc, Value* registers,
                                                     const Machine& m) {
    constexpr Layout layout = layout_of(op);
    constexpr Operand kind = layout.operands[index];
    constexpr bool counted =
        index + 1 < layout.count && layout.operands[index + 1] == Operand::count;
    const char* at = pc + layout.offsets[index] * sizeof(Word);
    if constexpr (counted || kind == Operand::pair || kind == Operand::triple ||
                  kind == Operand::four || kind == Operand::five) {
        return registers + read<Word>(at);
    } else if constexpr (kind == Operand::reg) {
        return registers[read<Word>(at)];
    } else if constexpr (kind == Operand::source) {
        const auto source = read<Source>(at);
        // The word is twice the offset, plus 1 for a global, so it can scale an address as it is.
        const char* base =
            source.is_register() ? reinterpret_cast<const char*>(registers) : m.global_sources;
        return *reinterpret_cast<const Value*>(base + static_cast<std::int32_t>(source.word) *
                                                          Machine::source_scale);
    } else if constexpr (kind == Operand::bits) {
        return read<std::uint64_t>(at);
    } else if constexpr (kind == Operand::forward) {
        return pc + read<Word>(at) * sizeof(Word);
    } else if constexpr (kind == Operand::backward) {
        return pc - read<Word>(at) * sizeof(Word);
    } else if constexpr (kind == Operand::number) {
        return read<double>(at);
    } else if constexpr (kind == Operand::text || kind == Operand::prefix) {
        return std::string_view(m.text + read<Word>(at), read<Word>(at + sizeof(Word)));
    } else if constexpr (kind == Operand::flag) {
        return read<bool>(at);  // The first byte of a word that is 0 or 1.
    } else {
        return read<Word>(at);
    }
}

// Plain structs, since GCC leaves a std::tuple in memory in a function as large as the dispatch
// loop.
template <class...>
struct Operands {};
// clang-format off
template <class A> struct Operands<A> { A a; };
template <class A, class B> struct Operands<A, B> { A a; B b; };
template <class A, class B, class C> struct Operands<A, B, C> { A a; B b; C c; };
template <class A, class B, class C, class D> struct Operands<A, B, C, D> { A a; B b; C c; D d; };
template <class A, class B, class C, class D, class E> struct Operands<A, B, C, D, E> { A a; B b; C c; D d; E e; };
template <class A, class B, class C, class D, class E, class F> struct Operands<A, B, C, D, E, F> { A a; B b; C c; D d; E e; F f; };
// clang-format on

template <Op op, std::size_t... index>
[[gnu::always_inline]] inline auto decode(const char* pc, Value* registers, const Machine& m,
                                          std::index_sequence<index...> /*operands*/) {
    return Operands<decltype(operand<op, index>(pc, registers, m))...>{
        operand<op, index>(pc, registers, m)...};
}

template <Op op>
[[gnu::always_inline]] inline auto decode(const char* pc, Value* registers, const Machine& m) {
    return decode<op>(pc, registers, m, std::make_index_sequence<layout_of(op).count>());
}

}  // namespace sennit::vm
