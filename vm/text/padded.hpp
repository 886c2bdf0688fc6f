// Copying and scanning text a chunk at a time, with no special case for its end.
//
// Text is *padded* if the `padding` bytes after it may be read, whatever they hold. The bytecode's
// text, the output buffer and a String that says so are, and so is any part of them; a C++ literal
// or a std::string is not. Room is padded if so many bytes after it may be written. To copy "cat",
// then, is to move 32 bytes and advance by 3: whatever comes next overwrites the other 29.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "vm/system/chunk.hpp"

namespace sennit::text {

inline constexpr std::size_t padding = 2 * Chunk::size;

// What a loop that stores whole chunks touches, for a text of this size.
constexpr std::size_t in_whole_chunks(std::size_t size) {
    return (size + Chunk::size - 1) / Chunk::size * Chunk::size;
}

// Everything below takes padded text and padded room. What writes returns the end.

// For text of at most `padding` bytes.
[[gnu::always_inline]] inline char* copy_brief(std::string_view text, char* out) {
    const Chunk head = Chunk::load(text.data());
    const Chunk tail = Chunk::load(text.data() + Chunk::size);
    head.store(out);
    tail.store(out + Chunk::size);
    return out + text.size();
}

[[gnu::always_inline]] inline char* copy_padded(std::string_view text, char* out) {
    if (text.size() <= padding) [[likely]]
        return copy_brief(text, out);
    std::memcpy(out, text.data(), text.size());
    return out + text.size();
}

[[gnu::always_inline]] inline char* fill_padded(char byte, std::size_t count, char* out) {
    if (count <= padding) [[likely]] {
        Chunk::filled(byte).store(out);
        Chunk::filled(byte).store(out + Chunk::size);
    } else {
        std::memset(out, byte, count);
    }
    return out + count;
}

// The offset of the first byte that `test` flags, or else the size of the text or more.
template <class Test>
[[gnu::always_inline]] inline std::size_t find_flagged(std::string_view text, Test test) {
    for (std::size_t at = 0;; at += Chunk::size) {
        const std::uint32_t flagged = test(Chunk::load(text.data() + at)).mask();
        if (flagged != 0) return at + static_cast<std::size_t>(std::countr_zero(flagged));
        if (at + Chunk::size >= text.size()) return text.size();
    }
}

[[gnu::always_inline]] inline bool is_ascii(std::string_view text) {
    return find_flagged(text, [](Chunk chunk) { return chunk; }) >= text.size();
}

// Copies `text`, but leaves each byte that `test` flags to `replace(at, out)`, which moves `at`
// past what it has read, and returns the end of what it has written.
template <class Test, class Replace>
[[gnu::always_inline]] inline char* copy_replacing(std::string_view text, char* out, Test test,
                                                   Replace replace) {
    const char* const end = text.data() + text.size();
    for (const char* at = text.data();;) {
        const Chunk chunk = Chunk::load(at);
        chunk.store(out);
        const std::uint32_t flagged = test(chunk).mask();
        // A branch, so that the next load need not wait for this test.
        if (flagged == 0 && end - at > std::ptrdiff_t{Chunk::size}) {
            at += Chunk::size;
            out += Chunk::size;
            continue;
        }
        const int plain = std::countr_zero(flagged | 1U << Chunk::size);
        if (plain >= end - at) return out + (end - at);
        at += plain;
        out = replace(at, out + plain);
    }
}

}  // namespace sennit::text
