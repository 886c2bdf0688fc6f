// A list, record or string grows in place only if it has one owner at that moment. If the parts
// that are added to it read it too, they are evaluated first. Its own read is then the last, and a
// later pass lets that take its value, so a loop that grows it takes linear time.
//
//     v := [...v, count v]    becomes    v := do local n = count v in [...v, n]
//
// In the same way, a record that is replaced by a new one lets go of a field before that grows:
//
//     {v: [...r.v, x], n: r.n + 1}    becomes    do local v = r.v; local n = r.n + 1; exec r
//                                                in {v: [...v, x], n: n}
//
// Where reading it could fail, a check comes first, so that the error is still the first one.
#include <algorithm>

#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/places.hpp"
#include "compiler/optimisation/rewriting.hpp"
#include "compiler/terms/copy.hpp"

namespace sennit::compiler {
namespace {

class Reorderer {
  public:
    Reorderer(Unit& unit, const Usage& usage, const Function& function)
        : unit_(unit), usage_(usage), function_(function) {}

    Term* rewrite(Term& term) {
        statements_.clear();
        if (auto* concat = as<Concat>(&term)) reorder(*concat);
        if (auto* list = as<List>(&term)) reorder_spread(*list, "is_list");
        if (auto* record = as<ComputedRecord>(&term)) reorder_spread(*record, "is_record");
        if (auto* call = as<ConsumingCall>(&term)) reorder(*call);
        if (auto* record = as<Record>(&term)) reorder(*record);
        if (statements_.empty()) return &term;
        return unit_.make<Scope>(term.origin, unit_.keep(statements_), &term, true);
    }

  private:
    [[nodiscard]] bool is_own(const Variable* variable) const {
        return variable != nullptr && usage_.knows(*variable) &&
               usage_.of(*variable).owner == &function_;
    }

    // Whether `head` is a collection of this function's that one of `rest` reads.
    [[nodiscard]] bool is_read_again(const Term& head, Terms rest) const {
        const Variable* root = root_of(head);
        if (!is_own(root)) return false;
        const auto reads_it = [&](const Term* term) { return mentions(usage_, *term, *root); };
        return are_expressions(rest) && std::any_of(rest.begin(), rest.end(), reads_it);
    }

    // Adds a statement that evaluates the term, and puts a read of the result in its place.
    void evaluate_early(Term*& term) {
        if (is_constant(*term) || is<Read>(term)) return;
        const Origin origin{term->origin.range, term->origin.hint};
        const Variable* result = unit_.new_variable(origin.range);
        statements_.push_back(unit_.make_bind(origin, result, term));
        term = unit_.make<Read>(origin, result);
    }

    Term* copy(const Term& term) { return copy_of(unit_, term); }

    void check_readable(const Term& head) {
        if (!is<Read>(&head)) statements_.push_back(unit_.make<Discard>(head.origin, copy(head)));
    }

    void check_joinable(Origin origin, const Term& operand) {
        Term* nothing = unit_.make<List>(origin, Terms());
        Term* join = unit_.make<Concat>(origin, unit_.keep({copy(operand), nothing}));
        statements_.push_back(unless_kind(unit_, "is_list", copy(operand), join));
    }

    void reorder(Concat& concat) {
        if (!is_read_again(*concat.operands[0], concat.operands.subspan(1))) return;
        check_readable(*concat.operands[0]);
        evaluate_tails_early(concat, false);
    }

    // The last join needs a check only if something else will run before it.
    void evaluate_tails_early(Concat& concat, bool checks_last_join) {
        const Term& head = *concat.operands[0];
        const Terms tails = concat.operands.subspan(1);
        for (Term*& tail : tails) {
            const bool is_first = &tail == &tails.front();
            const Origin origin = is_first ? concat.origin : tail->origin;
            evaluate_early(tail);
            if (&tail == &tails.back() && !checks_last_join) break;
            if (is_first) check_joinable(origin, head);
            check_joinable(origin, *tail);
        }
    }

