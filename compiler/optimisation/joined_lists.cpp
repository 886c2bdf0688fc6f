// A list that is made only to be joined is never made: its elements are written as they come.
//
//     strcat [for (x in xs) f x]       becomes    "${for (x in xs) f x}"
//     join ", " [for (x in xs) f x]               the same, with ", " written before all but the
//     first
//
// With `map` and `filter` turned to loops, that covers `join ", " (map f xs)`. Writing a value
// cannot fail where making it did not, so the program still stops at the same error.
#include <optional>

#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/rewriting.hpp"
#include "vm/text/padded.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::compiler {
namespace {

// Its text, if that is constant, comes out as it is, and is short enough for an instruction.
std::optional<std::string> plain_separator(const Unit& unit, const Term* separator) {
    std::optional<std::string> bytes;
    if (const auto* text = as<Text>(separator);
        text != nullptr && (text->is_trusted || !unit.escapes()))
        bytes = text->joined();
    if (const auto* character = as<Character>(separator); character != nullptr && !unit.escapes())
        bytes = text::encode(character->code);
    return bytes && bytes->size() <= text::padding ? bytes : std::nullopt;
}

bool has_spread(Terms items) {
    bool found = false;
    for (Term*& item : items)
        for_each_leaf(item, [&found](Term*& leaf) { found = found || is<Spread>(leaf); });
    return found;
}

Term* separated(Unit& unit, Origin origin, Terms items, std::string_view separator) {
    std::vector<Term*> parts;
    if (are_expressions(items)) {
        for (Term* item : items) {
            if (!parts.empty()) parts.push_back(unit.make_text(origin, separator, true));
            parts.push_back(item);
        }
        return unit.make<Literal>(origin, unit.keep(parts));
    }
    const Variable* has_begun = unit.new_variable(origin.range);
    parts.push_back(unit.make_bind(origin, has_begun, unit.make<Number>(origin, 0.0)));
    for (Term*& item : items) {
        for_each_leaf(item, [&](Term*& leaf) {
            if (!is_expression(*leaf)) return;
            Term* before = unit.make<WriteSeparator>(origin, has_begun, unit.keep(separator));
            leaf = unit.make<Sequence>(origin, unit.keep({before, leaf}));
        });
        parts.push_back(item);
    }
    return unit.make<Literal>(origin, unit.keep(parts));
}

Term* written(Unit& unit, Term& term) {
    const Terms of_join = arguments_to(&term, "join");
    const Terms arguments = of_join.empty() ? arguments_to(&term, "strcat") : of_join;
    const auto* list = arguments.empty() ? nullptr : as<List>(arguments.back());
    if (list == nullptr) return &term;
    const auto separator = of_join.empty() ? std::string() : plain_separator(unit, of_join[0]);
    if (!separator) return &term;
    Origin origin = term.origin;
    origin.is_join = true;
    if (separator->empty()) return unit.make<Literal>(origin, list->items);
    return has_spread(list->items) ? &term : separated(unit, origin, list->items, *separator);
}

}  // namespace

void write_joined_lists(Unit& unit, const Usage& usage) {
    rewrite_terms(usage, forms<BuiltinCall>, [&unit](Term& term) { return written(unit, term); });
}

}  // namespace sennit::compiler
