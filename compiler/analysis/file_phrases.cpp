#include "compiler/analysis/file_phrases.hpp"

#include "compiler/analysis/names.hpp"
#include "compiler/analysis/special_forms.hpp"

namespace sennit::compiler {
namespace {

// Each use of a template keeps a list of the variables around it, so it lists only the nearest.
constexpr std::size_t most_variables_listed = 256;

void add_constant_path(const Context& context, const Node& part, std::string& path) {
    const Node& literal = without_parens(part);
    if (literal.kind != Kind::string || literal.children.size() > 1 ||
        (!literal.children.empty() && literal[0].kind != Kind::text)) {
        context.fail(
            part.range,
            "the path after `file` must be a constant, since the file is read when compiling",
            R"(to choose among files, write `if (c) file "a" else file "b"`)");
    }
    for (const Node* text : literal.children) {
        for (const std::string_view piece : text->pieces) path += piece;
    }
}

// Of the argument of `file`.
std::pair<ImportForm, const Node*> form_and_path(const Context& context, const Node& argument) {
    const Node& bare = without_parens(argument);
    if (bare.kind != Kind::braces) return {ImportForm::value, &argument};
    const Nodes items = items_of(bare.children[0]);
    if (items.size() == 1 && items[0]->kind == Kind::field && (*items[0])[0].kind == Kind::name) {
        const Node& field = *items[0];
        if (field[0].name == "text") return {ImportForm::text, &field[1]};
        if (field[0].name == "bytes") return {ImportForm::bytes, &field[1]};
    }
    context.fail(bare.range, "a record after `file` has one field, `text` or `bytes`",
                 R"(write `file {text: "path"}` or `file {bytes: "path"}`)");
}

// Those that a use could pass, so not the one whose definition it is in.
std::vector<std::string_view> variables_in_scope(const Context& context) {
    const std::span<Local* const> all = context.scopes.declared();
    std::vector<std::string_view> names;
    for (const Local* local : all.last(std::min(all.size(), most_variables_listed))) {
        if (!local->is_being_defined()) names.push_back(local->variable->name);
    }
    return names;
}

ImportedTemplate& add_use(Context& context, Range range, const Node& path, Function& function) {
    ImportedTemplate& imported = context.templates.of(*function.file);
    imported.file = &function;
    imported.uses.push_back({&context.file, range, path.range, variables_in_scope(context)});
    return imported;
}

// `{a: 1}`, or `{a = 1}`, which is a Record in a Scope.
const Record* written_record(const Term* term) {
    const auto* scope = as<Scope>(term);
    return as<Record>(scope != nullptr ? scope->body : term);
}

// A computed value may prove to be a list of indices, which selects from the text as `[index]`
// does: `let v = value in if (is_record v) render v else render {} v`.
Term* call_or_index(Context& context, Call& call) {
    Unit& unit = context.unit;
    const Range range = call.origin.range;
    const Variable* value = unit.new_variable(range);
    const auto read = [&] { return context.make<Read>(range, value); };
    Term* bind = unit.make_bind({range}, value, std::exchange(call.argument, read()));

    Term* text = context.make<Call>(range, unit.keep_term(*as<SupportFunction>(call.function)),
                                    context.make<Record>(range, std::span<Record::Field>()));
    Term* index = context.make<Call>(range, text, read());
    index->origin.hint = unit.keep_hint("a template's arguments are a record, such as `{x: 1}`");
    const std::vector<Conditional::Branch> branches = {
        {call_builtin(context, range, "is_record", {read()}), &call}};
    return context.make<Scope>(range, unit.keep({bind}),
                               context.make<Conditional>(range, unit.keep(branches), index, true),
                               true);
}

}  // namespace

// The path is a literal with no substitution, or several joined by `++`.
const File& imported_file(Context& context, const Node& argument) {
    const auto [form, path_node] = form_and_path(context, argument);
    const Node& path = *path_node;
    std::string text;
    const Node& bare = without_parens(path);
    if (bare.kind == Kind::chain && bare[1].op == Operator::concat) {
        add_constant_path(context, bare[0], text);
        for (const Node* link : links_of(bare))
            add_constant_path(context, link->op == Operator::concat ? (*link)[0] : *link, text);
    } else {
        add_constant_path(context, bare, text);
    }
    return context.environment.files.import(context.file, path.range, text, form);
}

Term* analyse_import(Context& context, Range range, const Node& path) {
    const File& file = imported_file(context, path);
    Function& function = context.imports.function_for(context.file, range, file);
    if (file.is_template()) add_use(context, range, path, function);
    return context.make<Import>(range, &function);
}

bool names_template(Context& context, const Node& path) {
    return imported_file(context, path).is_template();
}

Term* render_template(Context& context, Range range, const Node& path, Term* arguments) {
    const File& file = imported_file(context, path);
    Function& function = context.imports.function_for(context.file, range, file);
    ImportedTemplate& imported = add_use(context, range, path, function);
    if (imported.with_arguments == nullptr)
        imported.with_arguments = &context.unit.new_function(file, function.range);
    TemplateUse& use = imported.uses.back();
    use.call = context.make<Call>(
        range, context.make<SupportFunction>(range, imported.with_arguments), arguments);
    use.record = written_record(arguments);
    if (use.is_computed()) return call_or_index(context, *use.call);
    for (const Record::Field& field : use.record->fields) imported.written_names.insert(field.name);
    return use.call;
}

const Node* path_of_import(const Context& context, const Node& node) {
    const Node& bare = without_parens(node);
    const bool is_import = bare.kind == Kind::chain && bare.children.size() == 2 &&
                           bare[1].op == Operator::call && means_builtin(context, bare[0], "file");
    return is_import ? bare[1].children[0] : nullptr;
}

}  // namespace sennit::compiler
