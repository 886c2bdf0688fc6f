#include "compiler/optimisation/places.hpp"

#include <algorithm>
#include <bit>

#include "compiler/terms/walk.hpp"

namespace sennit::compiler {
namespace {

bool is_same_value(const Term* a, const Term* b);

bool are_same_values(Terms a, Terms b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), is_same_value);
}

// Whether both are sure to give one value, and to do nothing else. To say no is always safe.
bool is_same_value(const Term* a, const Term* b) {
    if (a->form != b->form) return false;
    const auto twin = [b]<class T>(const T&) -> const T& { return *as<T>(b); };
    const auto bits = [](double number) { return std::bit_cast<std::uint64_t>(number); };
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

const Variable* root_of(const Term& expression) {
    const Term* root = &expression;
    while (const Term* outer = selected_from(*root)) root = outer;
    const auto* read = as<Read>(root);
    return read != nullptr && is_same_value(&expression, &expression) ? read->variable : nullptr;
}

bool reads_place(const Term& expression, const VariablePlace& place) {
    const Term* part = &expression;
    for (auto selector = place.path.rbegin(); selector != place.path.rend(); ++selector) {
        const Term* outer = selected_from(*part);
        if (outer == nullptr || !selects_as(*part, *selector)) return false;
        part = outer;
    }
    const auto* read = as<Read>(part);
    return read != nullptr && read->variable == place.variable;
}

std::vector<Selector> path_of(Unit& unit, Term& expression) {
    std::vector<Selector> path;
    for (Term* part = &expression; !is<Read>(part);) {
        if (auto* field = as<GetField>(part)) {
            path.push_back({part->origin, unit.make<Symbol>(part->origin, field->name), false});
            part = field->record;
        } else {
            path.push_back({part->origin, as<GetItem>(part)->index, false});
            part = as<GetItem>(part)->tree;
        }
    }
    std::reverse(path.begin(), path.end());
    return path;
}

bool mentions(const Usage& usage, const Term& term, const Variable& variable) {
    bool found = false;
    for_each_term(term, [&](const Term& each) {
        found = found || variable_used_by(each) == &variable;
        for_each_function_of(each, [&](const Function& function) {
            const auto& free = usage.of(function).free;
            found = found || std::find(free.begin(), free.end(), &variable) != free.end();
        });
    });
    return found;
}

}  // namespace sennit::compiler
