// What the operators and the built-ins share about lists, whichever way those are stored.
#pragma once

#include <cstdint>
#include <string_view>

#include "vm/operations/runtime.hpp"
#include "vm/values/list.hpp"

namespace sennit::vm {

// `is_string`: a list of nothing but characters.
bool is_text(Runtime& runtime, Value value);
// The String equal to `value`, or absent unless that is_text.
Ref as_text(Runtime& runtime, Value value);
// The same text, with none of it trusted.
Ref distrusted(Runtime& runtime, Ref string);

inline std::string_view view_of(const Ref& string) {
    return string->string().view();
}

Ref new_range(Heap& heap, double first, double step, std::uint64_t size);

// `count` elements of a list, from position `first` and `stride` apart, all of which exist. Text
// comes out untrusted. A range gives a range, unless rounding would then alter its elements.
Ref slice(Runtime& runtime, Value list, std::uint64_t first, std::int64_t stride,
          std::uint64_t count);

// Makes a list or record, which the caller owns, a unique Tuple with room for `extra` more items.
Tuple& make_editable(Runtime& runtime, Value& tree, std::uint64_t extra = 0);
// The same for a String, and `extra` bytes.
String& make_text_editable(Runtime& runtime, Value& string, std::size_t extra = 0);

// `unpack`, with its steps spent first.
void unpack_counted(Runtime& runtime, Value& sequence);

}  // namespace sennit::vm
