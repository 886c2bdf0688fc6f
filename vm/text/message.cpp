#include "vm/text/message.hpp"

#include <array>
#include <limits>

namespace sennit::text {

[[gnu::cold]] void MessagePart::append_to(std::string& text) const {
    if (text_ != nullptr) {
        text.append(text_, static_cast<std::size_t>(size_));
        return;
    }
    std::array<char, std::numeric_limits<std::uint64_t>::digits10 + 1> digits{};
    std::size_t first = digits.size();
    std::uint64_t rest = size_;
    do {
        digits[--first] = static_cast<char>('0' + rest % 10);
        rest /= 10;
    } while (rest != 0);
    text.append(&digits[first], digits.size() - first);
}

[[gnu::cold]] std::string fill_in(const char* pattern, MessageParts parts) {
    constexpr std::string_view gap = "{}";
    std::string text;
    std::string_view rest = pattern;
    for (const MessagePart& part : parts) {
        const std::size_t at = rest.find(gap);
        if (at == std::string_view::npos) break;
        part.append_to(text.append(rest.data(), at));
        rest.remove_prefix(at + gap.size());
    }
    text += rest;
    return text;
}

}  // namespace sennit::text
