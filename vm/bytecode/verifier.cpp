#include "vm/bytecode/verifier.hpp"

#include <cmath>
#include <vector>

#include "vm/bytecode/image.hpp"
#include "vm/bytecode/opcodes.hpp"
#include "vm/system/bits.hpp"
#include "vm/text/escape.hpp"
#include "vm/text/utf8.hpp"
#include "vm/values/fault.hpp"

namespace sennit::vm {
namespace {

void require(bool condition, const char* reason) {
    if (!condition) [[unlikely]]
        fail_unsound(reason);
}

// Sums of the file's words have 64 bits on any machine, so that they cannot wrap around.
using Sum = std::uint64_t;

class Verifier {
  public:
    explicit Verifier(const Image& image) : image_(image), starts_(image.code.size()) {}

    void run() {
        check_header();
        check_names();
        check_positions();
        check_callers();
        check_literals();
        check_reaches();
        require(image_.functions.size() != 0 && image_.functions[0].entry == 0, "it has no entry");
        for (std::size_t i = 0; i < image_.functions.size(); ++i) check_function(i);
    }

  private:
    void check_header() {
        const Header& header = image_.header;
        const std::size_t ascii = text::ascii_prefix(image_.text);
        all_ascii_ = ascii == image_.text.size();
        require(ascii + text::valid_prefix(image_.text.substr(ascii)) == image_.text.size(),
                "its text is not UTF-8");
        require(header.escape < text::escape_count && header.strict <= 1 &&
                    header.tracking <= static_cast<Word>(text::Tracking::followed),
                "an option is unknown");
        require(header.globals <= image_.code.size() && header.constants <= image_.code.size(),
                "it has more variables than code");
        check_text(header.file);
    }

    void check_text(TextRef ref) const {
        require(Sum{ref.offset} + ref.size <= image_.text.size(),
                "a text lies outside its section");
        if (all_ascii_) return;
        const auto is_boundary = [&](std::size_t at) {
            return at == image_.text.size() || !text::is_continuation(image_.text[at]);
        };
        require(is_boundary(ref.offset) && is_boundary(std::size_t{ref.offset} + ref.size),
                "a text splits a character");
    }

    void check_texts(const Table<TextRef>& table) const {
        for (std::size_t i = 0; i < table.size(); ++i) check_text(table[i]);
    }

    // Rows could all name one huge text, so the bytes compared are rationed.
    void check_order(TextRef first, TextRef second) {
        compared_ += std::min(first.size, second.size);
        require(compared_ <= image_.bytes().size(), "its names overlap");
        require(image_.text_of(first) < image_.text_of(second), "its names are out of order");
    }

    void check_names() {
        check_texts(image_.builtin_names);
        check_texts(image_.fields);
        check_texts(image_.names);
        Sum next_name = 0;
        for (std::size_t i = 0; i < image_.shapes.size(); ++i) {
            const ShapeRow shape = image_.shapes[i];
            require(shape.first == next_name, "its shapes overlap");
            next_name += shape.count;
            require(next_name <= image_.names.size(), "a shape lies outside its section");
        }
        for (std::size_t i = 0; i < image_.inputs.size(); ++i) {
            const InputRow input = image_.inputs[i];
            check_text(input.name);
            check_text(input.hint);
            check_place(input.place);
            require(input.kind <= InputKind::constant, "an input is of an unknown kind");
            if (i != 0) check_order(image_.inputs[i - 1].name, input.name);
        }
    }

    void check_place(Place place) const {
        if (place.line == no_line) return;
        require(place.line < image_.lines.size() &&
                    Sum{place.offset} + place.size <= image_.lines[place.line].text.size,
                "a position lies outside its line");
    }

    void check_positions() const {
        for (std::size_t i = 0; i < image_.lines.size(); ++i) {
            check_text(image_.lines[i].file);
            check_text(image_.lines[i].text);
        }
        for (std::size_t i = 0; i < image_.positions.size(); ++i) {
            const PositionRow row = image_.positions[i];
            require(row.code < image_.code.size() &&
                        (i == 0 || image_.positions[i - 1].code < row.code),
                    "its positions are out of order");
            check_place(row.place);
            check_text(row.hint);
        }
    }

    void check_callers() const {
        for (std::size_t i = 0; i < image_.callers.size(); ++i) {
            const CallerRow row = image_.callers[i];
            require(row.position < image_.positions.size() &&
                        (i == 0 || image_.callers[i - 1].position <= row.position),
                    "its callers are out of order");
            require(row.flags <= (CallerRow::is_tail_call | CallerRow::holds_tail_call),
                    "a caller has an unknown flag");
            check_place(row.place);
            check_text(row.hint);
        }
    }

