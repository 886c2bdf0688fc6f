#include "vm/builtins/text_result.hpp"

namespace sennit::vm {
namespace {

[[gnu::noinline]] String& allocate_any(Runtime& runtime, std::size_t room) {
    Ref string = allocate_string(runtime.heap, room);
    runtime.budget.spend_bytes(room);
    return string.take().string();
}

}  // namespace

String& ToValue::allocate(Runtime& runtime, std::size_t room) {
    // Whatever fits the smallest string is too short to charge for.
    static constexpr std::array<char, short_text> nothing{};
    if (room <= smallest_string_capacity) {
        if (String* string = try_short_string(runtime.heap, {nothing.data(), 0})) return *string;
    }
    return allocate_any(runtime, room);
}

Ref ToValue::any_part_of(Runtime& runtime, String* parent, std::string_view part) {
    if (parent == nullptr) return make_string(runtime.heap, part);
    if (part.size() == parent->size && !(runtime.out.escapes() && parent->trusted)) {
        return share(runtime.heap, Value::of_pointer(Tag::string, parent));
    }
    Ref piece = substring(runtime.heap, *parent, part);
    const bool is_copy = piece->string().data != part.data();
    if (is_copy) runtime.budget.spend_bytes(part.size());
    return piece;
}

}  // namespace sennit::vm
