#include "compiler/lowering/emitter.hpp"

namespace sennit::compiler {
namespace {

std::string_view hint_of(const Origin& origin) {
    return origin.hint != nullptr ? *origin.hint : "";
}

}  // namespace

void Emitter::position_warning(const Whereabouts& warning, const Origin& errors) {
    position_from(builder.here() - 2, warning);
    position_from(builder.here() - 1, at(errors));
}

void Emitter::position_from(Word from, const Whereabouts& where) {
    const auto& [origin, inside] = where;
    if (!builder.position(from, file_inside(inside), origin.range, hint_of(origin))) return;
    const Origin* inner = &origin;
    for (const InlinedCall* each = inside; each != nullptr; each = each->outer) {
        const Origin& call = each->call->origin;
        const Word flags = (call.is_tail_call ? Word{vm::CallerRow::is_tail_call} : 0) |
                           (inner->is_tail_call ? Word{vm::CallerRow::holds_tail_call} : 0);
        builder.add_caller(file_inside(each->outer), call.range, hint_of(call), flags);
        inner = &call;
    }
}

Setting<const InlinedCall*> Emitter::enter(const Inlined& call) {
    inlined_calls_.push_back({&call, inside_});
    return {inside_, &inlined_calls_.back()};
}

Label& Emitter::mismatch(const Origin& origin, Register value, std::string_view description,
                         Op failure) {
    mismatches_.push_back({failure, origin, inside_, value, std::string(description), {}});
    return mismatches_.back().label;
}

void Emitter::emit_mismatches() {
    for (Mismatch& each : mismatches_) {
        if (!each.label.is_used()) continue;
        builder.place(each.label);
        const Setting inside(inside_, each.inside);
        emit_at(each.origin, each.failure, each.value, builder.text(each.description));
    }
}

}  // namespace sennit::compiler
