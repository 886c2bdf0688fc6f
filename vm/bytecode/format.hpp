// The layout of a .snb file. See docs/bytecode.md.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "vm/system/platform.hpp"
#include "vm/text/hash.hpp"

namespace sennit::vm {

using Word = std::uint32_t;

// As in PNG, the odd bytes show up a transfer that treated the file as text.
inline constexpr std::string_view magic = "\x89SNB\r\n\x1a\n";
inline constexpr Word format_version = 2;
inline constexpr Word no_line = 0xFFFFFFFF;

// A file has no alignment.
template <class T>
T read(const char* at) {
    T value;
    std::memcpy(&value, at, sizeof value);
    return value;
}

// Whole characters of the text section.
struct TextRef {
    Word offset = 0;
    Word size = 0;
};

struct Section {
    Word offset = 0;  // In bytes, from the start of the file.
    Word count = 0;   // In rows.
};

struct Header {
    std::array<char, 8> magic{};
    Word version = 0;
    Word file_size = 0;
    std::uint64_t checksum = 0;  // Of all that follows it.
    std::uint16_t escape = 0;    // A text::Escape.
    std::uint16_t tracking = 0;  // A text::Tracking.
    Word strict = 0;
    Word globals = 0;
    Word constants = 0;
    TextRef file;  // The name of the main source, unless stripped.
    Section text;  // Bytes of UTF-8. At least short_text more bytes of the file follow them.
    Section code;  // Words.
    Section functions;
    Section inputs;
    Section builtins;  // TextRef: a name.
    Section fields;    // TextRef: a name, for one place in the code that reads that field.
    Section shapes;
    Section names;  // TextRef: for shapes.
    Section positions;
    Section lines;
    // Version 1 has no more.
    Section literals;
    Section callers;
    Section reaches;
};

constexpr std::size_t header_size(Word version) {
    return version == 1 ? offsetof(Header, literals) : sizeof(Header);
}

inline constexpr std::size_t checksummed_from = offsetof(Header, escape);

inline std::uint64_t checksum_of(std::string_view file) {
    return text::hash(file.substr(checksummed_from), 0);
}

// A function's code runs up to the next one's entry. Function 0 is the program.
struct FunctionRow {
    Word entry = 0;         // For a call with `arity` arguments, in registers 1 and up.
    Word direct_entry = 0;  // For a call that has already unpacked a last list argument.
    Word registers = 0;
    Word arity = 0;
    TextRef name;
};

// A run of a source line.
struct Place {
    Word line = no_line;  // An index into the lines.
    Word offset = 0;      // In bytes.
    Word size = 0;

    bool operator==(const Place&) const = default;
};

enum class InputKind : Word {
    required,
    optional,
    constant,  // Not an input: a built-in constant in use, which it is an error to supply.
};

// Sorted by name.
struct InputRow {
    TextRef name;
    TextRef hint;  // For when it is missing.
    InputKind kind = InputKind::required;
    Place place;
};

// A run of the names section: in the order written, or in version 1, sorted.
struct ShapeRow {
    Word first = 0;
    Word count = 0;
};

// Sorted by `code`. It holds from that word to the next row or the end of the function.
struct PositionRow {
    Word code = 0;
    Place place;
    TextRef hint;  // For an error here, or in a call from here.
};

struct LineRow {
    TextRef file;  // Relative to the main source's directory.
    Word number = 0;
    TextRef text;
};

// A constant that a Source can name.
struct LiteralRow {
    enum class Kind : Word { number, character, symbol, text, trusted_text };

    Kind kind = Kind::number;
    std::array<Word, 2> value{};  // A double, a code point and 0, or a TextRef.
};

// An operand that can be a constant or a global as well as a register, which saves the instruction
// that would load it. The lowest bit tells a register from the rest. The other bits are the
// register's number, or the global's, or for literal n, -1 - n.
struct Source {
    Word word = 0;

    static constexpr Source of_register(Word number) { return {number << 1}; }
    static constexpr Source of_global(Word number) { return {number << 1 | 1}; }
    static constexpr Source of_literal(Word number) { return {~number << 1 | 1}; }

    [[nodiscard]] constexpr bool is_register() const { return (word & 1) == 0; }
    [[nodiscard]] constexpr bool is_literal() const { return !is_register() && offset() < 0; }
    // From the function's first register, or from the first global.
    [[nodiscard]] constexpr std::int32_t offset() const {
        return static_cast<std::int32_t>(word) >> 1;
    }
    [[nodiscard]] constexpr Word literal() const { return ~static_cast<Word>(offset()); }
};

// A call that the compiler replaced by the function's own code, kept so that an error there can
// still say where it was called from. Sorted by `position`, and for one position innermost first.
struct CallerRow {
    enum Flag : Word {
        is_tail_call = 1,
        holds_tail_call = 2,  // The position, or the row before, is of a tail call.
    };

    Word position = 0;  // An index into the positions.
    Place place;
    TextRef hint;
    Word flags = 0;
};

// How many levels of a value the program may look through without naming a field. A host's struct
// of reach 0 needs only the members that have a row. compiler/terms/reaches.cpp explains.
//
// There is a row for each input, and then one for each field that is read by name, sorted. If there
// are no rows at all, everything is whole.
struct ReachRow {
    static constexpr Word whole = 16;

    TextRef field;  // Empty for an input.
    Word levels = whole;
};

template <class Row>
class Table {
  public:
    Table() = default;
    Table(const char* rows, std::size_t size) : rows_(rows), size_(size) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] const char* address(std::size_t index) const {
        return rows_ + index * sizeof(Row);
    }
    Row operator[](std::size_t index) const { return read<Row>(address(index)); }

    // How many rows pass `test`, if all those that pass come first.
    template <class Test>
    [[nodiscard]] std::size_t count_while(Test test) const {
        std::size_t low = 0;
        for (std::size_t high = size_; low < high;) {
            const std::size_t middle = (low + high) / 2;
            if (test((*this)[middle])) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

  private:
    const char* rows_ = nullptr;
    std::size_t size_ = 0;
};

}  // namespace sennit::vm
