// The C++ API, as a host uses it.
#include <doctest/doctest.h>

#include <array>
#include <clocale>
#include <cstdlib>
#include <filesystem>
#include <list>
#include <locale>
#include <map>
#include <set>
#include <sstream>
#include <unordered_map>

#include "sennit/compiler.hpp"
#include "sennit/format.hpp"

#ifdef SENNIT_SANITIZE_ADDRESS
#include <sanitizer/lsan_interface.h>
#endif

namespace {

using namespace sennit;

Vm vm_of(std::string_view source, const CompileOptions& options = {}) {
    return Vm(*compile(source, options));
}

std::string rendered(Vm& vm) {
    return std::string(*vm.render());
}

// Both ways in, which take different paths.
template <class T>
std::string converted(const T& from) {
    Vm vm = vm_of("repr x");
    std::string text = rendered(vm.set("x", from));
    CHECK(*vm.value(from).repr() == text);
    return text;
}

template <class T>
void check_failure(const Result<T>& result, ErrorKind kind, std::string_view fragment = "") {
    REQUIRE(!result);
    const std::string report = result.error().to_string();
    INFO(report);
    CHECK(result.error().kind == kind);
    CHECK(report.find(fragment) != std::string::npos);
}

struct Point {
    int x;
    int y;
};

Value to_sennit(Vm& vm, const Point& point) {
    return vm.record({{"x", vm.value(point.x)}, {"y", vm.value(point.y)}});
}

Value identity(Vm&, const Value& argument) {
    return argument;
}

// Generated into the build tree, since few machines have it installed.
std::locale german_locale() {
    const std::string directory = SENNIT_BINARY_DIR "/locales";
    const std::string name = "de_DE.UTF-8";
    if (!std::filesystem::exists(directory + "/" + name + "/LC_NUMERIC")) {
        std::filesystem::create_directories(directory);
        const auto command = fmt::format("localedef -i de_DE -f UTF-8 '{}/{}'", directory, name);
        REQUIRE(std::system(command.c_str()) == 0);
    }
    setenv("LOCPATH", directory.c_str(), 1);
#ifdef SENNIT_SANITIZE_ADDRESS
    const __lsan::ScopedDisabler glibc_leaks_its_copy_of_locpath;
#endif
    return std::locale(name);
}

}  // namespace

TEST_SUITE_BEGIN("embedding");

TEST_CASE("scalars convert") {
    CHECK(converted(true) == "#true");
    CHECK(converted(nullptr) == "#null");
    CHECK(converted(std::nullopt) == "#null");
    CHECK(converted(-7) == "-7");
    CHECK(converted(std::uint8_t{200}) == "200");
    CHECK(converted(0.25F) == "0.25");
    CHECK(converted(1e300) == "1e300");
    CHECK(converted('a') == "#\"a\"");
    CHECK(converted(U'λ') == "#\"λ\"");
    CHECK(converted(9007199254740992LL) == "9007199254740992");
    CHECK(converted(9007199254740993LL) == "\"9007199254740993\"");
    CHECK(converted(-9007199254740993LL) == "\"-9007199254740993\"");
    CHECK(converted(INT64_MIN) == "\"-9223372036854775808\"");
    CHECK(converted(UINT64_MAX) == "\"18446744073709551615\"");
}

TEST_CASE("text converts") {
    const char* pointer = "pointer";
    CHECK(converted("array") == "\"array\"");
    CHECK(converted(pointer) == "\"pointer\"");
    CHECK(converted(std::string("a\0b", 3)) == "\"a$[#nul]b\"");
    CHECK(converted(std::string_view("view", 2)) == "\"vi\"");
    CHECK(converted(Borrowed{"é"}) == "\"é\"");
    CHECK(converted(std::vector{'o', 'k'}) == "\"ok\"");
}

TEST_CASE("containers and the host's types convert, nested at will") {
    const int plain[] = {1, 2};
    CHECK(converted(plain) == "[1,2]");
    CHECK(converted(std::vector<bool>{true, false}) == "[#true,#false]");
    CHECK(converted(std::set<std::string>{"b", "a"}) == R"(["a","b"])");
    CHECK(converted(std::list<std::optional<int>>{1, std::nullopt}) == "[1,#null]");
    CHECK(converted(std::pair{"a", 1}) == R"(["a",1])");
    CHECK(converted(std::map<int, bool>{{1, true}}) == "[[1,#true]]");
    CHECK(converted(std::unordered_map<std::string_view, int>{{"b", 2}, {"a", 1}}) == "{a:1,b:2}");
    CHECK(converted(std::map<std::string, std::vector<Point>>{{"path", {{1, 2}}}, {"rest", {}}}) ==
          "{path:[{x:1,y:2}],rest:[]}");
}

