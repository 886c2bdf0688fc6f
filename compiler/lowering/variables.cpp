#include "compiler/lowering/variables.hpp"

namespace sennit::compiler {

void bind_variable(Emitter& code, const Variable& variable, Register reg) {
    code.storage.set_register(variable, reg);
    if (code.storage.is_global(variable))
        code.emit(Op::store_global, code.storage.global_for(variable, code.builder), reg);
}

void load_variable(Emitter& code, const Variable& variable, Register target) {
    Storage& storage = code.storage;
    if (const auto reg = storage.register_of(variable, code.function))
        return code.emit(Op::move, target, *reg);
    if (const Function* constant = storage.constant_function(variable))
        return make_closure(code, *constant, target);
    if (const Function* sibling = storage.sibling(variable, code.function)) {
        if (storage.captures_of(*sibling) == nullptr) return make_closure(code, *sibling, target);
        return code.emit(Op::make_sibling, target, Register{0}, code.functions.number_of(*sibling));
    }
    if (const auto global = global_of(code, variable))
        return code.emit(Op::load_global, target, *global);
    code.emit(Op::load_capture, target,
              storage.captures_of(code.function)->positions.at(&variable));
}

void take_variable(Emitter& code, const Variable& variable, Register target) {
    const auto reg = code.storage.register_of(variable, code.function);
    if (!reg) return load_variable(code, variable, target);
    if (*reg != target) code.emit(Op::take, target, *reg);
}

std::optional<Word> global_of(Emitter& code, const Variable& variable) {
    Storage& storage = code.storage;
    if (!storage.is_global(variable) || storage.register_of(variable, code.function) ||
        storage.constant_function(variable) != nullptr ||
        storage.sibling(variable, code.function) != nullptr) {
        return {};
    }
    return storage.global_for(variable, code.builder);
}

Register register_of(const Emitter& code, const Variable& variable) {
    return code.storage.register_of(variable, code.function).value();
}

void make_closure(Emitter& code, const Function& function, Register target) {
    const Word number = code.functions.number_of(function);
    const Captures* captures = code.storage.captures_of(function);
    if (captures == nullptr) return code.emit(Op::load_function, target, number);
    const auto temporaries = code.registers.temporaries();
    const Register first = code.registers.top();
    for (const Variable* variable : captures->variables)
        load_variable(code, *variable, code.registers.allocate());
    code.emit(Op::make_closure, target, first, code.registers.top() - first, number);
}

void define_functions(Emitter& code, const DefineFunctions& group) {
    const Register first = code.registers.top();
    for (const auto& [variable, function] : group.definitions) {
        if (code.storage.constant_function(*variable) != nullptr) continue;
        const Register reg = code.registers.allocate();
        if (reg == first || code.storage.captures_of(*function) == nullptr) {
            make_closure(code, *function, reg);
        } else {
            code.emit(Op::make_sibling, reg, first, code.functions.number_of(*function));
        }
        bind_variable(code, *variable, reg);
    }
}

}  // namespace sennit::compiler
