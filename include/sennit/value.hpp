// A script's value, as the host sees it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "sennit/error.hpp"

namespace sennit {

namespace vm {
class Session;
struct Access;
}  // namespace vm

// A counted reference to an immutable value. It keeps the memory of its Vm alive, so it may
// outlive the Vm. It belongs to that Vm: only the thread that is using the Vm may copy, read or
// destroy it, and no other Vm accepts it.
class SENNIT_API Value {
  public:
    enum class Kind {
        none,  // No value: default-constructed, moved from, or not found.
        null,
        boolean,
        number,
        character,
        symbol,
        string,  // A list of characters. An empty one is a string if it was made as text.
        list,
        record,
        function,
        index,  // `this`, or a result of `tpath` or `tslice`.
    };

    Value() noexcept = default;
    Value(const Value& other) noexcept;
    Value(Value&& other) noexcept { swap(other); }
    Value& operator=(Value other) noexcept { return swap(other), *this; }
    ~Value() {
        if (session_ != nullptr) release();
    }

    [[nodiscard]] Kind kind() const noexcept;
    // False for Kind::none alone.
    explicit operator bool() const noexcept { return session_ != nullptr; }

    // Each is empty for a value of another kind.
    [[nodiscard]] std::optional<bool> as_boolean() const noexcept;
    [[nodiscard]] std::optional<double> as_number() const noexcept;
    [[nodiscard]] std::optional<char32_t> as_character() const noexcept;
    // The unescaped UTF-8 of a string or an empty list, or a symbol's name. It lives as long as
    // this Value.
    [[nodiscard]] std::optional<std::string_view> as_text() const noexcept;

    // Characters of a string, elements of a list or fields of a record; otherwise 0.
    [[nodiscard]] std::size_t size() const noexcept;
    // An element, or the value of a record's nth field. None if there is no such thing.
    Value operator[](std::size_t index) const noexcept;
    // A record's field. None if there is no such thing.
    Value operator[](std::string_view field) const noexcept;
    // The name of a record's nth field, in code point order; otherwise empty.
    // It lives as long as this Value.
    [[nodiscard]] std::string_view field_name(std::size_t index) const noexcept;

    // What the script's `string` and `repr` give, unescaped. The Vm's limits apply.
    [[nodiscard]] Result<std::string> to_string() const;
    [[nodiscard]] Result<std::string> repr() const;

  private:
    friend struct vm::Access;
    void release() noexcept;
    void swap(Value& other) noexcept {
        std::swap(session_, other.session_);
        std::swap(bits_, other.bits_);
    }

    vm::Session* session_ = nullptr;
    std::uint64_t bits_ = 0;
};

}  // namespace sennit