TEST_CASE("text is copied unless it is borrowed") {
    std::string text(100, 'a');
    Vm vm = vm_of("x");
    CHECK((vm.value(Borrowed{text}).as_text()->data() == text.data()));
    vm.set("x", text);
    text[0] = 'b';
    CHECK(rendered(vm) == std::string(100, 'a'));
}

TEST_CASE("a value kept from one run does not change with the next run's inputs") {
    Vm vm = vm_of("[x]");
    const Value first = *vm.set("x", "first").evaluate();
    const Value second = *vm.set("x", "again").evaluate();
    CHECK(fmt::format("{}{}", first, second) == R"(["first"]["again"])");
}

TEST_CASE("the next run reports a failed conversion, once") {
    Vm vm = vm_of("x");
    const auto check_reported = [&vm](ErrorKind kind, std::string_view fragment) {
        check_failure(vm.render(), kind, fragment);
        CHECK(rendered(vm.set("x", 1)) == "1");
    };
    vm.set("x", "\xff");
    check_reported(ErrorKind::input, "UTF-8");
    vm.set("x", Borrowed{"\xc3"});
    check_reported(ErrorKind::input, "UTF-8");
    vm.set("x", std::map<std::string, int>{{"\xff", 1}});
    check_reported(ErrorKind::input, "UTF-8");
    vm.set("x", std::vector{1.0, std::numeric_limits<double>::quiet_NaN()});
    check_reported(ErrorKind::input, "NaN");
    vm.set("x", char32_t{0xD800});
    check_reported(ErrorKind::input, "");
    vm.set("x", Value());
    check_reported(ErrorKind::usage, "");
    vm.set("x", vm_of("0").value("of another Vm"));
    check_reported(ErrorKind::usage, "");
    vm.set(InputId{99}, 1);
    check_reported(ErrorKind::usage, "");
}

TEST_CASE("inputs are listed, kept between runs and cleared") {
    const Program program = *compile("\"$b\" ++\n (if (defined a) a else \"-\")");
    const auto inputs = program.inputs();
    REQUIRE(inputs.size() == 2);
    CHECK((inputs[0].name == "a" && !inputs[0].required && inputs[0].position.line == 2));
    CHECK((inputs[1].name == "b" && inputs[1].required && inputs[1].position.line == 1));
    CHECK(!program.find_input("c"));

    Vm vm(program);
    CHECK(rendered(vm.set(*program.find_input("b"), 1).set("unused", 2)) == "1-");
    CHECK(rendered(vm.set_fields(*parse_json(vm, R"({"a": "A", "z": 0})"))) == "1A");
    vm.clear();
    check_failure(vm.render(), ErrorKind::input, "`b`");
    CHECK(rendered(vm.set("b", 2)) == "2-");
}

TEST_CASE("results can be inspected, and outlive their Vm and Program") {
    const char* source = R"([null, true, 1.5, #"é", #up, "né", [1], {b: 2, a: 1}, x -> x, this])";
    const Value all = *vm_of(source).evaluate();
    using Kind = Value::Kind;
    const std::array kinds{Kind::null,     Kind::boolean, Kind::number, Kind::character,
                           Kind::symbol,   Kind::string,  Kind::list,   Kind::record,
                           Kind::function, Kind::index,   Kind::none};
    CHECK(all.size() == 10);
    for (std::size_t at = 0; at < kinds.size(); ++at) CHECK(all[at].kind() == kinds[at]);
    CHECK((all[1].as_boolean() == true && !all[1].as_number() && !all[1].as_text()));
    CHECK((all[2].as_number() == 1.5 && !all[2].as_boolean() && !all[2].as_character()));
    CHECK((all[3].as_character() == U'é' && all[4].as_text() == "up"));
    CHECK((all[5].as_text() == "né" && all[5].size() == 2 && all[5][1].as_character() == U'é'));
    CHECK((all[7].field_name(0) == "a" && all[7][1].as_number() == 2));
    CHECK((all[7]["a"].as_number() == 1 && all[7].field_name(2).empty()));
    CHECK(!all[7]["missing"]["deeper"][0]);
    CHECK(*all[5].to_string() == "né");
    CHECK(*all[5].repr() == "\"né\"");
    check_failure(Value().repr(), ErrorKind::usage);
}

TEST_CASE("a range is a list to the host") {
    Vm vm = vm_of("1..n");
    const Value range = *vm.set("n", 3).evaluate();
    CHECK((range.kind() == Value::Kind::list && range.size() == 3 && range[2].as_number() == 3));
}

