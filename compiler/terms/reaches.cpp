// A value's *reach* is how many levels of it the program may look through without naming a field.
//
//     "${for (t in teams) "${t.name} of ${t.city.name}: ${count (t.players)}"}"
//
// The loop looks through one level of `teams`. Each `t` has reach 0, since only its named fields
// are read, and so has the field `city`. `players` has reach 1, and `name` is printed, so its
// reach is *whole*. A struct of the host's that has reach 0 needs only the members that the program
// names. Had the program printed `t`, compared it, or asked for `fields t` or `t.[key]`, it would
// need them all.
//
// The walk goes down from each term to its operands, saying what reach their values have.
// Variables, inputs, the results of functions and the names of fields each have an unknown, and
// ReachGraph solves for those. Too great a reach costs only time, while too small a one would hide
// data. So whatever has no rule here, a new form or built-in included, takes its operands whole.
#include "compiler/terms/reaches.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>

#include "compiler/terms/callees.hpp"
#include "compiler/terms/reach_graph.hpp"
#include "compiler/terms/usage.hpp"
#include "compiler/terms/walk.hpp"

namespace sennit::compiler {
namespace {

using Reach = ReachGraph::Reach;
using Node = ReachGraph::Node;

constexpr Reach unseen{};
constexpr Reach one_level{.least = 1};
constexpr Reach whole{.least = ReachGraph::whole};

template <std::size_t size>
bool is_one_of(std::string_view name, const std::array<std::string_view, size>& names) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

// An index that these make can go down any number of levels in one `x.[i]`.
constexpr std::array<std::string_view, 3> index_makers = {"this", "tpath", "tslice"};
constexpr std::array<std::string_view, 3> size_readers = {"count", "indices", "fields"};
constexpr std::array<std::string_view, 3> kind_testers = {"is_list", "is_record", "is_string"};

std::string_view builtin_name(const Term& term) {
    const auto* value = as<BuiltinValue>(&term);
    return value != nullptr ? value->builtin->name : "";
}

// To compare anything with one of these takes no look inside a record.
bool is_plain_constant(const Term& term) {
    return is<BuiltinValue>(&term) || is_constant(term);
}

const Term* field_of(const Record& record, std::string_view name) {
    for (const Record::Field& field : record.fields) {
        if (field.name == name) return field.value;
    }
    return nullptr;
}

class ReachFinder {
  public:
    explicit ReachFinder(Unit& unit)
        : unit_(unit),
          first_function_(1 + unit.variable_count()),
          first_input_(first_function_ + unit.function_count()),
          graph_(first_input_ + unit.inputs.size()),
          variables_(unit.variable_count()),
          functions_(unit.function_count()) {}

    std::vector<NamedReach> run();

  private:
    // What a variable was bound to, for finding the function that a call of it calls.
    struct Definition {
        const Function* function = nullptr;
        const Term* value = nullptr;
        std::string_view field;  // If it was bound to a field of that value.
        bool is_assigned = false;
        bool is_relied_on = false;
    };
    // All the fields of one name, in any record.
    struct FieldState {
        Node node = 0;
        bool is_read = false;
    };
    struct FunctionState {
        bool is_met = false;
        std::optional<Reach> last_parameter;
    };

    static Node node_of(const Variable& variable) { return 1 + variable.index; }
    [[nodiscard]] Node result_of(const Function& function) const {
        return static_cast<Node>(first_function_ + function.index);
    }
    FieldState& field_named(std::string_view name) {
        FieldState& field = fields_[name];
        if (field.node == 0) field.node = graph_.add_node();
        return field;
    }
    void read_field(std::string_view name, Reach reach) {
        FieldState& field = field_named(name);
        field.is_read = true;
        graph_.raise(field.node, reach);
    }

    // Notes that each value which the term gives has this reach.
    void look(const Term* term, Reach reach) {
        if (term != nullptr) visit(*term, [&](const auto& typed) { look_at(typed, reach); });
    }
    void look(Terms terms, Reach reach) {
        for (const Term* term : terms) look(term, reach);
    }

