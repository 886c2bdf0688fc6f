// A bytecode file that has passed the verifier, and views of its tables.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sennit/error.hpp"
#include "vm/builtins/builtin.hpp"
#include "vm/builtins/shortcuts.hpp"
#include "vm/bytecode/format.hpp"

namespace sennit::vm {

class Machine;

class Image {
  public:
    // Both throw a Fault for bytes that are not sound bytecode.
    explicit Image(std::string owned);
    explicit Image(std::string_view borrowed);
    Image(const Image&) = delete;
    Image& operator=(const Image&) = delete;
    ~Image() = default;

    [[nodiscard]] std::string_view bytes() const { return bytes_; }
    [[nodiscard]] std::string_view text_of(TextRef ref) const {
        return {text.data() + ref.offset, ref.size};
    }
    [[nodiscard]] std::size_t end_of_function(std::size_t function) const {
        return function + 1 < functions.size() ? functions[function + 1].entry : code.size();
    }
    [[nodiscard]] std::optional<std::size_t> find_input(std::string_view name) const;

    // For any byte of the code, and no other address.
    [[nodiscard]] std::size_t function_at(const char* address) const;
    // An index into the positions.
    [[nodiscard]] std::optional<std::size_t> position_at(const char* address) const;

    [[nodiscard]] Position position_of(Place place) const;

    Header header;
    std::string_view text;
    Table<Word> code;
    Table<FunctionRow> functions;
    Table<InputRow> inputs;
    Table<TextRef> builtin_names;
    Table<TextRef> fields;
    Table<ShapeRow> shapes;
    Table<TextRef> names;
    Table<PositionRow> positions;
    Table<LineRow> lines;
    Table<LiteralRow> literals;
    Table<CallerRow> callers;
    Table<ReachRow> reaches;
    std::vector<const Builtin*> builtins;
    std::vector<Shortcuts> shortcuts;  // Of each of those.
    // Goes before relative file names in errors. It is not part of the bytecode, which is the same
    // wherever it was compiled.
    std::string directory;
    // Tests put another loop in the place of `dispatch`, to check that the fast paths change
    // nothing but the speed. No host links that one.
    void (*other_loop)(Machine&) = nullptr;

  private:
    void load();

    std::string owned_;
    std::string_view bytes_;
};

}  // namespace sennit::vm
