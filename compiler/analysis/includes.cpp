#include "compiler/analysis/includes.hpp"

#include <algorithm>

#include "compiler/analysis/file_phrases.hpp"
#include "compiler/analysis/patterns.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

using Names = std::vector<std::string>;

// With the Evaluator's own limits, this bounds the time that compiling can take.
constexpr std::size_t max_evaluations = 64;
// An evaluation's own stack, in levels of analysis.
constexpr std::size_t levels_per_evaluation = 32;

// Each `add_` function returns false if it cannot tell the names without a run.

bool add_file_fields(Context& context, const Node& argument, Names& into) {
    const File& file = imported_file(context, argument);
    if (file.root == nullptr) return false;
    if (file.is_template()) {
        context.fail(argument.range, "`include` needs a record, but a template gives text",
                     "keep shared definitions in a `.curv` file, or render the template with "
                     "arguments: `file \"row.snt\" {x: 1}`");
    }
    auto& known_files = context.environment.file_fields;
    const auto [known, is_new] = known_files.try_emplace(&file);
    if (is_new) {
        try {
            Context of_file(context, file);
            known->second = included_names(of_file, *file.root);
        } catch (const grammar::Failure&) {
            known->second.emplace();  // So that its next use is not taken for a cycle.
            throw;
        }
    }
    if (!known->second) {
        context.fail(argument.range,
                     fmt::format("the imports form a cycle: `{}` includes itself", file.name));
    }
    into.insert(into.end(), known->second->begin(), known->second->end());
    return true;
}

bool add_evident_fields(Context& context, const Node& node, Names& into);

bool add_item_fields(Context& context, const Node& item, Names& into) {
    if (item.kind == Kind::include || item.kind == Kind::spread)
        return add_evident_fields(context, item[0], into);
    if (item.kind != Kind::field && item.kind != Kind::definition) return item.kind == Kind::test;
    std::vector<const Node*> names;
    add_pattern_names(item[0], names);
    for (const Node* name : names) into.emplace_back(name->name);
    return item.kind == Kind::definition || names.size() == 1;
}

bool add_evident_fields(Context& context, const Node& node, Names& into) {
    const auto level = context.descend(node.range);
    switch (node.kind) {
        case Kind::parens: return add_evident_fields(context, node[0], into);
        case Kind::let_in:
        case Kind::do_in:
        case Kind::where:
            // Their definitions could hide `file`.
            return node[1].kind != Kind::chain && add_evident_fields(context, node[1], into);
        case Kind::chain: {
            const Node* path = path_of_import(context, node);
            return path != nullptr && add_file_fields(context, *path, into);
        }
        case Kind::braces: {
            const Nodes items = items_of(node.children[0]);
            return std::all_of(items.begin(), items.end(), [&](const Node* item) {
                return add_item_fields(context, *item, into);
            });
        }
        default: return false;
    }
}

Names evaluated_names(Context& context, const Node& node) {
    Environment& environment = context.environment;
    if (++environment.evaluations > max_evaluations) {
        context.fail(node.range, fmt::format("a program can `include` at most {} computed records",
                                             max_evaluations));
    }
    const Setting depth(environment.depth, environment.depth + levels_per_evaluation);
    const Result<Value> record = environment.evaluate(context.file, node);
    if (!record) {
        Error error = context.source().error(
            node.range, "`include` must work out this record when compiling, and cannot",
            "it may use built-ins and `file`, but no variables or inputs");
        error.notes.push_back({record.error().message, record.error().position});
        throw grammar::Failure{std::move(error)};
    }
    if (record->kind() != Value::Kind::record) {
        context.fail(node.range, "`include` needs a record",
                     "for a file, write `include file \"name\"`");
    }
    Names names;
    for (std::size_t i = 0; i < record->size(); ++i) names.emplace_back(record->field_name(i));
    return names;
}

}  // namespace

Names included_names(Context& context, const Node& record) {
    Names names;
    if (!add_evident_fields(context, record, names)) return evaluated_names(context, record);
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

}  // namespace sennit::compiler