    void look_at(const Term& term, Reach /*reach*/) {
        for_each_child(term, [this](const Term& part) { look(&part, whole); });
        for_each_function_of(term, [this](const Function& function) { meet(function, whole); });
        if (const Variable* variable = variable_used_by(term))
            graph_.raise(node_of(*variable), whole);
    }
    void look_at(const Text& /*text*/, Reach /*reach*/) {}
    void look_at(const Number& /*number*/, Reach /*reach*/) {}
    void look_at(const Symbol& /*symbol*/, Reach /*reach*/) {}
    void look_at(const Arithmetic& arithmetic, Reach /*reach*/) {
        look(arithmetic.left, whole);
        look(arithmetic.right, whole);
    }
    void look_at(const Literal& literal, Reach /*reach*/) { look(literal.parts, whole); }
    void look_at(const Read& read, Reach reach) { graph_.raise(node_of(*read.variable), reach); }
    void look_at(const ReadInput& read, Reach reach) {
        graph_.raise(static_cast<Node>(first_input_ + read.input->index), reach);
        look(read.fallback, reach);
    }
    void look_at(const BuiltinValue& value, Reach /*reach*/) {
        if (is_one_of(value.builtin->name, index_makers)) makes_indices_ = true;
    }
    // A call of a function that is not known takes it whole, and with it whatever it returns.
    void look_at(const Lambda& lambda, Reach reach) { meet(*lambda.function, reach); }
    void look_at(const SupportFunction& support, Reach reach) { meet(*support.function, reach); }
    void look_at(const Import& imported, Reach reach) { meet(*imported.function, reach); }
    void look_at(const DefineFunctions& group, Reach /*reach*/) {
        for (const auto& [variable, function] : group.definitions) {
            variables_[variable->index].function = function;
            meet(*function, {node_of(*variable)});
        }
    }
    void look_at(const Compare& compare, Reach /*reach*/) {
        const bool is_shallow = compare.is_equality() && (is_plain_constant(*compare.left) ||
                                                          is_plain_constant(*compare.right));
        look(compare.left, is_shallow ? unseen : whole);
        look(compare.right, is_shallow ? unseen : whole);
    }
    void look_at(const Concat& concat, Reach reach) {
        look(concat.operands, reach.of_source_list());
    }
    void look_at(const List& list, Reach reach) {
        if (!are_expressions(list.items)) return look(list.items, reach.of_element());
        for (std::size_t i = 0; i < list.items.size(); ++i)
            look(list.items[i], graph_.of_part(reach, i, list.items.size()));
    }
    void look_at(const Record& record, Reach reach) {
        for (const auto& [name, value] : record.fields)
            look(value, graph_.both(reach.without_parts().of_element(), {field_named(name).node}));
    }
    void look_at(const GetField& get, Reach reach) { look_at_field(*get.record, get.name, reach); }
    void look_at(const GetItem& get, Reach reach);
    void look_at(const Call& call, Reach reach);
    void look_at(const Checked& checked, Reach reach) {
        look(checked.value, graph_.both(reach, tested_by(*checked.predicate)));
    }
    void look_at(const Scope& scope, Reach reach) {
        look(scope.statements, whole);
        look(scope.body, reach);
    }
    void look_at(const Conditional& choice, Reach reach) {
        for (const auto& [condition, body] : choice.branches) {
            look(condition, whole);
            look(body, reach);
        }
        look(choice.otherwise, reach);
    }
    void look_at(const Sequence& sequence, Reach reach) { look(sequence.items, reach); }
    void look_at(const Spread& spread, Reach reach) { look(spread.collection, reach.of_list()); }
    void look_at(const ForLoop& loop, Reach reach) {
        look(loop.list, matched_by(*loop.element.pattern).of_list());
        look(loop.prelude, whole);
        look(loop.until, whole);
        look(loop.body, reach);
    }
    void look_at(const WhileLoop& loop, Reach reach) {
        look(loop.condition, whole);
        look(loop.body, reach);
    }
    void look_at(const Bind& bind, Reach /*reach*/);
    void look_at(const Assign& assign, Reach /*reach*/) {
        const auto* place = as<VariablePlace>(assign.place);
        if (place == nullptr || !place->path.empty()) {
            look(assign.place, whole);
            return look(assign.value, whole);
        }
        variables_[place->variable->index].is_assigned = true;
        look(assign.value, {node_of(*place->variable)});
    }
    void look_at(const VariablePlace& place, Reach reach) {
        variables_[place.variable->index].is_assigned = true;
        look_at(static_cast<const Term&>(place), reach);
    }

    void look_at_field(const Term& record, std::string_view name, Reach reach) {
        read_field(name, reach);
        look(&record, unseen);
    }
    void meet(const Function& function, Reach result);

