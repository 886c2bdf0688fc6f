// Errors do not print the data.
#include <doctest/doctest.h>

#include "tests/support/script.hpp"
#include "vm/builtins/builtin.hpp"

namespace sennit::testing {
namespace {

std::string message_of(const std::string& expression) {
    const char* const data =
        R"({"db": {"password": "hunter2", "pin": 4711, "hosts": ["hunter2", 4711]}})";
    const Result<Program> program = compile(expression, default_options());
    if (!program) return program.error().message;
    Vm vm(*program);
    const Result<Value> result = vm.set_fields(parse_json(vm, data).value()).evaluate();
    return result ? "" : result.error().message + result.error().hint;
}

void check_keeps_secrets(const std::string& message) {
    INFO(message);
    CHECK(message.find("hunter2") == std::string::npos);
    CHECK(message.find("4711") == std::string::npos);
}

TEST_CASE("an operator's error does not show the data") {
    for (const char* expression : {"db.port",
                                   "db.password.port",
                                   "db.pin.port",
                                   "db.hosts.port",
                                   "db.password.[#a]",
                                   "db.pin.[0]",
                                   "db.[db.password]",
                                   "db.hosts.[2]",
                                   "(db.password) 1",
                                   "db (db.pin)",
                                   "1 (db.password)",
                                   "db.password + 1",
                                   "db.password < 1",
                                   "db ++ db",
                                   "db.password .. 1",
                                   "if (db.password) 1 else 2",
                                   "[for (x in db) x]",
                                   "{...db.hosts}",
                                   "{[db.password, 1]}",
                                   "let [a, b] = db.password in a",
                                   "let f {a} = a in f db",
                                   "match [[] -> 0] (db.password)",
                                   "ensure is_num (db.password)",
                                   "db.hosts :: is_num",
                                   "sort (db.hosts)",
                                   "sort_by id [db, db]",
                                   "filter id [db.password]",
                                   "concat [db.hosts, db]",
                                   "do assert_error [\"no\", db] in 0",
                                   "do local v = [1]; v.[[0]] := db.hosts in v"}) {
        INFO(std::string(expression));
        const std::string message = message_of(expression);
        CHECK(message != "");
        check_keeps_secrets(message);
    }
}

TEST_CASE("no built-in's error shows a record or a list") {
    for (const vm::Builtin* row : vm::all_builtins()) {
        // Saying what it is given is the job of `error`.
        if (row->arity == 0 || row->name.view()[0] == '.' || row->name.view() == "error") continue;
        for (const char* argument : {" db", " [db, db]", " [[db.password, db], [db.password]]"}) {
            check_keeps_secrets(
                message_of(std::string(row->name) + repeated(argument, row->arity)));
        }
    }
}

TEST_CASE("a description is short, and shows text that is itself the fault") {
    const auto message = [](const char* source) { return error_of(source).message; };
    CHECK(
        message(R"(count {for (i in 10..99) "k$i": i})") ==
        "`count` needs a list, but got a record with the fields `k10`, `k11`, `k12`, `k13`, `k14`, "
        "`k15`, `k16`, `k17`, `k18`, `k19`, `k20`, `k21` and 78 more");
    CHECK(message(R"(count {[symbol (repeat 1000 "x"), 1]})").size() < 150);
    CHECK(message("count {}") == "`count` needs a list, but got an empty record");
    CHECK(message(R"(parse_num "12x")").ends_with(R"(but got "12x")"));
    CHECK(
        message(R"(parse_num (repeat 1000 "x"))").ends_with("got \"" + repeated("x", 59) + "..."));
}

}  // namespace
}  // namespace sennit::testing
