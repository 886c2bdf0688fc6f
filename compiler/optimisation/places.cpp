#include "compiler/optimisation/places.hpp"

#include <algorithm>

#include "compiler/terms/walk.hpp"
#include "vm/system/bits.hpp"

namespace sennit::compiler {
namespace {

bool are_same_values(Terms a, Terms b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), is_same_value);
}

// What a field or element is selected from, or null for any other term.
const Term* selected_from(const Term& expression) {
    if (const auto* field = as<GetField>(&expression)) return field->record;
    const auto* item = as<GetItem>(&expression);
    return item != nullptr && !item->is_index_list ? item->tree : nullptr;
}

bool selects_as(const Term& selection, const Selector& selector) {
    if (selector.is_index_list) return false;
    if (const auto* item = as<GetItem>(&selection))
        return is_same_value(item->index, selector.index);
    const auto* name = as<Symbol>(selector.index);
    return name != nullptr && name->name == as<GetField>(&selection)->name;
}

}  // namespace

bool is_same_value(const Term* a, const Term* b) {
    if (a->form != b->form) return false;
    const auto twin = [b]<class T>(const T&) -> const T& { return *as<T>(b); };
    const auto bits = [](double number) { return bit_cast<std::uint64_t>(number); };
    return visit(
        *a, Cases{
                [&](const Read& x) { return x.variable == twin(x).variable; },
                [&](const Number& x) { return bits(x.value) == bits(twin(x).value); },
                [&](const Symbol& x) { return x.name == twin(x).name; },
                [&](const Text& x) { return x.joined() == twin(x).joined(); },
                [&](const Literal& x) { return are_same_values(x.parts, twin(x).parts); },
                [&](const GetField& x) {
                    return x.name == twin(x).name && is_same_value(x.record, twin(x).record);
                },
                [&](const GetItem& x) {
                    return !x.is_index_list && !twin(x).is_index_list &&
                           is_same_value(x.tree, twin(x).tree) &&
                           is_same_value(x.index, twin(x).index);
                },
                [&](const Arithmetic& x) {
                    return x.operation == twin(x).operation &&
                           is_same_value(x.left, twin(x).left) &&
                           is_same_value(x.right, twin(x).right);
                },
                // The built-ins that act, such as `.print`, are statements, and so not found here.
                [&](const BuiltinCall& x) {
                    return x.builtin == twin(x).builtin &&
                           are_same_values(x.arguments, twin(x).arguments);
                },
                [](const Term&) { return false; },
            });
}

const Variable* root_of(const Term& expression) {
    const Term* root = &expression;
    while (const Term* outer = selected_from(*root)) root = outer;
    const auto* read = as<Read>(root);
    return read != nullptr && is_same_value(&expression, &expression) ? read->variable : nullptr;
}

bool reads_place(const Term& expression, const VariablePlace& place) {
    const Term* part = &expression;
    for (std::size_t i = place.path.size(); i-- != 0;) {
        const Term* outer = selected_from(*part);
        if (outer == nullptr || !selects_as(*part, place.path[i])) return false;
        part = outer;
    }
    const auto* read = as<Read>(part);
    return read != nullptr && read->variable == place.variable;
}

Term* taken_part(Unit& unit, Term& selection) {
    std::vector<Selector> path;
    Term* part = &selection;
    while (variable_used_by(*part) == nullptr) {
        if (auto* field = as<GetField>(part)) {
            path.push_back({part->origin, unit.make<Symbol>(part->origin, field->name), false});
            part = field->record;
        } else {
            path.push_back({part->origin, as<GetItem>(part)->index, false});
            part = as<GetItem>(part)->tree;
        }
    }
    std::reverse(path.begin(), path.end());
    return unit.make<TakePart>(selection.origin, variable_used_by(*part), unit.keep(path));
}

bool mentions_directly(const Usage& usage, const Term& term, const Variable& variable) {
    bool found = variable_used_by(term) == &variable;
    for_each_function_of(term, [&](const Function& function) {
        const auto& free = usage.of(function).free;
        found = found || std::find(free.begin(), free.end(), &variable) != free.end();
    });
    return found;
}

bool mentions(const Usage& usage, const Term& term, const Variable& variable) {
    bool found = false;
    for_each_term(
        term, [&](const Term& each) { found = found || mentions_directly(usage, each, variable); });
    return found;
}

void for_each_last_use(const Usage& usage, const Variable& variable, Term*& expression,
                       const std::function<void(Term*&)>& visit) {
    visit(expression);
    if (auto* choice = as<Conditional>(expression); choice != nullptr && choice->gives_value) {
        for (auto& branch : choice->branches)
            for_each_last_use(usage, variable, branch.body, visit);
        return for_each_last_use(usage, variable, choice->otherwise, visit);
    }
    // Each child of these runs at most once, and before the next.
    const bool runs_in_order = traits_of(expression->form).operands == Operands::in_order;
    if (!runs_in_order) return;
    Term** last = nullptr;
    for_each_child(*expression, [&](Term*& child) {
        if (!mentions(usage, *child, variable)) return;
        const bool may_grow = is_expression(*child) || is<Spread>(child) || is<Bind>(child);
        last = may_grow ? &child : nullptr;
    });
    if (last != nullptr) for_each_last_use(usage, variable, *last, visit);
}

}  // namespace sennit::compiler
