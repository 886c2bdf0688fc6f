// Recognises a file that is plainly of another format than the one that it is read as.
#pragma once

#include <string_view>

#include "compiler/data/formats.hpp"

namespace sennit::compiler {

// Throws grammar::Failure if `bytes` start as a spreadsheet, an archive or the like does.
void refuse_binary_format(std::string_view path, std::string_view bytes);

// Throws grammar::Failure if `text` is plainly not of `format`. This is for readers that would find
// no fault in it: nearly any text is a CSV of one column, or one long YAML string.
void refuse_mistaken_format(std::string_view path, std::string_view text, const DataFormat& format);

// Makes an error in `text` say what it looks like, if that is not `format`.
void name_mistaken_format(Error& error, std::string_view text, const DataFormat& format);

}  // namespace sennit::compiler
