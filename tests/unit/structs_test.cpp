// Structs that the host describes, and what it costs to set them.
#include <doctest/doctest.h>

#include <cmath>
#include <deque>
#include <list>
#include <map>

#include "sennit/format.hpp"
#include "tests/support/failing_malloc.hpp"
#include "tests/support/script.hpp"
#include "tests/support/small_stack.hpp"
#include "vm/api/access.hpp"
#include "vm/values/record.hpp"

namespace sennit::testing {
namespace {

// A member that counts how often it is converted.
struct Spy {
    static inline int reads = 0;
};
Value to_sennit(Vm& vm, const Spy& /*spy*/) {
    ++Spy::reads;
    return vm.value("seen");
}

struct City {
    std::string name;
    Spy motto{};
};
struct Team {
    std::string name;
    int score = 0;
    std::optional<City> city{};
    Spy secret{};
};
// A struct may be described before those that it holds.
SENNIT_STRUCT(Team, name, score, city, secret);
SENNIT_STRUCT(City, name, motto);

struct Row {
    std::string text;
    double number = 0;
};
SENNIT_STRUCT(Row, text, number);

struct Plain {
    std::string text;
    std::vector<int> numbers;
};
Value to_sennit(Vm& vm, const Plain& plain) {
    if (plain.text == "throw") throw std::runtime_error("the host's own");
    return vm.record({{"text", vm.value(plain.text)}, {"numbers", vm.value(plain.numbers)}});
}

struct Node {
    int id = 0;
    std::vector<Node> children{};
    const Node* next = nullptr;
};
SENNIT_STRUCT(Node, id, children, next);

enum class Colour : char { red, green };
struct Base {
    bool inherited = true;
};
class Everything : public Base {
  public:
    std::uint64_t huge = UINT64_MAX;
    Colour colour = Colour::green;
    unsigned bits : 3 = 5;
    char full[2] = {'o', 'k'};
    const char* nothing = nullptr;
    std::map<std::string, Row> map{{"k", {"v", 1}}};
    std::list<Row> list{{"l", 2}};
    std::pair<char, std::vector<char>> pair{'a', {'b'}};
    std::unique_ptr<Row> owned = std::make_unique<Row>();

