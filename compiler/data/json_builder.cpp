#include "compiler/data/json_builder.hpp"

#include "compiler/data/json_number.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::compiler {

using vm::Ref;
using vm::Value;

static_assert(document_padding >= vm::short_text);

std::optional<Ref> JsonBuilder::read(std::string_view text, Strings strings) {
    borrow_ = strings == Strings::borrowed;
    try {
        return parse(text);
    } catch (const Malformed&) {
        abandon();
        return std::nullopt;
    } catch (...) {
        abandon();
        throw;
    }
}

void JsonBuilder::abandon() {
    release_from(0);
    keys_.clear();
}

void JsonBuilder::release_from(std::size_t first) {
    for (std::size_t i = first; i < values_.size(); ++i) heap_.release(values_[i]);
    values_.truncate(first);
}

Ref JsonBuilder::make_number(std::string_view token) {
    if (is_big_integer(token)) return vm::make_string(heap_, token);
    const std::optional<double> number = read_json_number(token);
    if (!number) throw Malformed{};
    return Value::of_number(*number);
}

Ref JsonBuilder::close_list(Start array) {
    const std::size_t size = values_.size() - array.value;
    Ref result = vm::allocate_tuple(heap_, vm::Tag::list, size);
    std::copy_n(values_.begin() + array.value, size, result->tuple().items());
    result->tuple().size = static_cast<std::uint32_t>(size);
    values_.truncate(array.value);
    return result;
}

Ref JsonBuilder::close_record(Start object, std::size_t site) {
    const std::size_t first = object.value;
    const JsonShapes::Keys keys(keys_.begin() + object.key, keys_.size() - object.key);
    const JsonShape* shape = shapes_.find(keys, site);
    if (shape == nullptr) shape = &shapes_.add(keys, site, order_of(keys));

    const std::span<Value> places = vm::field_values(*shape->order);
    Ref result = vm::allocate_tuple(heap_, vm::Tag::record, places.size() + 1);
    vm::Tuple& fields = result->tuple();
    fields[0] = vm::retain(vm::shape_of(*shape->order));
    fields.size = fields.capacity;
    Value* field = &fields[1];
    if (places.size() == keys.size()) {
        std::copy_n(values_.begin() + first, places.size(), field);
        values_.truncate(first);
    } else {
        // A key came again. Its last value is taken, and the others are released.
        for (const Value place : places) {
            *field++ =
                std::exchange(values_[first + static_cast<std::uint32_t>(place.number())], Value());
        }
        release_from(first);
    }
    keys_.truncate(object.key);
    return result;
}

Ref JsonBuilder::order_of(JsonShapes::Keys keys) {
    Ref order = vm::empty_record(heap_, keys.size());
    for (std::size_t i = 0; i < keys.size(); ++i) {
        const Ref name = vm::make_symbol(heap_, unescaped(keys[i]));
        vm::put_field(heap_, order.place(), *name, Value::of_number(static_cast<double>(i)));
    }
    return order;
}

}  // namespace sennit::compiler
