// The two places that a built-in's text can go.
//
// `upper s` must make a string, but "${upper s}" can write the same bytes straight to the output.
// So such a built-in is a template, written once, that hands its result to `To`:
//
//     template <class To>
//     typename To::Result twice(Runtime& runtime, const Builtin& self, const Value* arguments) {
//         const Text text(runtime, self, arguments[0]);
//         const std::size_t room = 2 * text.size() + padding;
//         return To::filled(runtime, room, text.is_known_ascii(), [&](char* out) {
//             return copy_padded(text.view(), copy_padded(text.view(), out));
//         });
//     }
//
// Its row is `text_row("twice", 1, twice<ToValue>, twice<ToOutput>)`. Each function of ToOutput
// writes what `${...}` would write for the string that ToValue's function of that name returns.
#pragma once

#include <string_view>

#include "vm/builtins/text_argument.hpp"

namespace sennit::vm {

constexpr Builtin text_row(std::string_view name, std::uint8_t arity, Builtin::Function function,
                           Builtin::Write write) {
    return {.name = name, .arity = arity, .function = function, .write = write};
}

struct ToValue {
    using Result = Ref;

    // Untrusted text that `fill(out)` writes, returning its end. It may touch `room` bytes, or
    // short_text if that is more, and must not throw.
    template <class Fill>
    [[gnu::always_inline]] static Ref filled(Runtime& runtime, std::size_t room, bool is_ascii,
                                             Fill fill) {
        String& string = allocate(runtime, room);
        string.size = static_cast<std::uint32_t>(fill(string.storage()) - string.storage());
        string.known_ascii = is_ascii ? string.size : 0;
        return {runtime.heap, Value::of_pointer(Tag::string, &string)};
    }

    // All or part of an argument, untrusted.
    [[gnu::always_inline]] static Ref part_of(Runtime& runtime, const Text& whole,
                                              std::string_view part) {
        String* const parent = whole.string();
        if (parent != nullptr && part.size() != parent->size) {
            if (const String* piece = try_substring(runtime.heap, *parent, part)) {
                return {runtime.heap, Value::of_pointer(Tag::string, piece)};
            }
        }
        return any_part_of(runtime, parent, part);
    }
    // Its out-of-line half. `parent` is null for a character.
    static Ref any_part_of(Runtime& runtime, String* parent, std::string_view part);

    // A string as it is, trust included.
    static Ref same(Runtime& runtime, Value string) { return share(runtime.heap, string); }

    // Whatever `write()` writes to runtime.out, untrusted.
    template <class Write>
    static Ref untrusted(Runtime& runtime, Write write) {
        runtime.out.begin_capture();
        write();
        return runtime.out.end_plain_capture();
    }

    // The same, but trusted except for the insertions that `write()` makes.
    template <class Write>
    static Ref trusted(Runtime& runtime, Write write) {
        runtime.out.begin_capture();
        write();
        return runtime.out.end_capture();
    }

  private:
    // An empty string, with a reference for the caller. Charges for filling it.
    static String& allocate(Runtime& runtime, std::size_t room);
};

struct ToOutput {
    using Result = void;

    template <class Fill>
    [[gnu::always_inline]] static void filled(Runtime& runtime, std::size_t room, bool /*is_ascii*/,
                                              Fill fill) {
        char* const out = runtime.out.room(room);
        runtime.budget.spend_bytes(room);
        runtime.out.insert_written(fill(out));
    }

    static void part_of(Runtime& runtime, const Text& whole, std::string_view part) {
        if (!whole.is_padded()) return runtime.out.insert_unpadded(part);
        runtime.out.insert(part);
    }

    static void same(Runtime& runtime, Value string) { runtime.out.append_string(string.string()); }

    template <class Write>
    static void untrusted(Runtime& runtime, Write write) {
        runtime.out.begin_insertion();
        write();
        runtime.out.end_insertion();
    }

    template <class Write>
    static void trusted(Runtime& /*runtime*/, Write write) {
        write();
    }
};

// Whatever `write()` writes, trusted or not.
template <class To, class Write>
typename To::Result written(Runtime& runtime, bool is_trusted, Write write) {
    return is_trusted ? To::trusted(runtime, write) : To::untrusted(runtime, write);
}

// An untrusted copy of ASCII text that is padded.
template <class To>
typename To::Result copied_ascii(Runtime& runtime, std::string_view ascii) {
    return To::filled(runtime, ascii.size(), true,
                      [&](char* out) { return text::copy_padded(ascii, out); });
}

}  // namespace sennit::vm
