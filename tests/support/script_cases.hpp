// Reads tests/scripts/*.cases. Each line is one of:
//
//     SOURCE ==> OUTPUT
//     SOURCE !!> PART OF THE ERROR && ANOTHER PART
//     @ path NAME | escape MODE | strict | input NAME | data JSON | file NAME SOURCE | reset
//     @ warnings, after which any warning is an error
//     // a comment
//
// A line that starts with @ holds for the cases after it. ⏎ stands for a line break.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "tests/support/script.hpp"

namespace sennit::testing {

// What the lines that start with @ have set.
struct Setup {
    CompileOptions options = default_options();
    std::string data = "{}";
    std::map<std::string, std::string> files;

    void change(std::string directive);
};

struct ScriptCase {
    std::string place;  // As "tests/scripts/lists.cases:12".
    std::string source;
    bool must_fail = false;
    std::string expected;
};

// In the order of the files' names. Throws std::runtime_error for a line that is malformed.
void for_each_script_case(const std::function<void(const Setup&, const ScriptCase&)>& visit);

// Cuts `text` after the first `separator`, and returns what came before it.
std::string take_until(std::string& text, std::string_view separator);

}  // namespace sennit::testing
