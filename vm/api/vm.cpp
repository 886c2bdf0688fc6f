// A Vm's life, and its runs.
#include "sennit/vm.hpp"

#include <ostream>

#include "vm/api/access.hpp"
#include "vm/operations/operations.hpp"

namespace sennit {
namespace {

using vm::Access;
using vm::Frame;
using vm::Machine;
using vm::Session;

bool is_scripted(vm::Value value) {
    return value.is(vm::Tag::function) || value.is(vm::Tag::closure);
}

// One that is inside a list, a record or another function is refused when it is called.
bool is_stale(const Machine& machine, vm::Value value) {
    if (value.is(vm::Tag::closure)) value = value.tuple()[0];
    return value.is(vm::Tag::function) && !machine.function_numbers.is_current(value);
}

// The first input that keeps a run from starting, or the count of them.
[[gnu::always_inline]] inline std::size_t first_wrong_input(const Machine& machine) {
    std::size_t index = 0;
    for (; index < machine.input_count; ++index) {
        const vm::Value value = machine.inputs[index];
        if (is_scripted(value)) break;
        const bool supplied = !value.is(vm::Tag::absent);
        const vm::InputKind forbidden =
            supplied ? vm::InputKind::constant : vm::InputKind::required;
        if (machine.image.inputs[index].kind == forbidden) break;
    }
    return index;
}

enum class Start { program, within_last_run };

// Call in a handler.
[[gnu::cold, gnu::noinline]] Error abandon_run(Session& session, Start start) {
    struct Cleanup {
        Session& session;
        ~Cleanup() {
            session.machine.reset();
            session.machine.heap.trim();
            session.running = false;
        }
    } const cleanup{session};
    if (start == Start::program && session.machine.inputs != nullptr)
        session.machine.clear_globals();
    return explain(session.machine, vm::current_fault());
}

// Why begin_run returned false.
[[gnu::cold, gnu::noinline]] Error refuse_run(Session& session) {
    if (session.running)
        return vm::usage_error("a run cannot start while another is under way on the same Vm");
    if (session.failure) return vm::as_error(*std::exchange(session.failure, std::nullopt));
    return vm::explain_input(session, first_wrong_input(session.machine));
}

[[gnu::noinline]] bool begin_run(Session& session, Start start, const Writer* writer) {
    if (session.running || session.failure) return false;
    Machine& machine = session.machine;
    machine.prepare();
    if (start == Start::program) {
        if (first_wrong_input(machine) != machine.input_count) return false;
        machine.function_numbers.begin_run();
        machine.clear_globals();
        session.host_may_call = false;
    }
    session.running = true;
    machine.budget.check_cancel();
    machine.budget.start(session.limits.max_steps);
    machine.out.start(writer, session.limits.max_output, session.crlf);
    return true;
}

// Does what every kind of run does around `body`.
template <class T, class Body>
Result<T> run(Session& session, Start start, const Writer* writer, Body body) {
    try {
        if (begin_run(session, start, writer)) [[likely]] {
            T result = body(session.machine);
            session.running = false;
            // A Vm that runs again will want the same blocks again.
            session.machine.heap.keep_spare_blocks();
            return result;
        }
    } catch (...) {
        return abandon_run(session, start);
    }
    return refuse_run(session);
}

Result<std::string_view> render_program(Session& session, const Writer* writer) {
    return run<std::string_view>(session, Start::program, writer, [](Machine& machine) {
        machine.run(Frame::writes_result);
        return machine.out.finish();
    });
}

}  // namespace

Vm::Vm(Program program, const Limits& limits) {
    const vm::Image& image = Access::image(program);
    session_ = new Session(std::move(program), image, *this);
    set_limits(limits);
}

Vm::Vm(Vm&& other) noexcept : session_(std::exchange(other.session_, nullptr)) {
    if (session_ != nullptr) session_->vm = this;
}

Vm& Vm::operator=(Vm&& other) noexcept {
    Vm replaced(std::move(other));
    std::swap(session_, replaced.session_);
    if (session_ != nullptr) session_->vm = this;
    return *this;
}

Vm::~Vm() {
    if (session_ == nullptr) return;
    // The host's functions may hold Values, and through them the session.
    clear();
    session_->machine.reset();
    if (session_->handles > 1) session_->machine.heap.trim();
    session_->machine.print = nullptr;
    session_->machine.warnings.receiver = nullptr;
    session_->vm = nullptr;
    vm::release_handle(session_);
}

void Vm::clear() noexcept {
    if (session_->running) return;
    Machine& machine = session_->machine;
    for (std::size_t i = 0; i < machine.input_count; ++i) vm::unset_input(*session_, i);
    if (machine.inputs != nullptr) machine.clear_globals();
    machine.budget.forget_cancel();
    session_->failure.reset();
    session_->unused_names.clear();
    machine.function_numbers.begin_run();
}

Result<std::string_view> Vm::render() {
    return render_program(*session_, nullptr);
}

Result<> Vm::render(const Writer& writer) {
    const Writer guarded = [&writer](std::string_view text) {
        try {
            return writer(text);
        } catch (...) {
            vm::Fault fault = vm::current_fault("writing the output");
            fault.kind = ErrorKind::io;
            throw std::move(fault);
        }
    };
    const auto result = render_program(*session_, &guarded);
    return result ? Result<>() : Result<>(result.error());
}

Result<> Vm::render(std::ostream& stream) {
    return render([&stream](std::string_view text) {
        return !stream.write(text.data(), static_cast<std::streamsize>(text.size())).flush().fail();
    });
}

Result<std::string_view> Vm::render(const Value& value) {
    return run<std::string_view>(*session_, Start::within_last_run, nullptr, [&](Machine& machine) {
        emit_string(machine, vm::unwrap_own(*session_, value));
        return machine.out.finish();
    });
}

Result<Value> Vm::evaluate() {
    return run<Value>(*session_, Start::program, nullptr, [&](Machine& machine) {
        session_->loans.copy_all(machine.heap);
        session_->host_may_call = true;
        return Access::wrap(*this, machine.run(Frame::gives_value));
    });
}

Result<Value> Vm::call(const Value& function, const Value& argument) {
    return run<Value>(*session_, Start::within_last_run, nullptr, [&](Machine& machine) {
        const vm::Value callee = vm::unwrap_own(*session_, function);
        const vm::Value given = vm::unwrap_own(*session_, argument);
        if (is_stale(machine, callee) || is_stale(machine, given)) vm::fail_stale_function();
        session_->loans.copy_all(machine.heap);
        return Access::wrap(*this, machine.run(callee, given));
    });
}

void Vm::set_limits(const Limits& limits) noexcept {
    if (session_->running) return;
    session_->limits = limits;
    session_->machine.heap.set_limit(limits.max_memory);
    session_->machine.set_max_depth(limits.max_depth);
}

void Vm::set_newline(Newline newline) noexcept {
    session_->crlf = newline == Newline::crlf;
}

[[gnu::cold]] void Vm::on_print(std::function<void(std::string_view)> receiver) {
    if (!session_->running) session_->machine.print = std::move(receiver);
}

void Vm::set_warnings(Warnings warnings) noexcept {
    if (!session_->running) session_->machine.warnings.choice = warnings;
}

[[gnu::cold]] void Vm::on_warning(std::function<void(const Error&)> receiver) {
    if (!session_->running) session_->machine.warnings.receiver = std::move(receiver);
}

void Vm::cancel() noexcept {
    session_->machine.budget.cancel();
}

std::size_t Vm::memory_used() const noexcept {
    return session_->machine.heap.used();
}

}  // namespace sennit
