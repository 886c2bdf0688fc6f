// The JSON parser of a build without simdjson.
#include <charconv>

#include "compiler/data/json_builder.hpp"
#include "vm/text/padded.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::compiler {
namespace {

using vm::Ref;
using vm::Value;

// NOLINTBEGIN(misc-no-recursion): bounded by max_data_nesting
class PlainParser final : public JsonBuilder {
  public:
    using JsonBuilder::JsonBuilder;

  private:
    Ref parse(std::string_view text) override {
        require(text::valid_prefix(text) == text.size());
        rest_ = text;
        Ref result = any(0, 0);
        skip_space();
        require(rest_.empty());
        return result;
    }

    static void require(bool is_well_formed) {
        if (!is_well_formed) throw Malformed{};
    }

    template <class Test>
    std::string_view take_while(Test test) {
        std::size_t size = 0;
        while (size < rest_.size() && test(rest_[size])) ++size;
        const std::string_view taken = rest_.substr(0, size);
        rest_.remove_prefix(size);
        return taken;
    }

    void skip_space() {
        take_while([](char byte) { return is_blank(byte) || byte == '\n' || byte == '\r'; });
    }

    bool take(char mark) {
        skip_space();
        if (!rest_.starts_with(mark)) return false;
        rest_.remove_prefix(1);
        return true;
    }

    Ref any(int depth, std::size_t site) {
        if (take('"')) return make_string(up_to_quote());
        if (take('{')) return record(depth + 1, site);
        if (take('[')) return list(depth + 1, site);
        const std::string_view word = take_while([](char byte) {
            return text::continues_name(byte) || byte == '.' || byte == '-' || byte == '+';
        });
        if (word == "true" || word == "false") return Value::of_boolean(word == "true");
        return word == "null" ? Value::null() : make_number(word);
    }

    Ref list(int depth, std::size_t site) {
        const Start start = open(depth);
        if (!take(']')) {
            do {
                add_value(any(depth, site_within(site, 0)));
            } while (take(','));
            require(take(']'));
        }
        return close_list(start);
    }

    Ref record(int depth, std::size_t site) {
        const Start start = open(depth);
        if (!take('}')) {
            do {
                require(take('"'));
                const std::size_t site_of_value = add_key(start, site, up_to_quote());
                require(take(':'));
                add_value(any(depth, site_of_value));
            } while (take(','));
            require(take('}'));
        }
        return close_record(start, site);
    }

    // Takes the rest of a string, and gives it without its quote. `unescape` checks its escapes.
    std::string_view up_to_quote() {
        const auto is_special = [](text::Chunk chunk) {
            return chunk.is('"') | chunk.is('\\') | chunk.is_at_most(' ' - 1);
        };
        for (std::size_t at = 0; at < rest_.size(); at += 2) {
            at += text::find_flagged(rest_.substr(at), is_special);
            require(at < rest_.size());
            if (rest_[at] == '\\') continue;
            require(rest_[at] == '"');
            return std::exchange(rest_, rest_.substr(at + 1)).substr(0, at);
        }
        throw Malformed{};
    }

    // Takes `\u` and four digits.
    static char32_t take_code_unit(std::string_view& spelling) {
        constexpr std::size_t size = 6;
        require(spelling.size() >= size && spelling.starts_with("\\u"));
        const char* const end = spelling.data() + size;
        std::uint32_t unit = 0;
        require(std::from_chars(spelling.data() + 2, end, unit, 16).ptr == end);
        spelling.remove_prefix(size);
        return unit;
    }

    // A character past U+FFFF is spelt as two surrogates, with ten of its bits in each.
    static char32_t take_code(std::string_view& spelling) {
        constexpr char32_t first_high = 0xD800;
        constexpr char32_t first_low = 0xDC00;
        constexpr char32_t of_each = 0x400;
        const char32_t high = take_code_unit(spelling);
        if (high < first_high || high >= first_low + of_each) return high;
        const char32_t low = take_code_unit(spelling);
        require(high < first_low && low >= first_low && low < first_low + of_each);
        return 0x10000 + (high - first_high) * of_each + (low - first_low);
    }

    std::string_view unescape(std::string_view spelling, char* room) override {
        constexpr std::string_view letters = "\"\\/bfnrt";
        constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
        char* out = room;
        while (!spelling.empty()) {
            if (spelling[0] != '\\') {
                *out++ = spelling[0];
                spelling.remove_prefix(1);
            } else if (const std::size_t which = letters.find(spelling[1]);
                       which < letters.size()) {
                *out++ = meanings[which];
                spelling.remove_prefix(2);
            } else {
                out = text::encode(take_code(spelling), out);
            }
        }
        return {room, static_cast<std::size_t>(out - room)};
    }

    std::string_view rest_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::unique_ptr<JsonBuilder> make_plain_json_parser(vm::Heap& heap) {
    return std::make_unique<PlainParser>(heap);
}

}  // namespace sennit::compiler
