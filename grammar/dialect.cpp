#include "grammar/dialect.hpp"

#include <algorithm>
#include <array>

#include "grammar/aya/aya.hpp"
#include "grammar/curv/curv.hpp"
#include "grammar/dada/dada.hpp"
#include "grammar/fol/fol.hpp"
#include "vm/text/names.hpp"

namespace sennit::grammar {
namespace {

constexpr std::array table = {
    Dialect{"curv", ".curv", curv::parse_script, {}, true},
    Dialect{"template", ".snt", curv::parse_template, {}, true, true},
    Dialect{"aya", ".aya", aya::parse_script, aya::support, false},
    Dialect{"dada", ".dada", dada::parse_script, dada::support, false},
    Dialect{"fol", ".fol", fol::parse_script, fol::support, false},
};

}  // namespace

bool has_extension(std::string_view path, std::string_view extension) {
    return path.size() >= extension.size() &&
           std::equal(extension.rbegin(), extension.rend(), path.rbegin(), [](char want, char got) {
               return want == (text::is_letter(got) ? got | 0x20 : got);
           });
}

std::span<const Dialect> dialects() {
    return table;
}

const Dialect* dialect_named(std::string_view name) {
    for (const Dialect& dialect : table) {
        if (dialect.name == name) return &dialect;
    }
    return nullptr;
}

const Dialect& dialect_for_path(std::string_view path) {
    for (const Dialect& dialect : table) {
        if (has_extension(path, dialect.extension)) return dialect;
    }
    return table.front();
}

}  // namespace sennit::grammar
