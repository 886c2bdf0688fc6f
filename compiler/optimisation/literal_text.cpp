// Turns more of a literal into its own text, which costs no instruction, and builds fewer values
// just to write them.
//
//     "a" ++ "$x"       becomes    "a$x"
//     "${upper a ++ "b"}"          "${upper a}b"
//     "${1}st ${#b}"               "1st b"
//     "$([i, 2 * i])"              "[$(i),$(2 * i)]"
//
// The last two apply only where nothing is escaped, since they make an inserted value trusted.
#include <algorithm>
#include <array>

#include "compiler/optimisation/kinds.hpp"
#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/rewriting.hpp"
#include "vm/text/numbers.hpp"
#include "vm/text/view.hpp"

namespace sennit::compiler {
namespace {

class Flattener {
  public:
    Flattener(Unit& unit, const KindTable& kinds) : unit_(unit), kinds_(kinds) {}

    Term* rewrite(Term& term) {
        if (auto* concat = as<Concat>(&term)) return join(*concat);
        if (auto* literal = as<Literal>(&term)) {
            for (Term*& part : literal->parts) flatten(part);
        }
        if (auto* block = as<WriteBlock>(&term)) flatten(block->content);
        return &term;
    }

  private:
    Term* join(Concat& concat) {
        const auto is_literal = [](const Term* term) {
            return is<Text>(term) || is<Literal>(term);
        };
        if (!std::all_of(concat.operands.begin(), concat.operands.end(), is_literal))
            return &concat;
        return unit_.make<Literal>(concat.origin, concat.operands);
    }

    void flatten(Term*& generator) {
        for_each_leaf(generator, [this](Term*& leaf) {
            for_each_result(leaf, [this](Term*& written) {
                if (unit_.escapes_by_character()) written = in_parts(*written);
                if (!unit_.escapes()) written = as_text(*written);
            });
        });
    }

    // Texts that are joined only to be written can be written one by one.
    Term* in_parts(Term& written) {
        Terms parts;
        if (const auto* concat = as<Concat>(&written)) parts = concat->operands;
        if (const Terms lists = arguments_to(&written, "concat"); !lists.empty()) {
            if (const auto* list = as<List>(lists[0])) parts = list->items;
        }
        bool are_texts = !parts.empty();
        for (Term*& part : parts) {
            for_each_leaf(part, [&](Term*& leaf) {
                are_texts = are_texts && !is<Spread>(leaf) &&
                            (!is_expression(*leaf) || kinds_.is_surely(*leaf, texts));
            });
        }
        if (!are_texts) return &written;
        for (Term*& part : parts) flatten(part);
        return unit_.make<Literal>(written.origin, parts);
    }

    Term* as_text(Term& written) {
        if (auto* text = as<Text>(&written)) text->is_trusted = true;
        if (auto* character = as<Character>(&written)) character->is_trusted = true;
        if (const auto* symbol = as<Symbol>(&written)) return make_text(written, symbol->name);
        if (const auto* number = as<Number>(&written)) {
            std::array<char, text::number_room> digits{};
            return make_text(
                written,
                text::between(digits.data(), text::write_number(number->value, digits.data())));
        }
        if (auto* repr = as<WriteRepr>(&written)) return by_element(*repr);
        return &written;
    }

    Term* by_element(WriteRepr& repr) {
        const auto* list = as<List>(repr.value);
        // Characters would be written as a string.
        const auto is_plain = [this](const Term* item) {
            return is_expression(*item) && kinds_.is_never(*item, characters);
        };
        if (list == nullptr || !std::all_of(list->items.begin(), list->items.end(), is_plain))
            return &repr;
        std::vector<Term*> parts = {make_text(repr, "[")};
        for (Term* item : list->items) {
            if (parts.size() != 1) parts.push_back(make_text(repr, ","));
            parts.push_back(by_element(*unit_.make<WriteRepr>(repr.origin, item)));
        }
        parts.push_back(make_text(repr, "]"));
        return unit_.make<Sequence>(repr.origin, unit_.keep(parts));
    }

    Term* make_text(const Term& source, std::string_view bytes) {
        return unit_.make_text(source.origin, bytes, true);
    }

    Unit& unit_;
    const KindTable& kinds_;
};

}  // namespace

void flatten_literals(Unit& unit, const Usage& usage) {
    const KindTable kinds(usage);
    Flattener flattener(unit, kinds);
    rewrite_terms(usage,
                  forms<Number, Character, Symbol, Concat, ConsumingCall, BuiltinCall, WriteRepr>,
                  [&flattener](Term& term) { return flattener.rewrite(term); });
}

}  // namespace sennit::compiler
