// Making terms, and what the rest of the analyser shares.
#include "compiler/analysis/terms.hpp"

#include <algorithm>

#include "compiler/analysis/analyser.hpp"
#include "compiler/data/json.hpp"
#include "vm/text/utf8.hpp"
#include "vm/values/record.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::compiler {
namespace {

// The grammar's limit counts brackets, between any two of which there may be several operators.
// This one bounds the native stack of analysis and lowering.
constexpr std::size_t max_height = 4 * grammar::max_nesting + 64;
constexpr std::string_view too_deep = "the expression is nested too deeply";
constexpr std::string_view name_the_parts = "give its inner parts names with `let`";

}  // namespace

Nodes items_of(const Node* const& listing) {
    const Kind kind = listing->kind;
    if (kind == Kind::empty || kind == Kind::commas || kind == Kind::semicolons)
        return listing->children;
    return {&listing, 1};
}

const Node& without_parens(const Node& node) {
    const Node* inner = &node;
    while (inner->kind == Kind::parens) inner = inner->children[0];
    return *inner;
}

Nodes curried_parameters(const Node& node) {
    if (node.kind != Kind::chain) return {};
    const Nodes links = node.children.subspan(1);
    const auto is_call = [](const Node* link) { return link->op == Operator::call; };
    return std::all_of(links.begin(), links.end(), is_call) ? links : Nodes();
}

Analyser::Analyser(Unit& unit, Function& function)
    : unit_(unit), file_(*function.file), function_(&function) {}

void Analyser::analyse(const Node* node) {
    Term* body = nullptr;
    if (node == nullptr) {
        body = make_constant({}, *read_json(unit_.scratch.heap, *file_.source));
    } else if (node->kind == Kind::empty) {
        fail(node->range, "the script is empty: it needs an expression, such as \"hello\"");
    } else if (!file_.is_support()) {
        body = phrase(*node, Role::expression);
    } else if (const Nodes links = curried_parameters((*node)[0]); !links.empty()) {
        Clause clause{{}, node->children[1]};
        for (const Node* link : links) clause.parameters.push_back(link->children[0]);
        function_->name = (*node)[0][0].name;
        return fill_function(*function_, {&clause, 1});
    } else {
        body = operand((*node)[1]);
    }
    function_->cases = {unit_.arena.make(Function::Case{nullptr, body}), 1};
}

Analyser::Level::Level(Analyser& analyser, Range range) : depth_(analyser.unit_.compilation.depth) {
    if (depth_ >= max_height) analyser.fail(range, too_deep, name_the_parts);
    ++depth_;
}

Term* Analyser::make(Form form, Range range, std::span<Term* const> parts) {
    Term* term = unit_.arena.make<Term>();
    term->form = form;
    term->range = range;
    term->parts = unit_.arena.copy(parts);
    term->is_constant =
        form <= Form::text || form == Form::list || form == Form::record || form == Form::field;
    for (const Term* part : parts) {
        term->height = std::max(term->height, static_cast<std::uint16_t>(part->height + 1));
        term->is_constant = term->is_constant && part->is_constant;
    }
    if (term->height > max_height) fail(range, too_deep, name_the_parts);
    return term;
}

Term* Analyser::make_named(Form form, Range range, std::string_view name,
                           std::initializer_list<Term*> parts) {
    Term* term = make(form, range, parts);
    term->name = name;
    return term;
}

Term* Analyser::make_number(Range range, double number) {
    Term* term = make(Form::number, range);
    term->number = number;
    return term;
}

Term* Analyser::make_text(Range range, std::string_view text, bool trusted) {
    Term* term = make(Form::text, range);
    term->pieces = {unit_.arena.make(keep(text)), 1};
    term->flag = trusted;
    return term;
}

Term* Analyser::make_variable(Range range, Variable* variable) {
    Term* term = make(Form::variable, range);
    term->variable = variable;
    return term;
}

Term* Analyser::make_builtin(Range range, std::string_view name) {
    const vm::Builtin* builtin = vm::find_builtin(name);
    if (builtin == nullptr) fail(range, fmt::format("there is no built-in `{}`", name));
    if (builtin->arity == 0) {
        const vm::Ref value = builtin->function(unit_.scratch, *builtin, nullptr);
        if (!value->is_object()) return make_constant(range, *value);
    }
    Term* term = make(Form::builtin, range);
    term->builtin = builtin;
    return term;
}

// For a built-in constant, or anything that JSON can hold.
Term* Analyser::make_constant(Range range, vm::Value value) {
    if (value.is_number()) return make_number(range, value.number());
    if (value.is_symbol()) return make_named(Form::symbol, range, keep(vm::symbol_name(value)));
    if (value.is(vm::Tag::string)) return make_text(range, value.string().view(), false);
    if (value.is(vm::Tag::character)) {
        Term* term = make(Form::character, range);
        term->character = value.character();
        return term;
    }
    Terms parts;
    if (value.is(vm::Tag::list)) {
        for (const vm::Value item : value.tuple().span())
            parts.push_back(make_constant(range, item));
        return make(Form::list, range, parts);
    }
    for (const vm::Value name : vm::field_names(value)) {
        Term* field = make_constant(range, vm::field_values(value)[parts.size()]);
        parts.push_back(make_named(Form::field, range, keep(vm::symbol_name(name)), {field}));
    }
    return make(Form::record, range, parts);
}

std::string Analyser::quote(Range range) const {
    constexpr std::size_t longest = 60;
    const std::string_view whole =
        file_.source->text().substr(range.begin, range.end - range.begin);
    std::string_view shown = whole.substr(0, text::offset_of_character(whole, longest));
    shown = shown.substr(0, shown.find('\n'));
    return std::string(shown) + (shown.size() < whole.size() ? "..." : "");
}

void Analyser::fail(Range range, std::string_view message, std::string_view hint) const {
    file_.source->fail(range, std::string(message), std::string(hint));
}

}  // namespace sennit::compiler
