// The names that an `include` defines, which must be known when compiling. Most can be read off
// the record's syntax. For the rest, the expression is compiled on its own and run.
#include <algorithm>

#include "compiler/analysis/analyser.hpp"
#include "compiler/pipeline.hpp"

namespace sennit::compiler {
namespace {

// These bound the time that compiling can take.
constexpr std::size_t max_evaluations = 64;
constexpr Limits evaluation_limits{1'000'000, 64 << 20, 0, 10'000};
// An evaluation's own stack, in levels of the analyser's.
constexpr std::size_t levels_per_evaluation = 32;

}  // namespace

std::vector<std::string> Analyser::included_names(const Node& node) {
    std::vector<std::string> names;
    if (add_evident_fields(node, names)) {
        std::sort(names.begin(), names.end());
        names.erase(std::unique(names.begin(), names.end()), names.end());
        return names;
    }
    names.clear();
    Compilation& compilation = unit_.compilation;
    if (++compilation.evaluations > max_evaluations) {
        fail(node.range,
             fmt::format("a program can `include` at most {} computed records", max_evaluations));
    }
    const Setting depth(compilation.depth, compilation.depth + levels_per_evaluation);
    const Result<Value> record = Vm(build(compilation, file_, &node), evaluation_limits).evaluate();
    if (!record) {
        Error error = file_.source->error(
            node.range, "`include` must work out this record when compiling, and cannot",
            "it may use built-ins and `file`, but no variables or inputs");
        error.notes.push_back({record.error().message, record.error().position});
        throw grammar::Failure{std::move(error)};
    }
    if (record->kind() != Value::Kind::record)
        fail(node.range, "`include` needs a record", "for a file, write `include file \"name\"`");
    for (std::size_t i = 0; i < record->size(); ++i) names.emplace_back(record->field_name(i));
    return names;
}

bool Analyser::add_evident_fields(const Node& node, std::vector<std::string>& into) {
    const Level level(*this, node.range);
    switch (node.kind) {
        case Kind::parens: return add_evident_fields(node[0], into);
        case Kind::let_in:
        case Kind::do_in:
        case Kind::where: return node[1].kind != Kind::chain && add_evident_fields(node[1], into);
        case Kind::chain:
            return node.children.size() == 2 && node[1].op == Operator::call &&
                   means_builtin(node[0], "file") && add_file_fields(node[1][0], into);
        case Kind::braces: break;
        default: return false;
    }
    for (const Node* item : items_of(node.children[0])) {
        if (item->kind == Kind::include || item->kind == Kind::spread) {
            if (!add_evident_fields((*item)[0], into)) return false;
        } else if (item->kind == Kind::field || item->kind == Kind::definition) {
            std::vector<Variable*> variables;
            pattern_variables((*item)[0], variables);
            if (item->kind == Kind::field && variables.size() != 1) return false;
            for (const Variable* variable : variables) into.emplace_back(variable->name);
        } else if (item->kind != Kind::test) {
            return false;
        }
    }
    return true;
}

bool Analyser::add_file_fields(const Node& argument, std::vector<std::string>& into) {
    const File& file = imported_file(argument);
    if (file.root == nullptr) return false;
    const auto [known, is_new] = unit_.compilation.file_fields.try_emplace(&file);
    if (is_new) {
        Function context;
        context.file = &file;
        known->second = Analyser(unit_, context).included_names(*file.root);
    }
    if (!known->second)
        fail(argument.range,
             fmt::format("the imports form a cycle: `{}` includes itself", file.name));
    into.insert(into.end(), known->second->begin(), known->second->end());
    return true;
}

}  // namespace sennit::compiler
