// Arranges for a growing list, record or string to have one owner at the moment when it grows, so
// that it grows in place, and a loop that grows it takes linear time.
//
// If the new parts read the collection, they are evaluated first. Its own read is then the last,
// and the next pass lets that take its value:
//
//     v := [...v, count v]    becomes    v := do exec [...v]; local n = count v in [...v, n]
//
// The `exec` takes no time, and is there to fail first if `v` is no list, as it would have.
// A literal that starts with what it replaces is treated likewise, as an ExtendText. And a part of
// a variable is moved out of it, as a TakePart, if it is about to be assigned anyway:
//
//     r.rows := r.rows ++ [x]    becomes    r.rows := (take r.rows) ++ [x]
#include <algorithm>

#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/places.hpp"
#include "compiler/optimisation/rewriting.hpp"
#include "compiler/terms/copy.hpp"

namespace sennit::compiler {
namespace {

// The built-ins that grow the first element of their argument, if they are its only owner.
bool grows_first_element(const BuiltinCall& call) {
    return call.builtin->name == "concat" || call.builtin->name == "merge";
}

class Updater {
  public:
    explicit Updater(Unit& unit) : unit_(unit), usage_(unit) {}

    void run() {
        for (Function* function : usage_.functions()) {
            function_ = function;
            rewrite_terms(*function, [this](Term& term) { return rewrite(term); });
        }
    }

  private:
    Term* rewrite(Term& term) {
        if (auto* concat = as<Concat>(&term)) return reorder(*concat);
        if (auto* list = as<List>(&term)) return reorder_spread(*list);
        if (auto* record = as<ComputedRecord>(&term)) return reorder_spread(*record);
        if (auto* builtin = as<BuiltinCall>(&term)) return reorder(*builtin);
        if (auto* call = as<DirectCall>(&term)) extend_accumulators(*call);
        if (auto* assign = as<Assign>(&term)) {
            if (const auto* place = as<VariablePlace>(assign->place)) reuse(*place, assign->value);
        }
        return &term;
    }

    // Reading the collection last

    // Whether `head` is a collection of this function's that one of `rest` reads.
    [[nodiscard]] bool is_read_again(const Term& head, Terms rest) const {
        const Variable* root = root_of(head);
        if (root == nullptr || !is_own(*root) || !are_expressions(rest)) return false;
        return std::any_of(rest.begin(), rest.end(),
                           [&](const Term* term) { return mentions(usage_, *term, *root); });
    }

    [[nodiscard]] bool is_own(const Variable& variable) const {
        return usage_.knows(variable) && usage_.of(variable).owner == function_;
    }

    // Adds a statement that evaluates the term, and puts a read of the result in its place.
    const Variable* evaluate_early(Term*& term, std::vector<Term*>& statements) {
        const Variable* result = unit_.new_variable(term->origin.range);
        statements.push_back(unit_.make_bind(term->origin, result, term));
        term = unit_.make<Read>(term->origin, result);
        return result;
    }

    Term* discard(Term* value) { return unit_.make<Discard>(value->origin, value); }

    Term* after(const std::vector<Term*>& statements, Term& value) {
        return unit_.make<Scope>(value.origin, unit_.keep(statements), &value, true);
    }

    // A statement that fails as `++` at `origin` would, if `operand` is no list.
    Term* check_joinable(Origin origin, Term* operand) {
        return discard(
            unit_.make<Concat>(origin, unit_.keep({operand, unit_.make<List>(origin, Terms())})));
    }

    Term* reorder(Concat& concat) {
        const Term& head = *concat.operands[0];
        const Terms tails = concat.operands.subspan(1);
        if (!is_read_again(head, tails)) return &concat;
        std::vector<Term*> statements;
        if (!is<Read>(&head)) statements.push_back(discard(copy_of(unit_, head)));
        for (Term*& tail : tails) {
            const Origin origin = &tail == &tails.front() ? concat.origin : tail->origin;
            const Variable* result = evaluate_early(tail, statements);
            if (&tail == &tails.back()) break;
            if (&tail == &tails.front())
                statements.push_back(check_joinable(origin, copy_of(unit_, head)));
            statements.push_back(check_joinable(origin, unit_.make<Read>(origin, result)));
        }
        return after(statements, concat);
    }

