// The C API's VM: its settings, inputs and runs.
#include "vm/api/access.hpp"
#include "vm/api/c_handles.hpp"

using namespace sennit;
using namespace sennit::c;

namespace {

template <class Key, class T>
void set(sennit_vm* handle, Key key, const T& from) {
    attempt_later(handle, [&](Vm& vm) { vm.set(key, from); });
}

template <class Work, class... Out>
sennit_error* run(sennit_vm* handle, Work work, Out*... out) {
    if (!std::exchange(handle->starved, false)) return attempt(work, out...);
    (reset(*out), ...);
    return out_of_memory();
}

}  // namespace

sennit_limits sennit_default_limits() {
    constexpr Limits limits;
    static_assert(sizeof(sennit_limits) == sizeof limits && SENNIT_UNLIMITED == Limits::unlimited);
    return {limits.max_steps, limits.max_memory, limits.max_output, limits.max_depth};
}

sennit_vm* sennit_vm_new(const sennit_program* program) {
    try {
        auto* handle = new sennit_vm{Vm(program->program)};
        vm::Access::session(handle->vm).c_handle = handle;
        return handle;
    } catch (...) {
        return nullptr;
    }
}

void sennit_vm_free(sennit_vm* vm) {
    delete vm;
}

void sennit_vm_set_limits(sennit_vm* vm, const sennit_limits* limits) {
    vm->vm.set_limits({.max_steps = limits->max_steps,
                       .max_memory = limits->max_memory,
                       .max_output = limits->max_output,
                       .max_depth = limits->max_depth});
}

void sennit_vm_set_newline(sennit_vm* vm, sennit_newline newline) {
    vm->vm.set_newline(newline == SENNIT_NEWLINE_CRLF ? Newline::crlf : Newline::lf);
}

void sennit_vm_on_print(sennit_vm* vm, sennit_printer printer, void* context) {
    attempt_later(vm, [=](Vm& target) {
        if (printer == nullptr) return target.on_print({});
        target.on_print([=](std::string_view line) { printer(context, text_of(line)); });
    });
}

void sennit_vm_set_warnings(sennit_vm* vm, sennit_warnings warnings) {
    static_assert(SENNIT_WARNINGS_REPORT == static_cast<int>(Warnings::report) &&
                  SENNIT_WARNINGS_ERROR == static_cast<int>(Warnings::error) &&
                  SENNIT_WARNINGS_OFF == static_cast<int>(Warnings::off));
    vm->vm.set_warnings(static_cast<Warnings>(warnings));
}

void sennit_vm_on_warning(sennit_vm* vm, sennit_warning_receiver receiver, void* context) {
    attempt_later(vm, [=](Vm& target) {
        if (receiver == nullptr) return target.on_warning({});
        target.on_warning([=](const Error& warning) {
            const OwnedError lent(warning);
            receiver(context, &lent);
        });
    });
}

void sennit_vm_clear(sennit_vm* vm) {
    vm->vm.clear();
    vm->starved = false;
}

void sennit_vm_cancel(sennit_vm* vm) {
    vm->vm.cancel();
}

size_t sennit_vm_memory_used(const sennit_vm* vm) {
    return vm->vm.memory_used();
}

void sennit_set_number(sennit_vm* vm, sennit_text name, double number) {
    set(vm, view(name), number);
}

void sennit_set_text(sennit_vm* vm, sennit_text name, sennit_text text) {
    set(vm, view(name), view(text));
}

void sennit_set_borrowed(sennit_vm* vm, sennit_text name, sennit_text text) {
    set(vm, view(name), Borrowed{view(text)});
}

void sennit_set_value(sennit_vm* vm, sennit_text name, const sennit_value* value) {
    set(vm, view(name), value_of(value));
}

void sennit_set_fields(sennit_vm* vm, const sennit_value* record) {
    attempt_later(vm, [=](Vm& target) { target.set_fields(value_of(record)); });
}

void sennit_set_number_by_id(sennit_vm* vm, sennit_input_id id, double number) {
    set(vm, InputId{id}, number);
}

void sennit_set_text_by_id(sennit_vm* vm, sennit_input_id id, sennit_text text) {
    set(vm, InputId{id}, view(text));
}

void sennit_set_borrowed_by_id(sennit_vm* vm, sennit_input_id id, sennit_text text) {
    set(vm, InputId{id}, Borrowed{view(text)});
}

void sennit_set_value_by_id(sennit_vm* vm, sennit_input_id id, const sennit_value* value) {
    set(vm, InputId{id}, value_of(value));
}

sennit_error* sennit_render(sennit_vm* vm, sennit_text* text) {
    const auto work = [=] { return vm->vm.render(); };
    return run(vm, work, text);
}

sennit_error* sennit_render_to(sennit_vm* vm, sennit_writer writer, void* context) {
    const auto write = [=](std::string_view piece) { return writer(context, text_of(piece)); };
    return run(vm, [&] { return vm->vm.render(write); });
}

sennit_error* sennit_render_value(sennit_vm* vm, const sennit_value* value, sennit_text* text) {
    const auto work = [=] { return vm->vm.render(value_of(value)); };
    return run(vm, work, text);
}

sennit_error* sennit_evaluate(sennit_vm* vm, sennit_value** result) {
    const auto work = [=] { return vm->vm.evaluate(); };
    return run(vm, work, result);
}

sennit_error* sennit_call(sennit_vm* vm, const sennit_value* function, const sennit_value* argument,
                          sennit_value** result) {
    const auto work = [=] { return vm->vm.call(value_of(function), value_of(argument)); };
    return run(vm, work, result);
}