TEST_CASE("values and errors format with fmt") {
    Vm vm = vm_of("0");
    const Value record = vm.record({{"a", vm.value(1)}, {"a", vm.symbol("last")}});
    CHECK(fmt::format("{} {:>4}|", record, vm.value("é")) == "{a:#last}    é|");
    CHECK_THROWS_AS((void)fmt::format("{}", Value()), Exception);
    const auto failure = compile("(");
    CHECK(fmt::format("{}", failure.error()) == failure.error().to_string());
    CHECK_THROWS_WITH_AS((void)*failure, failure.error().to_string().c_str(), Exception);
}

TEST_CASE("a script calls the host's functions, directly and through built-ins") {
    Vm vm = vm_of(R"("${add(1, 2)} ${[map add [[3, 4]]]} ${(adder 5) 6}")");
    vm.define("add", [](Vm& caller, const Value& pair) {
        return caller.value(*pair[0].as_number() + *pair[1].as_number());
    });
    vm.define("adder", [](Vm& caller, const Value& left) {
        return caller.function("add_to", [n = *left.as_number()](Vm& inner, const Value& right) {
            return inner.value(n + *right.as_number());
        });
    });
    CHECK(rendered(vm) == "3 [[7]] 11");
}

TEST_CASE("a host function's failure is an error at the call, and leaves the Vm usable") {
    Vm vm = vm_of("[1,\n f 2]");
    const auto check_call = [&vm](HostFunction body, ErrorKind kind, std::string_view fragment) {
        const auto text = vm.define("f", std::move(body)).render();
        check_failure(text, kind, fragment);
        CHECK(text.error().position.line == 2);
        CHECK(rendered(vm.define("f", identity)) == "[1,2]");
    };
    check_call([](Vm&, const Value&) -> Value { throw std::out_of_range("no such key"); },
               ErrorKind::runtime, "no such key");
    check_call([](Vm&, const Value&) -> Value { throw 42; }, ErrorKind::runtime, "`f`");
    check_call([](Vm&, const Value&) { return Value(); }, ErrorKind::usage, "`f`");
    check_call([](Vm& caller, const Value&) { return caller.value("\xff"); }, ErrorKind::input,
               "UTF-8");
}

TEST_CASE("a host function cannot start a run") {
    Vm vm = vm_of("f 1");
    vm.define("f", [](Vm& caller, const Value& argument) {
        check_failure(caller.render(), ErrorKind::usage);
        check_failure(caller.evaluate(), ErrorKind::usage);
        return argument;
    });
    CHECK(rendered(vm) == "1");
}

TEST_CASE("a Vm releases its host functions, and gives them itself after a move") {
    const auto token = std::make_shared<int>();
    {
        Vm first = vm_of("f 1");
        const Vm* seen = nullptr;
        first.define("f", [token, &seen](Vm& caller, const Value& x) { return seen = &caller, x; });
        Vm second = std::move(first);
        CHECK(rendered(second) == "1");
        CHECK(seen == &second);
        first = std::move(second);
        CHECK(rendered(first) == "1");
        CHECK(seen == &first);
    }
    CHECK(token.use_count() == 1);
}

TEST_CASE("the host calls a script's functions") {
    CompileOptions options;
    options.escape = "html";
    Vm vm = vm_of(R"({tag x = "<b>$x$mark</b>"; pair [a, b] = a + b; n = 1})", options);
    const Value library = *vm.set("mark", "!").evaluate();
    const Value tagged = *vm.call(library["tag"], vm.value("a&b"));
    CHECK((tagged.as_text() == "<b>a&b!</b>"));
    CHECK(std::string(*vm.render(tagged)) == "<b>a&amp;b!</b>");
    CHECK((vm.set("mark", "?").call(library["tag"], vm.value(1))->as_text() == "<b>1?</b>"));

    check_failure(vm.call(library["pair"], vm.value(1)), ErrorKind::runtime, "<source>:1:");
    CHECK(!vm.call(library["n"], vm.value(1)));
    check_failure(vm.call(library["missing"], vm.value(1)), ErrorKind::usage);
    check_failure(vm_of("0").call(library["pair"], Value()), ErrorKind::usage);
    CHECK(vm.call(library["pair"], vm.value(std::pair{1, 2}))->as_number() == 3);

    REQUIRE(vm.evaluate());
    check_failure(vm.call(library["tag"], vm.value(1)), ErrorKind::usage);
}

