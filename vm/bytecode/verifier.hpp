// Proves what the interpreter takes on trust: that every operand, jump, row and text is in bounds.
//
// It need not know what registers hold. They always hold valid values, and every instruction tests
// the types of those it uses.
#pragma once

#include <string_view>

namespace sennit::vm {

class Image;

// Takes time in proportion to the file's size. Throws a Fault.
void verify(const Image& image);

[[noreturn]] void fail_unsound(std::string_view reason);

}  // namespace sennit::vm
