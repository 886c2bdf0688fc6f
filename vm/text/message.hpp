// The VM's messages: text with words and whole numbers put in.
//
//     message("`{}` takes {} arguments", name, 2)
//
// Each `{}` stands for the next part, and any other brace for itself. This is all that the VM needs
// of fmt, which would add 29 KB to every host even without its floating point.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>

namespace sennit::text {

// A word, which it borrows, or a whole number.
class MessagePart {
  public:
    MessagePart(std::string_view word)
        : text_(word.empty() ? "" : word.data()), size_(word.size()) {}
    MessagePart(const std::string& word) : text_(word.data()), size_(word.size()) {}
    MessagePart(const char* word) : MessagePart(std::string_view(word)) {}
    template <std::unsigned_integral Number>
    MessagePart(Number number) : size_(number) {
        static_assert(!std::is_same_v<Number, char> && !std::is_same_v<Number, bool>);
    }

    void append_to(std::string& text) const;

  private:
    const char* text_ = nullptr;  // Null for a number.
    std::uint64_t size_;          // Of the word, or else the number.
};

using MessageParts = std::initializer_list<MessagePart>;

// Puts the parts in. Those that `pattern` has no `{}` for are left out.
std::string fill_in(const char* pattern, MessageParts parts);

// A pattern that does not compile unless it has a `{}` for each of so many parts.
template <std::size_t part_count>
struct MessagePattern {
    consteval MessagePattern(const char* pattern) : text(pattern) {
        std::size_t count = 0;
        for (; *pattern != '\0'; ++pattern) count += pattern[0] == '{' && pattern[1] == '}' ? 1 : 0;
        if (count != part_count) wrong_number_of_parts();
    }
    static void wrong_number_of_parts() {}

    const char* text;
};

template <class... Parts>
[[gnu::cold]] std::string message(MessagePattern<sizeof...(Parts)> pattern, const Parts&... parts) {
    return fill_in(pattern.text, {parts...});
}

}  // namespace sennit::text
