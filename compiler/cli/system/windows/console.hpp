// A console holds UTF-16, and its bytes depend on a code page. These use the first, and leave the
// second as the shell had it.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "compiler/cli/system/windows/api.hpp"

namespace sennit::cli {

bool is_console(HANDLE handle);
// As Descriptor::read. Ctrl-D or Ctrl-Z at the start of a line is the end.
std::optional<std::size_t> read_console(HANDLE console, std::span<char> room);
// A character may be split between two calls.
void write_console(HANDLE console, std::string_view bytes);

}  // namespace sennit::cli
