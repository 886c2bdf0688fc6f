// Bytecode that is wrong in each way the loader must notice. All but the first tests give it a
// correct checksum.
#include <doctest/doctest.h>

#include <cstring>
#include <span>
#include <string>
#include <vector>

#include "compiler/lowering/builder.hpp"
#include "tests/fuzz/support/run_program.hpp"
#include "tests/support/script.hpp"

namespace sennit::testing {
namespace {

using compiler::Builder;
using vm::Header;
using vm::Op;
using vm::Operand;
using vm::Word;

std::string refusal(std::string bytecode) {
    const Result<Program> program = Program::load(std::move(bytecode));
    if (program) return "accepted";
    CHECK(program.error().kind == ErrorKind::bytecode);
    return program.error().message;
}

bool mentions(const std::string& message, std::string_view part) {
    return message.find(part) != std::string::npos;
}

std::string sample() {
    return std::string(
        compiled(
            R"(let f {a, b} = "é $a ${upper b}$x$y" in [for (i in 1..2) f {a: i, b: upper "z"}])")
            .bytecode());
}

template <class T>
std::string altered(std::string bytecode, std::size_t offset, T value) {
    std::memcpy(bytecode.data() + offset, &value, sizeof value);
    seal(bytecode);
    return bytecode;
}

// A program of one function with eight registers and one row in each table.
std::string program_of(const std::vector<Word>& code) {
    Builder builder(0, false);
    builder.text(repeated("a", 40) + "é");
    builder.builtin("count");
    builder.field("a");
    builder.shape({});
    builder.new_global();
    builder.new_constant();
    builder.literal(vm::LiteralRow::Kind::number, {0, 0});
    builder.inputs.push_back({{}, {}, vm::InputKind::optional, {}});
    builder.functions.push_back({0, 0, 8, 1, {}});
    for (const Word word : code) builder.emit(static_cast<Op>(word));
    return builder.finish();
}

std::vector<Word> sound_words(Operand kind, const vm::Layout& layout) {
    if (kind == Operand::forward) return {layout.words};
    if (kind == Operand::comparison) return {vm::is_less};
    return std::vector<Word>(vm::words_of(kind), 0);
}

std::vector<std::vector<Word>> unsound_words(Operand kind, const vm::Layout& layout) {
    constexpr Word most = 0xFFFFFFFF;
    switch (kind) {
        case Operand::reg: return {{8}, {most}};
        case Operand::pair: return {{7}, {most}};
        case Operand::triple: return {{6}, {most}};
        case Operand::four: return {{5}, {most}};
        case Operand::five: return {{4}, {most}};
        case Operand::source:
            return {{vm::Source::of_register(8).word},
                    {vm::Source::of_register(most).word},
                    {vm::Source::of_global(1).word},
                    {vm::Source::of_literal(1).word}};
        case Operand::kinds: return {{vm::all_kinds + 1}};
        case Operand::count:
        case Operand::extent: return {{9}, {most}};
        case Operand::forward: return {{0}, {1}, {layout.words + 3U}, {most}};
        case Operand::backward: return {{1}, {most}};
        case Operand::number: return {{0, 0x7FF80000}, {8, 0xFFF60000}};
        case Operand::prefix: return {{0, 33}, {41, 1}, {most, 2}};
        case Operand::text: return {{0, 41}, {41, 1}, {0, 100}, {most, 2}, {2, most}};
        case Operand::character: return {{0xD800}, {0x110000}};
        case Operand::comparison: return {{0}, {7}, {8}, {15}, {17}};
        case Operand::flag: return {{2}};
        case Operand::integer:
        case Operand::bits: return {};
        default: return {{1}, {most}};
    }
}

// The instruction with operand number `wrong` replaced, then a return.
std::vector<Word> code_with(Word opcode, std::size_t wrong, const std::vector<Word>& words) {
    const vm::Layout& layout = vm::layouts[opcode];
    std::vector<Word> code = {opcode};
    for (std::size_t i = 0; i < layout.count; ++i) {
        const std::vector<Word> operand =
            i == wrong ? words : sound_words(layout.operands[i], layout);
        code.insert(code.end(), operand.begin(), operand.end());
    }
    code.insert(code.end(), {static_cast<Word>(Op::return_value), 0, 8});
    return code;
}

TEST_CASE("truncated, damaged and newer bytecode each say so") {
    const std::string whole = sample();
    for (std::size_t size = 0; size < whole.size(); ++size)
        CHECK(mentions(refusal(whole.substr(0, size)), "truncated"));
    for (std::size_t at = offsetof(Header, checksum); at < whole.size(); ++at) {
        std::string damaged = whole;
        damaged[at] = static_cast<char>(damaged[at] ^ 4);
        CHECK(mentions(refusal(damaged), "checksum"));
    }
    CHECK(mentions(refusal(whole + "\n"), "damaged"));
    CHECK(mentions(refusal("\"a script\""), "not Sennit bytecode"));
    CHECK(mentions(refusal(altered(whole, offsetof(Header, version), Word{3})), "version 3"));
    CHECK(mentions(refusal(std::string(whole).erase(4, 1)), "signature"));
}

TEST_CASE("every operand of every instruction is checked") {
    for (Word opcode = 1; opcode < vm::opcode_count; ++opcode) {
        const vm::Layout& layout = vm::layouts[opcode];
        INFO("opcode ", opcode);
        run_within_limits(Program::load(program_of(code_with(opcode, layout.count, {}))).value());
        for (std::size_t i = 0; i < layout.count; ++i) {
            for (const std::vector<Word>& words : unsound_words(layout.operands[i], layout)) {
                INFO("operand ", i, " = ", words[0]);
                CHECK(mentions(refusal(program_of(code_with(opcode, i, words))), "damaged"));
            }
        }
    }
}

TEST_CASE("code must be whole instructions that cannot run off the end") {
    const auto word = [](Op op) { return static_cast<Word>(op); };
    CHECK(mentions(refusal(program_of({})), "damaged"));
    CHECK(mentions(refusal(program_of({word(Op::halt)})), "opcode"));
    CHECK(mentions(refusal(program_of({vm::opcode_count})), "opcode"));
    CHECK(mentions(refusal(program_of({word(Op::return_value), 0})), "cut short"));
    CHECK(mentions(refusal(program_of({word(Op::move), 0, 0})), "runs off"));
    CHECK(
        Vm(Program::load(program_of({word(Op::loop), 0})).value(), {1000}).render().error().kind ==
        ErrorKind::limit);
}

TEST_CASE("an instruction that touches many registers costs steps for them") {
    constexpr Word many = 1 << 20;
    Builder builder(0, false);
    builder.functions.push_back({0, 0, many, 1, {}});
    builder.emit(Op::return_value, Word{0}, many);
    Vm vm(Program::load(builder.finish()).value(), {1000});
    CHECK(vm.render().error().kind == ErrorKind::limit);
}

TEST_CASE("every table is checked") {
    const std::string whole = sample();
    const auto header = vm::read<Header>(whole.data());
    REQUIRE(header.literals.count != 0);
    REQUIRE(header.callers.count != 0);
    const auto check = [&whole](std::size_t offset, Word value) {
        INFO("offset ", offset);
        CHECK(mentions(refusal(altered(whole, offset, value)), "damaged"));
    };
    constexpr Word huge = 0x7FFFFFFF;
    for (std::size_t at = offsetof(Header, escape); at < sizeof(Header); at += sizeof(Word))
        check(at, huge);
    // The tables follow the code, and no word of any row may be this large, but a line's number.
    for (std::size_t at = header.functions.offset; at < whole.size(); at += sizeof(Word)) {
        if (at != header.lines.offset + offsetof(vm::LineRow, number)) check(at, huge);
    }
    check(header.text.offset, 0xFFFFFFFF);
    check(header.functions.offset + offsetof(vm::FunctionRow, arity), 0);
    check(header.functions.offset + offsetof(vm::FunctionRow, direct_entry), 1);
    const auto swapped_with_next = [&whole](std::size_t offset, std::size_t row_size) {
        return refusal(
            altered(whole, offset, vm::read<vm::TextRef>(whole.data() + offset + row_size)));
    };
    CHECK(mentions(swapped_with_next(header.inputs.offset, sizeof(vm::InputRow)), "order"));
    CHECK(mentions(refusal(altered(whole, header.builtins.offset + sizeof(Word), Word{4})),
                   "built-in `uppe`"));
}

void alter_each_word(std::string_view source) {
    const std::string whole(compiled(source).bytecode());
    std::size_t accepted = 0;
    for (std::size_t at = vm::read<Header>(whole.data()).code.offset; at < whole.size();
         at += sizeof(Word)) {
        const auto word = vm::read<Word>(whole.data() + at);
        for (const Word other : {Word{0}, word + 1, word - 1, word + 2, word ^ 16}) {
            const Result<Program> program = Program::load(altered(whole, at, other));
            if (!program) continue;
            ++accepted;
            run_within_limits(*program);
        }
    }
    CHECK(accepted > 500);
}

TEST_CASE("bytecode with any one word altered is refused, or runs within its limits") {
    alter_each_word(R"curv(
        let f [a, b] = "$a${for (c in b) c}"; g {k, m = 1} = x -> [k, m, x];
        in do local r = {v: [1, "é"]}; r.v.[0] := f [1, "ab"]; r.v := r.v ++ g {k: 2} 3;
           local s = ""; for (i in 1..3) s := s ++ "$[64 + i]$(r.v)";
        in map (match [0 -> s, n -> g {k: n}]) [0, 1])curv");
    alter_each_word(R"curv(
        do local m = {}; local s = ""; local v = [];
           for (w in split " " "a bb a é") (
               m := {...m, "$w": if (defined (m."$w")) m."$w" + 1 else 1};
               s := "$s${upper w}${format ">6.2f" (max [count w, 1.5])}";
               v := [...v, w.[0 ..< 1]])
        in join ", " (map (({a, b}) -> if (a == "é") sum [for (x in b) x] else s)
                          [for (w in v) {b: [1, 2], a: w}]))curv");
}

TEST_CASE("bytecode runs where it lies, at any alignment") {
    const std::string shifted =
        " " + std::string(compiled(R"("${for (i in 1..3) i / 2}")").bytecode());
    const std::span bytes(reinterpret_cast<const unsigned char*>(shifted.data()) + 1,
                          shifted.size() - 1);
    const Program program = Program::load_in_place(bytes).value();
    CHECK((program.bytecode().data() == shifted.data() + 1));
    CHECK(std::string(*Vm(program).render()) == "0.511.5");
}

}  // namespace
}  // namespace sennit::testing
