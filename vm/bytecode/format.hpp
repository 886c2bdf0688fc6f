// The layout of a .snb file. See docs/bytecode.md.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "vm/text/hash.hpp"

namespace sennit::vm {

// Rows are read where they lie.
static_assert(std::endian::native == std::endian::little && sizeof(void*) == 8);

using Word = std::uint32_t;

// As in PNG, the odd bytes show up a transfer that treated the file as text.
inline constexpr std::string_view magic = "\x89SNB\r\n\x1a\n";
inline constexpr Word format_version = 1;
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
    Word escape = 0;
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
};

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

// A run of the names section, in code point order.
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
