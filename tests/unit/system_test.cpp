// What vm/system does in a platform's own way against what it does in standard C++, and both
// against known answers, since on some platforms they are one and the same.
#include <doctest/doctest.h>

#include <cmath>
#include <limits>
#include <random>
#include <string>
#include <vector>

#include "vm/system/bits.hpp"
#include "vm/system/chunk.hpp"
#include "vm/system/decimals.hpp"
#include "vm/system/search.hpp"

namespace sennit::system {
namespace {

// The standard fixes this generator's numbers, so every platform tries the same ones.
std::mt19937_64 seeded() {
    return std::mt19937_64(2);  // NOLINT(cert-msc32-c,cert-msc51-cpp)
}

template <class Chunk>
std::string results_of_each_operation(const std::string& bytes) {
    const Chunk first = Chunk::load(bytes.data());
    const Chunk second = Chunk::load(&bytes[Chunk::size]);
    std::string all;
    for (const Chunk chunk : {first | second, first & second, first ^ second, first - second,
                              first.is(bytes[3]), first.is_at_most(bytes[20])}) {
        all.resize(all.size() + Chunk::size);
        chunk.store(&all[all.size() - Chunk::size]);
        all += std::to_string(chunk.mask());
    }
    return all;
}

TEST_CASE("the SIMD and plain chunks agree") {
    std::mt19937_64 random = seeded();
    std::string bytes(2 * text::Chunk::size, '\0');
    for (int round = 0; round < 2000; ++round) {
        for (char& byte : bytes) byte = static_cast<char>(random());
        REQUIRE(results_of_each_operation<text::Chunk>(bytes) ==
                results_of_each_operation<text::PlainChunk>(bytes));
    }
}

TEST_CASE("a chunk's mask has the top bit of each byte, in order") {
    for (std::uint32_t wanted = 0; wanted <= 0xFFFF; ++wanted) {
        std::array<char, text::Chunk::size> bytes{};
        for (std::size_t i = 0; i < bytes.size(); ++i)
            bytes[i] = (wanted >> i & 1) != 0 ? '\x80' : '\x7F';
        REQUIRE(text::Chunk::load(bytes.data()).mask() == wanted);
    }
}

TEST_CASE("a folded product has both halves of the whole one") {
    constexpr std::uint64_t all = ~std::uint64_t{0};
    CHECK(plain_folded_product(all, all) == ((all - 1) ^ 1));
    CHECK(plain_folded_product(std::uint64_t{1} << 63, 6) == 3);
    std::mt19937_64 random = seeded();
    for (int round = 0; round < 2000; ++round) {
        const std::uint64_t a = random();
        const std::uint64_t b = random();
        REQUIRE(plain_folded_product(a, b) == folded_product(a, b));
    }
}

std::vector<std::string> all_words(std::string_view letters, std::size_t longest) {
    std::vector<std::string> words = {""};
    for (std::size_t at = 0; words[at].size() < longest; ++at) {
        for (const char letter : letters) words.push_back(words[at] + letter);
    }
    return words;
}

void check_searches(const std::vector<std::string>& texts, const std::vector<std::string>& parts) {
    for (const std::string& text : texts) {
        for (const std::string& part : parts) {
            const std::size_t wanted = std::min(text.find(part), text.size());
            if (plain_find_bytes(text, part) != wanted || find_bytes(text, part) != wanted)
                FAIL("`", part, "` in `", text, "`");
        }
    }
}

TEST_CASE("each short word is found at its first place in each short text") {
    check_searches(all_words("ab", 10), all_words("ab", 6));
    check_searches(all_words("ab\xE9", 6), all_words("ab\xE9", 4));
}

// Empty if the two versions differ.
std::string written(double number, Notation notation, int places) {
    std::string usual(most_places + 400, '\0');
    std::string plain = usual;
    char* const end = usual.data() + usual.size();
    usual.resize(write_decimal(usual.data(), end, number, notation, places) - usual.data());
    plain.resize(plain_write_decimal(plain.data(), number, notation, places) - plain.data());
    return usual == plain ? usual : "";
}

TEST_CASE("decimals are written with the places asked for, or the fewest that read back") {
    CHECK(written(0.1 + 0.2, Notation::fixed, fewest_places) == "0.30000000000000004");
    CHECK(written(1.0 / 3, Notation::fixed, fewest_places) == "0.3333333333333333");
    CHECK(written(0.00012, Notation::fixed, fewest_places) == "0.00012");
    CHECK(written(1200, Notation::fixed, fewest_places) == "1200");
    CHECK(written(0, Notation::scientific, fewest_places) == "0e+00");
    CHECK(written(1e23, Notation::scientific, fewest_places) == "1e+23");
    CHECK(written(0x1p-1074, Notation::scientific, fewest_places) == "5e-324");
    // The nearest numeral of this length ends in 1, and reads back as another double.
    CHECK(written(0x1p-44, Notation::scientific, fewest_places) == "5.684341886080802e-14");
    CHECK(written(2.5, Notation::fixed, 0) == "2");
    CHECK(written(0.375, Notation::fixed, 2) == "0.38");
    CHECK(written(0.1, Notation::fixed, 20) == "0.10000000000000000555");
    CHECK(written(999.9, Notation::scientific, 2) == "1.00e+03");
    CHECK(written(0x1p-1074, Notation::fixed, most_places).ends_with("447265625"));
}

TEST_CASE("any double is written alike both ways, and reads back") {
    std::vector<double> numbers = {std::numeric_limits<double>::max()};
    for (int power = -1074; power <= 1023; ++power) {
        const double number = std::ldexp(1, power);
#ifdef __MINGW32__
        // Its strtod rounds some numerals just below a power of two the wrong way. That affects
        // only the plain versions, which a build there does not use for such numbers.
        std::string numeral(32, '\0');
        char* const out = numeral.data();
        numeral.resize(
            write_decimal(out, out + numeral.size(), number, Notation::scientific, fewest_places) -
            out);
        REQUIRE(read_decimal(numeral) == number);
#else
        numbers.push_back(number);
#endif
    }
    std::mt19937_64 random = seeded();
    while (numbers.size() < 4000) {
        const auto number = bit_cast<double>(random() >> 1);
        if (std::isfinite(number)) numbers.push_back(number);
        numbers.push_back(static_cast<double>(random() % 100'000'000) / 1e5);
    }
    for (const double number : numbers) {
        for (const Notation notation : {Notation::fixed, Notation::scientific}) {
            const std::string numeral = written(number, notation, fewest_places);
            INFO(number, " as ", numeral);
            REQUIRE(read_decimal(numeral) == number);
            REQUIRE(plain_read_decimal(numeral) == number);
            REQUIRE(!written(number, notation, static_cast<int>(random() % 25)).empty());
        }
    }
}

TEST_CASE("a decimal just below a power of two is not rounded up to it") {
    CHECK(read_decimal("3.839223843572815e-239") == std::nextafter(0x1p-792, 0.0));
}

TEST_CASE("a decimal of any length is read as the nearest double") {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    const std::string zeros(2000, '0');
    const std::string halfway = "9007199254740993";
    const std::vector<std::pair<std::string, std::optional<double>>> cases = {
        {"1.", 1},
        {".5E+1", 5},
        {zeros + "7", 7},
        {"0." + zeros + "25e2001", 2.5},
        {"1" + zeros + "e-2000", 1},
        {halfway + "." + zeros, 0x1p53},
        {halfway + "." + zeros + "1" + zeros, 0x1p53 + 2},
        {"2.4703282292062328e-324", 0x1p-1074},
        {"2.4703282292062327e-324", 0},
        {"1.8e308", infinity},
        {"1e99999999999999999999", infinity},
        {"1e-99999999999999999999", 0},
        {"0e99999999999999999999", 0},
    };
    for (const auto& each : cases) {
        INFO(each.first);
        CHECK(read_decimal(each.first) == each.second);
        CHECK(plain_read_decimal(each.first) == each.second);
    }
    for (const char* text : {"", ".", "e5", ".e5", "1e", "1e+", "1e5.", "1,5", "-1", " 1", "1 ",
                             "inf", "nan", "0x1"}) {
        INFO(std::string(text));
        CHECK(!read_decimal(text));
        CHECK(!plain_read_decimal(text));
    }
}

}  // namespace
}  // namespace sennit::system
