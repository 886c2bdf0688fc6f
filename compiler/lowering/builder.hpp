// Writes a bytecode file. It knows the format, and nothing of the language.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "compiler/imports/files.hpp"
#include "vm/bytecode/format.hpp"
#include "vm/bytecode/opcodes.hpp"
#include "vm/system/bits.hpp"

namespace sennit::compiler {

using vm::Op;
using vm::Source;
using vm::TextRef;
using vm::Word;

// A place in the code, which jumps may name before it is reached.
class Label {
  public:
    [[nodiscard]] bool is_used() const { return !jumps_.empty(); }

  private:
    friend class Builder;
    struct Jump {
        Word instruction;
        Word operand;
    };
    std::vector<Jump> jumps_;
};

// An earlier place in the code.
struct Earlier {
    Word address;
};

class Builder {
  public:
    Builder(std::size_t source_size, bool strip);

    // Code

    template <class... Operands>
    void emit(Op op, Operands&&... operands) {
        begin_instruction(op);
        (add(operands), ...);
    }
    [[nodiscard]] Word here() const { return static_cast<Word>(code_.size()); }
    void place(Label& label);
    // The code from the word `from` on comes from here. False if that is not recorded.
    bool position(Word from, const File& file, grammar::Range range, std::string_view hint);
    // Adds to the position just recorded a call that led to it, and was inlined.
    void add_caller(const File& file, grammar::Range range, std::string_view hint, Word flags);

    // Tables. Each gives the operand that refers to the row.

    TextRef text(std::span<const std::string_view> pieces);
    TextRef text(std::string_view whole) { return text({&whole, 1}); }
    Word builtin(std::string_view name);
    Word field(std::string_view name);
    Word shape(std::span<const std::string_view> names);
    Source literal(vm::LiteralRow::Kind kind, std::array<Word, 2> value);
    Word new_global() { return header.globals++; }
    Word new_constant() { return header.constants++; }
    // The one slot for this text and use.
    Word constant_for(TextRef text, Op load, bool trusted);
    vm::Place place_of(const File& file, grammar::Range range);

    // Completes the header. Throws a Fault if the file would be too large.
    std::string finish();

    vm::Header header;
    std::vector<vm::FunctionRow> functions;
    std::vector<vm::InputRow> inputs;
    std::vector<vm::ReachRow> reaches;
    std::vector<std::string_view> embedded_files;  // Last first.

  private:
    struct FileRows {
        TextRef name;
        std::unordered_map<Word, Word> lines;  // Rows, by line number.
    };

    // `text`, without looking for an earlier copy.
    TextRef new_text(std::span<const std::string_view> pieces);
    void begin_instruction(Op op);
    void add(Word word) { code_.push_back(word); }
    void add(bool flag) { code_.push_back(flag ? 1 : 0); }
    void add(TextRef ref) { code_.insert(code_.end(), {ref.offset, ref.size}); }
    void add(Source source) { code_.push_back(source.word); }
    void add(std::uint64_t bits);
    void add(double number) { add(bit_cast<std::uint64_t>(number)); }
    void add(Label& label);
    void add(Earlier target) { code_.push_back(instruction_ - target.address); }
    template <class Row>
    vm::Section append_section(const std::vector<Row>& rows);

    bool strip_;
    std::string file_;  // The header's room, then the text, which is most of a file and is never
                        // copied again.
    std::vector<Word> code_;
    Word instruction_ = 0;
    std::vector<TextRef> builtins_;
    std::vector<TextRef> fields_;
    std::vector<vm::ShapeRow> shapes_;
    std::vector<TextRef> names_;
    std::vector<vm::PositionRow> positions_;
    std::vector<vm::LineRow> lines_;
    std::vector<vm::LiteralRow> literals_;
    std::vector<vm::CallerRow> callers_;
    std::map<std::pair<vm::LiteralRow::Kind, std::array<Word, 2>>, Word> literal_rows_;
    std::unordered_map<std::string, TextRef> short_texts_;
    std::map<std::string_view, Word> builtin_rows_;
    std::map<std::vector<std::string_view>, Word> shape_rows_;
    std::unordered_map<std::uint64_t, Word> constant_slots_;
    std::map<const File*, FileRows> files_;
};

}  // namespace sennit::compiler