    Reach tested_by(const Term& predicate) {
        look(&predicate, whole);
        return is_one_of(builtin_name(predicate), kind_testers) ? unseen : whole;
    }
    Reach matched_by(const Pattern& pattern);
    Reach last_parameter_of(const Function& function);
    Reach argument_of(const Term& callee, Reach result);
    std::optional<Reach> argument_of_builtin(const Term& callee, Reach result);
    const Function* function_given_by(const Term& callee);

    Unit& unit_;
    std::size_t first_function_;  // The nodes are 0, then the variables', these and the inputs'.
    std::size_t first_input_;
    ReachGraph graph_;
    std::vector<Definition> variables_;
    std::vector<FunctionState> functions_;
    std::map<std::string_view, FieldState> fields_;
    std::vector<const Function*> waiting_functions_;
    // These wait until the definitions that they may call have been seen.
    std::vector<std::pair<const Call*, Reach>> waiting_calls_;
    bool makes_indices_ = false;
};

void ReachFinder::look_at(const GetItem& get, Reach reach) {
    look(get.index, whole);
    // A list of indices takes no level away. To count one anyway is safe, but moves the positions.
    reach = reach.without_parts();
    if (get.is_index_list) {
        const auto* indices = as<List>(get.index);
        if (indices == nullptr || !are_expressions(indices->items)) return look(get.tree, whole);
        for (std::size_t i = 0; i < indices->items.size(); ++i) reach = reach.of_list();
        return look(get.tree, reach);
    }
    if (const auto* symbol = as<Symbol>(get.index))
        return look_at_field(*get.tree, symbol->name, reach);
    look(get.tree, is<NumberRange>(get.index) ? reach.at_least(1) : reach.of_list());
}

void ReachFinder::look_at(const Call& call, Reach reach) {
    const auto* first = as<Call>(call.function);
    if (first != nullptr && builtin_name(*first->function) == ".defined") {
        if (const auto* symbol = as<Symbol>(call.argument))
            return look_at_field(*first->argument, symbol->name, unseen);
    }
    waiting_calls_.emplace_back(&call, reach);
}

void ReachFinder::look_at(const Bind& bind, Reach /*reach*/) {
    const auto define = [&](const Pattern* pattern, std::string_view field) {
        const auto* binding = as<Binding>(pattern);
        if (binding == nullptr) return;
        variables_[binding->variable->index].value = bind.value;
        variables_[binding->variable->index].field = field;
    };
    define(bind.target.pattern, {});
    if (const auto* record = as<RecordPattern>(bind.target.pattern)) {
        for (const auto& field : record->fields) {
            if (!field.name.empty()) define(field.pattern, field.name);
        }
    }
    look(bind.value, matched_by(*bind.target.pattern));
}

void ReachFinder::meet(const Function& function, Reach result) {
    graph_.raise(result_of(function), result);
    if (!std::exchange(functions_[function.index].is_met, true))
        waiting_functions_.push_back(&function);
}

// The reach of the value that the pattern is matched against.
Reach ReachFinder::matched_by(const Pattern& pattern) {
    if (const auto* binding = as<Binding>(&pattern)) return {node_of(*binding->variable)};
    if (is<Wildcard>(&pattern) || is<EqualTo>(&pattern)) return unseen;
    if (const auto* list = as<ListPattern>(&pattern)) {
        std::vector<Reach> parts;
        parts.reserve(list->items.size());
        for (const Pattern* item : list->items) parts.push_back(matched_by(*item));
        return graph_.of_parts(parts);
    }
    if (const auto* record = as<RecordPattern>(&pattern)) {
        for (const auto& field : record->fields) {
            const Reach reach = matched_by(*field.pattern);
            read_field(field.name, reach);
            look(field.fallback, reach);
        }
        return one_level;  // It refuses a record with any other field.
    }
    if (const auto* guarded = as<Guarded>(&pattern)) {
        Reach reach = matched_by(*guarded->pattern);
        for (const Term* predicate : guarded->predicates)
            reach = graph_.both(reach, tested_by(*predicate));
        return reach;
    }
    look(&pattern, whole);
    return whole;
}

Reach ReachFinder::last_parameter_of(const Function& function) {
    std::optional<Reach>& known = functions_[function.index].last_parameter;
    if (known) return *known;
    Reach reach = unseen;
    for (const auto& [pattern, body] : function.cases) {
        if (pattern != nullptr) reach = graph_.both(reach, matched_by(*pattern));
    }
    known = reach;
    return reach;
}

// Looks at `callee`, which is being called, and gives the reach of its argument.
Reach ReachFinder::argument_of(const Term& callee, Reach result) {
    if (const auto reach = argument_of_builtin(callee, result)) return *reach;
    const auto [head, given] = chain_of(callee);
    const Function* function = function_given_by(*head);
    if (function == nullptr || function->leading.size() != given) {
        look(&callee, whole);
        return whole;
    }
    look(head, unseen);
    meet(*function, result);
    const Term* applied = &callee;
    for (std::size_t i = given; i-- != 0; applied = as<Call>(applied)->function)
        look(as<Call>(applied)->argument, matched_by(*function->leading[i]));
    return last_parameter_of(*function);
}

// The same for the built-ins that pass records on without looking into them.
std::optional<Reach> ReachFinder::argument_of_builtin(const Term& callee, Reach result) {
    if (const auto* call = as<Call>(&callee)) {
        const std::string_view name = builtin_name(*call->function);
        if (name == "map") return argument_of(*call->argument, result.of_element()).of_list();
        if (name != "filter" && name != "sort_by") return std::nullopt;
        return graph_.both(result.of_source_list(), argument_of(*call->argument, whole).of_list());
    }
    const std::string_view name = builtin_name(callee);
    if (is_one_of(name, size_readers)) return one_level;
    if (is_one_of(name, kind_testers)) return unseen;
    if (name == "reverse") return result.of_source_list();
    if (name == "concat") return result.of_source_list().of_list();
    if (name == "enumerate") return graph_.of_part(result.of_element(), 1, 2).of_list();
    return std::nullopt;
}

// Follows definitions, imports and fields, as in `parts = file "parts.curv"` and then `parts.row`.
// Null if that leads to no function literal.
const Function* ReachFinder::function_given_by(const Term& callee) {
    constexpr int most_steps = 24;
    std::vector<std::string_view> path;  // The fields still to take, last first.
    const Term* term = &callee;
    for (int step = 0; term != nullptr && step < most_steps; ++step) {
        const Function* function = nullptr;
        const Term* next = nullptr;
        if (const auto* lambda = as<Lambda>(term)) {
            function = lambda->function;
        } else if (const auto* read = as<Read>(term)) {
            Definition& definition = variables_[read->variable->index];
            if (definition.is_assigned) return nullptr;
            definition.is_relied_on = true;
            function = definition.function;
            next = definition.value;
            if (!definition.field.empty()) path.push_back(definition.field);
        } else if (const auto* imported = as<Import>(term)) {
            next = imported->function->cases[0].body;
        } else if (const auto* scope = as<Scope>(term)) {
            next = scope->body;
        } else if (const auto* get = as<GetField>(term)) {
            path.push_back(get->name);
            next = get->record;
        } else if (const auto* record = as<Record>(term); record != nullptr && !path.empty()) {
            next = field_of(*record, path.back());
            path.pop_back();
        }
        if (function != nullptr) return path.empty() ? function : nullptr;
        term = next;
    }
    return nullptr;
}

std::vector<NamedReach> ReachFinder::run() {
    meet(unit_.main(), whole);
    while (!waiting_functions_.empty() || !waiting_calls_.empty()) {
        if (waiting_functions_.empty()) {
            const auto [call, reach] = waiting_calls_.back();
            waiting_calls_.pop_back();
            look(call->argument, argument_of(*call->function, reach));
            continue;
        }
        const Function& function = *waiting_functions_.back();
        waiting_functions_.pop_back();
        last_parameter_of(function);
        for (const auto& each : function.cases) look(each.body, {result_of(function)});
    }
    const auto has_misled = [](const Definition& definition) {
        return definition.is_relied_on && definition.is_assigned;
    };
    if (makes_indices_ || std::any_of(variables_.begin(), variables_.end(), has_misled)) return {};

    graph_.solve();
    std::vector<NamedReach> rows;
    rows.reserve(unit_.inputs.size() + fields_.size());
    const auto add = [&](std::string_view name, Node node) {
        rows.push_back({name, static_cast<vm::Word>(graph_.solution(node))});
    };
    for (std::size_t i = 0; i < unit_.inputs.size(); ++i)
        add({}, static_cast<Node>(first_input_ + i));
    for (const auto& [name, field] : fields_) {
        if (field.is_read) add(name, field.node);
    }
    return rows;
}

}  // namespace

std::vector<NamedReach> find_reaches(Unit& unit) {
    const auto takes_data = [](const auto& named) { return !named.second.is_constant; };
    if (std::none_of(unit.inputs.begin(), unit.inputs.end(), takes_data)) return {};
    return ReachFinder(unit).run();
}

}  // namespace sennit::compiler
