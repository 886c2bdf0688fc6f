// What the system makes of a file's name.
#pragma once

#include <string>
#include <string_view>

namespace sennit::cli {

// Why no file of its own can have this name, which has no slash, in words that follow "a name
// that". Empty if one can.
std::string fault_in_file_name(std::string_view name);

// The same for any two spellings that the system takes for one.
std::string comparable_path(std::string_view path);

// A path that can always be read, and is empty.
std::string null_device();

}  // namespace sennit::cli
