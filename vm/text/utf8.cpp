#include "vm/text/utf8.hpp"

#include <array>
#include <cstring>

namespace sennit::text {
namespace {

constexpr std::uint64_t high_bits = 0x8080808080808080;

std::uint64_t word_at(const char* at) {
    std::uint64_t word = 0;
    std::memcpy(&word, at, sizeof word);
    return word;
}

// The size of the multi-byte sequence that starts `bytes`, or 0 if it is not valid.
std::size_t valid_sequence(std::string_view bytes) {
    constexpr std::array<char32_t, 5> smallest = {0, 0, 0x80, 0x800, 0x10000};
    const auto size =
        static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(bytes[0])));
    if (size < 2 || size > max_encoded_size || size > bytes.size()) return 0;
    for (std::size_t i = 1; i < size; ++i) {
        if (!is_continuation(bytes[i])) return 0;
    }
    const char* at = bytes.data();
    const char32_t code = decode(at);
    return code >= smallest[size] && is_scalar(code) ? size : 0;
}

}  // namespace

std::string encode(char32_t code) {
    std::array<char, max_encoded_size> bytes{};
    return {bytes.data(), encode(code, bytes.data())};
}

std::size_t ascii_prefix(std::string_view bytes) {
    using Vector = std::uint64_t __attribute__((vector_size(16)));
    constexpr std::size_t block = 8 * sizeof(Vector);
    std::size_t at = 0;
    for (; at + block <= bytes.size(); at += block) {
        Vector seen{};
#pragma GCC unroll 8
        for (std::size_t i = 0; i < block; i += sizeof(Vector)) {
            Vector next;
            std::memcpy(&next, bytes.data() + at + i, sizeof next);
            seen |= next;
        }
        if (((seen[0] | seen[1]) & high_bits) != 0) break;
    }
    while (at + 8 <= bytes.size() && (word_at(bytes.data() + at) & high_bits) == 0) at += 8;
    while (at < bytes.size() && static_cast<unsigned char>(bytes[at]) < 0x80) ++at;
    return at;
}

std::size_t valid_prefix(std::string_view bytes) {
    std::size_t at = 0;
    while (at < bytes.size()) {
        const std::string_view rest = bytes.substr(at);
        const bool ascii = static_cast<unsigned char>(rest[0]) < 0x80;
        const std::size_t size = ascii ? ascii_prefix(rest) : valid_sequence(rest);
        if (size == 0) break;
        at += size;
    }
    return at;
}

std::size_t count_characters(std::string_view text) {
    std::size_t at = ascii_prefix(text);
    std::size_t count = at;
    for (; at + 8 <= text.size(); at += 8) {
        // A 1 in each byte whose top bits are 10. The product sums them into its top byte.
        const std::uint64_t word = word_at(text.data() + at);
        const std::uint64_t continuations = (word & ~(word << 1) & high_bits) >> 7;
        count += 8 - (continuations * (high_bits >> 7) >> 56);
    }
    for (const char byte : text.substr(at)) count += is_continuation(byte) ? 0 : 1;
    return count;
}

std::size_t offset_of_character(std::string_view text, std::size_t index) {
    std::size_t at = 0;
    for (; at < text.size(); ++at) {
        if (!is_continuation(text[at]) && index-- == 0) break;
    }
    return at;
}

}  // namespace sennit::text
