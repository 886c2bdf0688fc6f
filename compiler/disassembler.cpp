// Bytecode as text.
#include <array>

#include "grammar/formatting.hpp"
#include "sennit/compiler.hpp"
#include "vm/api/access.hpp"
#include "vm/bytecode/opcodes.hpp"
#include "vm/system/bits.hpp"

namespace sennit {
namespace {

using vm::Operand;
using vm::Word;

#define SENNIT_NAME(name, ...) #name,
constexpr std::array<std::string_view, vm::opcode_count> opcode_names = {
    SENNIT_OPCODES(SENNIT_NAME)};
#undef SENNIT_NAME

std::string quoted(std::string_view text) {
    std::string result = "\"";
    for (const char byte : text) {
        if (byte == '"' || byte == '\\') {
            result += {'\\', byte};
        } else if (byte == '\n') {
            result += "\\n";
        } else if (static_cast<unsigned char>(byte) < ' ' || byte == '\x7F') {
            result += fmt::format("\\x{:02x}", static_cast<int>(byte));
        } else {
            result += byte;
        }
    }
    return result + '"';
}

std::string number_text(double number) {
    std::array<char, text::number_room> bytes{};
    return {bytes.data(), text::write_number(number, bytes.data())};
}

class Disassembler {
  public:
    explicit Disassembler(const vm::Image& image) : image_(image) {}

    std::string run() {
        const auto escape = static_cast<text::Escape>(image_.header.escape);
        text_ = fmt::format("; format {}, escape {}{}\n", image_.header.version, name_of(escape),
                            image_.header.strict != 0 ? ", strict" : "");
        for (std::size_t i = 0; i < image_.functions.size(); ++i) function(i);
        return std::move(text_);
    }

  private:
    void function(std::size_t index) {
        const vm::FunctionRow row = image_.functions[index];
        const std::string name = row.name.size == 0 ? "" : " " + quoted(image_.text_of(row.name));
        text_ += fmt::format("\nfunction f{}{}: arity {}, {} registers\n", index, name, row.arity,
                             row.registers);
        for (std::size_t at = row.entry; at != image_.end_of_function(index);) {
            const vm::Layout& layout = vm::layouts[image_.code[at]];
            std::string_view opcode = opcode_names[image_.code[at]];
            if (opcode.ends_with('_')) opcode.remove_suffix(1);
            std::string line = fmt::format("{:6}  {}", at, opcode);
            for (std::size_t i = 0; i < layout.count; ++i) {
                line +=
                    (i == 0 ? " " : ", ") + operand(layout.operands[i], at, at + layout.offsets[i]);
            }
            text_ += with_position(std::move(line), at) + '\n';
            at += layout.words;
        }
    }

    [[nodiscard]] std::string with_position(std::string line, std::size_t at) const {
        const auto position = image_.position_at(image_.code.address(at));
        const vm::PositionRow row = position ? image_.positions[*position] : vm::PositionRow();
        if (row.code != at || row.place.line == vm::no_line) return line;
        const vm::LineRow source = image_.lines[row.place.line];
        return fmt::format("{:56} ; {}:{}", line, image_.text_of(source.file), source.number);
    }

    [[nodiscard]] std::string operand(Operand kind, std::size_t instruction, std::size_t at) const {
        constexpr std::array<std::string_view, 7> comparisons = {
            "", "<", "==", "<=", ">", "!=", ">="};
        const Word word = image_.code[at];
        const char* address = image_.code.address(at);
        switch (kind) {
            case Operand::reg:
            case Operand::pair:
            case Operand::triple:
            case Operand::four:
            case Operand::five: return fmt::format("r{}", word);
            case Operand::forward: return fmt::format("@{}", instruction + word);
            case Operand::backward: return fmt::format("@{}", instruction - word);
            case Operand::number: return number_text(vm::read<double>(address));
            case Operand::text:
            case Operand::prefix: return quoted(image_.text_of(vm::read<vm::TextRef>(address)));
            case Operand::character: return fmt::format("U+{:04X}", word);
            case Operand::comparison:
                return fmt::format("{}{}", (word & vm::negated) != 0 ? "not " : "",
                                   comparisons[word & ~Word{vm::negated}]);
            case Operand::function: return fmt::format("f{}", word);
            case Operand::global: return fmt::format("g{}", word);
            case Operand::constant: return fmt::format("k{}", word);
            case Operand::builtin: return std::string(image_.builtins[word]->name);
            case Operand::input:
                return fmt::format("${}", image_.text_of(image_.inputs[word].name));
            case Operand::field: return fmt::format(".{}", image_.text_of(image_.fields[word]));
            case Operand::shape: return shape(image_.shapes[word]);
            case Operand::source: return source({word});
            case Operand::bits: return fmt::format("{:#x}", vm::read<std::uint64_t>(address));
            case Operand::count:
            case Operand::extent:
            case Operand::flag:
            case Operand::integer:
            case Operand::kinds: break;
        }
        return std::to_string(word);
    }

    [[nodiscard]] std::string source(vm::Source from) const {
        if (!from.is_literal())
            return fmt::format("{}{}", from.is_register() ? 'r' : 'g', from.offset());
        using Kind = vm::LiteralRow::Kind;
        const auto [kind, value] = image_.literals[from.literal()];
        if (kind == Kind::number) return number_text(bit_cast<double>(value));
        if (kind == Kind::character) return fmt::format("U+{:04X}", value[0]);
        return (kind == Kind::symbol ? "#" : "") + quoted(image_.text_of({value[0], value[1]}));
    }

    [[nodiscard]] std::string shape(vm::ShapeRow row) const {
        std::string names;
        for (Word i = 0; i < row.count; ++i)
            names.append(i == 0 ? "" : " ").append(image_.text_of(image_.names[row.first + i]));
        return "{" + names + "}";
    }

    const vm::Image& image_;
    std::string text_;
};

}  // namespace

std::string disassemble(const Program& program) {
    return Disassembler(vm::Access::image(program)).run();
}

}  // namespace sennit
