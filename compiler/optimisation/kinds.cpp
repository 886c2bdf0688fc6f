#include "compiler/optimisation/kinds.hpp"

#include <array>

#include "compiler/terms/walk.hpp"

namespace sennit::compiler {
namespace {

struct BuiltinResults {
    Kinds kinds;
    std::string_view names;  // With a space on each side of each.
};

// A built-in that is not here may give anything.
constexpr std::array builtin_results = {
    BuiltinResults{numbers, " count parse_num mag "},
    BuiltinResults{booleans,
                   " .defined contains starts_with ends_with is_bool is_char is_func is_list is_num"
                   " is_primitive_func is_record is_string is_symbol is_vec2 is_vec3 "},
    BuiltinResults{strings,
                   " string repr strcat format to_json join trim upper lower replace repeat"
                   " pad_left pad_right indent raw escape_html escape_json escape_c escape_shell"
                   " escape_sql escape_csv escape_url trim_start trim_end capitalize snake_case"
                   " kebab_case camel_case pascal_case hang wrap base64 pretty_json to_yaml "},
    BuiltinResults{
        lists,
        " split lines indices enumerate concat reverse sort .sort_with_keys fields transpose"
        " take drop chunks entries unique .group_with_keys "},
    BuiltinResults{symbols, " symbol "},
    BuiltinResults{records, " merge "},
};

Kinds result_of(const Builtin& builtin) {
    for (const BuiltinResults& row : builtin_results) {
        for (std::size_t at = 0; (at = row.names.find(builtin.name, at + 1)) != row.names.npos;) {
            if (row.names[at - 1] == ' ' && row.names[at + builtin.name.size()] == ' ')
                return row.kinds;
        }
    }
    return anything;
}

}  // namespace

KindTable::KindTable(const Usage& usage) {
    for (Function* function : usage.functions_with(forms<Bind, ForLoop>))
        for_each_child(*function, [&](Term*& child) { learn(usage, *child); });
}

void KindTable::learn(const Usage& usage, const Term& term) {
    if (const auto* loop = as<ForLoop>(&term))
        learn(usage, *loop->element.pattern, of_elements(*loop->list));
    for_each_child(term, [this, &usage](const Term& child) { learn(usage, child); });
    if (const auto* bind = as<Bind>(&term))
        learn(usage, *bind->target.pattern, of(*bind->value, deepest_look));
}

void KindTable::learn(const Usage& usage, const Pattern& pattern, Kinds kinds) {
    const auto* binding = as<Binding>(&pattern);
    if (binding == nullptr || usage.of(*binding->variable).is_assigned) return;
    const std::size_t index = binding->variable->index;
    if (index >= variables_.size()) variables_.resize(index + 1, anything);
    variables_[index] = kinds;
}

Kinds KindTable::of_elements(const Term& list) const {
    const auto* call = as<BuiltinCall>(&list);
    const std::string_view maker = call != nullptr ? call->builtin->name : "";
    if (is<NumberRange>(&list) || maker == "indices") return numbers;
    if (maker == "split" || maker == "lines") return strings;
    if (maker == "fields") return symbols;
    return is_surely(list, texts) ? characters : anything;
}

Kinds KindTable::of(const Variable& variable) const {
    return variable.index < variables_.size() ? variables_[variable.index] : anything;
}

Kinds KindTable::of(const Term& expression, int depth) const {
    if (depth == 0) return anything;
    const auto inner = [&](const Term* term) { return of(*term, depth - 1); };
    // An operator gives a list if it is given one.
    const auto broadcast = [&](Kinds result, const Term* left, const Term* right) {
        return ((inner(left) | inner(right)) & lists) == 0 ? result : result | lists;
    };
    return visit(
        expression,
        Cases{
            [](const Number&) { return numbers; },
            [](const Character&) { return characters; },
            [](const Symbol& symbol) {
                return symbol.name == "true" || symbol.name == "false" ? booleans : other_symbols;
            },
            [](const Text&) { return strings; },
            [](const Literal&) { return strings; },
            [](const ExtendText&) { return strings; },
            [](const IsSupplied&) { return booleans; },
            [](const Logical&) { return booleans; },
            [](const NumberRange&) { return other_lists | empty_lists; },
            [](const List&) { return lists; },
            [](const Record&) { return records; },
            [](const ComputedRecord&) { return records; },
            [](const BuiltinCall& call) { return result_of(*call.builtin); },
            [](const ConsumingCall& call) { return result_of(*call.builtin); },
            [&](const Read& read) { return of(*read.variable); },
            [&](const Arithmetic& sum) { return broadcast(numbers, sum.left, sum.right); },
            [&](const Prefix& prefix) {
                const Kinds result = prefix.operation == Prefix::logical_not ? booleans : numbers;
                return (inner(prefix.operand) & lists) == 0 ? result : result | lists;
            },
            [&](const Compare& compare) {
                return compare.is_equality() ? booleans
                                             : broadcast(booleans, compare.left, compare.right);
            },
            [&](const Concat& concat) {
                Kinds kinds = strings;
                for (const Term* operand : concat.operands) kinds = kinds | inner(operand);
                return (kinds & ~texts) == 0 ? kinds : lists;
            },
            [&](const GetItem& item) {
                return is<NumberRange>(item.index) && (inner(item.tree) & ~texts) == 0 ? texts
                                                                                       : anything;
            },
            [&](const Inlined& inlined) { return inner(inlined.body); },
            [&](const ConstantData& data) { return inner(data.value); },
            [&](const Checked& checked) { return inner(checked.value); },
            [&](const Scope& scope) { return scope.gives_value ? inner(scope.body) : anything; },
            [&](const Conditional& choice) {
                if (!choice.gives_value) return anything;
                Kinds kinds = inner(choice.otherwise);
                for (const auto& branch : choice.branches) kinds = kinds | inner(branch.body);
                return kinds;
            },
            // To say "anything" is always safe, so a new form needs no case.
            [](const Term&) { return anything; },
        });
}

}  // namespace sennit::compiler
