// The code that typical literals and calls compile to.
#include <doctest/doctest.h>

#include <sstream>

#include "tests/support/script.hpp"

namespace sennit::testing {
namespace {

// The instructions alone, after a line break, with a blank line before each later function.
std::string code_of(std::string_view source, const char* escape = "none") {
    CompileOptions options = default_options();
    options.strip = true;
    options.escape = escape;
    std::istringstream listing(disassemble(compiled(source, options)));
    std::string code;
    constexpr std::size_t address_width = 8;
    for (std::string line; std::getline(listing, line);) {
        if (line.starts_with("function")) code += "\n";
        if (line.starts_with(" ")) code += line.substr(address_width) + "\n";
    }
    return code;
}

TEST_CASE("a literal is strcat, repr and char instructions that carry its text") {
    CHECK(code_of(R"x("a$x b${r.f} c$(x) d$[x]!")x") == R"(
begin_result
strcat_input "a", $x
load_input r2, $r
strcat_field " b", r2, .f
load_input r2, $x
repr " c", r2
load_input r2, $x
char " d", r2
return_text "!", 3
)");
}

TEST_CASE("escapes, margins and constants join the text around them") {
    CHECK(code_of("\"say \"_hi\"_$nl\n   |$_${1 + 2}${#a, \"b\"}\"") == R"(
begin_result
return_text "say \"hi\"\n\n$3ab", 2
)");
}

TEST_CASE("a comprehension builds no list and no inner string") {
    CHECK(code_of(R"("${for (i in 0..<n) "<td>$i</td>"}")") == R"(
begin_result
load_number r2, 0
load_input r3, $n
load_number r4, 1
begin_range r2, 1, @25
strcat "<td>", r6
strcat_next_range "</td>", r2, @16
return_text "", 7
)");
}

TEST_CASE("a known function gets its list in registers, and writes to its caller's text") {
    CHECK(code_of(R"(let pair [a, b] = "$a=${pair [b, a]}" in "(${pair [1, 2]}) ")") == R"(
begin_result
load_number r3, 1
load_number r4, 2
strcat_call "(", r2, f1, 1
return_text ") ", 2

unpack_taken r1, 2, r1, @45
begin_result
strcat "", r1
take r4, r2
move r5, r1
strcat_call "=", r3, f1, 1
return_text "", 3
reject r1, "the parameter `[a, b]` of `pair`"
)");
}

TEST_CASE("the sum of a map is one loop, with the function inlined and no list") {
    CHECK(code_of("let cost item = item.price * item.count in sum (map cost (1..n))") == R"(
load_symbol r3, k0, "null"
load_number r4, 1
load_input r5, $n
load_number r6, 1
begin_range r4, 0, @38
get_field r10, r8, .price
get_field r11, r8, .count
multiply r9, r10, r11
add_to_sum r3, r9
next_range r4, @20
end_sum r3, sum
take r2, r3
return_value r2, 12
)");
}

TEST_CASE("split, a text built-in and join make no list and no string but the piece") {
    CHECK(code_of(R"("${join ", " [for (w in split " " s) upper w]}")") == R"(
begin_result
load_number r2, 0
load_text r3, k0, " ", 1
load_input r4, $s
begin_pieces r3, split, @31
strcat_separator ", ", r2
strcat_builtin "", upper, r6, r6
next_piece r3, @18
return_text "", 7
)");
}

TEST_CASE("a split that is taken apart needs no list, and a sort or a transform no function") {
    const std::string code = code_of(R"(do local [key, value] = split "=" line;
                                           value ! replace ["_", key];
                                        in sort_by (c -> -ucode c) value)");
    CHECK(code.find("try_split") != std::string::npos);
    CHECK(code.find("apply_builtin r3, replace") != std::string::npos);
    CHECK(code.find(".sort_with_keys") != std::string::npos);
    CHECK(code.find("load_function") == std::string::npos);
}

TEST_CASE("a constant format is read when compiling") {
    CHECK(code_of(R"("${format ">8.2f" x}")") == R"(
begin_result
load_input r2, $x
strcat_format "", format, ">8.2f", r2, 0x2002020802
return_text "", 3
)");
}

TEST_CASE("only a program that escapes has escaping instructions") {
    CHECK(code_of(R"("<p>$x>")", "html") == R"(
begin_result
load_input r2, $x
strcat_escaped "<p>", r2
return_text ">", 3
)");
    CHECK(code_of(R"("<$x>")").find("escaped") == std::string::npos);
}

TEST_CASE("an operation that would fail is not folded") {
    CHECK(code_of("2 * 3 + 0 / 0") == R"(
load_number r4, 0
divide_number r3, r4, 0
number_add r2, r3, 6
return_value r2, 5
)");
}

TEST_CASE("bytecode does not depend on the source's directory, and errors do") {
    const auto from = [](const char* path, bool strip = false) {
        CompileOptions options;
        options.path = path;
        options.strip = strip;
        options.resolver = [](const std::string& /*path*/) -> Result<std::string> {
            return std::string("\n1 + #secret");
        };
        return compiled("file \"lib/x.curv\"", options);
    };
    CHECK((from("main.curv").bytecode() == from("/a/b/../main.curv").bytecode()));
    const Error error = Vm(from("a/main.curv")).render().error();
    CHECK(error.position.file == "a/lib/x.curv");
    CHECK(error.position.line == 2);

    const Program stripped = from("main.curv", true);
    CHECK(stripped.bytecode().find("1 + #secret") == std::string_view::npos);
    CHECK(Vm(stripped).render().error().message == error.message);
}

}  // namespace
}  // namespace sennit::testing
