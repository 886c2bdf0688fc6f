#include "compiler/terms/unit.hpp"

#include <algorithm>

#include "compiler/terms/walk.hpp"

namespace sennit::compiler {

// A list of work, not recursion, so that functions within functions take no native stack.
void Unit::for_each_function(const std::function<void(Function&)>& visit) {
    std::vector<Function*> reached = {&main()};
    std::vector<bool> is_reached = {true};
    const std::function<void(Function&)> reach = [&](Function& function) {
        is_reached.resize(functions_.size());
        if (is_reached[function.index]) return;
        is_reached[function.index] = true;
        reached.push_back(&function);
    };
    const std::function<void(const Term&)> search = [&reach](const Term& term) {
        for_each_function_of(term, reach);
    };
    for (std::size_t next = 0; next != reached.size();) {
        Function& function = *reached[next++];
        visit(function);
        for_each_child(function, [&search](Term*& child) { for_each_term(*child, search); });
    }
}

Variable* Unit::new_variable(Range range, std::string_view name) {
    return arena_.make(Variable{name, range, variable_count_++});
}

Function& Unit::new_function(const File& file, Range range) {
    Function& function = functions_.emplace_back();
    function.file = &file;
    function.range = range;
    function.index = static_cast<std::uint32_t>(functions_.size() - 1);
    return function;
}

Text* Unit::make_text(Origin origin, std::string_view text, bool is_trusted) {
    return make<Text>(origin, std::span(arena_.make(keep(text)), 1), is_trusted);
}

Bind* Unit::make_bind(Origin origin, const Variable* variable, Term* value) {
    return make<Bind>(origin, value, Demand{make<Binding>(origin, variable), {}, {}});
}

DefineFunctions* Unit::make_definition(Origin origin, const Variable* variable,
                                       Function& function) {
    return make<DefineFunctions>(
        origin, std::span(arena_.make(DefineFunctions::Definition{variable, &function}), 1));
}

Assign* Unit::make_assign(Origin origin, const Variable* variable, Term* value) {
    return make<Assign>(origin, value,
                        make<VariablePlace>(origin, variable, std::span<Selector>()));
}

Conditional* Unit::make_choice(Origin origin, Term* condition, Term* body, Term* otherwise,
                               bool gives_value) {
    const std::vector<Conditional::Branch> branches = {{condition, body}};
    return make<Conditional>(origin, keep(branches), otherwise, gives_value);
}

BuiltinValue* Unit::make_builtin(Origin origin, std::string_view name) {
    const Builtin* builtin = find_builtin(name);
    assert(builtin != nullptr);
    return make<BuiltinValue>(origin, builtin);
}

void Unit::measure(Term& term) {
    for_each_child(term, [&term](Term*& child) {
        term.height = std::max(term.height, static_cast<std::uint16_t>(child->height + 1));
    });
}

}  // namespace sennit::compiler
