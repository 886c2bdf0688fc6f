// Runs tests/scripts/*.cases. Each line is one of:
//
//     SOURCE ==> OUTPUT
//     SOURCE !!> PART OF THE ERROR && ANOTHER PART
//     @ path NAME | escape MODE | strict | input NAME | data JSON | file NAME SOURCE | reset
//     @ warnings, after which any warning is an error
//     // a comment
//
// A line that starts with @ holds for the cases after it. ⏎ stands for a line break.
#include <doctest/doctest.h>

#include <filesystem>
#include <map>

#include "tests/support/script.hpp"

namespace sennit::testing {
namespace {

// Cuts `text` after the first `separator`, and returns what came before it.
std::string take_until(std::string& text, std::string_view separator) {
    const std::size_t at = text.find(separator);
    std::string head = text.substr(0, at);
    text.erase(0, at == std::string::npos ? at : at + separator.size());
    return head;
}

std::string with_line_breaks(std::string line) {
    constexpr std::string_view mark = "⏎";
    for (std::size_t at = 0; (at = line.find(mark, at)) != std::string::npos;)
        line.replace(at, mark.size(), "\n");
    return line;
}

std::string outcome_of(const Result<std::string>& result) {
    return result ? *result : result.error().to_string();
}

struct Setup {
    CompileOptions options = default_options();
    std::string data = "{}";
    std::map<std::string, std::string> files;

    void change(std::string directive) {
        const std::string word = take_until(directive, " ");
        if (word == "path") {
            options.path = directive;
        } else if (word == "escape") {
            options.escape = directive;
        } else if (word == "strict") {
            options.strict = true;
        } else if (word == "warnings") {
            options.warnings = Warnings::error;
        } else if (word == "input") {
            if (!options.inputs) options.inputs.emplace();
            options.inputs->push_back(directive);
        } else if (word == "data") {
            data = directive;
        } else if (word == "file") {
            const std::string name = take_until(directive, " ");
            files[name] = directive;
        } else {
            REQUIRE(word == "reset");
            *this = Setup();
        }
        options.resolver = [this](const std::string& path) -> Result<std::string> {
            if (files.contains(path)) return files[path];
            return Error{ErrorKind::io, "no such file", {}, {}, {}};
        };
    }

    // Twice on one Vm, since the second run finds caches filled and takes other paths.
    [[nodiscard]] Result<std::string> run(const Result<Program>& program,
                                          bool through_value) const {
        if (!program) return program.error();
        Vm vm(*program);
        vm.set_warnings(options.warnings);
        vm.set_fields(parse_json(vm, data).value());
        const auto once = [&]() -> Result<std::string> {
            const Result<Value> value = through_value ? vm.evaluate() : Value();
            if (!value) return value.error();
            const Result<std::string_view> text = through_value ? vm.render(*value) : vm.render();
            if (!text) return text.error();
            return std::string(*text);
        };
        const Result<std::string> first = once();
        Result<std::string> second = once();
        CHECK(outcome_of(first) == outcome_of(second));
        return second;
    }
};

void check_case(const Setup& setup, std::string line) {
    const bool must_fail = line.find(" !!> ") < line.find(" ==>");
    REQUIRE((must_fail || line.find(" ==>") != std::string::npos));
    const std::string source = take_until(line, must_fail ? " !!>" : " ==>");
    const std::string expected = line.empty() ? line : line.substr(1);

    const auto programs = compiled_each_way(source, setup.options);
    const Result<std::string> usual = setup.run(programs[0], false);
    const std::string report = outcome_of(usual);
    for (const Result<Program>& other : std::span(programs).subspan(1))
        CHECK(outcome_of(setup.run(other, false)) == report);

    const Result<Program> reloaded =
        programs[0] ? Program::load(std::string(programs[0]->bytecode())) : programs[0];
    for (const Result<std::string>& result : {usual, setup.run(reloaded, true)}) {
        INFO(outcome_of(result));
        CHECK(static_cast<bool>(result) == !must_fail);
        if (!must_fail) CHECK(outcome_of(result) == expected);
    }
    if (!must_fail || usual) return;
    CHECK_MESSAGE(!expected.empty(), "a case that expects an error must name its cause");
    for (std::string parts = expected; !parts.empty();) {
        const std::string part = take_until(parts, " && ");
        INFO(report, "lacks: ", part);
        CHECK(report.find(part) != std::string::npos);
    }
}

TEST_CASE("script cases") {
    std::size_t cases = 0;
    for (const auto& entry :
         std::filesystem::directory_iterator(SENNIT_SOURCE_DIR "/tests/scripts")) {
        Setup setup;
        std::string rest = read_file(entry.path()).value();
        for (int number = 1; !rest.empty(); ++number) {
            const std::string line = take_until(rest, "\n");
            INFO(entry.path().filename().string(), ":", number, ": ", line);
            if (line.starts_with("@ ")) {
                setup.change(with_line_breaks(line.substr(2)));
            } else if (!line.empty() && !line.starts_with("//")) {
                check_case(setup, with_line_breaks(line));
                ++cases;
            }
        }
    }
    CHECK(cases > 0);
}

}  // namespace
}  // namespace sennit::testing