    template <class ListOrRecord>
    Term* reorder_spread(ListOrRecord& whole) {
        const Spread* spread = leading_spread(whole.items);
        if (spread == nullptr || !is_read_again(*spread->collection, whole.items.subspan(1)))
            return &whole;
        std::vector<Term*> statements = {
            discard(unit_.make<List>(whole.origin, unit_.keep({copy_of(unit_, *spread)})))};
        for (Term*& item : whole.items.subspan(1)) evaluate_early(item, statements);
        return after(statements, whole);
    }

    Term* reorder(BuiltinCall& call) {
        const auto* parts = grows_first_element(call) ? as<List>(call.arguments[0]) : nullptr;
        if (parts == nullptr || parts->items.empty() ||
            !is_read_again(*parts->items[0], parts->items.subspan(1))) {
            return &call;
        }
        std::vector<Term*> statements = {discard(copy_of(unit_, *parts->items[0]))};
        for (Term*& item : parts->items.subspan(1)) evaluate_early(item, statements);
        return after(statements, call);
    }

    // Extending text

    // Null unless it is a literal that starts with a substitution.
    static Term* head_of_literal(Term* term) {
        auto* literal = as<Literal>(term);
        return literal != nullptr && !literal->parts.empty() ? literal->parts[0] : nullptr;
    }

    Term* extended(Literal& literal) {
        if (unit_.escapes()) return &literal;
        Term* head = literal.parts[0];
        Term* text = unit_.make<ExtendText>(literal.origin, literal.parts.subspan(1), head);
        return is<Read>(head) ? text : after({discard(copy_of(unit_, *head))}, *text);
    }

    // A function that calls itself with "$text...", where `text` is its own, is building it up.
    void extend_accumulators(DirectCall& call) {
        if (call.function != function_) return;
        for (Term*& argument : call.arguments) {
            const auto* head = as<Read>(head_of_literal(argument));
            if (head != nullptr && is_own(*head->variable))
                argument = extended(*as<Literal>(argument));
        }
    }

    // Reusing the place that is assigned

    // `value` is the last part of the assigned value that mentions the place's variable.
    void reuse(const VariablePlace& place, Term*& value) {
        if (const Term* head = head_of_literal(value); head != nullptr && reads_place(*head, place))
            value = extended(*as<Literal>(value));
        if (reads_place(*value, place)) return take_part(place, value);
        if (auto* choice = as<Conditional>(value); choice != nullptr && choice->gives_value) {
            for (auto& branch : choice->branches) reuse(place, branch.body);
            return reuse(place, choice->otherwise);
        }
        if (!may_grow_a_child(*value)) return;
        Term** last = nullptr;
        for_each_child(*value, [&](Term*& child) {
            if (mentions(usage_, *child, *place.variable)) last = &child;
        });
        if (last != nullptr) reuse(place, *last);
    }

    // Each child of these runs at most once, and before the next.
    static bool may_grow_a_child(const Term& term) {
        if (const auto* call = as<BuiltinCall>(&term)) return grows_first_element(*call);
        return traits_of(term.form).operands == Operands::in_order &&
               (is_expression(term) || is<Spread>(&term));
    }

    void take_part(const VariablePlace& place, Term*& value) {
        // The place's indices are evaluated after the value, and must find the variable whole.
        const auto reads_variable = [&](const Selector& selector) {
            return mentions(usage_, *selector.index, *place.variable);
        };
        if (place.path.empty() || std::any_of(place.path.begin(), place.path.end(), reads_variable))
            return;
        value =
            unit_.make<TakePart>(value->origin, place.variable, unit_.keep(path_of(unit_, *value)));
    }

    Unit& unit_;
    const Usage usage_;
    const Function* function_ = nullptr;
};

}  // namespace

void update_in_place(Unit& unit) {
    Updater(unit).run();
}

}  // namespace sennit::compiler
