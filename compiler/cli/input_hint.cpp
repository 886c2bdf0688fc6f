#include "compiler/cli/input_hint.hpp"

#include <fmt/format.h>

#include "compiler/cli/system/process.hpp"
#include "compiler/vocabulary.hpp"

namespace sennit::cli {
namespace {

// The name alone: a value may be a secret.
std::string nearest_variable(std::string_view name) {
    const std::vector<std::string> names = environment_names();
    const std::vector<std::string_view> variables(names.begin(), names.end());
    return compiler::nearest_name(name, variables);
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

}  // namespace

Error with_input_hint(Error error, const Program& program, const Options& options) {
    if (error.kind != ErrorKind::input) return error;
    for (const InputInfo& input : program.inputs()) {
        if (!input.required || error.message.find('`' + input.name + '`') == std::string::npos) {
            continue;
        }
        if (!error.hint.empty()) error.hint += error.hint.ends_with('?') ? " if not, " : "; ";
        error.hint += how_to_supply(input.name, options);
        if (compiler::follows_dollar(error.position, options.compile))
            error.hint += "; a literal dollar is `$_`";
        break;
    }
    return error;
}

}  // namespace sennit::cli
