#include "compiler/lowering/sink.hpp"

#include "vm/values/value.hpp"

namespace sennit::compiler {

void Sink::put(const Origin& origin, Register value) {
    switch (kind_) {
        case Kind::nowhere: return;
        case Kind::list: return code_.emit(Op::push, collector_, value);
        case Kind::record: return code_.emit_at(origin, Op::put_pair, collector_, value);
        case Kind::sum: return code_.emit(Op::add_to_sum, collector_, value);
        case Kind::text:
        case Kind::characters: break;
    }
    const Op plain = kind_ == Kind::text ? Op::strcat : Op::char_;
    const Op escaped = kind_ == Kind::text ? Op::strcat_escaped : Op::char_escaped;
    code_.emit_at(origin, code_.escapes ? escaped : plain, take_prefix(), value);
    blame_join(origin);
}

void Sink::hold(std::span<const std::string_view> pieces) {
    std::size_t size = held_.size();
    for (const std::string_view piece : pieces) size += piece.size();
    held_.reserve(size);
    for (const std::string_view piece : pieces) held_ += piece;
}

TextRef Sink::take_prefix() {
    const TextRef text = code_.builder.text(held_);
    held_.clear();
    if (text.size <= vm::short_text) return text;
    code_.emit(Op::strcat_text, text);
    return {};
}

void Sink::flush() {
    if (const TextRef text = take_prefix(); text.size != 0) code_.emit(Op::strcat_text, text);
}

}  // namespace sennit::compiler
