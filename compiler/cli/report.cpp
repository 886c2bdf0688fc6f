#include "compiler/cli/report.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "compiler/cli/system.hpp"

namespace sennit::cli {

void fail(ErrorKind kind, std::string file, std::string message, std::string hint) {
    Error error;
    error.kind = kind;
    error.position.file = std::move(file);
    error.message = std::move(message);
    error.hint = std::move(hint);
    throw Exception(error);
}

void fail_usage(std::string message, std::string hint) {
    fail(ErrorKind::usage, {}, std::move(message), std::move(hint));
}

void fail_io(std::string_view action, std::string_view path) {
    std::string cause = std::generic_category().message(errno);
    cause[0] = static_cast<char>(cause[0] | 0x20);
    fail(ErrorKind::io, std::string(path), fmt::format("cannot {}: {}", action, cause));
}

int report(const Error& error) {
    const bool colour = stderr_is_screen() && environment_variable("NO_COLOR").value_or("").empty();
    Error named = error;
    if (named.position.file.empty()) named.position.file = "sennit";
    write_to_stderr(named.to_string(colour));
    if (error.is_warning) return EXIT_SUCCESS;
    return error.kind == ErrorKind::usage ? exit_usage : exit_fault;
}

void write_to_stderr(std::string_view text) noexcept {
    write_all(STDERR_FILENO, text);
}

bool stderr_is_screen() {
    return isatty(STDERR_FILENO) != 0 && environment_variable("TERM") != "dumb";
}

}  // namespace sennit::cli
