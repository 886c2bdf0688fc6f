// Errors, on their way to standard error. Within the command they travel as sennit::Exception.
#pragma once

#include <string>
#include <string_view>
#include <system_error>

#include "sennit/error.hpp"

namespace sennit::cli {

inline constexpr int exit_fault = 1;
inline constexpr int exit_usage = 2;

[[noreturn]] void fail(ErrorKind kind, std::string file, std::string message,
                       std::string hint = {});
[[noreturn]] void fail_usage(std::string message, std::string hint = {});
// "`path`: cannot `action`", with the cause that the system gave.
[[noreturn]] void fail_io(std::string_view action, std::string_view path,
                          const std::system_error& failure);

// Writes the error or warning, and returns the exit status that it calls for.
int report(const Error& error);
// Failure is ignored: there is nowhere left to report it.
void write_to_stderr(std::string_view text) noexcept;
// Whether standard error is a terminal that obeys escape sequences.
bool stderr_is_screen();

}  // namespace sennit::cli
