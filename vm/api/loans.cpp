#include "vm/api/loans.hpp"

#include "vm/api/host_scalars.hpp"

namespace sennit::vm {

Ref Loans::take(Heap& heap, std::size_t input) noexcept {
    Tuple& strings = by_input_[input]->tuple();
    // Crafted bytecode could keep one in a register for a later run, so none may dangle.
    static constexpr std::string_view blanks = "                                ";
    static_assert(blanks.size() == short_text);
    for (const Value lent : strings.span()) {
        String& string = lent.string();
        discard_notes(heap, string);
        string.data = blanks.data();
        string.size = string.known_ascii = short_text;
        heap.release(lent);
    }
    strings.size = 0;
    return std::move(by_input_[input]);
}

void Loans::keep(std::size_t input, Ref strings) {
    if (input >= by_input_.size()) by_input_.resize(input + 1);
    by_input_[input] = std::move(strings);
    may_have_any_ = true;
}

// Each string becomes a piece of its copy, so whatever holds it need not change.
void Loans::copy_texts(Heap& heap) {
    for (const Ref& list : by_input_) {
        if (!list->is(Tag::list)) continue;
        for (Tuple& strings = list->tuple(); strings.size != 0; --strings.size) {
            const Value lent = strings[strings.size - 1];
            String& string = lent.string();
            String& copy = copy_host_text(heap, string.view()).take().string();
            string.shared().owner = &copy;
            string.data = copy.data;
            string.padded = true;
            heap.release(lent);
        }
    }
    may_have_any_ = false;
}

}  // namespace sennit::vm
