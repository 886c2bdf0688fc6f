// Advice to the optimiser and the processor. None of it changes a result, so in standard C++ each
// of these does nothing.
#pragma once

#include "vm/system/platform.hpp"

// WebAssembly has no jump to an address, and no registers to choose.
#if defined(SENNIT_GNU_EXTENSIONS) && !defined(__wasm__)
#define SENNIT_COMPUTED_GOTO
#endif

// Lets a shared library reach its own data directly, and not through a table of addresses.
#if defined(SENNIT_GNU_EXTENSIONS) && defined(__ELF__)
#define SENNIT_HIDDEN [[gnu::visibility("hidden")]]
#else
#define SENNIT_HIDDEN
#endif

namespace sennit::system {

#ifdef SENNIT_COMPUTED_GOTO

// Starts to fetch memory that will be changed. Any address will do.
[[gnu::always_inline]] inline void prefetch(const void* address) {
    __builtin_prefetch(address, 1);
}

// Promises that `condition` is true.
[[gnu::always_inline]] inline void assume(bool condition) {
    if (!condition) __builtin_unreachable();
}

// Keeps the branch that leads here from becoming a conditional move.
[[gnu::always_inline]] inline void keep_branch() {
    asm volatile("");
}

// The next two give Clang no `asm` that changes a variable. When Clang 14 copies such a statement,
// as it does with the end of each instruction, it takes the result from the wrong register.

// Keeps the optimiser from rewriting the loop that this variable counts.
template <class T>
[[gnu::always_inline]] inline void obscure(T& variable) {
#ifdef __clang__
    asm volatile("" : : "r"(variable));
#else
    asm("" : "+r"(variable));
#endif
}

// Left to itself in a very large function, GCC keeps even the busiest variables on the stack. On
// x86-64 this holds them in registers that calls preserve. Elsewhere it names the first and last.
template <class A, class B, class C, class D>
[[gnu::always_inline]] inline void hold_in_registers([[maybe_unused]] A*& first,
                                                     [[maybe_unused]] B*& second,
                                                     [[maybe_unused]] C*& third,
                                                     [[maybe_unused]] D*& last) {
#if defined(__x86_64__) && !defined(__clang__)
    register A* a asm("rbx") = first;
    register B* b asm("r14") = second;
    register C* c asm("r13") = third;
    register D* d asm("r12") = last;
    asm("" : "+r"(a), "+r"(b), "+r"(c), "+r"(d));
    first = a;
    second = b;
    third = c;
    last = d;
#elif !defined(__clang__)
    asm("" : "+r"(first), "+r"(last));
#endif
}

#else

inline void prefetch(const void* /*address*/) {}
inline void assume(bool /*condition*/) {}
inline void keep_branch() {}
template <class T>
void obscure(T& /*variable*/) {}

#endif

}  // namespace sennit::system
