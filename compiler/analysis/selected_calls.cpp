#include "compiler/analysis/selected_calls.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "compiler/analysis/reporter.hpp"
#include "compiler/imports/files.hpp"
#include "compiler/terms/callees.hpp"
#include "compiler/terms/usage.hpp"
#include "compiler/terms/walk.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

// Every answer may be "perhaps", which is what keeps the warning from crying wolf.
class RecordFinder {
  public:
    explicit RecordFinder(Unit& unit) : usage_(unit) {
        for (const Function* function : usage_.functions_with(forms<Bind>)) {
            for (const Function::Case& each : function->cases)
                for_each_term(*each.body, [this](const Term& term) { note_definition(term); });
        }
    }

    bool may_be_record(const Term& expression) {
        if (looks_left_ == 0) return true;
        --looks_left_;
        if (const auto* call = as<Call>(&expression)) return may_give_record(*call);
        if (const auto* scope = as<Scope>(&expression)) return may_be_record(*scope->body);
        if (const auto* choice = as<Conditional>(&expression)) {
            const auto may_be = [this](const auto& branch) { return may_be_record(*branch.body); };
            return may_be_record(*choice->otherwise) ||
                   std::any_of(choice->branches.begin(), choice->branches.end(), may_be);
        }
        constexpr FormSet never_records =
            forms<Number, Character, Symbol, Text, Literal, IsSupplied, Lambda, Prefix, Arithmetic,
                  Compare, Logical, Concat, NumberRange, List>;
        return (set_of(expression.form) & never_records) == 0;
    }

    // Each question looks at only so many terms, which also ends the search in a recursion.
    void start_question() { looks_left_ = most_looks; }

  private:
    void note_definition(const Term& term) {
        const auto* bind = as<Bind>(&term);
        const auto* name = bind != nullptr ? as<Binding>(bind->target.pattern) : nullptr;
        if (name != nullptr && is<Call>(bind->value) && !usage_.of(*name->variable).is_assigned)
            defining_calls_[name->variable] = as<Call>(bind->value);
    }

    // The term, or for the `commas` of `commas = join ", "`, its definition. Null if that is no
    // call.
    [[nodiscard]] const Call* as_call(const Term* term) const {
        const auto* read = as<Read>(term);
        if (read == nullptr) return as<Call>(term);
        const auto found = defining_calls_.find(read->variable);
        return found == defining_calls_.end() ? nullptr : found->second;
    }

    bool may_give_record(const Call& call) {
        std::size_t arguments = 1;
        const Term* callee = call.function;
        for (; const Call* earlier = as_call(callee); ++arguments) {
            if (arguments == most_looks) return true;
            callee = earlier->function;
        }
        if (const Builtin* builtin = builtin_meant_by(*callee)) {
            return arguments > builtin->arity ||
                   (arguments == builtin->arity && compiler::may_give_record(*builtin));
        }
        const Function* function = usage_.known_function(*callee);
        if (function == nullptr) return true;
        if (arguments < function->arity()) return false;
        // Text that is called gives a part of itself.
        return std::any_of(function->cases.begin(), function->cases.end(), [&](const auto& each) {
            return arguments == function->arity() ? may_be_record(*each.body)
                                                  : !is<Literal>(each.body) && !is<Text>(each.body);
        });
    }

    static constexpr std::size_t most_looks = 64;

    Usage usage_;
    std::unordered_map<const Variable*, const Call*> defining_calls_;
    std::size_t looks_left_ = 0;
};

}  // namespace

void warn_of_selected_calls(Unit& unit, const std::vector<SelectedCall>& calls,
                            Diagnostics& diagnostics) {
    if (calls.empty()) return;
    RecordFinder finder(unit);
    for (const SelectedCall& each : calls) {
        finder.start_question();
        if (finder.may_be_record(*each.call)) continue;
        const Reporter reporter(*each.file->source, diagnostics);
        const std::string function = reporter.quote(each.function);
        reporter.warn({each.function.begin, each.argument.end},
                      "this takes a field of the call's result, which is never a record",
                      fmt::format("to pass the field, write `{} ({})`", function,
                                  reporter.quote(each.argument)));
    }
}

bool may_give_record(const Builtin& builtin) {
    // Besides those that make one, these can hand back a part of their argument. So can `sum`,
    // `max` and their like, but only from a list of one record, which is a mistake too.
    constexpr std::array<std::string_view, 13> names = {
        "amend", "compose", "ensure", "first",  "id",    "into",  "last",
        "match", "merge",   "reduce", "select", "tpath", "tslice"};
    return std::find(names.begin(), names.end(), builtin.name) != names.end();
}

}  // namespace sennit::compiler
