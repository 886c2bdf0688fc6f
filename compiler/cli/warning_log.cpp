#include "compiler/cli/warning_log.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "compiler/cli/report.hpp"
#include "compiler/vocabulary.hpp"

namespace sennit::cli {
namespace {

std::string hint_for_unused(const std::string& name, const Program& program) {
    const std::vector<InputInfo> inputs = program.inputs();
    if (inputs.empty()) return "remove it: the program takes no inputs";
    std::vector<std::string_view> names(inputs.size());
    std::transform(inputs.begin(), inputs.end(), names.begin(),
                   [](const InputInfo& input) -> std::string_view { return input.name; });
    if (std::string hint = compiler::spelling_hint(name, names); !hint.empty()) return hint;
    constexpr std::size_t most_listed = 8;
    if (names.size() > most_listed) return "`sennit inputs` lists the names that it does use";
    return fmt::format("the program's inputs are `{}`", fmt::join(names, "`, `"));
}

}  // namespace

bool WarningLog::is_new(const Error& warning) {
    const Position& at = warning.position;
    // Stripped bytecode has no positions, so only the words tell its warnings apart.
    const std::string place = fmt::format("{}:{}:{}:{}:{}", at.file, at.line, at.column, at.length,
                                          at.line != 0 ? at.source_line : warning.message);
    const std::lock_guard lock(mutex_);
    return places_.insert(place).second;
}

void WarningLog::add(const Error& warning) {
    if (is_new(warning)) report(warning);
}

void warn(const Options& options, std::string message, std::string hint) {
    if (options.compile.warnings == Warnings::error)
        fail(ErrorKind::input, {}, std::move(message), std::move(hint));
    if (options.compile.warnings == Warnings::report)
        report({ErrorKind::input, std::move(message), std::move(hint), {}, {}, true});
}

void warn_of_unused_defines(const Program& program, const Options& options) {
    const std::vector<std::string_view> used = compiler::free_names(program);
    std::set<std::string_view> seen(used.begin(), used.end());
    const auto check = [&](const std::string& input, std::string_view flag, std::string_view name) {
        if (!seen.insert(input).second) return;
        warn(options,
             fmt::format("`{} {}` sets an input that the program does not use", flag, name),
             hint_for_unused(input, program));
    };
    for (const auto& [name, text] : options.defines) check(name, "-D", name);
    for (const Setting& setting : options.settings) check(setting.path[0], "--set", setting.name);
}

}  // namespace sennit::cli
