#include "compiler/cli/help.hpp"

#include <fmt/format.h>

namespace sennit::cli {
namespace {

std::string joined(std::string_view first, std::string_view second) {
    return fmt::format("{}{}{}", first, second.empty() ? "" : " ", second);
}

std::string row(std::string_view term, std::string_view meaning) {
    return fmt::format("  {:24}{}\n", term, meaning);
}

}  // namespace

std::string usage_line(const CommandInfo& info) {
    return fmt::format("sennit {} [FLAGS]", joined(info.name, info.operands));
}

std::string general_help() {
    std::string text =
        "Sennit compiles string literals and templates to bytecode, and runs them.\n\n"
        "Usage: sennit COMMAND [FLAGS]\n\nCommands:\n";
    for (const CommandInfo& info : commands()) {
        text += row(joined(info.name, info.operands), info.summary);
    }
    return text + "\nFlags:\n" +
           row("-h, --help", "Show this help; after a command, show its flags") +
           row("--version", "Show the version") +
           "\nExamples:\n"
           "  sennit eval '\"Hello, $name!\"' -D name=World\n"
           "  sennit run page.html.snt --data site.json -o page.html\n"
           "\nExit status: 0 success, 1 a fault in the script, data or I/O, 2 wrong usage.\n";
}

std::string command_help(const CommandInfo& info) {
    std::string text = fmt::format("{}.\n\nUsage: {}\n", info.summary, usage_line(info));
    std::string_view group;
    for (const Flag& flag : flags()) {
        if (!flag.belongs_to(info.command)) continue;
        if (flag.group != group) text += fmt::format("\n{}:\n", group = flag.group);
        text += row(joined(flag.name, flag.value), flag.help);
    }
    return text + fmt::format("\nExamples:\n{}\n", info.examples);
}

}  // namespace sennit::cli
