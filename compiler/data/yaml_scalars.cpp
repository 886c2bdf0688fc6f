#include "compiler/data/yaml_scalars.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <limits>
#include <optional>

#include "compiler/data/reading.hpp"
#include "vm/text/names.hpp"
#include "vm/text/numerals.hpp"
#include "vm/values/string.hpp"

namespace sennit::compiler {
namespace {

using vm::Value;

constexpr std::string_view standard_tags = "tag:yaml.org,2002:";
constexpr std::string_view keep_as_text = "to keep it as text, put it in quotes";

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), text) != words.end();
}

std::string_view without_sign(std::string_view text) {
    return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

std::optional<Value> as_null(std::string_view text) {
    if (!is_one_of(text, {"", "~", "null", "Null", "NULL"})) return std::nullopt;
    return Value::null();
}

std::optional<Value> as_boolean(std::string_view text) {
    if (is_one_of(text, {"true", "True", "TRUE"})) return Value::of_boolean(true);
    if (is_one_of(text, {"false", "False", "FALSE"})) return Value::of_boolean(false);
    return std::nullopt;
}

// Absent for an integer that must stay text: one that a double would alter, or such as `0755`,
// which may be octal, decimal or a postcode.
std::optional<Value> as_integer(std::string_view text) {
    const int base = text.starts_with("0x") ? 16 : text.starts_with("0o") ? 8 : 10;
    const std::string_view digits = base == 10 ? without_sign(text) : text.substr(2);
    const char* const last = digits.data() + digits.size();
    std::uint64_t size = 0;
    const auto [end, error] = std::from_chars(digits.data(), last, size, base);
    if (digits.empty() || end != last) return std::nullopt;
    const bool has_leading_zero = base == 10 && digits.size() > 1 && digits[0] == '0';
    if (error != std::errc() || size > largest_exact_integer || has_leading_zero) {
        return Value::absent();
    }
    const auto number = static_cast<double>(size);
    return Value::of_number(text.starts_with('-') ? -number : number);
}

std::optional<Value> as_float(const grammar::Source& source, const YamlEvent& scalar) {
    const std::string_view bare = without_sign(scalar.text);
    if (bare.empty() || (bare[0] != '.' && !text::is_digit(bare[0]))) return std::nullopt;
    if (is_one_of(bare, {".inf", ".Inf", ".INF"})) {
        constexpr double infinity = std::numeric_limits<double>::infinity();
        return Value::of_number(scalar.text[0] == '-' ? -infinity : infinity);
    }
    if (is_one_of(scalar.text, {".nan", ".NaN", ".NAN"})) {
        source.fail(scalar.range, fmt::format("Sennit has no number for `{}`", scalar.text),
                    std::string(keep_as_text));
    }
    if (bare.find_first_not_of("0123456789.eE+-") != std::string_view::npos) return std::nullopt;
    const std::optional<double> number = text::read_number(scalar.text);
    if (!number) return std::nullopt;
    if (std::isinf(*number)) {
        source.fail(scalar.range, "this number is too large: the limit is about 1.8e308",
                    std::string(keep_as_text));
    }
    return Value::of_number(*number);
}

// The `str` of `!!str`. Empty for a tag that is not one of YAML's own.
std::string_view standard_name(std::string_view tag) {
    return tag.starts_with(standard_tags) ? tag.substr(standard_tags.size()) : std::string_view();
}

[[noreturn]] void fail_tag(const grammar::Source& source, const YamlEvent& node) {
    const std::string_view name = standard_name(node.tag);
    source.fail(node.range,
                name.empty() ? fmt::format("the YAML tag `{}` has no meaning here", node.tag)
                             : fmt::format("this value cannot be read as `!!{}`", name),
                "remove the tag, or put it in quotes with its value");
}

// Absent for a string.
Value resolved(const grammar::Source& source, const YamlEvent& scalar) {
    std::optional<Value> value;
    if (scalar.tag.empty()) {
        if (!scalar.is_plain) return Value::absent();
        value = as_null(scalar.text);
        if (!value) value = as_boolean(scalar.text);
        if (!value) value = as_integer(scalar.text);
        if (!value) value = as_float(source, scalar);
        return value.value_or(Value::absent());
    }
    const std::string_view name = standard_name(scalar.tag);
    if (scalar.tag == "!" || is_one_of(name, {"str", "binary", "timestamp"}))
        return Value::absent();
    if (name == "null") value = as_null(scalar.text);
    if (name == "bool") value = as_boolean(scalar.text);
    if (name == "int") value = as_integer(scalar.text);
    if (name == "float") value = as_float(source, scalar);
    if (!value) fail_tag(source, scalar);
    return *value;
}

}  // namespace

vm::Ref yaml_scalar(vm::Heap& heap, const grammar::Source& source, const YamlEvent& scalar) {
    const Value value = resolved(source, scalar);
    return value.is(vm::Tag::absent) ? vm::make_string(heap, scalar.text) : value;
}

void check_collection_tag(const grammar::Source& source, const YamlEvent& start) {
    if (start.tag.empty() || start.tag == "!") return;
    const std::string_view name = standard_name(start.tag);
    const bool fits = start.kind == YamlEvent::Kind::list
                          ? is_one_of(name, {"seq", "omap", "pairs"})
                          : is_one_of(name, {"map", "set"});
    if (!fits) fail_tag(source, start);
}

}  // namespace sennit::compiler
