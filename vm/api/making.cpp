// Making values from the host's data, and setting inputs to them.
#include <cmath>

#include "vm/api/access.hpp"
#include "vm/api/host_records.hpp"
#include "vm/api/host_scalars.hpp"
#include "vm/operations/operations.hpp"
#include "vm/values/record.hpp"
#include "vm/values/string.hpp"
#include "vm/values/symbol.hpp"

namespace sennit {
namespace {

using vm::Access;
using vm::Ref;
using vm::Session;

// Enough for the fields of any real record, and a bound for a host that sets names for ever.
constexpr std::size_t most_unused_name_bytes = 16384;

template <class Make>
[[gnu::noinline]] Value made(Session& session, Make make) noexcept {
    try {
        return Access::adopt(session, make(session.machine.heap).take());
    } catch (...) {
        vm::defer_failure(session);
        return {};
    }
}

// Null before the first input is set, and for an id of another program.
vm::Value* slot_of(Session& session, InputId input) {
    vm::Machine& machine = session.machine;
    const auto index = static_cast<std::size_t>(input);
    return index < machine.input_count ? &machine.inputs[index] : nullptr;
}

// Notes a name that the program lacks, and gives `otherwise`.
[[gnu::noinline]] InputId search_for_input(Session& session, std::string_view name,
                                           InputId otherwise) {
    if (const auto index = session.machine.image.find_input(name)) return InputId{*index};
    std::string& names = session.unused_names;
    if (names.size() + name.size() < most_unused_name_bytes) names.append(name).push_back('\n');
    return otherwise;
}

class HostAdapter final : public vm::HostCallable {
  public:
    HostAdapter(Session& session, std::string_view name, HostFunction body)
        : session_(session), name_(name), body_(std::move(body)) {}

    [[nodiscard]] std::string_view name() const override { return name_; }

    Ref call(vm::Value argument) override {
        vm::Heap& heap = session_.machine.heap;
        const bool may_hold_anything = argument.is_tuple() || argument.is(vm::Tag::function);
        session_.host_may_call |= may_hold_anything;
        if (may_hold_anything || vm::Loans::is_lent(argument)) session_.loans.copy_all(heap);
        const Value given = Access::wrap(session_, share(heap, argument));
        Value result;
        try {
            result = body_(*session_.vm, given);
        } catch (...) {
            session_.failure.reset();
            throw vm::current_fault(text::message("`{}`", name_));
        }
        session_.machine.budget.check_cancel();
        if (session_.failure) throw *std::exchange(session_.failure, std::nullopt);
        if (!result)
            vm::fail_as(ErrorKind::usage, "the host function `{}` returned no value", name_);
        return share(heap, unwrap_own(session_, result));
    }

  private:
    Session& session_;
    std::string name_;
    HostFunction body_;
};

}  // namespace

Value Vm::make_number(double number) {
    if (!std::isnan(number)) return Access::adopt(*session_, vm::Value::of_number(number));
    return made(*session_, [&](vm::Heap&) -> Ref { return vm::checked_number(number); });
}

Value Vm::make_text(std::string_view text, bool borrow) {
    if (const vm::String* string = vm::try_copy_short_ascii(session_->machine.heap, text))
        return Access::adopt(*session_, vm::Value::of_pointer(vm::Tag::string, string));
    return made(*session_, [&](vm::Heap& heap) {
        return borrow ? vm::borrow_string(heap, vm::checked_text(text))
                      : vm::copy_host_text(heap, text);
    });
}

Value Vm::symbol(std::string_view name) {
    return made(*session_,
                [&](vm::Heap& heap) { return vm::make_symbol(heap, vm::checked_text(name)); });
}

Value Vm::list(std::span<const Value> elements) {
    return made(*session_, [&](vm::Heap& heap) {
        vm::ListBuilder list(heap, elements.size());
        for (const Value& element : elements) list.add_shared(unwrap_own(*session_, element));
        return list.finish();
    });
}

Value Vm::record(std::span<const Field> fields) {
    return made(*session_, [&](vm::Heap&) { return vm::make_host_record(*session_, fields); });
}

[[gnu::cold]] Value Vm::function(std::string_view name, HostFunction body) {
    return made(*session_, [&](vm::Heap& heap) {
        auto callable =
            std::make_unique<HostAdapter>(*session_, vm::checked_text(name), std::move(body));
        auto* object = new (heap.allocate(sizeof(vm::HostObject))) vm::HostObject;
        object->callable = callable.release();
        return Ref(heap, vm::Value::of_pointer(vm::Tag::host_function, object));
    });
}

InputId Vm::look_up(std::string_view name) {
    // Hosts look names up for every render, and most programs have few.
    constexpr std::size_t few = 12;
    const vm::Image& image = session_->machine.image;
    for (std::size_t i = 0; i < image.inputs.size() && image.inputs.size() <= few; ++i) {
        if (vm::is_same_name(image.text_of(image.inputs[i].name), name)) return InputId{i};
    }
    return search_for_input(*session_, name, unused);
}

void Vm::set_value(InputId input, const Value& value) {
    vm::Machine& machine = session_->machine;
    const auto index = static_cast<std::size_t>(input);
    if (!vm::check_input_id(*session_, index)) return;
    try {
        machine.prepare();
        vm::unset_input(*session_, index);
        machine.inputs[index] = retain(unwrap_own(*session_, value));
    } catch (...) {
        vm::defer_input_failure(*session_, index);
    }
}

void Vm::set_number(InputId input, double number) {
    vm::Value* slot = slot_of(*session_, input);
    if (slot == nullptr || slot->is_object() || std::isnan(number))
        return set_value(input, make_number(number));
    *slot = vm::Value::of_number(number);
}

void Vm::set_text(InputId input, std::string_view text, bool borrow) {
    // A host that renders in a loop gives text of much the same size each time.
    const vm::Value* slot = slot_of(*session_, input);
    if (slot != nullptr && vm::is_reusable_string(*slot) && vm::try_overwrite(slot->string(), text))
        return;
    set_value(input, make_text(text, borrow));
}

Vm& Vm::set_fields(const Value& record) {
    if (record.kind() != Value::Kind::record && !session_->failure) {
        session_->failure = vm::Fault{ErrorKind::usage, "set_fields needs a record", {}};
    }
    const std::size_t count = record.kind() == Value::Kind::record ? record.size() : 0;
    for (std::size_t i = 0; i < count; ++i) {
        if (const InputId input = look_up(record.field_name(i)); input != unused)
            set_value(input, record[i]);
    }
    return *this;
}

}  // namespace sennit
