// Making values from the host's data, and setting inputs to them.
#include <cmath>

#include "vm/api/access.hpp"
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
Value made(Session& session, Make make) noexcept {
    try {
        return Access::wrap(session, make(session.machine.heap));
    } catch (...) {
        vm::defer_failure(session);
        return {};
    }
}

std::string_view checked(std::string_view text) {
    const std::size_t valid = text::valid_prefix(text);
    if (valid == text.size()) return text;
    vm::fail_as(ErrorKind::input, "text from the host is not valid UTF-8, at byte {}", valid + 1);
}

vm::Value unwrap_own(const Session& session, const Value& value) {
    vm::require_own(session, value);
    return Access::unwrap(value);
}

// Copies a short text over a string that has room, and tells whether it is all ASCII.
bool copy_short_ascii(std::string_view text, char* to) {
    const std::size_t size = text.size();
    std::uint64_t seen = 0;
    const auto copy = [&]<class Unit>(Unit unit, std::size_t at) {
        std::memcpy(&unit, text.data() + at, sizeof unit);
        std::memcpy(to + at, &unit, sizeof unit);
        seen |= unit;
    };
    if (size >= 8) {
        for (std::size_t at = 0; at + 8 < size; at += 8) copy(std::uint64_t{}, at);
        copy(std::uint64_t{}, size - 8);
    } else if (size >= 4) {
        copy(std::uint32_t{}, 0);
        copy(std::uint32_t{}, size - 4);
    } else if (size != 0) {
        copy(std::uint8_t{}, 0);
        copy(std::uint8_t{}, size / 2);
        copy(std::uint8_t{}, size - 1);
    }
    return (seen & 0x8080808080808080) == 0;
}

// Null before the first input is set, and for an id of another program.
vm::Value* slot_of(Session& session, InputId input) {
    vm::Machine& machine = session.machine;
    const auto index = static_cast<std::size_t>(input);
    return index < machine.input_count ? &machine.inputs[index] : nullptr;
}

class HostAdapter final : public vm::HostCallable {
  public:
    HostAdapter(Session& session, std::string_view name, HostFunction body)
        : session_(session), name_(name), body_(std::move(body)) {}

    [[nodiscard]] std::string_view name() const override { return name_; }

    Ref call(vm::Value argument) override {
        vm::Heap& heap = session_.machine.heap;
        const Value given = Access::wrap(session_, share(heap, argument));
        Value result;
        try {
            result = body_(*session_.vm, given);
        } catch (...) {
            session_.failure.reset();
            throw vm::current_fault(fmt::format("`{}`", name_));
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

Value Vm::make_null() {
    return Access::wrap(*this, vm::Value::null());
}

Value Vm::make_boolean(bool boolean) {
    return Access::wrap(*this, vm::Value::of_boolean(boolean));
}

Value Vm::make_number(double number) {
    return made(*session_, [&](vm::Heap&) -> Ref {
        if (std::isnan(number)) vm::fail_as(ErrorKind::input, "a number from the host is NaN");
        return vm::Value::of_number(number);
    });
}

Value Vm::make_digits(std::uint64_t magnitude, bool negative) {
    return made(*session_, [&](vm::Heap& heap) {
        return vm::make_string(heap, fmt::format("{}{}", negative ? "-" : "", magnitude));
    });
}

Value Vm::make_character(char32_t character) {
    return made(*session_, [&](vm::Heap&) -> Ref {
        if (text::is_scalar(character)) return vm::Value::of_character(character);
        vm::fail_as(ErrorKind::input, "a character from the host is not a Unicode scalar value");
    });
}

Value Vm::make_text(std::string_view text, bool borrow) {
    return made(*session_, [&](vm::Heap& heap) {
        return (borrow ? vm::borrow_string : vm::make_string)(heap, checked(text));
    });
}

Value Vm::symbol(std::string_view name) {
    return made(*session_, [&](vm::Heap& heap) { return vm::make_symbol(heap, checked(name)); });
}

Value Vm::list(std::span<const Value> elements) {
    return made(*session_, [&](vm::Heap& heap) {
        vm::ListBuilder list(heap, elements.size());
        for (const Value& element : elements) list.add_shared(unwrap_own(*session_, element));
        return list.finish();
    });
}

Value Vm::record(std::span<const Field> fields) {
    return made(*session_, [&](vm::Heap& heap) {
        Ref record = vm::empty_record(heap, fields.size());
        for (const auto& [name, value] : fields) {
            const Ref symbol = vm::make_symbol(heap, checked(name));
            vm::put_field(heap, record.place(), *symbol, share(heap, unwrap_own(*session_, value)));
        }
        return record;
    });
}

Value Vm::function(std::string_view name, HostFunction body) {
    return made(*session_, [&](vm::Heap& heap) {
        auto callable = std::make_unique<HostAdapter>(*session_, checked(name), std::move(body));
        auto* object = new (heap.allocate(sizeof(vm::HostObject))) vm::HostObject;
        object->callable = callable.release();
        return Ref(heap, vm::Value::of_pointer(vm::Tag::host_function, object));
    });
}

InputId Vm::look_up(std::string_view name) {
    if (const auto index = session_->machine.image.find_input(name)) return InputId{*index};
    std::string& names = session_->unused_names;
    if (names.size() + name.size() < most_unused_name_bytes) names.append(name).push_back('\n');
    return unused;
}

void Vm::set_value(InputId input, const Value& value) {
    vm::Machine& machine = session_->machine;
    const auto index = static_cast<std::size_t>(input);
    if (index >= machine.image.inputs.size()) {
        session_->failure =
            vm::Fault{ErrorKind::usage, "an InputId of another Program was given to the Vm", {}};
        return;
    }
    try {
        machine.prepare();
        machine.heap.store(machine.inputs[index], vm::Value::absent());
        machine.inputs[index] = retain(unwrap_own(*session_, value));
    } catch (...) {
        vm::defer_failure(*session_);
        std::string& message = session_->failure->message;
        if (message.starts_with("in the input")) return;
        const std::string_view name = machine.image.text_of(machine.image.inputs[index].name);
        message = fmt::format("in the input `{}`: {}", name, message);
    }
}

void Vm::set_number(InputId input, double number) {
    vm::Value* slot = slot_of(*session_, input);
    if (slot == nullptr || std::isnan(number)) return set_value(input, make_number(number));
    session_->machine.heap.store(*slot, vm::Value::of_number(number));
}

void Vm::set_text(InputId input, std::string_view text, bool borrow) {
    // A host that renders in a loop gives text of much the same size each time.
    vm::Value* slot = slot_of(*session_, input);
    if (slot != nullptr && slot->is(vm::Tag::string) && vm::is_unique(*slot)) {
        vm::String& string = slot->string();
        if (text.size() <= vm::short_text && string.capacity != 0 && string.notes == nullptr) {
            string.trusted = false;
            const bool ascii = copy_short_ascii(text, string.storage());
            string.size = string.known_ascii = ascii ? static_cast<std::uint32_t>(text.size()) : 0;
            if (ascii) return;
        }
    }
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
