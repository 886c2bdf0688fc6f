// Text conversions read back, and the fast scanners agree with the plain ones.
#include <bit>
#include <cmath>
#include <cstdlib>
#include <string>
#include <vector>

#include "grammar/peg/scan.hpp"
#include "sennit/compiler.hpp"
#include "tests/property/properties.hpp"
#include "vm/text/numbers.hpp"
#include "vm/text/numerals.hpp"
#include "vm/text/scan.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::testing {
namespace {

double any_double() {
    const auto bits = *rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>());
    const auto digits = static_cast<double>(static_cast<std::int64_t>(bits) >> below(64));
    const double scale = std::pow(10.0, static_cast<double>(below(24)));
    // Raw bits are almost never the integers and short decimals that have paths of their own.
    const double number = one_of({digits, digits / scale, std::nextafter(digits / scale, 0.0),
                                  std::bit_cast<double>(bits), std::bit_cast<double>(bits >> 12)});
    return std::isnan(number) ? -HUGE_VAL : number;
}

std::string any_text() {
    std::string text;
    for (std::size_t size = below(one_of<std::size_t>({2, 6, 40})); size != 0; --size) {
        constexpr std::u32string_view awkward = U"a$\"_\n|'<{([ \t\r\\1\x7F\x85\xA0\xFEFF";
        const auto any = static_cast<char32_t>(below(one_of<std::size_t>({0x20, 0x100, 0x110000})));
        const bool plain = below(4) != 0 || !text::is_scalar(any);
        text += text::encode(plain ? awkward[below(awkward.size())] : any);
    }
    return below(10) == 9 ? one_of<std::string>({"if", "_", "true", "null", "in"}) : text;
}

Value any_value(Vm& vm, int depth) {
    const std::size_t kind = below(depth == 0 ? 4 : 7);
    if (kind == 0) return vm.value(any_double());
    if (kind == 1) return vm.value(any_text());
    if (kind == 2) return vm.symbol(any_text());
    if (kind == 3) return vm.value(any_text() + "$")[0];
    std::vector<Value> elements(below(5));
    for (Value& element : elements) element = any_value(vm, depth - 1);
    if (kind != 4) return vm.list(elements);
    std::vector<std::string> names(elements.size());
    std::vector<Vm::Field> fields;
    for (std::size_t i = 0; i < names.size(); ++i) {
        fields.emplace_back(names[i] = any_text(), elements[i]);
    }
    return vm.record(fields);
}

// Written against the public API, so that it does not lean on the VM's own equality.
bool same(const Value& a, const Value& b) {
    const auto is_list = [](const Value& v) {
        return v.kind() == Value::Kind::list || v.kind() == Value::Kind::string;
    };
    if (a.size() != b.size() || (a.kind() != b.kind() && !(is_list(a) && is_list(b)))) return false;
    for (std::size_t i = 0; i < a.size(); ++i) {
        if (a.field_name(i) != b.field_name(i) || !same(a[i], b[i])) return false;
    }
    return is_list(a) || (a.as_number() == b.as_number() && a.as_text() == b.as_text() &&
                          a.as_character() == b.as_character() && a.as_boolean() == b.as_boolean());
}

Value evaluated(const std::string& source) {
    RC_LOG() << source << '\n';
    return Vm(compile(source).value()).evaluate().value();
}

TEST_CASE("repr reads back to an equal value") {
    Vm vm(compile("0").value());
    check_property(500, [&] {
        const Value value = any_value(vm, 3);
        RC_ASSERT(same(evaluated(value.repr().value()), value));
    });
}

TEST_CASE("every double prints and reads back, as source and through parse_num") {
    check_property(5000, [] {
        const double number = any_double();
        std::string printed(text::number_room, ' ');
        printed.resize(text::write_number(number, printed.data()) - printed.data());
        const auto bits = [](double x) { return std::bit_cast<std::uint64_t>(x); };
        RC_ASSERT(bits(std::strtod(printed.c_str(), nullptr)) == bits(number));
        RC_ASSERT(bits(text::read_number(printed).value()) == bits(number));
        RC_ASSERT(bits(evaluated(printed).as_number().value()) == bits(number));
    });
}

// Mostly bytes that differ from a stop by one bit, in a block that ends where the text does.
std::vector<char> scanned_bytes() {
    std::vector<char> bytes(below(70));
    for (char& byte : bytes) {
        byte = below(30) == 29 ? one_of({'"', '$', '\n', '\0'})
                               : one_of({'a', '#', '%', ' ', '\xA2', '\xA4', '\x8A', '\xFF'});
    }
    return bytes;
}

TEST_CASE("the SIMD and portable literal scanners agree") {
    check_property(500, [] {
        const std::vector<char> bytes = scanned_bytes();
        const char* const end = bytes.data() + bytes.size();
        for (const char* at = bytes.data(); at != end; ++at) {
            const char* const fast = grammar::peg::find_stop<'"', '$', '\n'>(at, end);
            const char* const portable = grammar::peg::find_stop_portably<'"', '$', '\n'>(at, end);
            const std::string_view rest(at, end);
            RC_ASSERT(end - fast == end - portable);
            RC_ASSERT(std::string_view(at, fast) == rest.substr(0, rest.find_first_of("\"$\n")));
        }
    });
}

TEST_CASE("the escaping scanner copies exactly the bytes before the first stop") {
    check_property(500, [] {
        static constexpr text::Stops stops(' ', "\"$");
        const std::vector<char> bytes = scanned_bytes();
        for (std::string_view rest(bytes.data(), bytes.size()); !rest.empty();
             rest.remove_prefix(1)) {
            std::vector<char> copy(rest.size());
            const std::size_t size = text::copy_until(stops, rest, copy.data());
            RC_ASSERT(std::string_view(copy.data(), size) ==
                      rest.substr(0, rest.find_first_of(std::string_view("\"$\n\0", 4))));
        }
    });
}

}  // namespace
}  // namespace sennit::testing
