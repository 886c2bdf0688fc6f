#include "compiler/cli/warning_log.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "compiler/cli/report.hpp"
#include "compiler/terms/builtins.hpp"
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

// A name without its capitals, and without what parts its words.
std::string letters_of(std::string_view name) {
    std::string letters;
    for (const char byte : name) {
        if (byte == ' ' || byte == '_' || byte == '-') continue;
        letters += byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
    }
    return letters;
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

void warn_of_near_columns(const Program& program, const Options& options,
                          const std::vector<std::string>& columns) {
    for (const InputInfo& input : program.inputs()) {
        if (input.required || compiler::find_builtin(input.name) != nullptr ||
            std::find(columns.begin(), columns.end(), input.name) != columns.end()) {
            continue;
        }
        for (const std::string& column : columns) {
            if (program.find_input(column) || letters_of(column) != letters_of(input.name))
                continue;
            warn(options,
                 fmt::format("there is no column `{}`, but there is `{}`", input.name, column),
                 fmt::format("to read it, write the name as `'{}'`", column));
        }
    }
}

}  // namespace sennit::cli
