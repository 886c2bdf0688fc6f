// In `{...r, rows: [...r.rows, x]}`, where this is the last use of `r`, the old `rows` is about to
// be replaced. So it is moved out of `r`, and can grow in place. The earlier passes leave
//
//     do local new = [...r.rows, x] in {...(take r), rows: new}
//
// and this one makes that
//
//     do local new = [...(take r.rows), x] in {...(take r), rows: new}
#include <algorithm>

#include "compiler/optimisation/kinds.hpp"
#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/places.hpp"
#include "compiler/optimisation/rewriting.hpp"
#include "compiler/terms/copy.hpp"

namespace sennit::compiler {
namespace {

// The statement that gives `read`, a Read or a Take, its value. Null if it is not among them.
Term** binder_of(const Term* read, Terms statements) {
    for (Term*& statement : statements) {
        const auto* bind = as<Bind>(statement);
        const auto* binding = bind != nullptr ? as<Binding>(bind->target.pattern) : nullptr;
        if (binding != nullptr && binding->variable == variable_used_by(*read)) return &statement;
    }
    return nullptr;
}

// For `symbol s` and `symbol "$s"`, the `s`. Otherwise null.
const Term* spelling_of(const Term* name) {
    const Terms arguments = arguments_to(name, "symbol");
    if (arguments.empty()) return nullptr;
    const auto* literal = as<Literal>(arguments[0]);
    return literal != nullptr && literal->parts.size() == 1 ? literal->parts[0] : arguments[0];
}

class FieldTaker {
  public:
    FieldTaker(Unit& unit, const Usage& usage) : unit_(unit), usage_(usage), kinds_(usage_) {}

    void rewrite(const Scope& scope) {
        const auto* record = as<ComputedRecord>(scope.body);
        const Spread* spread = record != nullptr ? leading_spread(record->items) : nullptr;
        const auto* old = spread != nullptr ? as<Take>(spread->collection) : nullptr;
        if (old == nullptr || usage_.of(*old->variable).function != nullptr ||
            scope.statements.size() > most_statements) {
            return;
        }
        const Terms added = record->items.subspan(1);
        const auto reads_old = [&](const Term* item) {
            return mentions(usage_, *item, *old->variable);
        };
        if (std::any_of(added.begin(), added.end(), reads_old)) return;
        for (const Term* item : added) {
            const List* pair = as_list_of(item, 2);
            Term** statement =
                pair != nullptr ? binder_of(pair->items[1], scope.statements) : nullptr;
            if (statement == nullptr) continue;
            const Term* name = pair->items[0];
            if (Term** naming = binder_of(name, scope.statements)) name = as<Bind>(*naming)->value;
            const Terms later(statement + 1, scope.statements.data() + scope.statements.size());
            if (is_safe_to_empty(*old->variable, *name, later, scope.statements))
                take_field(*old->variable, *name, as<Bind>(*statement)->value);
        }
    }

  private:
    // Each is compared with all the others.
    static constexpr std::size_t most_statements = 64;

    // Whether the statements that follow read nothing of `record` but its other fields, and none
    // assigns a variable, which could make two readings of a computed name differ.
    bool is_safe_to_empty(const Variable& record, const Term& name, Terms later, Terms all) const {
        const auto is_plain = [](const Term* statement) {
            return is<Bind>(statement) || is_kind_check(*statement);
        };
        if (!std::all_of(all.begin(), all.end(), is_plain)) return false;
        const auto* constant = as<Symbol>(&name);
        return std::all_of(later.begin(), later.end(), [&](const Term* statement) {
            return constant != nullptr ? reads_only_other_fields(*statement, record, constant->name)
                                       : !mentions(usage_, *statement, record);
        });
    }

    static bool is_kind_check(const Term& statement) {
        const auto* choice = as<Conditional>(&statement);
        return choice != nullptr && choice->otherwise == nullptr && choice->branches.size() == 1 &&
               is<Discard>(choice->branches[0].body);
    }

    [[nodiscard]] bool reads_only_other_fields(const Term& term, const Variable& record,
                                               std::string_view name) const {
        const auto* field = as<GetField>(&term);
        if (field != nullptr && variable_used_by(*field->record) == &record)
            return field->name != name;
        if (mentions_directly(usage_, term, record)) return false;
        bool holds = true;
        for_each_child(term, [&](const Term& child) {
            holds = holds && reads_only_other_fields(child, record, name);
        });
        return holds;
    }

    void take_field(const Variable& record, const Term& name, Term*& value) {
        std::vector<Term**> uses;
        for_each_last_use(usage_, record, value, [&](Term*& use) {
            if (selects(*use, record, name)) uses.push_back(&use);
        });
        for (Term** use : uses) *use = taken(**use);
    }

    // `r.[k]` is the field "$k" only if `k` is a symbol, which a run may have to find out.
    Term* taken(Term& selection) {
        const auto* item = as<GetItem>(&selection);
        if (item == nullptr || kinds_.is_surely(*item->index, symbols))
            return taken_part(unit_, selection);
        const Origin origin = selection.origin;
        Term* test = unit_.make<BuiltinCall>(origin, find_builtin("is_symbol"),
                                             unit_.keep({copy_of(unit_, *item->index)}));
        return unit_.make_choice(origin, test, taken_part(unit_, *copy_of(unit_, selection)),
                                 &selection, true);
    }

    // Whether the term is that field of the record.
    [[nodiscard]] bool selects(const Term& term, const Variable& record, const Term& name) const {
        if (const auto* field = as<GetField>(&term)) {
            const auto* constant = as<Symbol>(&name);
            return variable_used_by(*field->record) == &record && constant != nullptr &&
                   constant->name == field->name;
        }
        const auto* item = as<GetItem>(&term);
        if (item == nullptr || item->is_index_list || variable_used_by(*item->tree) != &record ||
            (!is<Read>(item->index) && !kinds_.is_surely(*item->index, symbols))) {
            return false;
        }
        const Term* spelling = spelling_of(&name);
        const Term* other = spelling_of(item->index);
        return spelling != nullptr &&
               is_same_value(spelling, other != nullptr ? other : item->index);
    }

    Unit& unit_;
    const Usage& usage_;
    const KindTable kinds_;
};

}  // namespace

void take_replaced_fields(Unit& unit, const Usage& usage) {
    FieldTaker taker(unit, usage);
    rewrite_terms(usage, forms<ComputedRecord>, [&taker](Term& term) {
        if (const auto* scope = as<Scope>(&term)) taker.rewrite(*scope);
        return &term;
    });
}

}  // namespace sennit::compiler