    void check_literal(const LiteralRow& row) const {
        switch (row.kind) {
            case LiteralRow::Kind::number:
                return require(!std::isnan(bit_cast<double>(row.value)), "a number is not one");
            case LiteralRow::Kind::character:
                return require(text::is_scalar(bit_cast<std::uint64_t>(row.value)),
                               "a character is not one");
            case LiteralRow::Kind::symbol:
            case LiteralRow::Kind::text:
            case LiteralRow::Kind::trusted_text: return check_text({row.value[0], row.value[1]});
        }
        fail_unsound("a literal is of an unknown kind");
    }

    void check_reaches() const {
        for (std::size_t i = 0; i < image_.reaches.size(); ++i) {
            check_text(image_.reaches[i].field);
            require(image_.reaches[i].levels <= ReachRow::whole, "a reach is out of range");
        }
    }

    void check_literals() const {
        for (std::size_t i = 0; i < image_.literals.size(); ++i) check_literal(image_.literals[i]);
    }

    void check_source(Source source) const {
        if (source.is_literal())
            return require(source.literal() < image_.literals.size(), "a literal is unknown");
        // As a Word, a negative register is too large.
        require(static_cast<Word>(source.offset()) <
                    (source.is_register() ? registers_ : image_.header.globals),
                "a register or global is unknown");
    }

    void check_function(std::size_t index) {
        const FunctionRow function = image_.functions[index];
        const std::size_t end = image_.end_of_function(index);
        require(function.entry < end && end <= image_.code.size(), "a function has no code");
        require(function.arity != 0 && function.arity < function.registers &&
                    function.registers <= max_registers,
                "a function has a wrong number of registers");
        check_text(function.name);
        registers_ = function.registers;
        targets_.clear();
        add_target(function.direct_entry);
        Op op = Op::halt;
        for (std::size_t at = function.entry; at != end; at += layout_of(op).words) {
            op = static_cast<Op>(image_.code[at]);
            require(op != Op::halt && image_.code[at] < opcode_count, "an opcode is unknown");
            const Layout& layout = layout_of(op);
            require(at + layout.words <= end, "an instruction is cut short");
            starts_[at] = true;
            for (std::size_t i = 0; i < layout.count; ++i) {
                check_operand(layout.operands[i], at, at + layout.offsets[i]);
            }
        }
        require(is_terminator(op), "a function runs off its end");
        for (const Sum target : targets_) {
            require(target >= function.entry && target < end &&
                        starts_[static_cast<std::size_t>(target)],
                    "a jump does not lead to an instruction of its function");
        }
    }

    void add_target(Sum target) { targets_.push_back(target); }

    void check_operand(Operand kind, std::size_t instruction, std::size_t at) {
        const Sum word = image_.code[at];
        const char* address = image_.code.address(at);
        const auto registers_to = [this](Sum end) {
            require(end <= registers_, "a register lies outside its function");
        };
        const auto below = [word](std::size_t end) {
            require(word < end, "an operand is too large");
        };
        switch (kind) {
            case Operand::reg: return registers_to(word + 1);
            case Operand::pair: return registers_to(word + 2);
            case Operand::triple: return registers_to(word + 3);
            case Operand::four: return registers_to(word + 4);
            case Operand::source: return check_source({image_.code[at]});
            case Operand::kinds: return below(all_kinds + 1);
            case Operand::five: return registers_to(word + 5);
            case Operand::count: return registers_to(word + image_.code[at - 1]);
            case Operand::extent: return registers_to(word);
            case Operand::forward:
                require(word != 0, "a jump leads to itself");
                return add_target(instruction + word);
            case Operand::backward: return add_target(instruction - word);
            case Operand::number:
                return require(!std::isnan(read<double>(address)), "a number is not one");
            case Operand::prefix:
                require(read<TextRef>(address).size <= short_text, "a prefix is too long");
                [[fallthrough]];
            case Operand::text: return check_text(read<TextRef>(address));
            case Operand::character:
                return require(text::is_scalar(word), "a character is not one");
            case Operand::comparison:
                return require((word & ~Sum{negated}) - is_less < is_greater_or_equal,
                               "a comparison is unknown");
            case Operand::flag: return below(2);
            case Operand::integer:
            case Operand::bits: return;
            case Operand::function: return below(image_.functions.size());
            case Operand::builtin: return below(image_.builtin_names.size());
            case Operand::input: return below(image_.inputs.size());
            case Operand::global: return below(image_.header.globals);
            case Operand::constant: return below(image_.header.constants);
            case Operand::field: return below(image_.fields.size());
            case Operand::shape: return below(image_.shapes.size());
        }
    }

    // More than a source of the largest size can need.
    static constexpr std::size_t max_registers = std::size_t{1} << 30;

    const Image& image_;
    bool all_ascii_ = false;
    Sum compared_ = 0;
    std::size_t registers_ = 0;
    std::vector<bool> starts_;
    std::vector<Sum> targets_;
};

}  // namespace

void verify(const Image& image) {
    Verifier(image).run();
}

void fail_unsound(std::string_view reason) {
    fail_as(ErrorKind::bytecode, "the bytecode is damaged: {}", reason);
}

}  // namespace sennit::vm
