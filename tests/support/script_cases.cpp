#include "tests/support/script_cases.hpp"

#include <stdexcept>

namespace sennit::testing {
namespace {

std::string with_line_breaks(std::string line) {
    constexpr std::string_view mark = "⏎";
    for (std::size_t at = 0; (at = line.find(mark, at)) != std::string::npos;)
        line.replace(at, mark.size(), "\n");
    return line;
}

ScriptCase case_of(const std::string& place, std::string line) {
    const bool must_fail = line.find(" !!> ") < line.find(" ==>");
    if (!must_fail && line.find(" ==>") == std::string::npos)
        throw std::runtime_error(place + ": a case needs ==> or !!>");
    const std::string source = take_until(line, must_fail ? " !!>" : " ==>");
    return {place, source, must_fail, line.empty() ? line : line.substr(1)};
}

}  // namespace

std::string take_until(std::string& text, std::string_view separator) {
    const std::size_t at = text.find(separator);
    std::string head = text.substr(0, at);
    text.erase(0, at == std::string::npos ? at : at + separator.size());
    return head;
}

void Setup::change(std::string directive) {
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
    } else if (word == "reset") {
        *this = Setup();
    } else {
        throw std::runtime_error("no such directive: " + word);
    }
    options.resolver = [this](const std::string& path) -> Result<std::string> {
        if (files.contains(path)) return files[path];
        return Error{ErrorKind::io, "no such file", {}, {}, {}};
    };
}

void for_each_script_case(const std::function<void(const Setup&, const ScriptCase&)>& visit) {
    for (const std::string& path : project_files("tests/scripts")) {
        Setup setup;
        std::string rest = project_file(path);
        for (int number = 1; !rest.empty(); ++number) {
            const std::string line = with_line_breaks(take_until(rest, "\n"));
            if (line.starts_with("@ ")) {
                setup.change(line.substr(2));
            } else if (!line.empty() && !line.starts_with("//")) {
                visit(setup, case_of(path + ":" + std::to_string(number), line));
            }
        }
    }
}

}  // namespace sennit::testing
