#include "compiler/lowering/emitter.hpp"

namespace sennit::compiler {

void Emitter::position(const Origin& origin) {
    builder.position(*function.file, origin.range, origin.hint != nullptr ? *origin.hint : "");
}

Label& Emitter::mismatch(const Origin& origin, Register value, std::string_view description) {
    mismatches_.push_back({origin, value, std::string(description), {}});
    return mismatches_.back().label;
}

void Emitter::emit_mismatches() {
    for (Mismatch& each : mismatches_) {
        if (!each.label.is_used()) continue;
        builder.place(each.label);
        emit_at(each.origin, Op::mismatch, each.value, builder.text(each.description));
    }
}

}  // namespace sennit::compiler
