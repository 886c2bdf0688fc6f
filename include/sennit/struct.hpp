// Describes a struct once, so that it and containers of it can be inputs.
#pragma once

#include <type_traits>

#include "sennit/detail/converter.hpp"

// Names the members that scripts may read, as the fields of a record:
//
//     struct Team { std::string name; int score; std::vector<Player> players; };
//     SENNIT_STRUCT(Team, name, score, players);
//
// Write it in the struct's namespace, or after `friend` inside the struct to reach private members.
// There may be up to 256, each of any type that Vm::value takes, this struct's containers and
// pointers included. Data may nest to any depth. A cycle of pointers that the program can follow
// ends at the memory limit. MSVC needs /Zc:preprocessor.
//
// Vm::set reads the members before it returns. It skips those that the program cannot see, so they
// cost nothing, and a NaN or bad text in one is no error. A program that may print, compare or list
// a record, or pick a field by a computed name, gets all of its members. If a member's
// `to_sennit` throws, the exception reaches the caller and the input is left unset.
//
// Lifetime. Vm::set does not copy a member's text of 32 bytes or more. So that text must stay
// unchanged from `set` to the end of the last run that has this input. After that it may go, even
// while the input is still set: no Value that you are given points to it. To keep nothing alive,
// pass a temporary or the result of Vm::value; both are copied in full.
#define SENNIT_STRUCT(Type, ...)                                                                 \
    inline const ::sennit::detail::Struct& sennit_struct(::std::type_identity<Type> /*type*/) {  \
        using SennitOwner = Type;                                                                \
        static constexpr ::sennit::detail::Member sennit_members[] = {                           \
            SENNIT_DETAIL_RESCAN(SENNIT_DETAIL_MEMBERS(__VA_ARGS__))};                           \
        static constexpr ::sennit::detail::Struct sennit_described{sennit_members,               \
                                                                   ::std::size(sennit_members)}; \
        return sennit_described;                                                                 \
    }                                                                                            \
    static_assert(true, "a semicolon follows")

// A macro cannot call itself. So each member leaves an unfinished call for the rest, which the next
// scan of the text finishes, and SENNIT_DETAIL_RESCAN supplies more than 256 scans.
#define SENNIT_DETAIL_MEMBERS(member, ...)                                                         \
    {#member,                                                                                      \
     [](::sennit::detail::Converter& sennit_converter, ::sennit::detail::Slot& sennit_slot,        \
        const void* sennit_object, const ::sennit::detail::Member& sennit_row) {                   \
         sennit_converter.put(sennit_slot, static_cast<const SennitOwner*>(sennit_object)->member, \
                              sennit_row.reach);                                                   \
     }},                                                                                           \
        __VA_OPT__(SENNIT_DETAIL_MORE SENNIT_DETAIL_PARENTHESES(__VA_ARGS__))
#define SENNIT_DETAIL_MORE() SENNIT_DETAIL_MEMBERS
#define SENNIT_DETAIL_PARENTHESES ()
#define SENNIT_DETAIL_RESCAN(...) \
    SENNIT_DETAIL_64(SENNIT_DETAIL_64(SENNIT_DETAIL_64(SENNIT_DETAIL_64(__VA_ARGS__))))
#define SENNIT_DETAIL_64(...) \
    SENNIT_DETAIL_16(SENNIT_DETAIL_16(SENNIT_DETAIL_16(SENNIT_DETAIL_16(__VA_ARGS__))))
#define SENNIT_DETAIL_16(...) \
    SENNIT_DETAIL_4(SENNIT_DETAIL_4(SENNIT_DETAIL_4(SENNIT_DETAIL_4(__VA_ARGS__))))
#define SENNIT_DETAIL_4(...) SENNIT_DETAIL_1(SENNIT_DETAIL_1(SENNIT_DETAIL_1(__VA_ARGS__)))
#define SENNIT_DETAIL_1(...) __VA_ARGS__
