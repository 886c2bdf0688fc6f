// Reading values.
#include "sennit/value.hpp"

#include "vm/api/access.hpp"
#include "vm/operations/operations.hpp"
#include "vm/values/record.hpp"
#include "vm/values/symbol.hpp"

namespace sennit {
namespace {

using vm::Access;
using vm::Tag;

// The run's output is set aside meanwhile, since the host may be in the middle of reading it.
Result<std::string> print(const Value& value, void (*emit)(vm::Runtime&, vm::Value)) {
    vm::Session* session = Access::session(value);
    if (session == nullptr) return vm::usage_error("an empty Value has no text");
    vm::Machine& machine = session->machine;
    if (!session->running) machine.budget.start(session->limits.max_steps);
    vm::Output other(machine.heap, machine.budget, text::Escape::none);
    machine.out.swap(other);
    try {
        machine.out.start(nullptr, session->limits.max_output, false);
        emit(machine, Access::unwrap(value));
        std::string text(machine.out.finish());
        machine.out.swap(other);
        return text;
    } catch (...) {
        machine.out.swap(other);
        vm::Fault fault = vm::current_fault();
        // A cancel is meant for a run.
        if (fault.kind == ErrorKind::cancelled) machine.budget.cancel();
        return vm::as_error(std::move(fault));
    }
}

}  // namespace

Value::Value(const Value& other) noexcept : session_(other.session_), bits_(other.bits_) {
    if (session_ == nullptr) return;
    ++session_->handles;
    vm::retain(Access::unwrap(*this));
}

void Value::release() noexcept {
    session_->machine.heap.release(Access::unwrap(*this));
    vm::release_handle(session_);
}

Value::Kind Value::kind() const noexcept {
    const vm::Value value = Access::unwrap(*this);
    if (value.is_number()) return Kind::number;
    if (value.is_primitive_function()) return Kind::function;
    switch (value.tag()) {
        case Tag::keyword: return value.is_boolean() ? Kind::boolean : Kind::null;
        case Tag::character: return Kind::character;
        case Tag::symbol: return Kind::symbol;
        case Tag::string: return Kind::string;
        case Tag::range:
        case Tag::list: return Kind::list;
        case Tag::record: return Kind::record;
        case Tag::index: return Kind::index;
        default: return Kind::none;
    }
}

std::optional<bool> Value::as_boolean() const noexcept {
    const vm::Value value = Access::unwrap(*this);
    return value.is_boolean() ? std::optional(value.is_true()) : std::nullopt;
}

std::optional<double> Value::as_number() const noexcept {
    const vm::Value value = Access::unwrap(*this);
    return value.is_number() ? std::optional(value.number()) : std::nullopt;
}

std::optional<char32_t> Value::as_character() const noexcept {
    const vm::Value value = Access::unwrap(*this);
    return value.is(Tag::character) ? std::optional(value.character()) : std::nullopt;
}

std::optional<std::string_view> Value::as_text() const noexcept {
    const vm::Value value = Access::unwrap(*this);
    if (value.is(Tag::string)) return value.string().view();
    if (kind() == Kind::symbol) return vm::symbol_name(value);
    if (value.is_sequence() && size() == 0) return "";
    return std::nullopt;
}

std::size_t Value::size() const noexcept {
    const vm::Value value = Access::unwrap(*this);
    if (value.is(Tag::record)) return vm::field_names(value).size();
    if (!value.is_sequence()) return 0;
    try {
        // A range can be longer than a size_t can count.
        return static_cast<std::size_t>(
            std::min<std::uint64_t>(vm::size_of(session_->machine.heap, value), SIZE_MAX));
    } catch (...) {
        // There was no memory to index the string.
        return text::count_characters(value.string().view());
    }
}

Value Value::operator[](std::size_t index) const noexcept {
    if (index >= size()) return {};
    const vm::Value value = Access::unwrap(*this);
    vm::Heap& heap = session_->machine.heap;
    try {
        const vm::Value element = value.is(Tag::record) ? vm::sorted_field(value, index).value
                                                        : vm::element_of(heap, value, index);
        return Access::wrap(*session_, share(heap, element));
    } catch (...) {
        vm::defer_failure(*session_);
        return {};
    }
}

Value Value::operator[](std::string_view field) const noexcept {
    if (session_ == nullptr) return {};
    vm::Heap& heap = session_->machine.heap;
    const vm::Value found = vm::field_or_absent(heap, Access::unwrap(*this), field);
    if (found.is(Tag::absent)) return {};
    try {
        return Access::wrap(*session_, share(heap, found));
    } catch (...) {
        vm::defer_failure(*session_);
        return {};
    }
}

std::string_view Value::field_name(std::size_t index) const noexcept {
    const vm::Value value = Access::unwrap(*this);
    if (!value.is(Tag::record) || index >= size()) return {};
    return vm::symbol_name(vm::sorted_field(value, index).name);
}

Result<std::string> Value::to_string() const {
    return print(*this, vm::emit_string);
}

Result<std::string> Value::repr() const {
    return print(*this, vm::emit_repr);
}

}  // namespace sennit
