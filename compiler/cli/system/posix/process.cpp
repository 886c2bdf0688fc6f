#include "compiler/cli/system/process.hpp"

#include <unistd.h>

#include <cstdlib>
#include <string_view>

// POSIX has no header that must declare it.
extern "C" char** environ;

namespace sennit::cli {

std::span<char* const> arguments_of(int argc, char** argv) {
    if (argc == 0) return {};
    return {argv + 1, static_cast<std::size_t>(argc - 1)};
}

std::optional<std::string> environment_variable(const std::string& name) {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): the command never changes its environment
    const char* value = std::getenv(name.c_str());
    if (value == nullptr) return std::nullopt;
    return value;
}

std::vector<std::string> environment_names() {
    std::vector<std::string> names;
    for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
        const std::string_view variable = *entry;
        names.emplace_back(variable.substr(0, variable.find('=')));
    }
    return names;
}

unsigned long process_number() {
    return static_cast<unsigned long>(getpid());
}

std::string temporary_directory() {
    const std::string chosen = environment_variable("TMPDIR").value_or("");
    return chosen.empty() ? "/tmp" : chosen;
}

}  // namespace sennit::cli
