#include "vm/text/utf8.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "vm/system/chunk.hpp"

namespace sennit::text {
namespace {

constexpr std::uint64_t high_bits = 0x8080808080808080;

std::uint64_t word_at(const char* at) {
    std::uint64_t word = 0;
    std::memcpy(&word, at, sizeof word);
    return word;
}

// The size of the sequence that starts `bytes`, or 0 if it is not valid. Its first two bytes tell
// whether it is longer than it need be, is a surrogate, or lies past U+10FFFF.
[[gnu::always_inline]] inline std::size_t valid_sequence(std::string_view bytes) {
    const auto continues = [bytes](std::size_t at) {
        return at < bytes.size() && is_continuation(bytes[at]);
    };
    const auto lead = static_cast<unsigned char>(bytes[0]);
    if (lead < 0x80) return 1;
    if (!continues(1)) return 0;
    if (lead < 0xE0) return lead >= 0xC2 ? 2 : 0;
    if (!continues(2)) return 0;
    const int start = lead << 8 | static_cast<unsigned char>(bytes[1]);
    if (lead < 0xF0) return start >= 0xE0A0 && (start < 0xEDA0 || start > 0xEDBF) ? 3 : 0;
    return continues(3) && start >= 0xF090 && start <= 0xF48F ? 4 : 0;
}

// Passes the valid sequences from `at` that start before `stop`.
std::size_t skip_valid(std::string_view bytes, std::size_t at, std::size_t stop) {
    while (at < stop) {
        const std::size_t size = valid_sequence({bytes.data() + at, bytes.size() - at});
        if (size == 0) break;
        at += size;
    }
    return at;
}

// How many bytes before one decide whether it is valid.
constexpr std::size_t context = max_encoded_size - 1;

// The same rules as valid_sequence's, for each byte of a chunk and its context.
[[gnu::always_inline]] inline bool is_valid_chunk(const char* at) {
    const Chunk byte = Chunk::load(at);
    const Chunk before = Chunk::load(at - 1);
    const Chunk is_between_sequences = before.is_at_most('\xBF') &
                                       Chunk::load(at - 2).is_at_most('\xDF') &
                                       Chunk::load(at - 3).is_at_most('\xEF');
    const Chunk continues = (byte & Chunk::filled('\xC0')).is('\x80');
    const Chunk right = (is_between_sequences ^ continues) & byte.is_at_most('\xF4');

    const Chunk below_90 = byte.is_at_most('\x8F');
    const Chunk below_a0 = byte.is_at_most('\x9F');
    const Chunk is_overlong = (byte & Chunk::filled('\xFE')).is('\xC0') |
                              (before.is('\xE0') & below_a0) | (before.is('\xF0') & below_90);
    const Chunk is_no_scalar =
        (before.is('\xED') & below_a0.is(0)) | (before.is('\xF4') & below_90.is(0));
    return (right.is(0) | is_overlong | is_no_scalar).mask() == 0;
}

// Passes valid text from `at`, which has its context, in a text that holds a chunk with its own.
// Gives the start of a sequence at or before the first fault, or else of the last one.
std::size_t skip_valid_chunks(std::string_view bytes, std::size_t at) {
    const std::size_t last = bytes.size() - Chunk::size;
    while (at < bytes.size()) {
        const char* const chunk = bytes.data() + std::min(at, last);  // The last one overlaps.
        if ((Chunk::load(chunk - context) | Chunk::load(chunk)).mask() == 0) {
            at += at < last ? ascii_prefix(bytes.substr(at)) : Chunk::size;
        } else if (is_valid_chunk(chunk)) {
            at += Chunk::size;
        } else {
            break;
        }
    }
    at = std::min(at, bytes.size()) - 1;
    while (is_continuation(bytes[at])) --at;
    return at;
}

}  // namespace

std::string encode(char32_t code) {
    std::array<char, max_encoded_size> bytes{};
    return {bytes.data(), encode(code, bytes.data())};
}

std::size_t ascii_prefix(std::string_view bytes) {
    constexpr std::size_t block = 8 * Chunk::size;
    std::size_t at = 0;
    for (; at + block <= bytes.size(); at += block) {
        const auto two_from = [start = bytes.data() + at](std::size_t chunk) {
            return Chunk::load(start + chunk * Chunk::size) |
                   Chunk::load(start + (chunk + 1) * Chunk::size);
        };
        if ((two_from(0) | two_from(2) | two_from(4) | two_from(6)).mask() != 0) break;
    }
    while (at + 8 <= bytes.size() && (word_at(bytes.data() + at) & high_bits) == 0) at += 8;
    while (at < bytes.size() && static_cast<unsigned char>(bytes[at]) < 0x80) ++at;
    return at;
}

std::size_t valid_prefix(std::string_view bytes) {
    std::size_t at = ascii_prefix(bytes);
    if (at != bytes.size() && bytes.size() >= context + Chunk::size) {
        at = skip_valid(bytes, at, context);
        if (at >= context) at = skip_valid_chunks(bytes, at);
    }
    return skip_valid(bytes, at, bytes.size());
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
