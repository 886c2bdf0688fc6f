// The strings that point into the host's structs.
//
// A host lends that text only for its runs, but may keep a Value for ever. So before the host is
// given a value that could hold such a string, every one of them gets a copy of its text. A render
// gives the host no value, and so copies nothing.
#pragma once

#include <vector>

#include "vm/values/heap.hpp"

namespace sennit::vm {

class Loans {
  public:
    [[nodiscard]] bool has_list_for(std::size_t input) const {
        return input < by_input_.size() && by_input_[input]->is(Tag::list);
    }
    // Forgets the strings of an input that is being replaced, without reading them, and gives the
    // emptied list that held them. Only if it has one.
    Ref take(Heap& heap, std::size_t input) noexcept;
    // `strings` is a list.
    void keep(std::size_t input, Ref strings);

    void copy_all(Heap& heap) {
        if (may_have_any_) copy_texts(heap);
    }
    static bool is_lent(Value value) { return value.is(Tag::string) && !value.string().padded; }

  private:
    void copy_texts(Heap& heap);

    std::vector<Ref> by_input_;
    bool may_have_any_ = false;
};

}  // namespace sennit::vm