TEST_CASE("output streams in pieces") {
    Vm vm = vm_of(R"("${for (i in 1..n) "line $i$nl"}")");
    std::ostringstream stream;
    CHECK(vm.set("n", 100'000).render(stream));

    std::string joined;
    int pieces = 0;
    CHECK(vm.render([&](std::string_view piece) { return joined += piece, ++pieces, true; }));
    CHECK(pieces > 1);
    CHECK((joined == stream.str() && joined == rendered(vm)));

    vm.set_newline(Newline::crlf);
    CHECK(rendered(vm.set("n", 2)) == "line 1\r\nline 2\r\n");
}

TEST_CASE("a sink that fails stops the run") {
    Vm vm = vm_of(R"("${for (i in 1..n) "line $i$nl"}")");
    vm.set("n", 1'000'000);
    int calls = 0;
    check_failure(vm.render([&calls](std::string_view) { return ++calls, false; }), ErrorKind::io);
    CHECK(calls == 1);
    check_failure(vm.render([](std::string_view) -> bool { throw std::runtime_error("full"); }),
                  ErrorKind::io, "full");
    std::ostream broken(nullptr);
    check_failure(vm.render(broken), ErrorKind::io);
    CHECK(rendered(vm.set("n", 1)) == "line 1\n");
}

TEST_CASE("the host receives print") {
    Vm vm = vm_of(R"(do print "a"; print [1] in 0)");
    CHECK(rendered(vm) == "0");
    std::string lines;
    vm.on_print([&lines](std::string_view line) { lines += fmt::format("<{}>", line); });
    CHECK(rendered(vm) == "0");
    CHECK(lines == "<a><[1]>");
    vm.on_print([](std::string_view) { throw std::runtime_error("no log"); });
    CHECK(!vm.render());
}

TEST_CASE("imports go through the resolver alone") {
    const std::string_view source = R"([file "../lib/a.curv", file "./../lib/a.curv"])";
    CompileOptions options;
    options.path = "site/pages/main.curv";
    check_failure(compile(source, options), ErrorKind::compile, "main.curv:1:");

    const std::map<std::string, std::string> files{{"site/lib/a.curv", R"(file "b.json")"},
                                                   {"site/lib/b.json", "7"}};
    options.resolver = [&files](const std::string& path) { return files.at(path); };
    Vm vm = vm_of(source, options);
    CHECK(rendered(vm) == "[7,7]");

    options.resolver = [](const std::string&) -> std::string { throw std::runtime_error("down"); };
    check_failure(compile(source, options), ErrorKind::compile, "down");
    options.resolver = read_file;
    check_failure(compile(source, options), ErrorKind::compile, "site/lib/a.curv");
}

TEST_CASE("bytecode is saved, and runs where it lies at any alignment") {
    const std::string bytes(compile(R"("${x * 1.5} é")")->bytecode());
    CHECK(Program::looks_like_bytecode(bytes));
    Vm copied(*Program::load(bytes));
    CHECK(rendered(copied.set("x", 3)) == "4.5 é");
    for (std::size_t offset = 0; offset < 8; ++offset) {
        std::vector<unsigned char> shifted(offset + bytes.size());
        std::copy(bytes.begin(), bytes.end(), shifted.data() + offset);
        Vm vm(*Program::load_in_place(std::span(shifted).subspan(offset)));
        CHECK(rendered(vm.set("x", 3)) == "4.5 é");
    }
}

TEST_CASE("a cancel before a run stops that run alone, and clear withdraws it") {
    Vm vm = vm_of("1");
    vm.cancel();
    check_failure(vm.render(), ErrorKind::cancelled);
    CHECK(rendered(vm) == "1");
    vm.cancel();
    vm.clear();
    CHECK(rendered(vm) == "1");
}

TEST_CASE("a German locale changes nothing") {
    const auto everything = [] {
        const Program program = *compile(R"("${1234.5 + x} ${1e21 * x} $data ${to_json data} )"
                                         R"(${upper "äi"} ${format ".2f" (x + parse_num "1.5")}")");
        Vm vm(program);
        std::ostringstream stream;
        vm.set("x", 0.25).set("data", *parse_json(vm, "[1234567.5, 2e-7]"));
        vm.render(stream).value();
        const std::string report = compile(std::string(1234, '\n') + ")").error().to_string();
        return std::pair{stream.str(), report + disassemble(program).append(program.bytecode())};
    };
    const auto expected = everything();
    CHECK(expected.first == "1234.75 2.5e20 [1234567.5,2e-7] [1234567.5,2e-7] ÄI 1.75");

    struct Restore {
        std::locale previous;
        ~Restore() { std::locale::global(previous); }
    };
    const Restore restore{std::locale::global(german_locale())};
    REQUIRE(std::string(std::localeconv()->decimal_point) == ",");
    CHECK(everything() == expected);
}

TEST_SUITE_END();
