#include "compiler/analysis/watched_names.hpp"

#include "compiler/terms/usage.hpp"
#include "compiler/terms/walk.hpp"
#include "vm/text/names.hpp"

namespace sennit::compiler {
namespace {

std::size_t end_of_fields(std::string_view source, std::size_t at) {
    while (at + 1 < source.size() && source[at] == '.' && text::starts_name(source[at + 1])) {
        ++at;
        while (at < source.size() && text::continues_name(source[at])) ++at;
    }
    return at;
}

bool is_alone_and_indented(std::string_view source, Range segment) {
    const auto is_blank = [](char byte) { return byte == ' ' || byte == '\t'; };
    std::size_t before = segment.begin;
    while (before != 0 && is_blank(source[before - 1])) --before;
    if (before == segment.begin || (before != 0 && source[before - 1] != '\n')) return false;
    std::size_t after = segment.end;
    while (after != source.size() && is_blank(source[after])) ++after;
    return after == source.size() || source[after] == '\n';
}

}  // namespace

Term* watch_name(Context& context, const Node& segment, Term* value) {
    const Range name = segment[0].range;
    if (name.end != segment.range.end || !(is<Read>(value) || is<ReadInput>(value))) return value;
    const std::string_view source = context.source().text();
    const std::size_t end = end_of_fields(source, name.end);
    const bool is_alone = end == name.end;
    if (is_alone && !(context.file.is_template() && is_alone_and_indented(source, segment.range)))
        return value;
    // The hints are in Curv's own syntax.
    if (!context.file.is_template() && context.file.dialect->name != "curv") return value;
    return context.unit.make<WritePlaced>(value->origin, value, text::Site(),
                                          source.substr(name.begin, end - name.begin), is_alone);
}

void unwatch_growing_text(Assign& assign) {
    const Variable* assigned = variable_used_by(*assign.place);
    if (assigned == nullptr) return;
    for_each_result(assign.value, [assigned](Term*& result) {
        const auto* literal = as<Literal>(result);
        if (literal == nullptr || literal->parts.size() < 2) return;
        for (Term** part : {&literal->parts.front(), &literal->parts.back()}) {
            const auto* watched = as<WritePlaced>(*part);
            if (watched != nullptr && variable_used_by(*watched->value) == assigned)
                *part = watched->value;
        }
    });
}

}  // namespace sennit::compiler
