// Functions, their closures and their variables.
//
// A closure holds copies of the variables it uses, with two exceptions that spare most functions
// from having one: a top-level variable that never changes lives in a global, and a function that
// has no closure is a constant.
#include <algorithm>

#include "compiler/lowering/lowering.hpp"

namespace sennit::compiler {
namespace {

bool binds_anything(const Term* pattern) {
    return pattern->form == Form::variable || pattern->form == Form::wildcard;
}

bool is_constant_function(const Variable& variable) {
    return variable.function != nullptr && !variable.is_assigned &&
           variable.function->captures == nullptr;
}

bool is_global(const Variable& variable) {
    return variable.is_captured && variable.is_bound_once && !variable.is_assigned;
}

vm::InputKind kind_of(const Input& input) {
    if (input.is_constant) return vm::InputKind::constant;
    return input.is_needed && !input.is_tested ? vm::InputKind::required : vm::InputKind::optional;
}

}  // namespace

std::optional<std::span<Term* const>> unpacked_parameters(const Function& function) {
    const Term* last = function.cases[0].pattern;
    if (function.cases.size() != 1 || last == nullptr || last->form != Form::list_pattern ||
        !std::all_of(last->parts.begin(), last->parts.end(), binds_anything)) {
        return std::nullopt;
    }
    return last->parts;
}

Lowering::Lowering(Unit& unit, Builder& builder)
    : unit_(unit), builder_(builder), escapes_(unit.compilation.escape != text::Escape::none) {}

void Lowering::run() {
    const CompileOptions& options = unit_.compilation.options;
    builder_.header.escape = static_cast<Word>(unit_.compilation.escape);
    builder_.header.strict = options.strict ? 1 : 0;
    if (!options.strip) builder_.header.file = builder_.text(unit_.main().file->name);
    for (const auto& [name, input] : unit_.inputs) {
        const vm::Place place =
            input.file != nullptr ? builder_.place_of(*input.file, input.range) : vm::Place();
        builder_.inputs.push_back({builder_.text(name),
                                   builder_.text(options.strip ? "" : input.hint), kind_of(input),
                                   place});
    }
    index_of(unit_.main());
    // Lowering a function adds those that it refers to.
    for (std::size_t next = 0; next != functions_.size();) lower_function(*functions_[next++]);
}

void Lowering::position(const Term& term) {
    builder_.position(*function_->file, term.range,
                      can_have_hint(term) && term.hint != nullptr ? *term.hint : "");
}

Register Lowering::allocate(std::size_t count) {
    const Register first = std::exchange(top_, top_ + static_cast<Register>(count));
    used_ = std::max(used_, top_);
    return first;
}

Word Lowering::index_of(Function& function) {
    if (function.index == unassigned) {
        function.index = static_cast<Word>(functions_.size());
        functions_.push_back(&function);
    }
    return function.index;
}

void Lowering::lower_function(Function& function) {
    function_ = &function;
    top_ = used_ = 0;
    allocate(1 + function.arity());
    vm::FunctionRow row{builder_.here(), builder_.here(), 0, static_cast<Word>(function.arity()),
                        builder_.text(function.name)};
    if (function.cases[0].pattern == nullptr) {
        position(*function.cases[0].body);
        result(*function.cases[0].body);
    } else {
        lower_cases(function, row);
    }
    for (Mismatch& mismatch : mismatches_) {
        if (!mismatch.label.is_used()) continue;
        builder_.place(mismatch.label);
        emit_at(*mismatch.pattern, Op::mismatch, mismatch.value,
                builder_.text(mismatch.pattern->name));
    }
    mismatches_.clear();
    row.registers = used_;
    builder_.functions.push_back(row);
}

void Lowering::lower_cases(const Function& function, vm::FunctionRow& row) {
    Register parameter = 1;
    Label otherwise;
    for (Term* pattern : function.leading) match(*pattern, parameter++, otherwise);
    for (const Function::Case& each : function.cases) {
        builder_.place(otherwise);
        const Temporaries temporaries(*this);
        if (const auto parts = unpacked_parameters(function)) {
            top_ = parameter;
            Register item = allocate(parts->size());
            emit(Op::unpack, item, static_cast<Word>(parts->size()), parameter, otherwise);
            row.direct_entry = builder_.here();
            for (Term* part : *parts) match(*part, item++, otherwise);
        } else {
            match(*each.pattern, parameter, otherwise);
            // Without the whole, the parts may be unique.
            const Form form = each.pattern->form;
            if (form == Form::list_pattern || form == Form::record_pattern)
                emit(Op::load_number, parameter, 0.0);
        }
        result(*each.body);
    }
    if (!otherwise.is_used()) return;
    builder_.place(otherwise);
    builder_.position(*function.file, function.cases.size() == 1 ? function.cases[0].pattern->range
                                                                 : function.range);
    emit(Op::reject, parameter, builder_.text(function.rejection));
}

void Lowering::result(Term& term) {
    const Temporaries temporaries(*this);
    if (term.form == Form::conditional) {
        return conditional(term, [this](Term& branch) { return result(branch), false; });
    }
    if (term.form == Form::scope) {
        statements(term.parts.first(term.parts.size() - 1));
        return result(*term.parts.back());
    }
    if (term.form == Form::string) {
        emit(Op::begin_result);
        Sink sink(Sink::strcat);
        generate(term, sink);
        const TextRef last = prefix(sink);
        return emit(Op::return_text, last, used_);
    }
    mark_moves(term);
    Register reg = 0;
    if (term.form == Form::call) {
        reg = allocate();
        if (call(term, reg, CallMode::tail)) return;
    } else {
        reg = operand(term);
    }
    if (!term.is_constant) position(term);
    emit(Op::return_value, reg, used_);
}

void Lowering::decide_captures(std::span<Function* const> functions) {
    const Term* group = functions[0]->group;
    Captures* captures = nullptr;
    for (const Function* function : functions) {
        if (function->free == nullptr) continue;
        for (Variable* variable : function->free->variables) {
            const bool is_member = group != nullptr && variable->function != nullptr &&
                                   variable->function->group == group;
            if (is_member || is_constant_function(*variable) || is_global(*variable)) continue;
            if (captures == nullptr) captures = &unit_.captures.emplace_back();
            if (captures->index.emplace(variable, captures->variables.size()).second)
                captures->variables.push_back(variable);
        }
    }
    for (Function* function : functions) function->captures = captures;
}

void Lowering::closure(Function& function, Register target) {
    if (function.captures == nullptr) return emit(Op::load_function, target, index_of(function));
    const Temporaries temporaries(*this);
    const Register first = top_;
    for (const Variable* variable : function.captures->variables)
        load_variable(*variable, allocate());
    emit(Op::make_closure, target, first, top_ - first, index_of(function));
}

void Lowering::define_functions(const Term& term) {
    std::vector<Function*> functions;
    for (const Term* part : term.parts) {
        functions.push_back(part->variable->function);
        functions.back()->group = &term;
    }
    decide_captures(functions);
    const Register first = top_;
    for (const Term* part : term.parts) {
        Variable& variable = *part->variable;
        if (is_constant_function(variable)) continue;
        const Register reg = allocate();
        if (reg == first || variable.function->captures == nullptr) {
            closure(*variable.function, reg);
        } else {
            emit(Op::make_sibling, reg, first, index_of(*variable.function));
        }
        bind_variable(variable, reg);
    }
}

// Whether it names the current function, or one that shares its closure.
bool Lowering::is_sibling(const Variable& variable) const {
    return variable.function != nullptr && function_->group != nullptr &&
           variable.function->group == function_->group;
}

bool Lowering::is_in_register(const Term& term) const {
    return term.form == Form::variable && term.variable->owner == function_ &&
           !is_constant_function(*term.variable);
}

void Lowering::load_variable(const Variable& variable, Register target) {
    if (is_constant_function(variable) ||
        (is_sibling(variable) && function_->captures == nullptr)) {
        return emit(Op::load_function, target, index_of(*variable.function));
    }
    if (is_sibling(variable))
        return emit(Op::make_sibling, target, Register{0}, index_of(*variable.function));
    if (variable.owner == function_) return emit(Op::move, target, variable.reg);
    if (is_global(variable)) return emit(Op::load_global, target, variable.global);
    emit(Op::load_capture, target, function_->captures->index.at(&variable));
}

void Lowering::bind_variable(Variable& variable, Register reg) {
    variable.reg = reg;
    if (!is_global(variable)) return;
    variable.global = builder_.new_global();
    emit(Op::store_global, variable.global, reg);
}

}  // namespace sennit::compiler
