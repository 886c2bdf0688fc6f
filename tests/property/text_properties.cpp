// Text conversions read back, and the fast scanners agree with the plain ones.
#include <bit>
#include <cmath>
#include <cstdlib>
#include <string>
#include <vector>

#include "grammar/peg/scan.hpp"
#include "sennit/compiler.hpp"
#include "tests/property/properties.hpp"
#include "vm/text/format_number.hpp"
#include "vm/text/numbers.hpp"
#include "vm/text/numerals.hpp"
#include "vm/text/packed_format.hpp"
#include "vm/text/pieces.hpp"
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

// Mostly one letter, so that near matches abound.
std::string monotonous(std::size_t size) {
    std::string text(size, 'a');
    for (char& byte : text) byte = below(8) == 7 ? 'b' : 'a';
    return text;
}

TEST_CASE("searching finds the first match, and none in the padding") {
    check_property(500, [] {
        const std::size_t size = below(120);
        const std::size_t part_size = 1 + below(one_of({2, 6, 40}));
        const std::string padded = monotonous(size + text::padding);
        const std::string padded_part = monotonous(part_size + text::padding);
        const std::string_view whole(padded.data(), size);
        const std::string_view part(padded_part.data(), part_size);
        for (std::size_t from = 0; from <= whole.size(); ++from) {
            RC_ASSERT(text::find_part(whole, from, part) ==
                      std::min(whole.find(part, from), whole.size()));
        }
    });
}

TEST_CASE("copy_replacing replaces exactly the flagged bytes") {
    check_property(500, [] {
        const std::size_t size = below(70);
        const std::string padded = monotonous(size + text::padding);
        std::string expected;
        for (const char byte : padded.substr(0, size)) expected += byte == 'b' ? "<>" : "a";
        std::string copy(expected.size() + text::padding, ' ');
        const char* const end = text::copy_replacing(
            {padded.data(), padded.size() - text::padding}, copy.data(),
            [](text::Chunk chunk) { return chunk.is('b'); },
            [](const char*& at, char* out) {
                ++at;
                return std::copy_n("<>", 2, out);
            });
        RC_ASSERT(copy.substr(0, end - copy.data()) == expected);
    });
}

TEST_CASE("short decimals print in their shortest form, and read as the nearest double") {
    check_property(5000, [] {
        std::string numeral = std::to_string(below(one_of({2, 1000, 2'000'000'000}))) + ".";
        for (auto places = below(7); places > 0; --places) numeral += one_of({'0', '5', '9'});
        numeral += static_cast<char>('1' + below(9));
        const double number = std::strtod(numeral.c_str(), nullptr);
        RC_ASSERT(text::read_number(numeral).value() == number);
        if (numeral.size() > 16 || number < text::smallest_plain_number) return;
        std::string printed(text::number_room, ' ');
        printed.resize(text::write_number(-number, printed.data()) - printed.data());
        RC_ASSERT(printed == "-" + numeral);
    });
}

TEST_CASE("a packed specification writes a number as the general one does") {
    check_property(5000, [] {
        const std::string written = one_of<std::string>({"", "+", " #", "#", "0", "+#0"}) +
                                    one_of<std::string>({"", "1", "7", "48"}) +
                                    one_of<std::string>({"", "d", "x", "X", "o", "b", "f", ".0f",
                                                         ".1f", ".2f", ".3f", ".8f"});
        const text::FormatSpec spec = text::parse_format(written).value();
        const double near_tie = static_cast<double>(below(20'000)) / one_of({2, 8, 200, 2000});
        const double number = one_of({any_double(), near_tie, -near_tie});
        std::string packed(text::packed_format_room, ' ');
        const std::optional<text::PackedFormat> format = text::pack_format(spec);
        if (!format) return;
        const char* end = text::write_formatted(*format, number, packed.data());
        if (end == nullptr) return;
        packed.resize(end - packed.data());
        const text::FormattedNumber general(spec, number);
        std::string expected(std::max(spec.width, general.size()), ' ');
        general.write(expected.data() + expected.size() - general.size());
        RC_ASSERT(packed == expected);
    });
}

TEST_CASE("any packed specification writes only ASCII, and only in its room") {
    check_property(5000, [] {
        std::uint64_t bits = 0;
        for (int i = 0; i < 8; ++i) bits = bits << 8 | below(one_of({8, 8, 50, 256}));
        const auto format = text::PackedFormat::from_bits(bits);
        const std::string padded = any_text() + std::string(text::padding, '\xFF');
        const std::string_view subject(padded.data(), padded.size() - text::padding);
        const std::string guard(2 * text::packed_format_room, '\xFF');
        std::string bytes = guard + guard;
        char* const out = bytes.data() + guard.size();
        const char* end = below(2) == 0 ? text::write_formatted(format, any_double(), out)
                                        : text::write_formatted(format, subject, out);
        RC_ASSERT(bytes.starts_with(guard));
        RC_ASSERT(bytes.ends_with(guard.substr(text::packed_format_room)));
        if (end == nullptr) return;
        const std::string_view result(out, end);
        RC_ASSERT(text::ascii_prefix(result) == result.size());
    });
}

}  // namespace
}  // namespace sennit::testing
