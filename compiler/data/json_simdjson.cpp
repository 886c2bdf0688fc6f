// The fast JSON parser: simdjson's On-Demand one. It checks only what it is asked for, so
// everything is asked for.
#include <simdjson.h>

#include "compiler/data/json_builder.hpp"

namespace sennit::compiler {
namespace {

namespace ondemand = simdjson::ondemand;
using vm::Ref;
using vm::Value;

static_assert(document_padding >= simdjson::SIMDJSON_PADDING);

// Up to this length, a number's digits fit in 64 bits. Past it, simdjson 3.0 lets them overflow,
// and reads 0.50000000000000000000 as 0.13.
constexpr std::size_t longest_quick_number = 19;

// A token runs up to the next one, so it ends with the space between them.
std::string_view token_of(ondemand::value& value) {
    std::string_view token = value.raw_json_token();
    const auto is_space = [](char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; };
    while (is_space(token.back())) token.remove_suffix(1);
    return token;
}

// What lies between a string's quotes, which the parser has seen to be closed.
std::string_view up_to_quote(const char* start) {
    const char* at = start;
    while (*at != '"') at += *at == '\\' ? 2 : 1;
    return {start, static_cast<std::size_t>(at - start)};
}

// NOLINTBEGIN(misc-no-recursion): bounded by max_data_nesting
class SimdjsonParser final : public JsonBuilder {
  public:
    using JsonBuilder::JsonBuilder;

  private:
    template <class T>
    static T checked(simdjson::simdjson_result<T> result) {
        if (result.error() != simdjson::SUCCESS) [[unlikely]] {
            if (result.error() == simdjson::MEMALLOC) throw std::bad_alloc();
            throw Malformed{};
        }
        return std::move(result).value_unsafe();
    }

    Ref parse(std::string_view text) override {
        ondemand::document document =
            checked(parser_.iterate(text.data(), text.size(), text.size() + document_padding));
        Ref result = checked(document.type()) == ondemand::json_type::object
                         ? record(checked(document.get_object()), 1, 0)
                         : list(checked(document.get_array()), 1, 0);
        if (document.current_location().error() != simdjson::OUT_OF_BOUNDS) throw Malformed{};
        return result;
    }

    Ref any(ondemand::value value, int depth, std::size_t site) {
        switch (checked(value.type())) {
            case ondemand::json_type::object:
                return record(checked(value.get_object()), depth + 1, site);
            case ondemand::json_type::array:
                return list(checked(value.get_array()), depth + 1, site);
            case ondemand::json_type::string: return string(value);
            case ondemand::json_type::number: return number(value);
            case ondemand::json_type::boolean: return Value::of_boolean(checked(value.get_bool()));
            default: break;  // Null, or from simdjson 4 on, a token of no known type.
        }
        if (!checked(value.is_null())) throw Malformed{};
        return Value::null();
    }

    Ref number(ondemand::value& value) {
        const std::string_view token = token_of(value);
        double number = 0;
        const bool is_read = token.size() <= longest_quick_number && !is_big_integer(token) &&
                             value.get_double().get(number) == simdjson::SUCCESS;
        return is_read ? Value::of_number(number) : make_number(token);
    }

    Ref string(ondemand::value& value) {
        const std::string_view token = token_of(value);
        return make_string({checked(value.get_raw_json_string()).raw(), token.size() - 2});
    }

    std::string_view unescape(std::string_view spelling, char* room) override {
        auto* out = reinterpret_cast<std::uint8_t*>(room);
        const auto* bytes = reinterpret_cast<const std::uint8_t*>(spelling.data());
        return checked(parser_.unescape(ondemand::raw_json_string(bytes), out));
    }

    Ref list(ondemand::array array, int depth, std::size_t site) {
        const Start start = open(depth);
        for (auto element : array) add_value(any(checked(element), depth, site_within(site, 0)));
        return close_list(start);
    }

    Ref record(ondemand::object object, int depth, std::size_t site) {
        const Start start = open(depth);
        for (auto result : object) {
            ondemand::field field = checked(result);
            const std::size_t site_of_value = add_key(start, site, up_to_quote(field.key().raw()));
            add_value(any(field.value(), depth, site_of_value));
        }
        return close_record(start, site);
    }

    ondemand::parser parser_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::unique_ptr<JsonBuilder> make_simdjson_parser(vm::Heap& heap) {
    return std::make_unique<SimdjsonParser>(heap);
}

}  // namespace sennit::compiler
