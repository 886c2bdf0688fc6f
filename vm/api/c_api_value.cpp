// The C API's values: making them, host functions, and reading them.
#include <memory>
#include <new>
#include <stdexcept>

#include "vm/api/c_handles.hpp"

using namespace sennit;
using namespace sennit::c;

namespace {

constexpr bool same(sennit_kind in_c, Value::Kind in_cpp) {
    return in_c == static_cast<int>(in_cpp);
}
static_assert(same(SENNIT_KIND_NONE, Value::Kind::none) &&
              same(SENNIT_KIND_NULL, Value::Kind::null) &&
              same(SENNIT_KIND_BOOLEAN, Value::Kind::boolean) &&
              same(SENNIT_KIND_NUMBER, Value::Kind::number) &&
              same(SENNIT_KIND_CHARACTER, Value::Kind::character) &&
              same(SENNIT_KIND_SYMBOL, Value::Kind::symbol) &&
              same(SENNIT_KIND_STRING, Value::Kind::string) &&
              same(SENNIT_KIND_LIST, Value::Kind::list) &&
              same(SENNIT_KIND_RECORD, Value::Kind::record) &&
              same(SENNIT_KIND_FUNCTION, Value::Kind::function) &&
              same(SENNIT_KIND_INDEX, Value::Kind::index));

template <class Work>
sennit_value* make(sennit_vm* handle, Work work) {
    sennit_value* made = nullptr;
    attempt_later(handle, [&](Vm& vm) { made = to_c(work(vm)); });
    return made;
}

template <class T>
sennit_value* make_from(sennit_vm* handle, const T& from) {
    return make(handle, [&](Vm& vm) { return vm.value(from); });
}

sennit_value* new_handle(Value value) {
    return value ? new (std::nothrow) sennit_value{std::move(value)} : nullptr;
}

template <class T, class Out>
bool store(const std::optional<T>& found, Out* out) {
    if (found) *out = *found;
    return found.has_value();
}

Value call_host(sennit_vm* handle, sennit_function body, void* context, const Value& argument) {
    const sennit_value lent{argument};
    handle->failure.reset();
    sennit_value* const returned = body(context, handle, &lent);
    // Returning the lent argument is a natural slip, and freeing it would corrupt the heap.
    const std::unique_ptr<sennit_value> owner(returned == &lent ? nullptr : returned);
    if (std::exchange(handle->starved, false)) throw std::bad_alloc();
    if (handle->failure) throw std::runtime_error(*handle->failure);
    return value_of(returned);
}

struct CFunction {
    sennit_vm* vm;
    sennit_function body;
    std::shared_ptr<void> context;

    Value operator()(Vm& /*caller*/, const Value& argument) const {
        return call_host(vm, body, context.get(), argument);
    }
};

void leave_alone(void* /*context*/) {}

[[gnu::noinline]] sennit_error* write_out(const sennit_value* value,
                                          Result<std::string> (Value::*write)() const,
                                          sennit_string** string) {
    return attempt([=] { return (value_of(value).*write)(); }, string);
}

}  // namespace

[[gnu::cold]] sennit_value* sennit_fail(sennit_vm* vm, sennit_text message) {
    attempt_later(vm, [=](Vm&) { vm->failure = view(message); });
    return nullptr;
}

sennit_value* sennit_make_null(sennit_vm* vm) {
    return make_from(vm, nullptr);
}

sennit_value* sennit_make_boolean(sennit_vm* vm, bool boolean) {
    return make_from(vm, boolean);
}

sennit_value* sennit_make_number(sennit_vm* vm, double number) {
    return make_from(vm, number);
}

sennit_value* sennit_make_integer(sennit_vm* vm, int64_t integer) {
    return make_from(vm, integer);
}

sennit_value* sennit_make_unsigned(sennit_vm* vm, uint64_t integer) {
    return make_from(vm, integer);
}

sennit_value* sennit_make_character(sennit_vm* vm, uint32_t code_point) {
    return make_from(vm, char32_t{code_point});
}

sennit_value* sennit_make_text(sennit_vm* vm, sennit_text text) {
    return make_from(vm, view(text));
}

sennit_value* sennit_make_borrowed(sennit_vm* vm, sennit_text text) {
    return make_from(vm, Borrowed{view(text)});
}

sennit_value* sennit_make_symbol(sennit_vm* vm, sennit_text name) {
    return make(vm, [=](Vm& maker) { return maker.symbol(view(name)); });
}

sennit_value* sennit_make_list(sennit_vm* vm, sennit_value* const* elements, size_t count) {
    return make(vm, [=](Vm& maker) {
        std::vector<Value> values(count);
        for (size_t at = 0; at < count; ++at) values[at] = value_of(elements[at]);
        return maker.list(values);
    });
}

sennit_value* sennit_make_record(sennit_vm* vm, const sennit_field* fields, size_t count) {
    return make(vm, [=](Vm& maker) {
        std::vector<Vm::Field> pairs(count);
        for (size_t at = 0; at < count; ++at) {
            pairs[at] = {view(fields[at].name), value_of(fields[at].value)};
        }
        return maker.record(pairs);
    });
}

[[gnu::cold]] sennit_value* sennit_make_function(sennit_vm* vm, sennit_text name,
                                                 sennit_function body, void* context,
                                                 void (*release)(void* context)) {
    return make(vm, [=](Vm& maker) {
        // A shared_ptr calls its deleter even for null, and even if it fails to allocate.
        const std::shared_ptr<void> kept(context, release != nullptr ? release : leave_alone);
        return maker.function(view(name), CFunction{vm, body, kept});
    });
}

sennit_kind sennit_value_kind(const sennit_value* value) {
    return static_cast<sennit_kind>(value_of(value).kind());
}

bool sennit_value_as_boolean(const sennit_value* value, bool* boolean) {
    return store(value_of(value).as_boolean(), boolean);
}

bool sennit_value_as_number(const sennit_value* value, double* number) {
    return store(value_of(value).as_number(), number);
}

bool sennit_value_as_character(const sennit_value* value, uint32_t* code_point) {
    return store(value_of(value).as_character(), code_point);
}

bool sennit_value_as_text(const sennit_value* value, sennit_text* text) {
    const auto found = value_of(value).as_text();
    if (found) *text = text_of(*found);
    return found.has_value();
}

size_t sennit_value_size(const sennit_value* value) {
    return value_of(value).size();
}

sennit_text sennit_value_field_name(const sennit_value* value, size_t index) {
    return text_of(value_of(value).field_name(index));
}

sennit_value* sennit_value_at(const sennit_value* value, size_t index) {
    return new_handle(value_of(value)[index]);
}

sennit_value* sennit_value_field(const sennit_value* value, sennit_text name) {
    return new_handle(value_of(value)[view(name)]);
}

sennit_value* sennit_value_copy(const sennit_value* value) {
    return new_handle(value_of(value));
}

sennit_error* sennit_value_to_string(const sennit_value* value, sennit_string** string) {
    return write_out(value, &Value::to_string, string);
}

sennit_error* sennit_value_repr(const sennit_value* value, sennit_string** string) {
    return write_out(value, &Value::repr, string);
}

void sennit_value_free(sennit_value* value) {
    delete value;
}
