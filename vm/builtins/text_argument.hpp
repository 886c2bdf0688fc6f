// An argument that a built-in takes as text.
#pragma once

#include <string_view>

#include "vm/builtins/builtin.hpp"
#include "vm/text/padded.hpp"

namespace sennit::vm {

// The string itself if it is padded, and otherwise a copy with the same trust.
Ref padded_string(Runtime& runtime, Value string);

// A string, a character or a list of characters, seen as text. It borrows the argument, and for a
// string or an ASCII character it allocates nothing.
class Text {
  public:
    enum class Reading {
        whole,  // Reading it once is charged for, and it is padded, as a copy if need be.
        part,   // Takes constant time for a string: the caller charges, and checks is_padded.
    };

    Text(Runtime& runtime, const Builtin& self, Value argument, Reading reading = Reading::whole);
    Text(const Text&) = delete;
    Text& operator=(const Text&) = delete;
    [[gnu::always_inline]] ~Text() {
        if (heap_ != nullptr) release(*heap_, string_);
    }

    [[nodiscard]] std::string_view view() const { return view_; }
    [[nodiscard]] std::size_t size() const { return view_.size(); }
    // Null for an ASCII character.
    [[nodiscard]] String* string() const { return string_; }
    [[nodiscard]] bool is_padded() const { return string_ == nullptr || string_->padded; }

    // Takes no time, and so may be false for text that nothing has looked at yet.
    [[nodiscard]] bool is_known_ascii() const {
        return string_ == nullptr || string_->known_ascii == string_->size;
    }
    // Looks at the text if need be, and leaves the answer in the string.
    [[nodiscard, gnu::always_inline]] bool is_ascii() const {
        return is_known_ascii() || scan_for_ascii(*string_);
    }

    // Writes it as `${argument}` would.
    void emit(Output& out) const {
        if (string_ != nullptr && out.escapes()) return out.append_string(*string_);
        out.insert(view_);
    }

  private:
    // Makes a padded string of its own. Fails unless the argument is text.
    [[gnu::cold]] void convert(Runtime& runtime, const Builtin& self, Value argument);
    [[gnu::cold]] static void release(Heap& heap, String* string) noexcept;
    static bool scan_for_ascii(String& string) noexcept;

    std::string_view view_;
    String* string_ = nullptr;
    Heap* heap_ = nullptr;  // Set if this owns a reference to the string.
};

}  // namespace sennit::vm