  private:
    friend SENNIT_STRUCT(Everything, inherited, huge, colour, bits, full, nothing, map, list, pair,
                         owned, hidden_);
    float hidden_ = 0.5;
};

std::vector<Team> two_teams() {
    return {{"Rovers", 3, City{"Leeds"}}, {"Albion", 1}};
}

std::string outcome(Vm& vm) {
    const auto text = vm.render();
    return text ? std::string(*text) : text.error().message + "; " + text.error().hint;
}

// How many spies `set` reads. The program must do just what it does with a copy of everything.
template <class T>
int spies_read(const Program& program, const T& data) {
    Vm whole(program);
    const std::string expected = outcome(whole.set("x", whole.value(data)));
    Vm vm(program);
    Spy::reads = 0;
    CHECK(outcome(vm.set("x", data)) == expected);
    return Spy::reads;
}

std::string long_text(char letter) {
    return std::string(100, letter);
}

TEST_CASE("a described struct may have members of every kind") {
    const Everything everything;
    const std::string expected =
        R"({bits:5,colour:1,full:"ok",hidden_:0.5,huge:"18446744073709551615",inherited:#true,)"
        R"(list:[{number:2,text:"l"}],map:{k:{number:1,text:"v"}},nothing:#null,)"
        R"(owned:{number:0,text:[]},pair:"a"++["b"]})";
    Vm vm(compiled("repr x"));
    CHECK(outcome(vm.set("x", everything)) == expected);
    CHECK(outcome(vm.set("x", everything)) == expected);
    CHECK(*vm.value(everything).repr() == expected);
}

TEST_CASE("members that the program cannot see are not converted") {
    for (
        const char* source : {
            "[for (t in x) t.name]",
            R"("${for ([i, t] in enumerate x) "$i ${t.score}"}")",
            "[count x, x.[0].name, x.[count x - 1].score, x.[1].[#name]]",
            "[for (t in x) if (t.city != null) t.city.name]",
            "[for (t in x) defined (t.name)]",
            "map (t -> t.name) (reverse (sort_by (t -> t.score) (filter (t -> t.score > 0) x)))",
            R"(let row [t, n] = "$n ${t.name}"; cell n t = n + t.score in [row(x.[0], 1), map (cell 1) x])",
            R"([for (t in x) t.city.name ?? "nowhere"])",
            "let best list = list.[0] in (best x).name",
            "do local best = x.[0]; for (t in x) if (t.score < best.score) best := t in best.name",
            "[for (r in [for (t in x ++ x) {team: t, n: 1}]) (r.team.name, r.n)]",
            "[for ((t :: is_record) in concat [x, [...x]]) t.name]",
        }) {
        INFO(std::string(source));
        CHECK(spies_read(compiled(source), two_teams()) == 0);
    }
    const std::map<std::string, Team> by_name{{"a", {"Rovers"}}};
    CHECK(spies_read(compiled(R"([x.a.name, x.[symbol "a"].score])"), by_name) == 0);
    CHECK(spies_read(compiled("[for (t in x) t.secret]"), two_teams()) == 2);
    CHECK(spies_read(compiled("x.[0].city"), two_teams()) == 1);
}

TEST_CASE("functions from another file hide nothing, and ask for no more") {
    CompileOptions options = default_options();
    options.resolver = [](const std::string&) {
        return std::string("{name t = t.name; all t = repr t}");
    };
    const auto spies = [&](const char* source) {
        return spies_read(compiled(source, options), two_teams());
    };
    CHECK(spies(R"(let parts = file "p.curv" in map (parts.name) x)") == 0);
    CHECK(spies(R"(let include file "p.curv" in map name x)") == 0);
    CHECK(spies(R"(let parts = file "p.curv" in map (parts.all) x)") == 3);
}

TEST_CASE("a program that looks at a whole record sees every member") {
    for (const char* source : {
             "x",
             R"("${x.[0]}")",
             "to_json x",
             "fields (x.[0])",
             "x.[0] == x.[0]",
             R"(x.[0].[symbol "secret"])",
             R"(defined (x.[0].[symbol "secret"]))",
             "[for ([name, _] in [...x.[0]]) name]",
             "{...x.[0], extra: 1}.name",
             "let {name, score} = x.[0] in name",
             "do local t = x.[0]; t.score := 0 in t.name",
             "(x.[tpath [0, #city]]).name",
             "[t -> t.secret].[0] (x.[0])",
             "do local f = t -> t.name; local g = _ -> f; f := repr in f (x.[0])",
             "let [a, b] = reverse [x.[0], 1] in [count [a], b]",
             "let [a, b] = [for (i in [1, 0]) [x.[0], 1].[i]] in [count [a], b]",
             "let names l = if (l == []) [] else names (l.[1 ..< count l]) ++ [l.[0]] in names x",
             "let deep n v = if (n == 0) v else (deep (n - 1) [v]).[0] in deep 40 (x.[0])",
         }) {
        INFO(std::string(source));
        CHECK(spies_read(compiled(source), two_teams()) >= 2);
    }
}

TEST_CASE("an error names the members that were left out") {
    Vm vm(compiled("x.[0].secert"));
    Spy::reads = 0;
    CHECK(outcome(vm.set("x", two_teams())) ==
          "no field `secert` in a record with the fields `city`, `name`, `score` and `secret`; "
          "did you mean `secret`?");
    CHECK(Spy::reads == 0);
}

TEST_CASE("bytecode that lists no reaches gets every member") {
    const std::string bytes(compiled("x.[0].name").bytecode());
    const Program program = *Program::load(bytes);
    const_cast<vm::Image&>(vm::Access::image(program)).reaches = {};
    CHECK(spies_read(program, two_teams()) == 3);
}

TEST_CASE("bad data in a member is reported with its name, unless it is never read") {
    Vm vm(compiled("[for (row in x) row.text]"));
    CHECK(outcome(vm.set("x", std::vector<Row>{{"a", NAN}})) == R"(["a"])");
    CHECK(outcome(vm.set("x", std::vector<Row>{{"\xff"}})) ==
          "in the input `x`: in the member `text`: text from the host is not valid UTF-8, at byte "
          "1; ");
    CHECK(outcome(vm).starts_with("`x` is not defined"));
    const std::vector<Row> borrowed{{long_text('a') + "\xc3"}};
    CHECK(vm.set("x", borrowed).render().error().kind == ErrorKind::input);
    Vm of_numbers(compiled("x.number"));
    CHECK(outcome(of_numbers.set("x", Row{"", 1})) == "1");
    CHECK(outcome(of_numbers.set("x", Row{"", NAN})).find("`number`: a number") !=
          std::string::npos);
}

TEST_CASE("an input follows data that changes in size and kind") {
    Vm vm(compiled("repr x"));
    std::deque<Row> rows;
    for (const std::size_t size : {3, 200, 0, 201, 70, 1}) {
        rows.resize(size);
        for (std::size_t i = 0; i < size; ++i)
            rows[i] = {repeated(i % 3 == 0 ? "é" : "a", (i + size) % 40), double(size)};
        CHECK(outcome(vm.set("x", rows)) == *vm.value(rows).repr());
    }
    CHECK(outcome(vm.set("x", std::vector{1, 2})) == "[1,2]");
    CHECK(outcome(vm.set("x", std::vector<std::string>{"a"})) == R"(["a"])");
    CHECK(outcome(vm.set("x", std::vector{Row{"r", 1}})) == R"([{number:1,text:"r"}])");
}

TEST_CASE("a map follows keys that come and go") {
    Vm vm(compiled("repr x"));
    using Rows = std::map<std::string, Row>;
    for (const Rows& rows :
         {Rows{{"a", {"1"}}, {"b", {"2"}}}, Rows{{"a", {"3"}}, {"b", {"4"}}},
          Rows{{"a", {"5"}}, {"c", {"6"}}}, Rows{{"0", {}}, {"c", {}}}, Rows{{"c", {}}}, Rows{}}) {
        CHECK(outcome(vm.set("x", rows)) == *vm.value(rows).repr());
    }
    using Numbers = std::multimap<std::string, int>;
    CHECK(outcome(vm.set("x", Numbers{{"a", 1}, {"b", 2}, {"c", 3}})) == "{a:1,b:2,c:3}");
    CHECK(outcome(vm.set("x", Numbers{{"a", 4}, {"a", 5}, {"b", 6}})) == "{a:5,b:6}");
    CHECK(outcome(vm.set("x", Numbers{{"a", 1}, {"\xff", 2}})).find("UTF-8") != std::string::npos);
}

TEST_CASE("borrowed text is counted afresh each time it is set") {
    Vm vm(compiled("[count (x.text), x.text.[40]]"));
    Row row;
    for (const std::string letter : {"a", "é", "b", "語"}) {
        row.text = repeated(letter, 50 + letter.size());
        CHECK(outcome(vm.set("x", row)) ==
              outcome(Vm(compiled("[count x, x.[40]]")).set("x", row.text)));
    }
}

TEST_CASE("a function keeps its definitions when a struct is set between calls") {
    std::vector<Row> rows{{long_text('a'), 1}};
    const char* const definitions =
        "let old = x; f n = if (n > 0) f (n - 1) else [old.[0].number, x.[0].number] in ";
    Value function;
    for (const std::string result : {"f", "keep f"}) {
        Vm vm(compiled(definitions + result));
        vm.define("keep", [&function](Vm& caller, const Value& given) {
            function = given;
            return caller.value(0);
        });
        rows[0].number = 1;
        vm.set("x", rows);
        if (result == "f") {
            function = *vm.evaluate();
        } else {
            REQUIRE(vm.render());
        }
        rows[0].number = 2;
        CHECK(*vm.set("x", rows).call(function, vm.value(1))->repr() == "[1,2]");
    }
}

TEST_CASE("a Value does not change when its input is set again") {
    Vm vm(compiled("[x, x.[0].text]"));
    std::vector<Row> rows{{"first", 1}};
    const Value kept = *vm.set("x", rows).evaluate();
    rows[0] = {"again", 2};
    vm.set("x", rows);
    CHECK(*kept.repr() == R"([[{number:1,text:"first"}],"first"])");
}

TEST_CASE("set reads the members at once, and borrows only long text") {
    Vm vm(compiled("x.text ++ \"${x.number}\""));
    Row row{"short", 1};
    vm.set("x", row);
    row = {"other", 2};
    CHECK(outcome(vm) == "short1");

    row.text = std::string(1 << 20, 'a');
    Vm fresh(compiled("count (x.text)"));
    CHECK(fresh.set("x", row).memory_used() < 20'000);
    CHECK(outcome(fresh) == "1048576");
    CHECK(fresh.set("x", Row(row)).memory_used() > row.text.size());
}

TEST_CASE("no Value points into the host's struct") {
    const auto check_survives = [](const char* source, auto take) {
        Vm vm(compiled(source));
        auto rows = std::vector<Row>{{long_text('a')}};
        const Value kept = take(vm, rows);
        std::fill(rows[0].text.begin(), rows[0].text.end(), '!');
        rows = {};
        CHECK(kept.repr()->find(long_text('a')) != std::string::npos);
    };
    using Rows = const std::vector<Row>&;
    check_survives("x", [](Vm& vm, Rows rows) { return *vm.set("x", rows).evaluate(); });
    check_survives("x", [](Vm& vm, Rows rows) { return vm.value(rows); });
    check_survives("_ -> x.[0].text", [](Vm& vm, Rows rows) {
        const Value function = *vm.set("x", 0).evaluate();
        return *vm.set("x", rows).call(function, vm.value(0));
    });
    for (const char* source : {"keep x", "keep (x.[0].text)"}) {
        check_survives(source, [](Vm& vm, Rows rows) {
            const auto kept = std::make_shared<Value>();
            vm.define("keep", [kept](Vm&, const Value& value) { return *kept = value; });
            REQUIRE(vm.set("x", rows).render());
            return std::move(*kept);
        });
    }
}

TEST_CASE("the text of an input that was replaced is never read again") {
    Vm vm(compiled("let rows = x; f _ = rows in [f 0].[0]"));
    auto rows = std::make_unique<std::vector<Row>>(1, Row{std::string(1 << 20, 'a')});
    REQUIRE(vm.set("x", *rows).render([](std::string_view) { return true; }));
    rows.reset();
    CHECK(vm.set("x", 1).evaluate()->as_number() == 1);
    CHECK(vm.memory_used() < 1 << 20);
}

TEST_CASE("a string that bytecode hid from an earlier run no longer points to the host's text") {
    Vm vm(compiled("x"));
    const Row row{long_text('a')};
    vm.set("x", row);
    vm::Machine& machine = vm::Access::session(vm).machine;
    const vm::Ref hidden =
        share(machine.heap, *find_field(machine.heap, machine.inputs[0], "text"));
    REQUIRE(hidden->string().view() == row.text);
    vm.set("x", 0);
    CHECK(hidden->string().view().find('a') == std::string_view::npos);
}

// Its elements are temporaries.
struct Countdown {
    struct Iterator {
        using value_type = Row;
        using difference_type = int;
        int left;
        Row operator*() const { return {long_text(static_cast<char>('0' + left))}; }
        Iterator& operator++() { return --left, *this; }
        bool operator==(const Iterator&) const = default;
    };
    [[nodiscard]] static Iterator begin() { return {2}; }
    [[nodiscard]] static Iterator end() { return {0}; }
};

TEST_CASE("structs that a range makes as it goes are copied") {
    Vm vm(compiled(R"("${for (row in x) row.text}")"));
    const Countdown countdown;
    CHECK(outcome(vm.set("x", countdown)) == long_text('2') + long_text('1'));
}

TEST_CASE("data of any depth converts on a small stack, and a cycle ends at the memory limit") {
    std::vector<Node> chain(200'000);
    for (std::size_t i = 0; i < chain.size(); ++i)
        chain[i] = {1, {{2}}, i + 1 < chain.size() ? &chain[i + 1] : nullptr};
    on_small_stack([&chain] {
        Vm vm(
            compiled("let total [n, t] = if (n == null) t else "
                     "total [n.next, t + n.id + n.children.[0].id] in total [x, 0]"));
        CHECK(outcome(vm.set("x", chain[0])) == "600000");
        chain.back().next = chain.data();
        vm.set_limits({.max_memory = 60 << 20});
        CHECK(vm.set("x", chain[0]).render().error().kind == ErrorKind::limit);
        CHECK(vm.memory_used() <= 60 << 20);
        CHECK(outcome(Vm(compiled("x.id")).set("x", chain[0])) == "1");
    });
}

TEST_CASE("an exception from to_sennit reaches the host, and leaves the input as it was") {
    Vm vm(compiled("x.[0].text"));
    vm.set("x", std::vector<Plain>{{"old", {}}});
    CHECK_THROWS_AS(vm.set("x", std::vector<Plain>{{"new", {}}, {"throw", {}}}),
                    std::runtime_error);
    CHECK(outcome(vm) == "old");
}

struct Holder {
    Plain plain;
};
SENNIT_STRUCT(Holder, plain);

TEST_CASE("an exception from a member's to_sennit reaches the host, and leaves the input unset") {
    Vm vm(compiled("x.plain.text"));
    vm.set("x", Holder{{"old", {}}});
    CHECK_THROWS_AS(vm.set("x", Holder{{"throw", {}}}), std::runtime_error);
    CHECK(outcome(vm).starts_with("`x` is not defined"));
    CHECK(outcome(vm.set("x", Holder{{"new", {}}})) == "new");
}

TEST_CASE("records with names that look alike keep their own") {
    Vm vm(compiled("0"));
    for (int round = 0; round < 2; ++round) {
        for (char letter = 'a'; letter < 'j'; ++letter) {
            const std::string name = fmt::format("x{}x", letter);
            const Value record = vm.record({{name, vm.value(round)}, {"xax", vm.value(7)}});
            CHECK(*record.repr() ==
                  (letter == 'a' ? "{xax:7}" : fmt::format("{{xax:7,{}:{}}}", name, round)));
        }
    }
}

template <class T>
std::size_t allocations_when_warm(const char* source, const T& large, const T& small) {
    Vm vm(compiled(source));
    const auto render_both = [&] {
        return vm.set("x", large).render() && vm.set("x", small).render();
    };
    for (int round = 0; round < 3; ++round) REQUIRE(render_both());
    const AllocationWatch watch;
    bool has_rendered = true;
    for (int round = 0; round < 2; ++round) has_rendered &= render_both();
    return has_rendered ? watch.count() : 1;
}

TEST_CASE("a warm Vm sets and renders the host's data without allocating") {
    if (!vm::Heap::has_pools) return;
    using Grid = std::vector<std::vector<int>>;
    CHECK(allocations_when_warm("x", Grid(100, std::vector(100, 1)),
                                Grid(7, std::vector(900, 1))) == 0);
    const char* const sorted = "map (row -> row.text) (sort_by (row -> row.text) x)";
    CHECK(allocations_when_warm(sorted, std::vector(1000, Row{long_text('a')}),
                                std::vector(100, Row{"b"})) == 0);
    const char* const of_many_sizes = R"(count [for (row in x) upper (row.text)])";
    std::vector<Row> growing;
    for (std::size_t size = 500; size < 3000; size += 7)
        growing.push_back({std::string(size, 'a')});
    CHECK(allocations_when_warm(of_many_sizes, growing, {growing.rbegin(), growing.rend() - 9}) ==
          0);
    using Names = std::map<std::string, std::string>;
    CHECK(allocations_when_warm("x", Names{{"a", std::string(900, 'b')}}, Names{{"c", "d"}}) == 0);
    const Plain wide{std::string(700, 'a'), std::vector(100, 1)};
    CHECK(allocations_when_warm("x", std::vector(1000, Plain{"a", {1}}), std::vector(90, wide)) ==
          0);
}

TEST_CASE("a warm Vm keeps only so many large blocks") {
    Vm vm(compiled(R"([for (n in 1..12) count [for (_ in 1..20) repeat (n * 100000) x]].[0])"));
    for (int round = 0; round < 2; ++round) CHECK(outcome(vm.set("x", "a")) == "20");
    CHECK(vm.memory_used() < 34 << 20);
}

TEST_CASE("the host's text is UTF-8 just if each character has its one encoding") {
    const auto valid_size = [](std::string_view bytes) {
        std::size_t at = 0;
        while (at < bytes.size()) {
            if (std::countl_one(static_cast<unsigned char>(bytes[at])) > 4) break;
            const std::string padded = std::string(bytes.substr(at, 4)) + "    ";
            const char* next = padded.data();
            const char32_t code = text::decode(next);
            if (!text::is_scalar(code) || !bytes.substr(at).starts_with(text::encode(code))) break;
            at += text::encode(code).size();
        }
        return at;
    };
    const std::string_view edges =
        "a\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xED\xEF\xF0\xF4\xF5\xFF";
    const std::array<std::string, 4> endings = {"", "\x80", "\x80\xBF",
                                                "\x80"
                                                "a"};
    // Text is checked a chunk at a time, so the sequence goes at each distance from both ends.
    for (std::size_t place = 0; place < 40; ++place) {
        const bool is_accented = place % 3 == 0;
        const std::string before = is_accented ? repeated("é", place / 2) + repeated("a", place % 2)
                                               : repeated("a", place);
        const std::string after = repeated("b", place % 2 * (40 - place));
        for (const char first : edges) {
            for (const char second : edges) {
                for (const std::string& ending : endings) {
                    const std::string bytes =
                        fmt::format("{}{}{}{}{}", before, first, second, ending, after);
                    if (text::valid_prefix(bytes) != valid_size(bytes)) FAIL(bytes);
                }
            }
        }
    }
}

TEST_CASE("after a failed allocation while converting, the Vm is whole") {
    const Program program = compiled("[x, y]");
    const Everything everything;
    const std::vector<Row> rows(70, {long_text('a')});
    const auto evaluate = [&](Vm& vm) { return vm.set("x", everything).set("y", rows).evaluate(); };
    Vm reference(program);
    const std::string expected = *evaluate(reference)->repr();
    std::size_t failures = 0;
    for (bool failed = true; failed; ++failures) {
        Vm vm(program);
        vm::Access::runtime(vm).heap.allocate_singly();
        std::optional<Result<Value>> result;
        {
            const AllocationWatch watch(failures);
            result = evaluate(vm);
            failed = watch.has_failed();
        }
        CHECK(
            (*result ? *(*result)->repr() == expected : result->error().kind == ErrorKind::limit));
        CHECK((*evaluate(vm)->repr() == expected));
    }
    CHECK(failures > 200);
}

}  // namespace
}  // namespace sennit::testing
