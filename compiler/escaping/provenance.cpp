#include "compiler/escaping/provenance.hpp"

#include <algorithm>

#include "compiler/terms/callees.hpp"
#include "compiler/terms/setting.hpp"
#include "compiler/terms/usage.hpp"
#include "compiler/terms/walk.hpp"

namespace sennit::compiler {
namespace {

using Sources = Provenance::Sources;

// Definitions may be chained without limit. Past this many terms down, nothing is known.
constexpr std::size_t deepest_search = 48;

// Only so many fields are searched for a name, which keeps compiling linear.
constexpr std::size_t most_fields_searched = 256;

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

// Such as ".2f", which takes only numbers and pads with nothing but zeros.
bool formats_numerals(const Call& call) {
    const auto* first = as<Call>(call.function);
    const auto* specification = first != nullptr ? as<Text>(first->argument) : nullptr;
    if (specification == nullptr) return false;
    const std::string text = specification->joined();
    return !text.empty() && text.find_first_not_of("+#.0123456789") == text.size() - 1 &&
           text.find_first_of("123456789") >= std::min(text.find('.'), text.find('0')) &&
           std::string_view("bdefgoxEFGX").find(text.back()) != std::string_view::npos;
}

}  // namespace

std::string_view builtin_called_by(const Call& call) {
    const auto [function, arguments] = chain_of(call);
    const auto* named = as<BuiltinValue>(function);
    return named != nullptr && named->builtin->arity >= arguments ? named->builtin->name : "";
}

// To leave a built-in out is always safe.
bool drops_trust(std::string_view builtin) {
    return builtin.starts_with("escape_") ||
           is_one_of(builtin,
                     {".print",      ".warning", "contains", "count",   "ends_with", "error",
                      "find",        "format",   "lines",    "lower",   "pad_left",  "pad_right",
                      "parse_num",   "raw",      "repeat",   "replace", "repr",      "split",
                      "starts_with", "string",   "symbol",   "to_json", "trim",      "upper"});
}

Provenance::Definition& Provenance::definition_of(const Variable& variable) {
    if (definitions_.empty()) {
        definitions_.resize(unit_.variable_count());
        for (Function& function : unit_.all_functions()) {
            for (const Function::Case& each : function.cases)
                for_each_term(*each.body, [this](const Term& term) { survey(term); });
        }
    }
    return definitions_[variable.index];
}

void Provenance::survey(const Term& term) {
    if (const auto* bind = as<Bind>(&term)) {
        define(*bind->target.pattern, *bind->value, false);
    } else if (const auto* loop = as<ForLoop>(&term)) {
        define(*loop->element.pattern, *loop->list, true);
    } else if (const auto* place = as<VariablePlace>(&term)) {
        definitions_[place->variable->index].is_assigned = true;
    } else if (const auto* group = as<DefineFunctions>(&term)) {
        for (const auto& [variable, function] : group->definitions)
            definitions_[variable->index].function = function;
    }
}

void Provenance::define(const Pattern& pattern, const Term& value, bool is_part) {
    if (const auto* binding = as<Binding>(&pattern)) {
        definitions_[binding->variable->index].value = &value;
        definitions_[binding->variable->index].is_part = is_part;
    } else if (const auto* list = as<ListPattern>(&pattern)) {
        for (const Pattern* item : list->items) define(*item, value, true);
    }
}

const Term& Provenance::resolved(const Term& term) {
    const Setting depth(depth_, depth_);
    const Term* found = &term;
    while (++depth_ < deepest_search) {
        const Term* earlier = step_back(*found);
        if (earlier == nullptr) break;
        found = earlier;
    }
    return *found;
}

const Term* Provenance::step_back(const Term& term) {
    if (const auto* read = as<Read>(&term)) {
        const Definition& definition = definition_of(*read->variable);
        return definition.is_assigned || definition.is_part ? nullptr : definition.value;
    }
    if (const auto* scope = as<Scope>(&term)) return scope->gives_value ? scope->body : nullptr;
    if (const auto* imported = as<Import>(&term)) return imported->function->cases[0].body;
    const auto* selection = as<GetField>(&term);
    // Only a short way, since each step here may take as many again.
    const Setting depth(depth_, std::max(depth_, deepest_search - 8));
    const auto* record = selection != nullptr ? as<Record>(&resolved(*selection->record)) : nullptr;
    if (record == nullptr || record->fields.size() > most_fields_searched) return nullptr;
    for (const Record::Field& field : record->fields) {
        if (field.name == selection->name) return field.value;
    }
    return nullptr;
}

const Function* Provenance::function_named(const Term& term) {
    const Term& named = resolved(term);
    if (const auto* lambda = as<Lambda>(&named)) return lambda->function;
    if (const auto* support = as<SupportFunction>(&named)) return support->function;
    const auto* read = as<Read>(&named);
    if (read == nullptr || definition_of(*read->variable).is_assigned) return nullptr;
    return definition_of(*read->variable).function;
}

std::string_view Provenance::start_of(const Term& term) {
    const Term* value = &resolved(term);
    if (const auto* call = as<Call>(value)) {
        const auto [callee, arguments] = chain_of(*call);
        const Function* function = function_named(*callee);
        if (function == nullptr || function->arity() != arguments || function->cases.size() != 1)
            return {};
        value = &resolved(*function->cases[0].body);
    }
    if (const auto* literal = as<Literal>(value); literal != nullptr && !literal->parts.empty())
        value = &resolved(*literal->parts[0]);
    const auto* text = as<Text>(value);
    return text != nullptr && text->is_trusted && !text->pieces.empty() ? text->pieces[0] : "";
}

Sources Provenance::of(const Term& term) {
    if (depth_ >= deepest_search) return anything;
    const Setting depth(depth_, depth_ + 1);
    return of_form(term);
}

Sources Provenance::of_form(const Term& term) {
    const auto is_any = [&term](FormSet wanted) { return (wanted & set_of(term.form)) != 0; };
    if (is_any(forms<Number, Prefix, Arithmetic, Compare, Logical, IsSupplied, NumberRange>))
        return numeral;
    if (is_any(forms<Bind, DefineFunctions, Assign, Transform, Discard, Assertion>)) return 0;
    if (is_any(forms<Literal, Concat, Sequence, Scope, Conditional, ForLoop, WhileLoop, WriteBlock,
                     WritePlaced>)) {
        return of_parts(term) | (is<Literal>(&term) ? trusted : 0);
    }
    // A list that is inserted whole is printed, and so are the strings in it.
    if (is_any(forms<List, Record, Spread, WriteRepr, WriteChars>))
        return of_parts(term) | inserted;
    if (const auto* text = as<Text>(&term)) return text->is_trusted ? trusted : inserted | data;
    if (const auto* character = as<Character>(&term))
        return character->is_trusted ? trusted : inserted;
    if (is<Symbol>(&term)) return inserted;
    if (is<ReadInput>(&term)) return numeral | inserted | data;
    if (const auto* read = as<Read>(&term)) return of_variable(*read->variable);
    if (const auto* call = as<Call>(&term)) return of_call(*call);
    if (const auto* imported = as<Import>(&term)) return of_function(*imported->function);
    if (const auto* item = as<GetItem>(&term)) return of(*item->tree) | inserted;
    if (const auto* field = as<GetField>(&term)) return of_field(*field);
    return anything;
}

Sources Provenance::of_field(const GetField& field) {
    const Term* value = step_back(field);
    if (value == nullptr) return of(*field.record);
    const auto [entry, is_new] = fields_.try_emplace(value, anything);
    Sources& known = entry->second;  // The search may move `entry`, but not this.
    if (is_new) known = of(*value);
    return known;
}

// Of the children whose values it gives, and not of its conditions and the like.
Sources Provenance::of_parts(const Term& term) {
    if (const auto* scope = as<Scope>(&term)) return of(*scope->body);
    if (const auto* loop = as<ForLoop>(&term)) return of(*loop->body);
    if (const auto* loop = as<WhileLoop>(&term)) return of(*loop->body);
    Sources all = 0;
    if (const auto* choice = as<Conditional>(&term)) {
        for (const Conditional::Branch& branch : choice->branches) all |= of(*branch.body);
        return choice->otherwise != nullptr ? all | of(*choice->otherwise) : all;
    }
    for_each_child(term, [&](const Term& child) {
        if (all != anything) all |= of(child);
    });
    return all;
}

Sources Provenance::of_variable(const Variable& variable) {
    Definition& definition = definition_of(variable);
    if (definition.value == nullptr || definition.is_assigned) return anything;
    if (!definition.sources) {
        definition.sources = anything;
        const Sources whole = of(*definition.value);
        // An element of a trusted string is a character, which is not trusted.
        definition.sources = definition.is_part && whole != numeral ? whole | inserted : whole;
    }
    return *definition.sources;
}

Sources Provenance::of_function(const Function& function) {
    results_.resize(unit_.function_count());
    std::optional<Sources>& result = results_[function.index];
    if (!result) {
        result = anything;  // For a call of itself.
        Sources all = 0;
        for (const Function::Case& each : function.cases) all |= of(*each.body);
        result = all;
    }
    return *result;
}

Sources Provenance::of_call(const Call& call) {
    const auto [callee, count] = chain_of(call);
    const auto* named = as<BuiltinValue>(callee);
    if (named == nullptr) {
        const Function* function = function_named(*callee);
        return function != nullptr && function->arity() == count ? of_function(*function)
                                                                 : anything;
    }
    const std::string_view name = named->builtin->name;
    if (named->builtin->arity != count || named->builtin->calls_functions) return anything;
    if (name == "raw") return trusted;
    if (is_one_of(name, {"count", "parse_num", "sum", "product", "min", "max", "mod", "rem", "abs",
                         "floor", "ceil", "round", "trunc", "sqrt", "sin", "cos", "indices"}) ||
        (name == "format" && formats_numerals(call))) {
        return numeral;
    }
    Sources all = inserted | numeral;
    for (const Call* each = &call; each != nullptr; each = as<Call>(each->function))
        all |= of(*each->argument);
    const bool trusts = (name.starts_with("escape_") && name != "escape_url") ||
                        is_one_of(name, {"join", "strcat"});
    if (trusts) return all | trusted;
    return drops_trust(name) ? all & ~trusted : all;
}

}  // namespace sennit::compiler
