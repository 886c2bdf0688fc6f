#include "compiler/cli/input_hint.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "compiler/cli/system.hpp"
#include "grammar/dialect.hpp"
#include "vm/text/spelling.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::cli {
namespace {

// The name alone: a value may be a secret.
std::string nearest_variable(std::string_view name) {
    text::NearestName nearest(name);
    for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
        const std::string_view variable = *entry;
        nearest.consider(variable.substr(0, variable.find('=')));
    }
    return nearest.best();
}

std::string how_to_supply(const std::string& name, const Options& options) {
    if (options.command == Command::repl) {
        if (name == "quit" || name == "exit") return "Ctrl-D leaves";
        return fmt::format("define it with `{} = ...`", name);
    }
    if (!options.env && environment_variable(name)) {
        return fmt::format("add --env to take it from the environment, or use `-D {}=TEXT`", name);
    }
    if (const std::string near = options.env ? nearest_variable(name) : ""; !near.empty()) {
        return fmt::format("the environment has no `{}`, but it has `{}`", name, near);
    }
    return fmt::format("supply it with `-D {}=TEXT`, `--data FILE` or {}", name,
                       options.env ? "an environment variable" : "`--env`");
}

// Whether the name is written `$name`, `${name`, `$(name` or the like, where `$_` is a dollar.
bool follows_dollar(const Position& position, const Options& options) {
    const std::string_view dialect = options.compile.dialect.empty()
                                         ? grammar::dialect_for_path(position.file).name
                                         : options.compile.dialect;
    if (position.column == 0 || (dialect != "curv" && dialect != "template")) return false;
    const std::string_view line = position.source_line;
    const std::size_t at = text::offset_of_character(line, position.column - 1);
    const std::size_t before = line.substr(0, at).find_last_not_of("{([<");
    return line.substr(at).starts_with('$') || (before < at && line[before] == '$');
}

}  // namespace

Error with_input_hint(Error error, const Program& program, const Options& options) {
    if (error.kind != ErrorKind::input) return error;
    for (const InputInfo& input : program.inputs()) {
        if (!input.required || error.message.find('`' + input.name + '`') == std::string::npos) {
            continue;
        }
        if (!error.hint.empty()) error.hint += error.hint.ends_with('?') ? " if not, " : "; ";
        error.hint += how_to_supply(input.name, options);
        if (follows_dollar(error.position, options)) error.hint += "; a literal dollar is `$_`";
        break;
    }
    return error;
}

}  // namespace sennit::cli
