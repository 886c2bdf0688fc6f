// Every reader of numbers gives the nearest double. The oracle is the C library's strtod, which
// shares no code with from_chars or simdjson.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

#include "grammar/dialect.hpp"
#include "sennit/compiler.hpp"
#include "tests/property/properties.hpp"

namespace sennit::testing {
namespace {

constexpr std::size_t most_digits = 400;

// Runs of 0 and of 9 are what overflow and rounding go wrong on.
std::string digits(std::size_t count) {
    std::string text;
    while (text.size() < count) {
        const std::size_t kind = below(4);
        if (kind < 2) {
            text.append(1 + below(count), kind == 0 ? '0' : '9');
        } else {
            text += std::to_string(below(1'000'000'000));
        }
    }
    return text.substr(0, count);
}

std::string any_exponent() {
    return one_of<std::string>({"e", "E", "e+", "e-", "E-"}) +
           std::string(one_of<std::size_t>({0, 0, 0, 1, 25}), '0') +
           (below(20) == 19 ? digits(1 + below(25)) : std::to_string(below(one_of({25U, 750U}))));
}

// The number halfway between two doubles, to many places, or one just above or below it.
std::string near_a_tie() {
    const double low = std::ldexp(static_cast<double>(below(std::size_t{1} << 53)),
                                  static_cast<int>(below(2060)) - 1100);
    const long double tie = (static_cast<long double>(low) + std::nextafter(low, HUGE_VAL)) / 2;
    std::array<char, most_digits + 16> buffer{};
    const int places = static_cast<int>(15 + below(most_digits - 16));
    const int size = std::snprintf(buffer.data(), buffer.size(), "%.*Le", places, tie);
    std::string text(buffer.data(), static_cast<std::size_t>(size));
    return text.insert(text.find('e'), one_of<std::string>({"", "1"}));
}

// Without a sign, in a form that JSON and Curv both take.
std::string any_decimal() {
    if (below(5) == 4) return near_a_tie();
    std::string text = digits(1 + below(one_of<std::size_t>({18, 24, most_digits})));
    const std::size_t point = one_of<std::size_t>({1, text.size(), 1 + below(text.size())});
    if (point < text.size()) text.insert(point, ".");
    text.erase(0, std::min(text.find_first_not_of('0'), point - 1));
    return below(2) == 0 ? text : text + any_exponent();
}

// As bits, so that -0 is not 0.
std::uint64_t nearest(const std::string& spelling) {
    RC_LOG() << spelling << '\n';
    return std::bit_cast<std::uint64_t>(std::strtod(spelling.c_str(), nullptr));
}

std::uint64_t bits_of(const Value& value) {
    return std::bit_cast<std::uint64_t>(value.as_number().value());
}

Value evaluated(const std::string& source) {
    return Vm(compile(source).value()).evaluate().value();
}

TEST_CASE("a JSON number is the nearest double") {
    Vm vm(compile("0").value());
    check_property(5000, [&] {
        const std::string magnitude = any_decimal();
        const std::string spelling = one_of<std::string>({"", "-"}) + magnitude;
        const std::uint64_t wanted = nearest(spelling);
        const bool is_big_integer = magnitude.find_first_of(".eE") == std::string::npos &&
                                    std::strtoull(magnitude.c_str(), nullptr, 10) > 1ULL << 53;
        const Result<Value> read = parse_json(vm, "[{\"n\": " + spelling + " }," + spelling + "]");
        if (!is_big_integer && std::isinf(std::bit_cast<double>(wanted))) {
            RC_ASSERT(!read);
            RC_ASSERT(read.error().message.starts_with("this number is too large"));
            return;
        }
        for (const Value& value : {(*read)[0]["n"], (*read)[1], *parse_json(vm, spelling)}) {
            if (is_big_integer) {
                RC_ASSERT(std::string(value.as_text().value()) == spelling);
            } else {
                RC_ASSERT(bits_of(value) == wanted);
            }
        }
    });
}

TEST_CASE("a long number that JSON does not allow is refused, as a short one is") {
    Vm vm(compile("0").value());
    for (const std::string& run : {std::string("12"), std::string(30, '1')}) {
        for (const std::string& spelling :
             {"0" + run, "-0" + run + ".5", run + ".", run + ".e1", "." + run, "-." + run,
              "+" + run, "--" + run, "0x" + run, run + "e", run + "e+", run + ".5x", run + ".5.5",
              run + "e1.5", run + "-1"}) {
            CAPTURE(spelling);
            CHECK(!parse_json(vm, "[" + spelling + "]"));
        }
    }
}

TEST_CASE("a numeral in a script, or given to parse_num, is the nearest double") {
    check_property(1500, [] {
        const std::string spelling = below(8) == 7
                                         ? "0x" + digits(1 + below(one_of<std::size_t>({20, 300})))
                                         : any_decimal();
        RC_ASSERT(bits_of(evaluated(spelling)) == nearest(spelling));
        RC_ASSERT(bits_of(evaluated("parse_num \"-" + spelling + '"')) == nearest("-" + spelling));
    });
}

TEST_CASE("a fraction in Aya is the nearest double") {
    check_property(300, [] {
        const std::string spelling = digits(1 + below(15)) + "." + digits(1 + below(most_digits));
        // Aya prints few places, so the number is taken from the tree.
        const grammar::Source source("a.aya", spelling);
        grammar::Arena arena;
        const grammar::Node* node = grammar::dialect_named("aya")->parse(source, {}, arena);
        std::vector<const grammar::Node*> pending;
        for (; node->kind != grammar::Kind::number; pending.pop_back()) {
            pending.insert(pending.end(), node->children.begin(), node->children.end());
            RC_ASSERT(!pending.empty());
            node = pending.back();
        }
        RC_ASSERT(std::bit_cast<std::uint64_t>(node->number) == nearest(spelling));
    });
}

}  // namespace
}  // namespace sennit::testing
