#include "vm/builtins/text_result.hpp"

namespace sennit::vm {

// `parent` is null for a character.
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