    template <class ListOrRecord>
    void reorder_spread(ListOrRecord& whole, std::string_view usual_kind) {
        const Spread* spread = leading_spread(whole.items);
        if (spread == nullptr || !is_read_again(*spread->collection, whole.items.subspan(1)))
            return;
        const Terms added = whole.items.subspan(1);
        constexpr bool is_record = std::is_same_v<ListOrRecord, ComputedRecord>;
        // Adding anything else to a record can fail, which must not wait for the rest.
        if (is_record && !std::all_of(added.begin(), added.end(), is_field)) return;
        Term* alone = unit_.make<ListOrRecord>(whole.origin, unit_.keep({copy(*spread)}));
        statements_.push_back(unless_kind(unit_, usual_kind, copy(*spread->collection), alone));
        for (Term*& item : added) {
            if (!is_record) {
                evaluate_early(item);
            } else if (const auto* pair = as<List>(item)) {
                for (Term*& half : pair->items) evaluate_early(half);
            }
        }
    }

    // `name: value` or `"name": value`
    static bool is_field(const Term* item) {
        const auto* constant = as<ConstantData>(item);
        const List* pair = as_list_of(constant != nullptr ? constant->value : item, 2);
        return pair != nullptr &&
               (is<Symbol>(pair->items[0]) || !arguments_to(pair->items[0], "symbol").empty());
    }

    // `concat [v, ...]` and `merge [r, ...]`
    void reorder(ConsumingCall& call) {
        const auto* parts = call.arguments.size() == 1 ? as<List>(call.arguments[0]) : nullptr;
        if (parts == nullptr || parts->items.empty() ||
            !is_read_again(*parts->items[0], parts->items.subspan(1))) {
            return;
        }
        check_readable(*parts->items[0]);
        for (Term*& item : parts->items.subspan(1)) evaluate_early(item);
    }

    // The `r.v` of `[...r.v, x]` or `r.v ++ x`, where `r` is this function's. Otherwise null.
    [[nodiscard]] Term** growing_field(Term* value) const {
        Term** head = nullptr;
        if (auto* concat = as<Concat>(value)) head = &concat->operands.front();
        if (auto* list = as<List>(value); list != nullptr &&
                                          leading_spread(list->items) != nullptr &&
                                          are_expressions(list->items.subspan(1))) {
            head = &as<Spread>(list->items[0])->collection;
        }
        return head != nullptr && is<GetField>(*head) && is_own(root_of(**head)) ? head : nullptr;
    }

    // Adds the statements for all that `value` does but to grow its head.
    void evaluate_all_but_growth(Term& value, Term*& head) {
        evaluate_early(head);
        if (auto* list = as<List>(&value)) {
            Term* alone = unit_.make<List>(list->origin, unit_.keep({copy(*list->items[0])}));
            statements_.push_back(unless_kind(unit_, "is_list", copy(*head), alone));
            for (Term*& item : list->items.subspan(1)) evaluate_early(item);
        } else {
            evaluate_tails_early(*as<Concat>(&value), true);
        }
    }

    void reorder(Record& record) {
        const auto grows = [this](const Record::Field& field) {
            return growing_field(field.value) != nullptr;
        };
        if (std::none_of(record.fields.begin(), record.fields.end(), grows)) return;
        std::vector<const Variable*> holders;
        for (Record::Field& field : record.fields) {
            if (Term** head = growing_field(field.value)) {
                holders.push_back(root_of(**head));
                evaluate_all_but_growth(*field.value, *head);
            } else {
                evaluate_early(field.value);
            }
        }
        for (const Variable* holder : holders) {
            statements_.push_back(
                unit_.make<Discard>(record.origin, unit_.make<Read>(record.origin, holder)));
        }
    }

    Unit& unit_;
    const Usage& usage_;
    const Function& function_;
    std::vector<Term*> statements_;  // To go before the term being rewritten.
};

}  // namespace

void read_growing_values_last(Unit& unit, const Usage& usage) {
    for (Function* function : usage.functions_with(forms<Concat, Spread, ConsumingCall>)) {
        Reorderer reorderer(unit, usage, *function);
        rewrite_terms(*function, [&reorderer](Term& term) { return reorderer.rewrite(term); });
    }
}

}  // namespace sennit::compiler
