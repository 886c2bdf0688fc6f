// Calls, and the forms that only look like calls.
#include "compiler/analysis/analyser.hpp"
#include "vm/operations/operations.hpp"

namespace sennit::compiler {
namespace {

bool is_pair(const Term& term) {
    return term.form == Form::list && term.parts.size() == 2 && is_expression(term[0]) &&
           is_expression(term[1]);
}

// Whether it is `map f` or `filter f`, for an `f` that can be called directly.
bool maps_known_function(const Term& term) {
    if (term.form != Form::call || term[0].form != Form::builtin) return false;
    const Term& given = term[1];
    const bool is_known = given.form == Form::function
                              ? given.function->parent != nullptr
                              : given.form == Form::variable && given.variable->function != nullptr;
    return is_known && (term[0].builtin->name == "map" || term[0].builtin->name == "filter");
}

}  // namespace

Term* Analyser::callee(const Node& node) {
    const Node& bare = without_parens(node);
    return bare.kind == Kind::name ? name(bare, Use::callee) : operand(node);
}

// A few built-ins are instructions when their argument is written out.
Term* Analyser::call(Range range, Term* function, Term* argument) {
    const bool is_builtin = function->form == Form::builtin && unit_.compilation.fold;
    const std::string_view builtin = is_builtin ? function->builtin->name : "";
    if (builtin == "mod" && is_pair(*argument)) {
        return arithmetic(range, static_cast<std::uint8_t>(vm::Binary::mod), argument->parts[0],
                          argument->parts[1]);
    }
    if (builtin == "strcat" && argument->form == Form::list)
        return make(Form::string, range, argument->parts);
    if (builtin == "not") {
        Term* term = make(Form::unary, range, {argument});
        term->op = static_cast<std::uint8_t>(vm::Unary::logical_not);
        return term;
    }
    Term* term = make(Form::call, range, {function, argument});
    return maps_known_function(*function) ? as_loop(*term) : term;
}

// `map f xs` is `if (is_list xs) [for (x in xs) f x] else map f xs`, where the last gives the
// error.
Term* Analyser::as_loop(const Term& general) {
    const Range range = general.range;
    Term* builtin = general[0].parts[0];
    Term* given = general[0].parts[1];
    Variable* function = given->form == Form::variable ? given->variable : new_variable({}, range);
    Variable* list = new_variable({}, range);
    Variable* element = new_variable({}, range);
    const auto read = [&](Variable* variable) { return make_variable(range, variable); };
    const auto apply = [&](Term* callee, Term* argument) {
        return make(Form::call, range, {callee, argument});
    };

    Terms steps;
    if (given->form == Form::function) {
        function->function = given->function;
        steps.push_back(make(Form::functions, range, {read(function)}));
    }
    steps.push_back(make(Form::bind, range, {read(list), general.parts[1]}));
    Term* body = apply(read(function), read(element));
    if (builtin->builtin->name == "filter")
        body = make(Form::conditional, range, {body, read(element)});
    Term* loop =
        make(Form::list, range, {make(Form::for_loop, range, {read(element), read(list), body})});
    steps.push_back(make(Form::conditional, range,
                         {apply(make_builtin(range, "is_list"), read(list)), loop,
                          apply(apply(builtin, read(function)), read(list))}));
    Term* term = make(Form::scope, range, steps);
    term->flag = steps.back()->flag = true;
    return term;
}

Term* Analyser::special_form(Range range, const Node& function, const Node& argument) {
    if (means_builtin(function, "defined")) return defined(range, argument);
    if (means_builtin(function, "match")) return match_of_literals(range, argument);
    if (means_builtin(function, "file")) {
        Term* term = make(Form::once, range);
        term->function = &unit_.import(file_, range, imported_file(argument));
        return term;
    }
    if (means_builtin(function, "assert_error")) {
        const bool is_list = argument.kind == Kind::brackets || argument.kind == Kind::parens;
        const Nodes items = is_list ? items_of(argument.children[0]) : Nodes();
        if (items.size() != 2) fail(range, "`assert_error` needs `[message, expression]`");
        Node wildcard;
        wildcard.kind = Kind::wildcard;
        const Clause attempt{{&wildcard}, items[1]};
        Term* expecting = call(range, make_builtin(range, ".assert_error"), operand(*items[0]));
        return make(Form::discard, range,
                    {call(range, expecting, function_literal(range, {}, {&attempt, 1}))});
    }
    for (const std::string_view statement : {"print", "warning", "assert", "exec"}) {
        if (means_builtin(function, statement)) return action(range, function, operand(argument));
    }
    return nullptr;
}

// Null unless `function` names a statement that takes a value.
Term* Analyser::action(Range range, const Node& function, Term* argument) {
    if (means_builtin(function, "exec")) return make(Form::discard, range, {argument});
    if (means_builtin(function, "assert")) return make(Form::assertion, range, {argument});
    if (!means_builtin(function, "print") && !means_builtin(function, "warning")) return nullptr;
    Term* builtin = make_builtin(range, function.name == "print" ? ".print" : ".warning");
    return make(Form::discard, range, {call(range, builtin, argument)});
}

Term* Analyser::defined(Range range, const Node& argument) {
    const Node& bare = without_parens(argument);
    if (bare.kind == Kind::name) {
        if (find_variable(bare.name) != nullptr) return make_named(Form::symbol, range, "true");
        Term* term = make(Form::is_supplied, range);
        term->input = &input_named(bare);
        term->input->is_tested = true;
        return term;
    }
    const Term& selection = *operand(bare);
    if (selection.form != Form::get_field && (selection.form != Form::get_item || selection.flag)) {
        fail(range,
             "`defined` needs the name of an input, `(record.field)` or `(record.[symbol])`");
    }
    Term* field = selection.form == Form::get_item
                      ? selection.parts[1]
                      : make_named(Form::symbol, range, selection.name);
    return call(range, call(range, make_builtin(range, ".defined"), selection.parts[0]), field);
}

const File& Analyser::imported_file(const Node& argument) {
    std::string path;
    // Literals with no substitution, or several joined by `++`.
    const auto add = [&](const Node& part) {
        const Node& literal = without_parens(part);
        if (literal.kind != Kind::string || literal.children.size() > 1 ||
            (!literal.children.empty() && literal[0].kind != Kind::text)) {
            fail(part.range,
                 "the path after `file` must be a constant, since the file is read when compiling",
                 "to choose among files, write `if (c) file \"a\" else file \"b\"`");
        }
        for (const Node* text : literal.children) {
            for (const std::string_view piece : text->pieces) path += piece;
        }
    };
    const Node& bare = without_parens(argument);
    if (bare.kind == Kind::chain && bare[1].op == Operator::concat) {
        add(bare[0]);
        for (const Node* link : bare.children.subspan(1))
            add(link->op == Operator::concat ? (*link)[0] : *link);
    } else {
        add(bare);
    }
    return unit_.compilation.files.import(file_, argument.range, path);
}

}  // namespace sennit::compiler
