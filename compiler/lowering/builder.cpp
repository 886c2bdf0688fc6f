#include "compiler/lowering/builder.hpp"

#include <algorithm>
#include <limits>

#include "vm/system/bits.hpp"
#include "vm/system/pages.hpp"
#include "vm/values/fault.hpp"
#include "vm/values/value.hpp"

namespace sennit::compiler {
namespace {

// Names and short texts recur; long ones seldom do, and are not worth hashing.
constexpr std::size_t longest_shared_text = 64;

template <class Row>
Word append_row(std::vector<Row>& rows, const Row& row) {
    rows.push_back(row);
    return static_cast<Word>(rows.size() - 1);
}

void check_size(std::size_t bytes) {
    if (bytes <= std::numeric_limits<Word>::max()) return;
    vm::fail_as(ErrorKind::limit, "the bytecode would be larger than 4 GiB");
}

}  // namespace

Builder::Builder(std::size_t source_size, bool strip) : strip_(strip) {
    // Pages that are never touched cost nothing.
    file_.reserve(sizeof header + 2 * source_size + 256);
    vm::prefer_huge_pages(file_.data(), file_.capacity());
    file_.resize(sizeof header);
}

void Builder::begin_instruction(Op op) {
    instruction_ = here();
    code_.push_back(static_cast<Word>(op));
}

void Builder::add(std::uint64_t bits) {
    const auto words = bit_cast<std::array<Word, 2>>(bits);
    code_.insert(code_.end(), words.begin(), words.end());
}

void Builder::add(Label& label) {
    label.jumps_.push_back({instruction_, here()});
    code_.push_back(0);
}

void Builder::place(Label& label) {
    for (const Label::Jump jump : label.jumps_) code_[jump.operand] = here() - jump.instruction;
    label.jumps_.clear();
}

vm::Place Builder::place_of(const File& file, grammar::Range range) {
    if (strip_ || file.is_support() || file.is_data()) return {};
    const grammar::Source::Line line = file.source->line_at(range.begin);
    FileRows& rows = files_[&file];
    if (rows.lines.empty()) rows.name = text(file.name);
    const auto [row, is_new] =
        rows.lines.try_emplace(line.number, static_cast<Word>(lines_.size()));
    if (is_new) {
        const std::string_view source =
            file.source->text().substr(line.range.begin, line.range.end - line.range.begin);
        lines_.push_back({rows.name, line.number, new_text({&source, 1})});
    }
    const Word end = std::clamp(range.end, range.begin, line.range.end);
    return {row->second, range.begin - line.range.begin, end - range.begin};
}

bool Builder::position(Word from, const File& file, grammar::Range range, std::string_view hint) {
    const vm::Place place = place_of(file, range);
    if (place.line == vm::no_line) return false;
    if (!positions_.empty() && positions_.back().code == from) {
        positions_.pop_back();
        while (!callers_.empty() && callers_.back().position == positions_.size())
            callers_.pop_back();
    }
    positions_.push_back({from, place, text(hint)});
    return true;
}

void Builder::add_caller(const File& file, grammar::Range range, std::string_view hint,
                         Word flags) {
    const auto position = static_cast<Word>(positions_.size() - 1);
    callers_.push_back({position, place_of(file, range), text(hint), flags});
}

TextRef Builder::new_text(std::span<const std::string_view> pieces) {
    const std::size_t start = file_.size();
    for (const std::string_view piece : pieces) file_ += piece;
    const std::size_t size = file_.size() - start;
    if (size == 0) return {};
    check_size(file_.size());
    return {static_cast<Word>(start - sizeof header), static_cast<Word>(size)};
}

TextRef Builder::text(std::span<const std::string_view> pieces) {
    const std::size_t start = file_.size();
    const TextRef added = new_text(pieces);
    if (added.size == 0 || added.size > longest_shared_text) return added;
    const auto [shared, is_new] = short_texts_.try_emplace(file_.substr(start), added);
    if (!is_new) file_.resize(start);
    return shared->second;
}

Word Builder::builtin(std::string_view name) {
    const auto [row, is_new] = builtin_rows_.try_emplace(name, static_cast<Word>(builtins_.size()));
    if (is_new) builtins_.push_back(text(name));
    return row->second;
}

Word Builder::field(std::string_view name) {
    return append_row(fields_, text(name));
}

Word Builder::shape(std::span<const std::string_view> names) {
    const auto [row, is_new] =
        shape_rows_.try_emplace({names.begin(), names.end()}, static_cast<Word>(shapes_.size()));
    if (is_new) {
        shapes_.push_back({static_cast<Word>(names_.size()), static_cast<Word>(names.size())});
        for (const std::string_view name : names) names_.push_back(text(name));
    }
    return row->second;
}

Source Builder::literal(vm::LiteralRow::Kind kind, std::array<Word, 2> value) {
    const auto [row, is_new] =
        literal_rows_.try_emplace({kind, value}, static_cast<Word>(literals_.size()));
    if (is_new) literals_.push_back({kind, value});
    return Source::of_literal(row->second);
}

Word Builder::constant_for(TextRef text, Op load, bool trusted) {
    // The empty text has the offset of another.
    const std::uint64_t key = std::uint64_t{text.offset} << 3 | (text.size == 0 ? 4U : 0U) |
                              (load == Op::load_symbol ? 2U : 0U) | (trusted ? 1U : 0U);
    const auto [slot, is_new] = constant_slots_.try_emplace(key, header.constants);
    if (is_new) new_constant();
    return slot->second;
}

template <class Row>
vm::Section Builder::append_section(const std::vector<Row>& rows) {
    static_assert(std::has_unique_object_representations_v<Row>);
    const vm::Section section{static_cast<Word>(file_.size()), static_cast<Word>(rows.size())};
    file_.append(reinterpret_cast<const char*>(rows.data()), rows.size() * sizeof(Row));
    check_size(file_.size());
    return section;
}

std::string Builder::finish() {
    header.text = {sizeof header, static_cast<Word>(file_.size() - sizeof header)};
    file_.append(vm::short_text + (0 - file_.size()) % sizeof(std::uint64_t), '\0');
    header.code = append_section(code_);
    header.functions = append_section(functions);
    header.inputs = append_section(inputs);
    header.builtins = append_section(builtins_);
    header.fields = append_section(fields_);
    header.shapes = append_section(shapes_);
    header.names = append_section(names_);
    header.positions = append_section(positions_);
    header.lines = append_section(lines_);
    header.literals = append_section(literals_);
    header.callers = append_section(callers_);
    header.reaches = append_section(reaches);
    std::for_each(embedded_files.rbegin(), embedded_files.rend(),
                  [this](std::string_view bytes) { file_ += bytes; });
    check_size(file_.size());

    std::copy(vm::magic.begin(), vm::magic.end(), header.magic.begin());
    header.version = vm::format_version;
    header.file_size = static_cast<Word>(file_.size());
    std::memcpy(file_.data(), &header, sizeof header);
    header.checksum = vm::checksum_of(file_);
    std::memcpy(file_.data(), &header, sizeof header);
    return std::move(file_);
}

}  // namespace sennit::compiler
