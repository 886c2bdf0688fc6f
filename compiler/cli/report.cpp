#include "compiler/cli/report.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "compiler/cli/system/descriptor.hpp"
#include "compiler/cli/system/process.hpp"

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

void fail_io(std::string_view action, std::string_view path, const std::system_error& failure) {
    std::string cause = failure.code().message();
    if (cause[0] >= 'A' && cause[0] <= 'Z') cause[0] = static_cast<char>(cause[0] | 0x20);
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
    Descriptor::standard(Stream::error).try_write(text);
}

bool stderr_is_screen() {
    return Descriptor::standard(Stream::error).enable_escapes() &&
           environment_variable("TERM") != "dumb";
}

}  // namespace sennit::cli
