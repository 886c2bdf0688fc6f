#include "compiler/vocabulary.hpp"

#include "grammar/dialect.hpp"
#include "vm/api/access.hpp"
#include "vm/text/escape.hpp"
#include "vm/text/names.hpp"
#include "vm/text/spelling.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::compiler {
namespace {

text::NearestName search(std::string_view name, std::span<const std::string_view> candidates) {
    text::NearestName nearest(name);
    for (const std::string_view candidate : candidates) nearest.consider(candidate);
    return nearest;
}

}  // namespace

std::vector<std::string_view> dialect_names() {
    std::vector<std::string_view> names;
    for (const grammar::Dialect& dialect : grammar::dialects()) names.push_back(dialect.name);
    return names;
}

std::vector<std::string_view> escape_mode_names() {
    std::vector<std::string_view> names(text::escape_count);
    for (std::size_t i = 0; i < names.size(); ++i) {
        names[i] = text::name_of(static_cast<text::Escape>(i));
    }
    return names;
}

std::vector<std::string_view> free_names(const Program& program) {
    const vm::Image& image = vm::Access::image(program);
    std::vector<std::string_view> names(image.inputs.size());
    for (std::size_t i = 0; i < names.size(); ++i) names[i] = image.text_of(image.inputs[i].name);
    return names;
}

bool is_utf8(std::string_view bytes) {
    return text::valid_prefix(bytes) == bytes.size();
}

bool is_plain_name(std::string_view name) {
    return text::is_plain_name(name);
}

std::string nearest_name(std::string_view name, std::span<const std::string_view> candidates) {
    return search(name, candidates).best();
}

std::string spelling_hint(std::string_view name, std::span<const std::string_view> candidates) {
    return search(name, candidates).hint();
}

bool follows_dollar(const Position& position, const CompileOptions& options) {
    const std::string_view dialect =
        options.dialect.empty() ? grammar::dialect_for_path(position.file).name : options.dialect;
    if (position.column == 0 || (dialect != "curv" && dialect != "template")) return false;
    const std::string_view line = position.source_line;
    const std::size_t at = text::offset_of_character(line, position.column - 1);
    const std::size_t before = line.substr(0, at).find_last_not_of("{([<");
    return line.substr(at).starts_with('$') || (before < at && line[before] == '$');
}

}  // namespace sennit::compiler
