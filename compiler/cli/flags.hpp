// The tables of commands and flags, from which parsing, help and suggestions all follow.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "compiler/cli/options.hpp"

namespace sennit::cli {

struct CommandInfo {
    Command command;
    std::string_view name;
    std::string_view operands;  // As the usage line shows them.
    std::string_view summary;
    std::string_view examples;
};

struct Flag {
    std::string_view name;
    std::string_view value;  // As help shows it. Empty if the flag takes none.
    std::string_view group;
    std::string_view help;
    unsigned commands;  // A bit for each Command that takes it.
    // Throws Exception for a bad value.
    void (*apply)(Options& options, std::string_view flag, const std::string& value);

    [[nodiscard]] bool belongs_to(Command command) const {
        return (commands >> static_cast<unsigned>(command) & 1U) != 0;
    }
};

std::span<const CommandInfo> commands();
std::span<const Flag> flags();

}  // namespace sennit::cli
